import { prop } from "@degl/degl";
import { createText } from "@degl/degl/plot";
import { logged, test } from "../support/cases.ts";
import {
  assert,
  assertFails,
  assertPixel,
  assertSamePixels,
  assertUsable,
  boxes,
  GREEN,
  type Loose,
  NOTHING,
  RED,
  seeded,
} from "../support/scene.ts";
import { alphas, CANVAS, ink, rendered, SIDE } from "../support/strokes.ts";

/** The box and the centre of the ink, in pixels from the top left. */
function inkBox(pixels: Uint8Array) {
  const box = { left: SIDE, right: 0, top: SIDE, bottom: 0, x: 0, y: 0 }, total = ink(pixels);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const x = i % SIDE, y = SIDE - 1 - Math.floor(i / SIDE), alpha = pixels[4 * i + 3] / 255;
    box.x += alpha * x / total;
    box.y += alpha * y / total;
    if (alpha < 0.5) continue;
    Object.assign(box, {
      left: Math.min(box.left, x),
      right: Math.max(box.right, x + 1),
      top: Math.min(box.top, y),
      bottom: Math.max(box.bottom, y + 1),
    });
  }
  return box;
}

const drawn = (
  degl: Loose,
  text: Loose,
  ...labels: Loose[]
) => (text.setLabels(labels), rendered(degl, text));

test("text: with no options, 12 px and white, in window units from the top left", (degl) => {
  using text = createText(degl);
  assert.equal(ink(rendered(degl, text)), 0);
  const pixels = drawn(degl, text, { text: "<b>H</b>", at: [10, 30] }),
    { left, right } = inkBox(pixels);
  assert.closeTo(left, 10, 1.5);
  assert.closeTo(right, 10 + text.measure("<b>H</b>").width, 1.5);
  assert.closeTo(ink(pixels, 0), ink(pixels), 0.01);
  assert.equal(text.measure("1111").width, text.measure("8080").width);
  assert.isBelow(text.measure("To").width, text.measure("T").width + text.measure("o").width);
  assert.closeTo(text.measure("a\nb", 10).descent - text.measure("a", 10).descent, 12, 1e-9);
  assert.deepEqual(
    [[20, 26], [20, 60]].map(([offsetX, offsetY]) => text.pick({ offsetX, offsetY })),
    [{ label: 0 }, undefined],
  );
  assert.deepEqual(text.bounds(), { x: [10, 10], y: [30, 30] });
}, CANVAS);

test("text: align, baseline, offset, angle and lines put the ink where a canvas would", (degl) => {
  using text = createText(degl, { size: 40 });
  const boxOf = (more: Loose) => inkBox(drawn(degl, text, { text: "H", at: [64, 64], ...more })),
    plain = boxOf({});
  const { width } = text.measure("H");
  assert.deepEqual([plain.bottom, plain.top], [64, 36]);
  const moves: [Loose, number, number][] = [
    [{ align: "center" }, -width / 2, 0],
    [{ align: "end" }, -width, 0],
    [{ baseline: "top" }, 0, 30],
    [{ baseline: "middle" }, 0, 10],
    [{ baseline: "bottom" }, 0, -10],
    [{ offset: [5.5, 7.25] }, 5.5, 7.25],
    [{ text: "\nH" }, 0, 48],
    [{ text: "H\r\n", baseline: "middle" }, 0, -14],
    [{ angle: 90, offset: [3, 0] }, 3 + plain.y - plain.x, 127 - plain.x - plain.y],
  ];
  for (const [more, right, down] of moves) {
    const { x, y } = boxOf(more);
    assert.closeTo(x - plain.x, right, 0.1, JSON.stringify(more));
    assert.closeTo(y - plain.y, down, 0.1, JSON.stringify(more));
  }
}, CANVAS);

test("text: in a pan at timestamps, it keeps its ink and moves evenly", (degl) => {
  using text = createText(degl, { size: 11, view: prop("view") });
  text.setLabels([{ text: "Illimitable 10:45", at: [new Date(1.7e12 + 20), 64] }]);
  const frames = Array.from({ length: 12 }, (_, i) => {
    degl.clear({ color: NOTHING });
    text.render({ view: { x: [1.7e12 - i / 8, 1.7e12 - i / 8 + SIDE], y: [i / 8, i / 8 + SIDE] } });
    return degl.read();
  });
  const first = inkBox(frames[0]);
  frames.forEach((pixels, i) => {
    assert.closeTo(ink(pixels) / ink(frames[0]), 1, 0.02);
    for (const axis of ["x", "y"] as const) {
      assert.closeTo(inkBox(pixels)[axis] - first[axis], i / 8, 0.06);
    }
  });
}, CANVAS);

test("text: a halo is under its own label and over earlier ones, all in one draw", (degl) => {
  using text = createText(degl, { size: 80, color: "red", halo: { color: "lime", width: 6 } });
  drawn(degl, text, { text: "■", at: [30, 100], color: "blue", size: 120 }, {
    text: "II",
    at: [40, 90],
  });
  assert.equal(degl.stats.drawCalls, 1);
  for (const x of [50, 72]) assertPixel(degl, x, 60, RED);
  for (const x of [44, 57, 66]) assertPixel(degl, x, 60, GREEN);
}, CANVAS);

test(
  "text: collide leaves no overlap, prefers earlier labels, and keeps its choice in a pan",
  (degl) => {
    using text = createText(degl, { collide: true, view: prop("view"), color: [1, 1, 1, 0.5] });
    const random = seeded(4);
    text.setLabels(Array.from({ length: 300 }, (_, i) => ({
      text: `■${i}■`,
      at: i ? [300 * random() - 80, 200 * random() - 40] : [60, 60],
      angle: i % 3 ? 0 : 180 * random() * Math.sign(i),
    })));
    const [before, after] = [0, 32].map((shift) => {
      degl.clear({ color: NOTHING });
      text.render({ view: { x: [shift, shift + SIDE], y: [0, SIDE] } });
      assert.isAtMost(Math.max(...alphas(degl.read())), 129);
      assert.deepEqual(text.pick({ offsetX: 70 - shift, offsetY: 64 }), { label: 0 });
      return degl.read({ x: 32 - shift, width: SIDE - 32 });
    });
    assert.isAbove(ink(before), 300);
    assertSamePixels(after, before, 8);
  },
  CANVAS,
);

test("text: under a camera hook it is hidden by what is nearer, and can be picked", (degl) => {
  const cameraTransform =
    "vec4 cameraTransform(vec4 p) { return vec4(p.xy, 1.25 * p.z - 2.25, p.z); }";
  using text = createText(degl, {
    dimension: 3,
    cameraTransform,
    origin: [2e7, 0, 0],
    size: 30,
    color: "red",
  });
  const label = { text: "■", align: "center", baseline: "middle" } as const;
  text.setLabels(
    [[-1.1, 0, 2], [2, 0, 4], [0, -1, -2]].map(([x, y, z]) => ({ ...label, at: [2e7 + x, y, z] })),
  );
  degl.clear({ color: NOTHING, depth: 1 });
  boxes(degl)({ color: GREEN, z: 0.5 });
  text.render();
  assertPixel(degl, 29, 64, RED);
  for (const [x, y] of [[96, 64], [64, 96]]) assertPixel(degl, x, y, GREEN);
  assert.deepEqual(text.pick({ offsetX: 29, offsetY: 64 }), { label: 0 });
  assertFails(() => createText(degl, { dimension: 3, collide: true }), "invalid-value", "collide");
}, CANVAS);

test("text: it is the same after its pictures have filled the texture", (degl) => {
  using text = createText(degl);
  const label = { text: "Same", at: [9, 60], size: 30 }, before = drawn(degl, text, label);
  const sizes = Array.from(
    { length: 12 },
    (_, i) => ({ text: "WMQ@", at: [0, 0], size: 50 * 1.1 ** i, color: NOTHING }),
  );
  assertSamePixels(drawn(degl, text, label, ...sizes), before, 2);
  const { bytes } = degl.stats;
  for (const letters of ["ABCD", "EFGH", "JKNO", "PRSU"]) {
    assertSamePixels(
      drawn(degl, text, label, ...sizes.map((each) => ({ ...each, text: letters }))),
      before,
      2,
    );
  }
  assert.equal(degl.stats.bytes, bytes);
}, CANVAS);

test(
  "text: a missing character is a box, a vast text is cut, and bad input names the label",
  async (degl) => {
    const before = degl.stats.bytes, text: Loose = createText(degl, { size: 40 }), at = [10, 60];
    const warnings = await logged("warn", () => {
      const box = drawn(degl, text, { text: "東", at });
      assert.closeTo(ink(box), 0.16 * (44 * 70 - 32 * 58), 8);
      assertSamePixels(drawn(degl, text, { text: "\u200b😀", at }), box);
      assert.isAbove(ink(drawn(degl, text, { text: "x".repeat(1e6), at })), 300);
    });
    assert.lengthOf(warnings, 2);
    assert.match(warnings.join(), /U\+6771.*cut after 4096/);

    const good = { text: 12.5, at },
      picture = drawn(degl, text, good, { text: "gap", at: [NaN, 0] });
    const cases = {
      text: undefined,
      at: [1],
      align: "middle",
      baseline: "center",
      offset: 3,
      angle: NaN,
      color: "rde",
      size: -1,
    };
    for (const [key, value] of Object.entries(cases)) {
      assertFails(
        () => text.setLabels([good, { ...good, [key]: value }]),
        "invalid-value",
        "label 1",
        key,
      );
    }
    assertSamePixels(rendered(degl, text), picture);
    assertFails(
      () => createText(degl, { font: "serif" as Loose }),
      "invalid-value",
      "create text",
      "loadFont",
    );
    text.destroy();
    assert.equal(degl.stats.bytes, before);
    assertUsable(degl);
  },
  CANVAS,
);

test("text: odd spaces, missing accents and blank labels do no harm", async (degl) => {
  using text = createText(degl, { size: prop("size"), collide: true });
  assertFails(() => text.measure("H"), "invalid-value", "give the size");
  const widthOf = (words: string) => text.measure(words, 10).width;
  assert.equal(widthOf("1\u202f2"), widthOf("1 2"));
  // The letter stays, and a box stands for its accent.
  const warnings = await logged(
    "warn",
    () => assert.closeTo(widthOf("x\u0304"), widthOf("x") + 6, 1e-9),
  );
  assert.match(warnings.join(), /U\+0304/);
  text.setLabels([" ", "H"].map((words) => ({ text: words, at: [20, 60] })));
  text.render({ size: 20 });
  assert.deepEqual(text.pick({ offsetX: 22, offsetY: 55 }), { label: 1 });
}, CANVAS);
