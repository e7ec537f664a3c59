/**
 * Fonts for `createText`, from files.
 *
 * @module
 */

import { attempt, fail } from "../diagnostics/error.ts";
import type { Font } from "../marks/text/text_api.ts";

export type { FileSource } from "../image/file_source.ts";
export type { Font };
export { type FontOptions, loadFont } from "./load_font.ts";

/** In a page, with the npm package, one of its fonts or of the system's. Here it throws. */
export function cssFont(family: string): Font {
  return attempt(
    `use the CSS font "${family}"`,
    () => fail("unsupported", "that needs a page; use loadFont"),
  );
}
