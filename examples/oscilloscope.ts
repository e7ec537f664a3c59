// Three channels at 20 kHz. Each frame appends its new samples, and the oldest are dropped.

import { create, createLines, prop, type View } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Oscilloscope" });
const scope = createLines<2, { view: View }>(degl, {
  dimension: 2,
  width: 1.5,
  widthUnits: "css",
  antialias: true,
  view: prop("view"),
});

const RATE = 20_000;
const KEEP = 4 * RATE;
const { abs, exp, sin, PI } = Math;
const hiss = (t: number): number => sin(1e5 * t * t % 1e3) * sin(7919 * t);
const channels = [
  (t: number) => 2 + 0.7 * sin(2 * PI * 440 * t) * exp(-5 * (t * 1.3 % 1)),
  (t: number) => 0.6 * sin(2 * PI * (3 * t + 1.2 * sin(2 * t))) + 0.04 * hiss(t),
  (t: number) => -2.4 + (sin(9 * t) > 0.3 ? 0.9 : 0) + 0.2 * hiss(t) * abs(sin(t)),
];
// With no x, a line counts its samples.
scope.setLines(channels.map((_, i) => ({ y: [], color: hue(0.1 + i / 4) })));

let taken = 0;
await degl.frame(({ time }) => {
  const due = KEEP + Math.floor(time * RATE);
  channels.forEach((signal, i) => {
    const y = Float32Array.from({ length: due - taken }, (_, k) => signal((taken + k) / RATE));
    scope.append(i, { y }, { keep: KEEP });
  });
  taken = due;
  degl.clear({ color: NIGHT });
  scope.render({ view: { x: [taken - KEEP, taken], y: [-3, 3] } });
});
