// Reads of pixels, fences and timers: the calls whose results come later.

import { fail } from "../../diagnostics/error.ts";
import * as C from "../../gl/constants.ts";
import * as E from "../../gl/extended_constants.ts";
import type { ExtendedGL } from "../../gl/extended_gl.ts";
import type { Backend } from "../backend.ts";
import type { Download } from "../device/downloads.ts";
import { BUFFER } from "../device/usage.ts";
import { decodeTexels } from "../resources/texels.ts";
import { roundUp } from "../round_up.ts";

/** WebGPU copies rows of a texture to offsets that are multiples of this. */
const ROW_ALIGNMENT = 256;

interface Query {
  /** The device's clock at its start and at its end. */
  stamps?: GPUQuerySet;
  result?: Download;
}

export function readbackCalls(
  { state, timeline, screen, downloads, device }: Backend,
): Partial<ExtendedGL> {
  let running: Query | undefined;
  let resolved: GPUBuffer | undefined;

  const stamp = (querySet: GPUQuerySet, index: number): void =>
    timeline.encoder().beginComputePass({
      timestampWrites: { querySet, endOfPassWriteIndex: index },
    }).end();

  return {
    readPixels(
      x: number,
      y: number,
      width: number,
      height: number,
      _layout: number,
      _type: number,
      into: unknown,
    ): void {
      if (typeof into !== "number") {
        fail("unsupported", "WebGPU cannot read at once; use readAsync");
      }
      const buffer = state.buffers.get(C.PIXEL_PACK_BUFFER);
      const image = state.read === screen
        ? screen.picture()
        : state.read.target?.colors[state.read.readIndex];
      if (!buffer || !image || image.store.shape.samples > 1) {
        return state.flag(C.INVALID_OPERATION);
      }
      const { store: { texture, format }, level, layer } = image;
      const bytesPerRow = roundUp(width * format.bytes, ROW_ALIGNMENT);
      buffer.download = downloads.start(
        bytesPerRow * height,
        (encoder, buffer) =>
          encoder.copyTextureToBuffer({ texture, mipLevel: level, origin: [x, y, layer] }, {
            buffer,
            bytesPerRow,
          }, [width, height]),
        (mapped) => decodeTexels(mapped, format, [width, height, bytesPerRow]),
      );
    },

    // A fence stands for the reads that are under way, which is all that the core waits for.
    fenceSync: () => [...downloads.pending],
    clientWaitSync: (fence) =>
      (fence as Promise<unknown>[]).some((read) => downloads.pending.has(read))
        ? E.TIMEOUT_EXPIRED
        : E.ALREADY_SIGNALED,
    deleteSync(): void {},

    createQuery: (): Query => ({}),
    deleteQuery(): void {},
    beginQuery(_, query): void {
      running = query as Query;
      stamp(running.stamps = device.createQuerySet({ type: "timestamp", count: 2 }), 0);
    },
    endQuery(): void {
      if (!running) return state.flag(C.INVALID_OPERATION);
      const stamps = running.stamps!;
      const between = resolved ??= device.createBuffer({
        size: 16,
        usage: BUFFER.QUERY_RESOLVE | BUFFER.COPY_SRC,
      });
      stamp(stamps, 1);
      running.result = downloads.start(16, (encoder, into) => {
        encoder.resolveQuerySet(stamps, 0, 2, between, 0);
        encoder.copyBufferToBuffer(between, 0, into, 0, 16);
      }, (mapped) => new Uint8Array(mapped).slice());
      timeline.retire(stamps);
      running = undefined;
    },
    getQueryParameter(query, name): unknown {
      const bytes = (query as Query).result?.bytes;
      if (name === E.QUERY_RESULT_AVAILABLE || !bytes) return bytes !== undefined;
      const [start, end] = new BigUint64Array(bytes.buffer);
      return Math.max(0, Number(end - start));
    },
  };
}
