// Runs a pixel test on WebGPU, which cannot `read` at once as those tests do.
//
// The test runs again and again. Each `read` starts an asynchronous one, and answers with the pixels
// that the same read gave in the run before; or, with assertions muted from then on, with zeros. A run
// counts once every answer in it has turned out to be what WebGPU really drew. That is mostly the second.

import { assert, Assertion } from "npm:chai@^6";
import { createWebGPU } from "@degl/degl/webgpu";
import type { Case } from "../support/cases.ts";
import type { Loose } from "../support/scene.ts";

const MOST_RUNS = 12;

let shared: Promise<GPUDevice> | undefined;
const errors: string[] = [];

/** Has a device make each pipeline once, since a software renderer takes long to compile one. */
function reusePipelines(device: Loose) {
  const ids = new WeakMap<object, string>();
  const made = new Map<string, object>();
  for (const kind of ["ShaderModule", "BindGroupLayout", "PipelineLayout", "RenderPipeline"]) {
    const create = device[`create${kind}`].bind(device);
    device[`create${kind}`] = (descriptor: object) => {
      const key = kind + JSON.stringify(descriptor, (_, value) => ids.get(value) ?? value);
      if (!made.has(key)) ids.set(made.set(key, create(descriptor)).get(key)!, `#${made.size}`);
      return made.get(key);
    };
  }
}

/** One device for all tests, which notes every error that WebGPU finds. */
async function openDevice(): Promise<GPUDevice> {
  const { device } = await createWebGPU({ headless: true, width: 1, height: 1 });
  device.addEventListener("uncapturederror", (event: Loose) => errors.push(event.error.message));
  reusePipelines(device);
  return device;
}

/** Runs `work` with that device, and fails if WebGPU finds fault with anything that it sends. */
export async function withDevice(work: (device: GPUDevice) => unknown): Promise<void> {
  const device = await (shared ??= openDevice());
  device.pushErrorScope("validation");
  try {
    await work(device);
  } finally {
    const error = await device.popErrorScope();
    assert.deepEqual([...errors.splice(0), ...error ? [error.message] : []], []);
  }
}

/** Makes the calls that `readAsync` makes, and gives the bytes that come of them. */
async function readLater(gl: Loose, readPixels: Loose, args: Loose[]): Promise<Uint8Array> {
  const bytes = new Uint8Array(4 * args[2] * args[3] * args[6].BYTES_PER_ELEMENT);
  if (bytes.length === 0) return bytes;
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
  gl.bufferData(gl.PIXEL_PACK_BUFFER, bytes.length, gl.STREAM_READ);
  readPixels(...args.slice(0, 6), 0);
  await gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, bytes);
  return bytes;
}

function mute(): Disposable {
  const [check, fail] = [Assertion.prototype.assert, assert.fail];
  Assertion.prototype.assert = assert.fail = (() => {}) as Loose;
  return {
    [Symbol.dispose]() {
      Assertion.prototype.assert = check;
      assert.fail = fail;
    },
  };
}

/** Runs the test with the answers that are known, and tells whether they were right. It updates them. */
async function attempt({ run }: Case, device: GPUDevice, answers: Uint8Array[]): Promise<boolean> {
  const reads: Promise<Uint8Array>[] = [];
  let muted: Disposable | undefined;
  const open = async (options: Loose) => {
    const degl = await createWebGPU({ ...options, device });
    const gl: Loose = degl.gl;
    const { readPixels } = gl;
    gl.readPixels = (...args: Loose[]) => {
      if (!ArrayBuffer.isView(args[6])) return readPixels(...args);
      const answer = answers[reads.push(readLater(gl, readPixels, args)) - 1];
      const into = new Uint8Array(args[6].buffer, args[6].byteOffset, args[6].byteLength);
      if (answer) into.set(answer.subarray(0, into.length));
      else muted ??= mute();
    };
    return degl;
  };
  const failure = await run(open).then(() => undefined, (error) => ({ error }));
  muted?.[Symbol.dispose]();
  const real = await Promise.all(reads);
  const wereRight = real.every((bytes, at) =>
    bytes.length === answers[at]?.length && bytes.every((byte, i) => byte === answers[at][i])
  );
  answers.splice(0, Infinity, ...real);
  if (wereRight && failure) throw failure.error;
  return wereRight;
}

export function replay(test: Case): Promise<void> {
  return withDevice(async (device) => {
    const answers: Uint8Array[] = [];
    for (let runs = 1; !await attempt(test, device, answers); runs++) {
      assert.isBelow(runs, MOST_RUNS, "the test's reads never settle");
    }
  });
}
