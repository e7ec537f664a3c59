// Prints the table of docs/performance.md. Arguments pick the parts to run.

import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import type { Loose } from "../support/scene.ts";
import {
  allocationPerDraw,
  batchScaling,
  lineScaling,
  memoryOverFrames,
  raceTriangles,
} from "./desktop.ts";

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

await using site = serve({ "main.js": await bundleTest("bench/page.ts") }, false);
async function inChromium(call: string): Promise<Loose> {
  await using browser = await launch();
  return await (await open(browser, site)).evaluate(`races.${call}`);
}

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
  async triangles() {
    const times = await inChromium("triangles()");
    for (const peer of ["regl batch", "twgl", "by hand"]) {
      versus("A batch of 10,000", times, "frame", "degl batch", peer);
    }
    for (const peer of ["regl calls", "twgl", "by hand"]) {
      versus("10,000 calls", times, "submit", "degl calls", peer);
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
