// Puts a set of other people's shaders through both platforms.

import type { Browser } from "npm:playwright-core@^1.60";
import { create } from "@degl/degl";
import { translate } from "../../src/shader/translation/pairing.ts";
import { sourceOf } from "../../src/shader/translation/stage.ts";
import { bundleTest, open, serve } from "../support/chromium.ts";
import type { Loose } from "../support/scene.ts";
import { complaints } from "./glslang.ts";
import { inputsOf, link, type Pair } from "./raw_gl.ts";
import { shareUnlike, SIZE, tryPair } from "./trial.ts";

export interface Report {
  /** The pairs that raw WebGL compiles, and how many of them draw something there. */
  valid: Pair[];
  inked: number;
  /** Batches that took one draw call, in Chromium and on desktop together. */
  merged: number;
  faults: string[];
}

/** A compiler may round a sum otherwise when its terms are no uniforms, which moves an edge. */
const MOST_UNLIKE_LOOP = 0.02;

async function inChromium(browser: Browser, pairs: Pair[], report: Report) {
  await using site = serve({ "main.js": await bundleTest("shaders/trial_page.ts") });
  await using page = await open(browser, site);
  await page.waitForFunction(() => "trial" in globalThis);
  for (const pair of pairs) {
    const fault = (what: string) => void report.faults.push(`${pair.name}, in Chromium: ${what}`);
    const result = await page.evaluate((pair) => (globalThis as Loose).trial(pair), pair)
      .catch((error) => (fault(error.message), {}));
    if (!result) continue;
    report.valid.push(pair);
    if (result.inked) report.inked++;
    if (result.merged) report.merged++;
    if (result.unlikeRaw > 0) fault(`${result.unlikeRaw} of the picture is not raw WebGL's`);
    if (result.unlikeLoop > MOST_UNLIKE_LOOP) {
      fault(`${result.unlikeLoop} of the batch is not the loop's`);
    }
  }
}

function onDesktop(report: Report) {
  using degl = create({ headless: true, width: SIZE, height: SIZE });
  for (const pair of report.valid) {
    try {
      degl.command({ vert: pair.vert, frag: pair.frag }).destroy();
      const program = link(degl.gl, pair);
      const { loop, batch, merged } = tryPair(degl, pair, inputsOf(degl.gl, program));
      degl.gl.deleteProgram(program);
      if (merged) report.merged++;
      const unlike = shareUnlike(batch, loop);
      if (unlike > MOST_UNLIKE_LOOP) throw new Error(`${unlike} of the batch is not the loop's`);
    } catch (error) {
      report.faults.push(`${pair.name}, on desktop: ${error}`);
    }
  }
}

/** What is sent to a driver with no extensions must be valid in both versions. */
function validate({ valid, faults }: Report) {
  for (const dialect of ["330 core", "410 core"]) {
    const compiler = { dialect, maxDrawBuffers: 8, hasExtension: () => false };
    const text = complaints(
      valid.flatMap((pair) =>
        translate(pair, compiler, []).stages.map((stage) => ({
          source: sourceOf(stage),
          vertex: stage.source.vertex,
        }))
      ),
    );
    if (text) faults.push(`glslangValidator, for ${dialect}: ${text}`);
  }
}

export async function tryCorpus(browser: Browser, pairs: Pair[]): Promise<Report> {
  const report: Report = { valid: [], inked: 0, merged: 0, faults: [] };
  await inChromium(browser, pairs, report);
  onDesktop(report);
  validate(report);
  return report;
}
