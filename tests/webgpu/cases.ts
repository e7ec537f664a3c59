// Tests of what only WebGPU has. They are written once, and run in Deno and in Chromium.

import { createWebGPU, type WebGPUDegl, type WebGPUOptions } from "@degl/degl/webgpu";
import { assertSamePixels, type Loose } from "../support/scene.ts";
import { withDevice } from "./replay.ts";

export const cases: { name: string; run(): Promise<void> }[] = [];

/** Registers a test that gets a headless 8 x 8 context, and that fails on any error of WebGPU's. */
export function test(
  name: string,
  body: (degl: WebGPUDegl & Loose) => unknown,
  options: WebGPUOptions = {},
) {
  cases.push({
    name,
    run: () =>
      withDevice(async (device) => {
        using degl = await createWebGPU({
          headless: true,
          width: 8,
          height: 8,
          device,
          ...options,
        });
        await body(degl);
      }),
  });
}

/** Asserts the colour, from 0 to 1, of one pixel. */
export async function assertColor(degl: WebGPUDegl, x: number, y: number, color: number[]) {
  const pixel = await degl.readAsync({ x, y, width: 1, height: 1 });
  assertSamePixels(pixel, color.map((channel) => 255 * channel), 1);
}
