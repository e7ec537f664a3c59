// The cases of a page, for /regl and for regl itself.

import original from "npm:regl@2.1.1";
import createREGL from "@degl/degl/regl";
import { assertSamePixels, type Loose } from "../support/scene.ts";
import { guarded, plantFailures } from "../support/stray_errors.ts";
import { cases as shared } from "./all.ts";
import { ATTRIBUTES, test } from "./cases.ts";
import { PAGE_CASES } from "./page_cases.ts";
import { runRandomProgram } from "./random_program.ts";

const opener = (create: Loose, kind: string) => (options: Loose) =>
  create({ gl: new OffscreenCanvas(8, 8).getContext(kind as Loose, ATTRIBUTES), ...options });
const [openOurs, openOriginal] = [opener(createREGL, "webgl2"), opener(original, "webgl")];

function compareRandomPrograms(first: number, count: number) {
  const extensions = ["ANGLE_instanced_arrays", "EXT_blend_minmax"];
  const both = [openOurs, openOriginal].map((open) => open({ extensions }));
  for (let seed = first; seed < first + count; seed++) {
    const [ours, theirs] = both.map((regl) => runRandomProgram(regl, seed));
    try {
      assertSamePixels(ours, theirs);
    } catch (cause) {
      throw new Error(`seed ${seed}: ${cause}`);
    }
  }
}

plantFailures(test);

const cases = [
  ...shared.flatMap(({ name, isShared, run }) => [
    { name: `/regl: ${name}`, run: () => run(openOurs) },
    ...isShared ? [{ name: `regl: ${name}`, run: () => run(openOriginal) }] : [],
  ]),
  ...Object.entries(PAGE_CASES).map(([name, run]) => ({ name, run })),
  { name: "random programs draw what they draw on regl", run: () => compareRandomPrograms(0, 60) },
];

Object.assign(globalThis, { cases: guarded(cases), compareRandomPrograms });
