/// <reference lib="dom" />

import { cssFont } from "@degl/degl/font";
import { createText } from "@degl/degl/plot";
import { test } from "../support/cases.ts";
import { assert, assertFails } from "../support/scene.ts";
import { CANVAS, ink, rendered, shareOff, SIDE } from "../support/strokes.ts";

const SCALE = 8;

/** The browser's own text, drawn large and averaged down, with the bottom row first. */
function onCanvas(
  text: string,
  font: string,
  direction: CanvasDirection,
  halo: number,
): Uint8Array {
  const pen = new OffscreenCanvas(SCALE * SIDE, SCALE * SIDE).getContext("2d", {
    willReadFrequently: true,
  })!;
  Object.assign(pen, {
    font,
    direction,
    textAlign: "left",
    lineJoin: "round",
    lineWidth: 2 * SCALE * halo,
  });
  pen.setTransform(1, 0, 0, -1, 4 * SCALE, 64 * SCALE);
  pen.fillText(text, 0, 0);
  if (halo > 0) pen.strokeText(text, 0, 0);
  const { data } = pen.getImageData(0, 0, SCALE * SIDE, SCALE * SIDE),
    sums = new Float32Array(4 * SIDE * SIDE);
  for (let i = 0; i < data.length / 4; i++) {
    const x = i % (SCALE * SIDE) / SCALE | 0, y = i / (SCALE * SCALE * SIDE) | 0;
    sums[4 * (y * SIDE + x) + 3] += data[4 * i + 3] / SCALE ** 2;
  }
  return Uint8Array.from(sums);
}

test("text: a CSS font is the browser's, in both directions and with a halo", (degl) => {
  for (
    const [text, direction, width] of [["Wave 10.5", "ltr", 0], ["שלום 25 (א)", "rtl", 0], [
      "Halo",
      "ltr",
      2,
    ]] as const
  ) {
    using labels = createText(degl, {
      font: cssFont('bold "DejaVu Sans", serif'),
      size: 16,
      halo: { width },
    });
    labels.setLabels([{ text, at: [4, 64] }]);
    const ours = rendered(degl, labels),
      theirs = onCanvas(text, `bold ${16 * SCALE}px "DejaVu Sans"`, direction, width);
    assert.closeTo(ink(ours) / ink(theirs), 1, 0.1, text);
    assert.isBelow(shareOff(ours, theirs), 0.05, text);
  }
  assertFails(() => cssFont("12px serif"), "invalid-value", "no size");
}, CANVAS);
