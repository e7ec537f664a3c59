/**
 * Fonts for `createText`: from files, and in a page from CSS.
 *
 * @module
 */

export { type FileSource, type Font, type FontOptions, loadFont } from "../font/mod.ts";
export { cssFont } from "./css_font.ts";
