// Does what a program that runs for days does, and prints the growth of the heap in kilobytes.

import { create } from "@degl/degl";
import { fill, GREEN, type Loose, seeded, SQUARE, VERT } from "../../support/scene.ts";

using degl = create({ headless: true, width: 8, height: 8 });

function heap(): number {
  for (let i = 0; i < 3; i++) (globalThis as Loose).gc();
  return Deno.memoryUsage().heapUsed / 1024;
}

/** The cache of plans fills and empties again, so this compares the lowest of several readings. */
function measure(name: string, rounds: number, round: (i: number) => void) {
  const sizes = Array.from({ length: 12 }, (_, part) => {
    for (let i = 0; i < rounds / 12; i++) round(part * rounds / 12 + i);
    return heap();
  });
  const growth = Math.min(...sizes.slice(8)) - Math.max(...sizes.slice(1, 4));
  console.log(JSON.stringify({ name, growth: Math.round(growth), programs: degl.stats.programs }));
}

const B = degl.uniformBuffer({ tint: [GREEN] });
const mesh = degl.command({
  vert: VERT,
  attributes: { position: SQUARE },
  uniforms: { B },
  count: 0,
});
measure("reloading shaders", 360, (i) => {
  using material = degl.command({
    frag: `#version 300 es\nuniform B { vec4 tint[${
      i + 1
    }]; }; out vec4 o; void main() { o = tint[0]; }`,
  });
  material(() => mesh());
});

const paint = fill(degl, { uniforms: { color: undefined } });
const nodes = Array.from({ length: 20 }, () => degl.command({ uniforms: { color: GREEN } }));
const random = seeded(1);
const nest = (depth: number): void =>
  depth ? nodes[Math.floor(20 * random())](() => nest(depth - 1)) : paint();
measure("nesting in new orders", 12000, () => nest(5));

const buffer = degl.buffer(8 * 12100);
measure("commands on a pooled buffer", 12000, (i) => {
  using command = fill(degl, { attributes: { position: { buffer, offset: 8 * i } }, count: 3 });
  command({ color: GREEN });
});

nodes[0](() =>
  measure(
    "scopes that are never destroyed",
    12000,
    () => degl.command({ dither: true })(() => paint()),
  )
);
