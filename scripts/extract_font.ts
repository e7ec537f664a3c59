// Writes the built-in font, src/marks/text/roboto.ts, and its licence, from Google Fonts' Roboto.
//
// The data is JSON. Each list but `contours` and `kerning` has an entry for each of `characters`.
// - `contours` are steps from a first point, in units of `grid`. Each is twice its x, plus 1 if it leads
//   to a control point, and then its y. Glyphs that have the same contour share it.
// - `parts` are a contour's index and the x and the y of its first point, for each of a glyph's contours.
// - `kerning` has a row for each left class: the step to the next right class that has a value, and that.

// This has Deno download the package.
import "npm:@expo-google-fonts/roboto@0.4.3/package.json" with { type: "json" };
import { create, type Font, type Glyph } from "npm:fontkit@^3.1.1";

const PACKAGE = import.meta.resolve("npm:@expo-google-fonts/roboto@0.4.3/package.json");
const OUT = new URL("../src/marks/text/", import.meta.url);
const GRID = 1024;

/** Latin with its European and Vietnamese accents, Greek, Cyrillic, punctuation, currencies, units and mathematics. */
const RANGES =
  "20-7e a0-17f 18f 192 1a0-1b0 218-21b 237 259 2bc-2dd 300-323 384-3d6 400-45f 490-493 49a-49b 4a2-4a3 4ae-4bb 4d8-4d9 4e8-4e9 1e80-1e85 1e9e 1ea0-1ef9 2000-25cf fb01-fb04";

const font = create(
  Deno.readFileSync(new URL("400Regular/Roboto_400Regular.ttf", PACKAGE)),
) as Font;
const em = font.unitsPerEm,
  spans = RANGES.split(" ").map((range) => range.split("-").map((hex) => parseInt(hex, 16)));
const characters = font.characterSet.filter((code) =>
  spans.some(([from, to = from]) => code >= from && code <= to)
)
  .sort((a, b) => a - b).map((code) => String.fromCodePoint(code));
const glyphs = characters.map((character) => font.glyphForCodePoint(character.codePointAt(0)!));

/** Each point is its x, its y, and 1 if it is a control. Points half way between two controls are left out. */
function contoursOf({ path }: Glyph): number[][][] {
  const contours: number[][][] = [];
  for (const { command, args: [a, b, x, y] } of path.commands) {
    if (command === "moveTo") contours.push([]);
    const points = contours.at(-1)!, [before, last] = [points.at(-2), points.at(-1)!];
    if (command === "quadraticCurveTo") {
      if (
        before?.[2] &&
        Math.abs(before[0] + a - 2 * last[0]) + Math.abs(before[1] + b - 2 * last[1]) < 1e-6
      ) points.pop();
      points.push([a, b, 1], [x, y, 0]);
    } else if (command !== "closePath") points.push([a, b, 0]);
  }
  return contours.map((points) =>
    `${points[0]}` === `${points.at(-1)}` ? points.slice(0, -1) : points
  );
}

/** Gives equal lists one index. */
function interner(): { lists: number[][]; indexOf(list: number[]): number } {
  const lists: number[][] = [], indices = new Map<string, number>();
  const indexOf = (list: number[]): number => {
    if (!indices.has(`${list}`)) indices.set(`${list}`, lists.push(list) - 1);
    return indices.get(`${list}`)!;
  };
  return { lists, indexOf };
}

const onGrid = (units: number): number => Math.round(units * GRID / em) + 0;
const contours = interner();
const parts = glyphs.map((glyph) =>
  contoursOf(glyph).flatMap((points) => {
    const [[x, y]] = points,
      placed = points.map((point) => [onGrid(point[0] - x), onGrid(point[1] - y), point[2]]);
    const steps = placed.slice(1).flatMap((
      point,
      i,
    ) => [2 * (point[0] - placed[i][0]) + point[2], point[1] - placed[i][1]]);
    return [contours.indexOf(steps), onGrid(x), onGrid(y)];
  })
);

const pairs = characters.map((left, i) =>
  characters.map((right, j) => {
    // As in browsers, a space is not kerned.
    if (left === " " || right === " ") return 0;
    const run = font.layout(left + right, { liga: false }, "latn"),
      isPair = run.glyphs.length === 2 && glyphs[j].advanceWidth > 0;
    return isPair && run.glyphs[0].id === glyphs[i].id
      ? run.positions[0].xAdvance - glyphs[i].advanceWidth
      : 0;
  })
);
const [rows, columns] = [interner(), interner()];
const leftClasses = pairs.map(rows.indexOf),
  rightClasses = characters.map((_, j) => columns.indexOf(rows.lists.map((row) => row[j])));
const kerning = rows.lists.map((_, left) => {
  let last = 0;
  return columns.lists.flatMap((column, right) =>
    column[left] ? [-last + (last = right), column[left]] : []
  );
});

const { typoAscender, typoDescender } = font["OS/2"];
const data = {
  em,
  grid: GRID,
  metrics: [font.ascent / em, -font.descent / em, typoAscender / (typoAscender - typoDescender)],
  characters: characters.join(""),
  advances: glyphs.map((glyph) => glyph.advanceWidth),
  contours: contours.lists,
  parts,
  leftClasses,
  rightClasses,
  kerning,
};
const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const source =
  `/*! Roboto, copyright 2011 The Roboto Project Authors, under the SIL Open Font License 1.1. */

// scripts/extract_font.ts writes this file. The licence is in OFL.txt.
export const ROBOTO: string =
  '${JSON.stringify(data).replace(/[^ -~]|['\\]/g, escaped)}';
`;
Deno.writeTextFileSync(new URL("roboto.ts", OUT), source);
Deno.copyFileSync(new URL("LICENSE_FONT", PACKAGE), new URL("OFL.txt", OUT));
console.log(`${characters.length} characters`);
