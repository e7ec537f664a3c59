import { HeatmapLayer, LineLayer, Map, PointLayer, Scene } from "@antv/l7";
import { column, stage } from "./stage.js";

const [x, y] = [1, 2].map((seed) => column(100, (random) => 40 * random - 20, seed));
const rows = x.map((_, i) => ({ x: x[i], y: y[i], x1: y[i], y1: -x[i], group: i % 3 }));
const SOURCE = { parser: { type: "json", x: "x", y: "y" } };
const COLORS = ["#d81b60", "#1e88e5", "#004d40"];

const next = (emitter, event) => new Promise((resolve) => emitter.once(event, resolve));

let scene;

async function show(...layers) {
  scene?.destroy();
  const id = stage();
  id.style.position = "relative";
  const map = new Map({ center: [0, 0], zoom: 2.5 });
  scene = new Scene({ id, map, renderer: "regl", logoVisible: false });
  await next(scene, "loaded");
  for (const layer of layers) {
    const isReady = next(layer, "inited");
    scene.addLayer(layer);
    await isReady;
  }
}

globalThis.scenes = {
  "a heat map under arcs": () =>
    show(
      new HeatmapLayer().source(rows, SOURCE).shape("heatmap").size("group", [0.3, 1])
        .style({ radius: 20, rampColors: { colors: COLORS, positions: [0, 0.5, 1] } }),
      new LineLayer().source(rows.slice(0, 20), {
        parser: { ...SOURCE.parser, x1: "x1", y1: "y1" },
      })
        .shape("arc").size(2).color("group", COLORS),
    ),
  async "points, one of them picked"() {
    const layer = new PointLayer().source(rows, SOURCE).shape("circle").size(16)
      .color("group", COLORS).active({ color: "#ff9800" });
    await show(layer);
    const { x: clientX, y: clientY } = scene.lngLatToContainer([x[99], y[99]]);
    let picked;
    layer.on("mousemove", ({ featureId }) => picked = featureId);
    while (picked !== 99) {
      scene.getMapContainer().dispatchEvent(new MouseEvent("mousemove", { clientX, clientY }));
      await new Promise(requestAnimationFrame);
    }
  },
};
