// Text against Skia's in the same font file, drawn large and averaged down. PICTURES names a folder for
// those that fail.

import assert from "node:assert/strict";
import { createCanvas, GlobalFonts } from "npm:@napi-rs/canvas@^1";
import { create, type Degl } from "@degl/degl";
import { loadFont } from "@degl/degl/font";
import { encodePng } from "@degl/degl/image";
import { createText } from "@degl/degl/plot";
import { FONTS } from "../support/fonts.ts";
import { type Loose, NOTHING, seeded } from "../support/scene.ts";
import { PICTURES } from "./pictures.ts";
import { difference } from "./reference.ts";

const [WIDTH, HEIGHT, SCALE] = [360, 200, 6];
const pen = createCanvas(SCALE * WIDTH, SCALE * HEIGHT).getContext("2d");
for (const [name, path] of Object.entries(FONTS)) {
  assert(GlobalFonts.registerFromPath(path, `my ${name}`), `${path} is missing`);
}

type Name = keyof typeof FONTS;

/** Coverage from 0 to 1, with the bottom row first. */
function reference(
  names: Name[],
  { text, at, size, angle = 0, align = "left" }: Loose,
  halo: number,
  direction: Loose,
): Float32Array {
  pen.reset();
  pen.translate(SCALE * at[0], SCALE * at[1]);
  pen.rotate(-angle * Math.PI / 180);
  // Skia rounds the places of level glyphs, unless they are slanted a little.
  pen.transform(1, 1e-5, 0, 1, 0, 0);
  const font = `${SCALE * size}px ${names.map((name) => `"my ${name}"`)}`;
  Object.assign(pen, {
    font,
    direction,
    textAlign: align,
    lineJoin: "round",
    lineWidth: 2 * SCALE * halo,
  });
  pen.fillText(text, 0, 0);
  if (halo > 0) pen.strokeText(text, 0, 0);
  const { data } = pen.getImageData(0, 0, SCALE * WIDTH, SCALE * HEIGHT),
    picture = new Float32Array(WIDTH * HEIGHT);
  for (let y = 0, at = 3; y < SCALE * HEIGHT; y++) {
    const row = (HEIGHT - 1 - Math.floor(y / SCALE)) * WIDTH;
    for (let x = 0; x < SCALE * WIDTH; x++, at += 4) {
      picture[row + (x / SCALE | 0)] += data[at] / 255 / SCALE ** 2;
    }
  }
  return picture;
}

/** Compares labels with Skia's, and reports at the end. */
function judge(degl: Degl) {
  const faults: string[] = [], worst = { ink: 0, off: 0, count: 0 };
  return {
    check(text: Loose, names: Name[], label: Loose, { halo = 0, direction = "ltr" } = {}) {
      text.setLabels([label]);
      degl.clear({ color: NOTHING });
      text.render({ halo });
      const ours = degl.read().filter((_, i) => i % 4 === 3),
        theirs = reference(names, label, halo, direction);
      const { ink, off } = difference(ours, theirs, 1);
      Object.assign(worst, {
        ink: Math.max(worst.ink, Math.abs(ink)),
        off: Math.max(worst.off, off),
        count: worst.count + 1,
      });
      if (Math.abs(ink) <= 0.1 && off <= 0.05) return;
      faults.push(
        `${names}, ${JSON.stringify(label)}: ink ${ink.toFixed(3)}, off ${off.toFixed(3)}`,
      );
      const data = new Uint8Array(4 * ours.length).map((_, i) =>
        [ours[i >> 2], 255 * theirs[i >> 2], 0, 255][i % 4]
      );
      if (PICTURES) {
        Deno.writeFileSync(
          `${PICTURES}/text_${worst.count}.png`,
          encodePng({ width: WIDTH, height: HEIGHT, data }),
        );
      }
    },
    [Symbol.dispose]() {
      console.log(
        `the worst of ${worst.count}: ink ${(100 * worst.ink).toFixed(1)}%, off ${
          (100 * worst.off).toFixed(1)
        }%`,
      );
      assert.deepEqual(faults, []);
    },
  };
}

const open = () => create({ headless: true, width: WIDTH, height: HEIGHT });
const WORDS = [
  "AVATAR To Wave",
  "office fjord flat",
  "Łódź, Zürich, Ørsted",
  "Δt ≤ 5 µs ± 0.1%",
  "Ελλάδα",
  "Тулуза, Київ",
  "1,234,567.89 €",
  "e\u0301te\u0301 (m²)",
];

Deno.test("the built-in font is Skia's at any size and angle, and with a halo", () => {
  using degl = open();
  using text = createText(degl, { halo: (_, { halo }) => ({ width: halo }) });
  using labels = judge(degl);
  const random = seeded(1);
  for (let i = 0; i < 40; i++) {
    const size = 9 * (200 / 9) ** (i / 39) ** 1.5, at = [180 + random(), 110 + random()];
    const label = {
      text: WORDS[i % WORDS.length],
      at,
      size,
      align: "center",
      angle: i % 3 ? 360 * random() : 0,
    };
    labels.check(text, ["roboto"], label, { halo: i % 5 === 4 ? 0.5 + 3 * random() : 0 });
  }
  labels.check(text, ["roboto"], { text: "g", at: [-200, 300], size: 900 });
});

Deno.test("font files of every format, and the world's scripts, are set as Skia sets them", async () => {
  using degl = open();
  using labels = judge(degl);
  const cases: [Name[], string[], string?][] = [
    ...(["roboto", "woff", "woff2", "variable", "otf", "collection"] as const).map((
      name,
    ): Loose => [[name], ["AVATAR To office 1.5", "Zürich & Ørsted"]]),
    [["latin"], ["q\u0307\u0323 x\u0302 Vie\u0323\u0302t", "a\u200db so\u00adft"]],
    [["arabic", "latin"], ["مَرْحَبًا بالعالم", "السعر 1,250.75 (ريال) لا", "سنة ٢٠٢٤ abc م"], "rtl"],
    [["hebrew", "latin"], ["שָׁלוֹם עוֹלָם", "מחיר 25.5% (בערך) ABC"], "rtl"],
    [["latin", "hebrew", "arabic"], ["Tel Aviv תל אביב 12 and مصر!"]],
    [["devanagari", "latin"], ["हिन्दी क्षत्रिय कि र्क", "श्री द्वारका Delhi दिल्ली"]],
    [["latin", "collection"], ["Tokyo 東京 とうきょう", "北京市 서울"]],
  ];
  for (const [names, texts, direction] of cases) {
    using text = createText(degl, {
      font: await Promise.all(names.map((name) => loadFont(FONTS[name]))),
    });
    for (const each of texts) {
      labels.check(text, names, { text: each, at: [6.3, 100.4], size: 22 }, { direction });
    }
  }
});
