import { Graph } from "@cosmograph/cosmos";
import { column, stage } from "./stage.js";

function network(size, seed) {
  const [x, y] = [seed, seed + 1].map((seed) => column(size, (random) => 1000 * random, seed));
  const nodes = x.map((_, i) => ({ id: `${i}`, x: x[i], y: y[i], group: i % 3 }));
  const links = nodes.slice(1).map(({ id }, i) => ({ source: id, target: `${i >> 1}` }));
  return [nodes, links];
}

async function frames(count) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}

let graph;

globalThis.scenes = {
  graph() {
    graph = new Graph(stage("canvas"), {
      spaceSize: 1024,
      pixelRatio: 1,
      randomSeed: 1,
      disableSimulation: true,
      fitViewOnInit: false,
      initialZoomLevel: 0.35,
      backgroundColor: "#ffffff",
      nodeColor: ({ group }) => ["#d81b60", "#1e88e5", "#004d40"][group],
      nodeSize: 24,
      linkWidth: 3,
    });
    graph.setData(...network(120, 1));
  },
  // The library calls regl.destroy for new data, and goes on using the framebuffers that it had.
  async "new data after tracking"() {
    graph.trackNodePositionsByIds(["1", "2"]);
    await frames(2);
    if (graph.getTrackedNodePositionsMap().size !== 2) throw new Error("no nodes are tracked");
    graph.setData(...network(60, 3));
    await frames(2);
    graph.getTrackedNodePositionsMap();
  },
  selected: () => graph.selectNodeById("2", true),
};
