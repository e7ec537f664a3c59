import Plotly from "plotly.js/lib/core";
import parcoords from "plotly.js/lib/parcoords";
import scattergl from "plotly.js/lib/scattergl";
import splom from "plotly.js/lib/splom";
import { column, stage } from "./stage.js";

Plotly.register([scattergl, splom, parcoords]);

const SYMBOLS = ["circle", "square", "diamond-open", "cross", "star", "triangle-up"];
const steps = column(40, (_, i) => i);
const wave = (phase) => steps.map((x) => 3 * Math.sin(x / 4 + phase) + phase);
const gl = (trace) => ({ type: "scattergl", ...trace });
const dimensions = [1, 2, 3, 4].map((seed) => ({
  label: `axis ${seed}`,
  values: column(300, (random, i) => random + Math.sin(i * seed / 60), seed),
}));
const shades = { color: dimensions[0].values, colorscale: "Viridis" };

const markers = () => [
  gl({
    mode: "markers",
    x: column(600, (random) => 40 * random),
    y: column(600, (random) => 8 * random - 3, 2),
    marker: {
      size: column(600, (random) => 4 + 14 * random, 3),
      color: column(600, undefined, 4),
      symbol: column(600, (_, i) => SYMBOLS[i % SYMBOLS.length]),
      line: { width: 1, color: "black" },
      opacity: 0.8,
    },
  }),
];
const lines = () =>
  ["solid", "dash", "dot", "dashdot"].map((dash, i) =>
    gl({ mode: "lines", x: steps, y: wave(i), line: { dash, width: 1 + 2 * i } })
  );

async function plot(traces, layout = {}) {
  const element = stage();
  const margin = { l: 30, r: 30, t: 30, b: 30 };
  await Plotly.newPlot(element, traces, { margin, showlegend: false, ...layout });
  return element;
}

export const scenes = {
  markers: () => plot(markers()),
  lines: () => plot(lines()),
  fills: () =>
    plot([
      gl({ x: steps, y: wave(0), fill: "tozeroy" }),
      gl({ x: steps, y: wave(2), fill: "tonexty" }),
      gl({ x: [5, 15, 12, 5], y: [5, 6, 9, 5], fill: "toself" }),
    ]),
  text: () =>
    plot([gl({
      mode: "text",
      x: steps,
      y: wave(1),
      text: steps.map((x) => `point ${x}`),
      textfont: { size: 16, color: "navy" },
    })]),
  "error bars": () =>
    plot([gl({
      mode: "markers",
      x: steps,
      y: wave(0),
      error_x: { type: "constant", value: 0.7 },
      error_y: { type: "data", array: column(40), thickness: 3 },
    })]),
  "100,000 markers": () =>
    plot([
      gl({ mode: "markers", x: column(1e5), y: column(1e5, undefined, 2), marker: { size: 1 } }),
    ]),
  splom: () => plot([{ type: "splom", dimensions, marker: { ...shades, size: 4 } }]),
  parcoords: () => plot([{ type: "parcoords", dimensions, line: shades }]),
  async "parcoords with a range chosen"() {
    const element = await plot([{ type: "parcoords", dimensions, line: shades }]);
    await Plotly.restyle(element, { "dimensions[1].constraintrange": [[0.5, 1.5]] });
  },
  async "after a zoom"() {
    const element = await plot([...markers(), ...lines()]);
    await Plotly.relayout(element, { "xaxis.range": [8, 21], "yaxis.range": [-1, 4] });
  },
  async "splom after a zoom"() {
    const element = await scenes.splom();
    await Plotly.relayout(element, { "xaxis2.range": [0, 1], "yaxis3.range": [-0.5, 0.5] });
  },
};

Object.assign(globalThis, { scenes });
