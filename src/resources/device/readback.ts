import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import * as E from "../../gl/extended_constants.ts";
import { bytesOf } from "../../gl/rows.ts";
import { checkAttached } from "../data/numbers.ts";
import { confirmAllocation } from "./allocation.ts";
import type { Device } from "./device.ts";

/**
 * Reads from the device with no stall. `copy` has the device fill a new buffer, which is bound to
 * `target`, and once that is done its contents go into `into`.
 */
export function readBack<Data extends ArrayBufferView>(
  device: Device,
  action: string,
  target: number,
  into: Data,
  byteLength: number,
  copy: () => void,
): Promise<Data> {
  const { gl } = device;
  if (device.operations.lost) fail("context-lost", "the context is lost");
  if (byteLength === 0) return Promise.resolve(into);
  const staging = gl.createBuffer();
  try {
    gl.bindBuffer(target, staging);
    gl.bufferData(target, byteLength, C.STREAM_READ);
    confirmAllocation(gl, byteLength);
    copy();
  } catch (error) {
    gl.deleteBuffer(staging);
    throw error;
  }
  gl.bindBuffer(target, null);
  const fence = gl.fenceSync(E.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  return device.waits.for<Data>(action, {
    isReady: () => !fence || gl.clientWaitSync(fence, 0, 0) !== E.TIMEOUT_EXPIRED,
    finish(): Data | Promise<Data> {
      checkAttached(into, "data");
      gl.bindBuffer(C.COPY_READ_BUFFER, staging);
      // A GL that cannot wait for its device answers with a promise, if it is asked too soon.
      const late: unknown = gl.getBufferSubData(
        C.COPY_READ_BUFFER,
        0,
        bytesOf(into).subarray(0, byteLength),
      );
      return (late as Promise<void> | undefined)?.then(() => into) ?? into;
    },
    release(): void {
      gl.deleteSync(fence);
      gl.deleteBuffer(staging);
    },
  });
}
