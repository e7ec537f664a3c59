import { Graph } from "@cosmograph/cosmos";
import { column, stage } from "./stage.js";

function network(size, seed) {
  const [x, y] = [seed, seed + 1].map((seed) => column(size, (random) => 300 + 400 * random, seed));
  const nodes = x.map((_, i) => ({ id: `${i}`, x: x[i], y: y[i], group: i % 3 }));
  const links = nodes.slice(1).map(({ id }, i) => ({ source: id, target: `${i >> 1}` }));
  return [nodes, links];
}

let graph;

/** Gives the graph data, and stops its simulation after three steps. */
function simulate(size, seed) {
  return new Promise((resolve) => {
    let steps = 0;
    const onTick = () => ++steps === 3 && resolve(graph.pause());
    graph.setConfig({ simulation: { onTick } });
    graph.setData(...network(size, seed));
  });
}

globalThis.scenes = {
  graph() {
    graph = new Graph(stage("canvas"), {
      spaceSize: 1024,
      pixelRatio: 1,
      randomSeed: 1,
      fitViewOnInit: false,
      backgroundColor: "#ffffff",
      nodeColor: ({ group }) => ["#d81b60", "#1e88e5", "#004d40"][group],
      nodeSize: 12,
      linkWidth: 2,
    });
    // The library has no valid view until it is first zoomed.
    graph.setZoomLevel(0.6);
    return simulate(120, 1);
  },
  // The library calls regl.destroy for new data, and goes on drawing to the framebuffers it had.
  async "new data after tracking"() {
    graph.trackNodePositionsByIds(["1", "2"]);
    await simulate(60, 3);
  },
  selected: () => graph.selectNodeById("2", true),
};
