// Three translucent series with ten noisy points to a pixel. Each tints a pixel once, as on a canvas.

import { create, createLines, type Line } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Noisy series" });
const plot = createLines(degl, {
  dimension: 2,
  antialias: true,
  overlap: "once",
  widthUnits: "css",
});

let seed = 1;
const random = (): number => (seed = seed * 16807 % 2147483647) / 2147483647 - 0.5;

const POINTS = 7600;
plot.setLines([0, 1, 2].map((series): Line<2> => ({
  color: hue(0.05 + series / 4, 0.7),
  points: Array.from({ length: POINTS }, (_, i) => {
    const x = 1.9 * i / (POINTS - 1) - 0.95;
    const loudness = 0.01 + 0.16 * Math.sin(2.2 * x + 2 * series) ** 2;
    const spike = random() > 0.497 ? 0.6 * random() : 0;
    const trend = 0.3 * (series - 1) + 0.3 * Math.sin(3 * x + 1.7 * series);
    return [x, trend + loudness * (random() + random() + random()) + spike];
  }),
})));

await degl.frame(() => {
  degl.clear({ color: NIGHT, depth: 1 });
  plot.render();
});
