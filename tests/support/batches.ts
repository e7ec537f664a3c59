// Batches of overlapping boxes, for comparing merged draws with the loop.

import type { Degl } from "@degl/degl";
import { logged } from "./cases.ts";
import { assert, assertSamePixels, boxes, type Loose, NOTHING, seeded } from "./scene.ts";

export const SIZE = { width: 32, height: 32 };
export const BLEND = {
  depth: { enable: false },
  blend: { enable: true, func: { src: "src alpha", dst: "one minus src alpha" } },
};

export function scatter(count: number, size = 0.5): Loose[] {
  const random = seeded(count);
  return Array.from({ length: count }, (_, index) => {
    const [x, y] = [random() * 2 - 1.2, random() * 2 - 1.2];
    return { index, box: [x, y, x + size, y + size], color: [random(), random(), random(), 0.7] };
  });
}

/** Asserts that a batch gives the loop's picture. Returns its draw calls, and what `debug` said. */
export async function compare(
  degl: Degl,
  spec: Loose,
  items = scatter(50),
): Promise<[number, string]> {
  const draw = (merge: boolean) => {
    using command = boxes(degl, { ...BLEND, ...spec, merge });
    degl.clear({ color: NOTHING, depth: 1 });
    const before = degl.stats.drawCalls;
    command(items);
    return { calls: degl.stats.drawCalls - before, pixels: degl.read() };
  };
  const loop = draw(false);
  let merged = loop;
  const said = await logged("info", () => merged = draw(true));
  assert(loop.pixels.some(Boolean));
  assertSamePixels(merged.pixels, loop.pixels);
  return [merged.calls, said.join()];
}
