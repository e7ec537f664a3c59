/**
 * Fonts for `createText`: from files, and in a page from CSS.
 *
 * @module
 */

export type { FileSource } from "../image/file_source.ts";
export type { Font } from "../marks/text/text_api.ts";
export { cssFont } from "./css_font.ts";
export { type FontOptions, loadFont } from "./load_font.ts";
