// Font files, sound and damaged, and the built-in font's promises.

import { gzipSync } from "node:zlib";
import { create, DeglError } from "@degl/degl";
import { cssFont, loadFont } from "@degl/degl/font";
import { createText } from "@degl/degl/plot";
import { ROBOTO } from "../../src/marks/text/roboto.ts";
import { logged } from "../support/cases.ts";
import { FONTS } from "../support/fonts.ts";
import { ROOT, run } from "../support/programs.ts";
import {
  assert,
  assertFails,
  assertRejects,
  assertUsable,
  type Loose,
  seeded,
} from "../support/scene.ts";
import { CANVAS, ink, rendered } from "../support/strokes.ts";

const open = () => create({ headless: true, ...CANVAS });

function inkOf(degl: Loose, font: Loose, label = "Hamburg fiſ ä"): number {
  using text = createText(degl, { font, size: 16 });
  text.setLabels([{ text: label, at: [4, 60] }]);
  return ink(rendered(degl, text));
}

Deno.test("the built-in font is small", () => assert.isBelow(gzipSync(ROBOTO).length, 50_000));

Deno.test("a font comes from a path, a URL, bytes or a blob, and its bytes are copied", async () => {
  using degl = open();
  const bytes = Deno.readFileSync(FONTS.otf), expected = inkOf(degl, await loadFont(FONTS.otf));
  const fonts = await Promise.all(
    [new URL(`file://${FONTS.otf}`), bytes, bytes.buffer, new Blob([bytes])].map((source) =>
      loadFont(source)
    ),
  );
  bytes.fill(0);
  assert.deepEqual(
    fonts.map((font) => [font.family, inkOf(degl, font)]),
    fonts.map(() => ["Cantarell", expected]),
  );
  assert.notEqual(expected, inkOf(degl, undefined));
  assertFails(
    () => createText(degl, { font: Promise.resolve() as Loose }),
    "invalid-value",
    "await",
  );
});

Deno.test("a collection gives each of its fonts, and a variable font its axes", async () => {
  using degl = open();
  assert.include((await loadFont(FONTS.collection, { index: 1 })).family, "Mono");
  await assertRejects(loadFont(FONTS.collection, { index: 2 }), "out-of-range", "2 fonts");
  const [thin, bold] = await Promise.all(
    [100, 900].map((wght) => loadFont(FONTS.variable, { axes: { wght } })),
  );
  assert.isAbove(inkOf(degl, bold), 3 * inkOf(degl, thin));
  await assertRejects(loadFont(FONTS.variable, { axes: { weight: 1 } }), "invalid-value", "wght");
});

Deno.test("a file that is no font, or is too large, gets a clear error", async () => {
  const withWord = (path: string, at: number) => {
    const file = Deno.readFileSync(path);
    new DataView(file.buffer).setUint32(at, 2e9);
    return file;
  };
  await assertRejects(loadFont(new Uint8Array(0)), "invalid-value", "load a font", "empty");
  await assertRejects(
    loadFont(new TextEncoder().encode("<!doctype html>")),
    "invalid-value",
    "not a TTF",
  );
  await assertRejects(loadFont("nowhere.ttf"), "invalid-value", '"nowhere.ttf"');
  assertFails(() => cssFont("serif"), "unsupported", "loadFont");
  await assertRejects(loadFont(7 as Loose), "invalid-value", "the source");
  await assertRejects(loadFont(new Uint8Array(2 ** 27 + 1)), "limit", "128 MiB");
  await assertRejects(loadFont(withWord(FONTS.woff, 56)), "limit", "unpacks");
  await assertRejects(loadFont(withWord(FONTS.collection, 8)), "invalid-value", "fonts");
  for (const path of [FONTS.roboto, FONTS.otf, FONTS.woff, FONTS.woff2, FONTS.collection]) {
    for (const length of [5, 40, 5000]) {
      await assertRejects(
        loadFont(Deno.readFileSync(path).subarray(0, length)),
        "invalid-value",
        "damaged",
      );
    }
  }
});

Deno.test("a file with random damage is refused, or draws", async () => {
  using degl = open();
  const random = seeded(Number(Deno.env.get("FIRST_SEED") ?? 0)),
    seeds = Number(Deno.env.get("SEEDS") ?? 25);
  const outcomes = { refused: 0, drawn: 0 };
  for (const path of [FONTS.hebrew, FONTS.otf, FONTS.woff, FONTS.woff2]) {
    for (let i = 0; i < seeds; i++) {
      const file = Deno.readFileSync(path), reach = random() < 0.3 ? 400 : file.length;
      for (let left = 200 ** random(); left > 0; left--) {
        file[reach * random() | 0] = 256 * random();
      }
      const font = await loadFont(file).catch((error) => void assert.instanceOf(error, DeglError));
      if (font) await logged("warn", () => inkOf(degl, font, "Hamburg fi ä שָׁלוֹם"));
      outcomes[font ? "drawn" : "refused"]++;
    }
  }
  assert.isAbove(Math.min(outcomes.refused, outcomes.drawn), 5);
  assertUsable(degl);
});

Deno.test("text follows the pixel ratio", () => {
  using degl = open();
  using dense = create({ headless: true, width: 64, height: 64, pixelRatio: 2 });
  const [large, small] = [degl, dense].map((context, i) => {
    const unit = 2 - i, text = createText(context, { size: 13 * unit, halo: { width: unit } });
    text.setLabels([{ text: "Ratio", at: [5 * unit, 30 * unit], offset: [unit, unit] }]);
    return rendered(context, text);
  });
  assert.isAbove(ink(large), 300);
  assert.deepEqual(small, large);
});

Deno.test("measure counts the height of a font that is fallen back on", async () => {
  using degl = open();
  const [latin, arabic] = await Promise.all(
    [FONTS.roboto, FONTS.arabic].map((path) => loadFont(path)),
  );
  const [both, alone] = [[latin, arabic], arabic].map((font) =>
    createText(degl, { font }).measure("مصر")
  );
  assert.deepEqual(both, alone);
});

Deno.test("the built-in font needs no permission, and loadFont says which it lacks", async () => {
  const args = [
    "run",
    "--no-prompt",
    "--allow-ffi",
    `${ROOT}tests/desktop/programs/text_unpermitted.ts`,
  ];
  assert.match(await run(Deno.execPath(), args), /^drawn permission .*--allow-read/);
});

Deno.test("glyphs that are no longer used are let go, by fontkit too", async () => {
  const program = `${ROOT}tests/desktop/programs/many_glyphs.ts`;
  const bytes = await run(Deno.execPath(), ["run", "-A", "--v8-flags=--expose-gc", program]);
  assert(parseFloat(bytes) < 3000, `each glyph keeps ${bytes} bytes`);
});
