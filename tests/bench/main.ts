// Prints the table of docs/performance.md. Arguments pick the parts to run.

import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import type { Loose } from "../support/scene.ts";
import { breakEvens } from "./break_evens.ts";
import {
  allocationPerDraw,
  batchScaling,
  bytesPerPoint,
  lineScaling,
  memoryOverFrames,
  raceTriangles,
} from "./desktop.ts";
import { raceJpeg } from "./images.ts";
import { racePlotly } from "./plotly.ts";
import { textMemory } from "./text_memory.ts";
import { raceLinesOnWebGPU, raceTrianglesOnWebGPU, startUp } from "./webgpu.ts";

const figure = (value: number) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
const megabytes = (bytes: number) => `${figure(bytes / 2 ** 20)} MB`;
const row = (...cells: string[]) => console.log(`| ${cells.join(" | ")} |`);

/** The ratio is how many times as fast degl is. */
function versus(
  work: string,
  times: Loose,
  measure: string,
  ours: string,
  peer: string,
  peerName = peer,
) {
  const [a, b] = [times[ours][measure], times[peer][measure]];
  row(
    `${work}, ${measure}`,
    `${figure(a)} ms`,
    `${peerName}: ${figure(b)} ms`,
    `${figure(b / a)} x`,
  );
}

/** A plot's row has the JavaScript time of degl's frame too, which a GPU would not shorten. */
function plotRow(work: string, times: Loose, ours: string, peer: string, peerName = peer) {
  versus(
    `${work} (JavaScript: ${figure(times[ours].submit)} ms)`,
    times,
    "frame",
    ours,
    peer,
    peerName,
  );
}

const scripts: Record<string, string> = {};
async function inChromium(call: string, page = "page"): Promise<Loose> {
  scripts[page] ??= await bundleTest(`bench/${page}.ts`);
  await using site = serve({ "main.js": scripts[page] }, false);
  await using browser = await launch("--js-flags=--expose-gc", "--enable-precise-memory-info");
  return await (await open(browser, site)).evaluate(`races.${call}`);
}

const millions = (count: number) => `${count / 1e6} million`;

const PARTS: Record<string, () => unknown> = {
  async desktop() {
    const times = await raceTriangles();
    versus("Desktop: a batch of 10,000", times, "frame", "degl batch", "by hand");
    versus(
      "Desktop: a batch of 10,000",
      times,
      "frame",
      "degl batch",
      "prebuilt",
      "one draw from buffers filled beforehand",
    );
    versus("Desktop: 10,000 calls", times, "frame", "degl calls", "by hand");
  },
  async webgpu() {
    const calls = await raceTrianglesOnWebGPU(false);
    for (const peer of ["by hand", "GL"]) {
      versus("WebGPU: 10,000 calls", calls, "frame", "WebGPU", peer);
    }
    versus("WebGPU: a batch of 10,000", await raceTrianglesOnWebGPU(true), "frame", "WebGPU", "GL");
    for (const join of ["bevel", "round"] as const) {
      versus(
        `WebGPU: 128,000 segments, ${join} joins`,
        await raceLinesOnWebGPU(join),
        "frame",
        "WebGPU",
        "GL",
      );
    }
    versus(
      "WebGPU: from the start of Deno to a first pixel",
      await startUp(),
      "frame",
      "WebGPU",
      "GL",
    );
  },
  async triangles() {
    const times = await inChromium("triangles()");
    for (const peer of ["regl batch", "twgl", "by hand"]) {
      versus("A batch of 10,000", times, "frame", "degl batch", peer);
    }
    versus("10,000 calls with `mergeCalls`", times, "frame", "degl merged calls", "regl calls");
    for (const peer of ["twgl", "by hand"]) {
      versus("10,000 calls", times, "submit", "degl calls", peer);
    }
  },
  async calls() {
    const times = await inChromium("calls()");
    versus("10,000 calls", times, "submit", "degl", "regl");
    versus("10,000 calls", times, "submit", "degl", "functions", "degl with functions for props");
  },
  async regl() {
    const [batch, calls] = [await inChromium("aliased(true)"), await inChromium("aliased(false)")];
    versus("/regl: a batch of 10,000", batch, "frame", "degl", "regl");
    for (const measure of ["submit", "frame"]) {
      versus("/regl: 10,000 calls", calls, measure, "degl", "regl");
    }
  },
  async plotly() {
    versus("/regl: plotly.js's first 100,000 markers", await racePlotly(), "frame", "degl", "regl");
  },
  async jpeg() {
    versus("Desktop: decoding 12 megapixels", await raceJpeg(), "frame", "degl", "jpeg-js");
  },
  async "break-evens"() {
    const platforms = { Desktop: await breakEvens(), Chromium: await inChromium("breakEvens()") };
    for (const [platform, sweeps] of Object.entries(platforms)) {
      for (const [name, gains] of Object.entries<number[][]>(sweeps)) {
        const list = gains.map(([size, gain]) => `${size}: ${figure(gain)} x`).join(", ");
        row(`${platform}: ${name}`, "merged", "the loop", list);
      }
    }
  },
  async "multi-draw"() {
    const times = await inChromium("multiDraw()");
    for (const measure of ["submit", "frame"]) {
      versus("10,000 items that differ in range", times, measure, "degl", "multi-draw");
    }
  },
  async mixed() {
    const { times, calls } = await inChromium("mixed()");
    versus("2,000 draws of 20 commands", times, "submit", "degl", "regl");
    row(
      "The same, GL calls",
      calls.degl,
      `regl: ${calls.regl}`,
      `${figure(calls.regl / calls.degl)} x`,
    );
  },
  async compile() {
    const times = await inChromium("compile()");
    for (const measure of ["submit", "frame"]) {
      versus("Compiling and drawing 200 commands", times, measure, "degl", "regl");
    }
  },
  async lines() {
    for (const join of ["bevel", "round"]) {
      versus(
        `64 x 2,000 points, ${join} joins`,
        await inChromium(`lines("${join}")`),
        "frame",
        "degl",
        "peer",
        "regl-gpu-lines",
      );
    }
  },
  async smooth() {
    const times = await inChromium("smoothLines()");
    for (const way of Object.keys(times).slice(1)) {
      versus(
        `16 x 2,000 points, antialiased, ${way}`,
        times,
        "frame",
        way,
        "no depth",
        "blend, no depth",
      );
    }
  },
  async upload() {
    const times = await inChromium("upload()");
    for (const from of ["nested", "typed"]) {
      versus(
        `\`setLines\` from ${from} arrays`,
        times,
        "submit",
        from,
        "peer",
        "regl-gpu-lines, nested",
      );
    }
  },
  async series() {
    for (const share of [1, 0.01]) {
      for (const count of [1e6, 1e7]) {
        const times = await inChromium(`series(${count}, ${share})`, "plots");
        plotRow(`${millions(count)} points, ${100 * share}% in view`, times, "degl", "uPlot");
      }
    }
  },
  async thin() {
    for (const missing of [0, 0.1]) {
      const times = await inChromium(`series(1e6, 1, 1, ${missing})`, "plots");
      plotRow(`1 million points at 1 px, ${100 * missing}% missing`, times, "degl", "uPlot");
    }
  },
  async many() {
    const times = await inChromium("many()", "plots");
    plotRow("100,000 short lines, 1% in view", times, "100000", "1000", "1,000, all in view");
  },
  async "webgl-plot"() {
    const times = await inChromium("allPoints(1e6)", "plots");
    versus("1 million points, all in view", times, "frame", "degl", "webgl-plot");
  },
  async first() {
    for (const [rounds, when] of [[1, "a new browser"], [7, "a warm browser"]]) {
      const times = await inChromium(`firstPicture(1e7, ${rounds})`, "plots");
      versus(`10 million points to the first picture, in ${when}`, times, "frame", "degl", "uPlot");
      versus("The same", times, "frame", "degl", "copy", "only copying the columns");
    }
  },
  "plot-memory"() {
    row(
      "Desktop: memory for each of 10 million points, beyond its doubles",
      `${figure(bytesPerPoint())} bytes`,
      "",
      "",
    );
  },
  async map() {
    for (const zoom of [1, 100]) {
      const times = await inChromium(`map(${zoom})`, "plots");
      plotRow(`land-10m, zoomed ${zoom} times`, times, "degl", "canvas", "a 2D canvas");
    }
    plotRow(
      "countries-50m at 1 px",
      await inChromium("map(1, true)", "plots"),
      "degl",
      "canvas",
      "a 2D canvas",
    );
  },
  async live() {
    for (const [call, work] of [["append", "Appending 10 points"], ["pick", "1,000 picks"]]) {
      const times = await inChromium(`${call}([1e5, 1e7])`, "plots");
      plotRow(`${work} on a line of 10 million`, times, "10000000", "100000", "of 100,000");
    }
  },
  async points() {
    const times = await inChromium("points()", "marks");
    for (const peer of ["regl-scatterplot", "a 2D canvas"]) {
      plotRow("1 million translucent points of 3 px", times, "degl", peer);
    }
    plotRow(
      "The same, 1% in view",
      await inChromium("fewInView()", "marks"),
      "few",
      "all",
      "all in view",
    );
    plotRow(
      "1,000 picks among 10 million points",
      await inChromium("pick([1e5, 1e7])", "marks"),
      "10000000",
      "100000",
      "among 100,000",
    );
  },
  async fills() {
    for (const zoom of [1, 100]) {
      plotRow(
        `countries-50m filled, zoomed ${zoom} times`,
        await inChromium(`map(${zoom})`, "marks"),
        "degl",
        "canvas",
        "a 2D canvas",
      );
    }
    plotRow(
      "A band of 10 million rows",
      await inChromium("band([1e5, 1e7])", "marks"),
      "10000000",
      "100000",
      "of 100,000",
    );
  },
  async text() {
    plotRow(
      "10,000 labels in a pan",
      await inChromium("text(1e4, false)", "marks"),
      "degl",
      "canvas",
      "fillText",
    );
    plotRow(
      "200 labels that all change",
      await inChromium("text(200, true)", "marks"),
      "degl",
      "canvas",
      "fillText",
    );
  },
  async "text-memory"() {
    const held = await textMemory();
    row(
      "Desktop: the most memory with changing text, in frames 50,000 to 100,000",
      megabytes(Math.max(...held.slice(10))),
      `up to 50,000: ${megabytes(Math.max(...held.slice(0, 10)))}`,
      "",
    );
  },
  async "mark-scaling"() {
    for (const kind of ["points", "band", "rings"]) {
      const [small, large] = await inChromium(`scaling("${kind}")`, "marks");
      const both = ({ time, bytes }: Loose) => `${figure(time)} ms, ${megabytes(bytes)}`;
      const ratios = `${figure(large.time / small.time)} x the time, ${
        figure(large.bytes / small.bytes)
      } x the memory`;
      row(
        `Setting ${kind} of 10 million, to the first pick`,
        both(large),
        `a tenth: ${both(small)}`,
        ratios,
      );
    }
  },
  async memory() {
    for (const batched of [false, true]) {
      row(
        `Desktop: heap growth per ${batched ? "item of a batch" : "call"}`,
        `${figure(allocationPerDraw(batched))} bytes`,
        "",
        "",
      );
    }
    const [early, late] = await memoryOverFrames();
    row(
      "Desktop: JavaScript memory at frame 100,000",
      megabytes(late.held),
      `at 10,000: ${megabytes(early.held)}`,
      "",
    );
    row(
      "Desktop: resident memory at frame 100,000",
      megabytes(late.rss),
      `at 10,000: ${megabytes(early.rss)}`,
      "",
    );
  },
  scaling() {
    const cases = {
      "a batch of 100,000": batchScaling,
      "`setLines` of 5 million points": () => lineScaling(false),
      "the same, and drawn": () => lineScaling(true),
    };
    for (const [name, measure] of Object.entries(cases)) {
      const [small, large] = measure();
      const both = ({ time, bytes }: Loose) => `${figure(time)} ms, ${megabytes(bytes)}`;
      row(
        `Desktop: ${name}`,
        both(large),
        `a tenth: ${both(small)}`,
        `${figure(large.time / small.time)} x the time, ${
          figure(large.bytes / small.bytes)
        } x the memory`,
      );
    }
  },
};

row("Work", "degl", "Beside", "Ratio");
row("---", "---", "---", "---");
for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(PARTS)) await PARTS[name]();
