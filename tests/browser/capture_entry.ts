// Stands in for "@degl/degl" in a page, and leaves the first frame in `picture` as a PNG in base 64.

import { capturing, headless } from "../../scripts/capture/recorder.ts";
import { create as createReal } from "../../src/browser/mod.ts";

export * from "../../src/browser/mod.ts";

export const create: typeof createReal = (options) =>
  capturing(
    createReal(headless(options)),
    1,
    (png) => Object.assign(globalThis, { picture: png.toBase64() }),
  );
