import type { Font as Parsed, FontCollection } from "npm:fontkit@^3.1.1";
import { fields, finite, integer, record } from "../diagnostics/checks.ts";
import { DeglError, explain, fail } from "../diagnostics/error.ts";
import { fileOf, type FileSource } from "../image/file_source.ts";
import type { Font } from "../marks/text/text_api.ts";
import { fontOf } from "../marks/text/typeface.ts";
import { fileTypeface } from "./file_typeface.ts";
import { checkFileSize, checkHeader, damaged } from "./font_header.ts";

/** The options of `loadFont`. */
export interface FontOptions {
  /** Which font of a collection to take. Default 0. */
  index?: number;
  /** Values for the axes of a variable font, such as `{ wght: 700 }`. Default: its own. */
  axes?: Readonly<Record<string, number>>;
}

const NEEDED = ["head", "hhea", "hmtx", "maxp", "cmap"];

function varied(font: Parsed, axes: unknown): Parsed {
  const settings = record(axes, "axes"), names = Object.keys(font.variationAxes);
  for (const [name, value] of Object.entries(settings)) {
    finite(value, `axes.${name}`);
    if (!names.includes(name)) {
      fail("invalid-value", `the font has no axis "${name}"; it has ${names.join(", ") || "none"}`);
    }
  }
  return names.length > 0 ? font.getVariation(settings) : font;
}

/** Under Deno, fontkit reads tables from its own package as it loads, which may be refused. */
function loadParser(): Promise<{ create(file: Uint8Array): Parsed | FontCollection }> {
  return import("npm:fontkit@^3.1.1").catch((error) => {
    if (error?.name !== "NotCapable") throw error;
    fail(
      "permission",
      `the font parser reads files in Deno's cache, so run with --allow-read. ${error.message}`,
    );
  });
}

async function open(file: Uint8Array, index: number, axes: unknown): Promise<Font> {
  checkHeader(file, index);
  const { create } = await loadParser();
  try {
    const parsed = create(file), font = "fonts" in parsed ? parsed.fonts[index] : parsed;
    const tables = font as unknown as Record<string, unknown> & {
      directory: { tables: Record<string, unknown> };
    };
    for (const name of NEEDED) if (!tables[name]) damaged(`its table "${name}" cannot be read`);
    if (!["glyf", "CFF ", "CFF2"].some((name) => name in tables.directory.tables)) {
      fail("unsupported", "the font has no outlines, but only pictures");
    }
    if (!(font.unitsPerEm >= 16)) damaged(`its em has ${font.unitsPerEm} units`);
    const typeface = fileTypeface(axes === undefined ? font : varied(font, axes));
    // fontkit reads tables when they are first needed, so a trial finds most damage now.
    font.hasGlyphForCodePoint(32);
    typeface.shape("Hamburg 0", false);
    return fontOf(font.familyName ?? "", typeface);
  } catch (error) {
    if (error instanceof DeglError) throw error;
    damaged(error instanceof Error ? error.message : String(error));
  }
}

/**
 * Reads a TTF, OTF, WOFF or WOFF2 file, or a font of a collection, from a path, a URL or bytes.
 *
 * ```ts no-run
 * import { create } from "@degl/degl";
 * import { loadFont } from "@degl/degl/font";
 * import { createText } from "@degl/degl/plot";
 *
 * using degl = create({ headless: true });
 * using text = createText(degl, { font: await loadFont("NotoSansArabic.woff2") });
 * ```
 */
export async function loadFont(source: FileSource, options: FontOptions = {}): Promise<Font> {
  try {
    const { index = 0, axes } = fields(options, ["index", "axes"], "the options");
    const file = await fileOf(source, "invalid-value", checkFileSize);
    checkFileSize(file.length);
    // The parser goes on reading its bytes, so it gets a copy of the user's.
    return await open(new Uint8Array(file), integer(index, "index"), axes);
  } catch (error) {
    const isNamed = typeof source === "string" || source instanceof URL;
    throw explain(
      error,
      isNamed ? `load the font "${String(source).slice(0, 200)}"` : "load a font",
    );
  }
}
