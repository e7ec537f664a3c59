import { create } from "degl";
import { createFills, createPoints } from "degl/plot";

const degl = create({ width: 8, height: 8 });
const fills = createFills(degl, { color: "red" });
fills.setFills([{ x0: -1, x1: 1, y0: -1, y1: 1 }]);
const points = createPoints(degl, { stroke: {}, colormap: ["blue", "white"], opacity: 0.502 });
points.setPoints({ x: [0, 9], y: [0, 9], values: [0, 1] });
degl.frame(() => {
  fills.render();
  points.render();
  const pixel = degl.read({ x: 4, y: 4, width: 1, height: 1 });
  // Drivers round a half differently.
  document.title = pixel.map((value) => value === 127 ? 128 : value).join();
});
