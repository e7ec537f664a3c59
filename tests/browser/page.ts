// The script of a page, and of its workers, for the tests that act on a browser from outside.

import * as degl from "@degl/degl";
import { INPUT_TYPES } from "../support/expected_input.ts";
import { fill, GREEN, type Loose } from "../support/scene.ts";

const scope = globalThis as Loose;
if (scope.document) Object.assign(scope, degl, { INPUT_TYPES });
else {
  scope.onmessage = async ({ data: options }: Loose) => {
    using context = degl.create(options);
    const paint = fill(context);
    await context.frame(() => paint({ color: GREEN }), { maxFrames: 3 });
    scope.postMessage([...context.read({ width: 1, height: 1 })]);
  };
}
