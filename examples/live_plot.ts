// 64 signals of 2,000 points, replaced in every frame from typed arrays.

import { create, createLines } from "@degl/degl";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Live plot" });
const plot = createLines(degl, { dimension: 2, width: 1.5, antialias: true });

const POINTS = 2000;
const signals = Array.from(
  { length: 64 },
  (_, i) => ({ points: new Float32Array(2 * POINTS), color: hue(0.5 + i / 100) }),
);

await degl.frame(({ time }) => {
  signals.forEach(({ points }, channel) => {
    for (let i = 0; i < POINTS; i++) {
      const x = 1.9 * i / (POINTS - 1) - 0.95;
      const burst = Math.exp(-18 * (x - 0.5 * Math.sin(channel / 9 + time)) ** 2);
      points[2 * i] = x;
      points[2 * i + 1] = channel / 35 - 0.9 +
        (0.003 + 0.04 * burst) * Math.sin((30 + channel / 2) * x - 5 * time);
    }
  });
  plot.setLines(signals);
  degl.clear({ color: NIGHT, depth: 1 });
  plot.render();
});
