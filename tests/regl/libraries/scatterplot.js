import createREGL from "regl";
import createScatterplot from "regl-scatterplot";
import { column, stage } from "./stage.js";

// The library asks its canvas for WebGL 1. regl itself has no such function.
createREGL.upgradeWebGL1?.();

const [x, y] = [1, 2].map((seed) => column(3000, (random) => 1.8 * random - 0.9, seed));
const points = x.map((_, i) => [x[i], y[i], i % 3, (i % 100) / 100]);

async function draw(options, data = points) {
  const scatterplot = createScatterplot({
    canvas: stage("canvas"),
    width: 600,
    height: 400,
    pointColor: ["#d81b60", "#1e88e5", "#004d40"],
    colorBy: "valueA",
    pointSize: 6,
    ...options,
  });
  await scatterplot.draw(data);
  return scatterplot;
}

globalThis.scenes = {
  points: () => draw({ sizeBy: "valueB", pointSize: [3, 6, 12] }),
  async "selected and zoomed"() {
    const scatterplot = await draw({ pointColorActive: "#ff9800" });
    scatterplot.select(column(300, (_, i) => 10 * i));
    await scatterplot.zoomToArea({ x: -0.4, y: -0.3, width: 0.7, height: 0.6 });
  },
  "connected points": () =>
    draw(
      { showPointConnections: true, pointConnectionColor: "#000000", pointConnectionOpacity: 0.6 },
      points.slice(0, 60).map((point, i) => [...point, i % 6]),
    ),
};
