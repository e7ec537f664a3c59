// Runs lists of cases as steps of a Deno test, here or in Chromium.

import assert from "node:assert/strict";
import type { Page } from "npm:playwright-core@^1.60";
import { guarded, judge, type Runnable } from "./stray_errors.ts";

/** The variable `ONLY` picks cases by a pattern. */
export const ONLY = new RegExp(Deno.env.get("ONLY") ?? "");

/** A platform's share of the slow cases, for `oneWay`. Cases that are picked by name all run. */
export const shareOf = (share: string) => Deno.env.has("ONLY") ? "1/1" : share;

/** `run` runs the case at an index. It must have planted failures among them. */
export async function runSteps(
  t: Deno.TestContext,
  names: string[],
  run: (index: number) => Promise<unknown>,
) {
  assert.ok(names.length > 50 && names.some((name) => name.includes("planted: ")));
  for (const [index, name] of names.entries()) {
    if (ONLY.test(name)) await t.step(name, () => judge(name, run(index)));
  }
}

export function runHere(t: Deno.TestContext, cases: Runnable[]) {
  const all = guarded(cases);
  return runSteps(t, all.map(({ name }) => name), (index) => all[index].run());
}

/** Runs the list `cases` of a page's script, which has guarded them. */
export async function runInPage(t: Deno.TestContext, page: Page) {
  await page.waitForFunction(() => "cases" in globalThis);
  const names: string[] = await page.evaluate("cases.map(({ name }) => name)");
  await runSteps(t, names, (index) => page.evaluate(`cases[${index}].run()`));
}
