// The tests that run on WebGPU both in Deno and in Chromium.

import { cases as pixelCases } from "../pixels/all.ts";
import { oneWay } from "../support/cases.ts";
import { assert } from "../support/scene.ts";
import { plantFailures } from "../support/stray_errors.ts";
import { cases as own, test } from "./cases.ts";
import { replay, withDevice } from "./replay.ts";

plantFailures((name, body) => test(`${name}, in a test of WebGPU's own`, body));
await import("./compute.ts");
await import("./devices.ts");
await import("./drawing.ts");

/**
 * The pixel tests that do not apply, each with the words of the error that it must end with. Where a
 * feature is named, a test applies on a device that has it.
 */
const EXCEPTIONS: [name: RegExp, error: string, feature?: string][] = [
  [/^feedback |^what feedback writes|is captured as zeros/, "no transform feedback"],
  [/^state: lineWidth/, "one pixel wide"],
  [/^"rgb8 etc2" is decoded/, "this device lacks", "texture-compression-etc2"],
  [/^"rgba astc 4x4" is decoded/, "this device lacks", "texture-compression-astc"],
  [
    /^a compressed texture (with no data|is written in whole)/,
    "this device lacks",
    "texture-compression-astc",
  ],
];

/** `debug` and `share` choose among the pixel tests, as on the other platforms. */
export function casesOnWebGPU(
  debug: boolean,
  share: string,
): { name: string; run(): Promise<void> }[] {
  const chosen = oneWay(pixelCases, debug, share);
  const exceptionOf = (name: string) => EXCEPTIONS.find(([pattern]) => pattern.test(name));
  assert.isBelow(chosen.filter(({ name }) => exceptionOf(name)).length, 0.05 * chosen.length);
  return [
    ...own,
    ...chosen.map((each) => ({
      name: each.name,
      async run() {
        const [, error, feature] = exceptionOf(each.name) ?? [];
        let applies = !error;
        await withDevice(({ features }) => applies ||= features.has(feature as GPUFeatureName));
        if (applies) return await replay(each);
        assert.include(await replay(each).then(() => "no error", String), error);
      },
    })),
  ];
}
