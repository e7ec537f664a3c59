// CSS colours, against a 2D canvas.

import assert from "node:assert/strict";
import { createCanvas } from "npm:@napi-rs/canvas@^1";
import * as fc from "npm:fast-check@^5";
import { COLOR_NAMES } from "../../src/space/color_names.ts";
import { readColor } from "../../src/space/colors.ts";

const context = createCanvas(1, 1).getContext("2d");
const read = (text: string) => readColor(text, "it", assert.fail);

/** Compares what the colour gives over black and over white. */
function assertAsCanvas(text: string, tolerance: number) {
  const [red, green, blue, alpha] = read(text);
  for (const ground of [0, 255]) {
    for (const style of [ground ? "#fff" : "#000", text]) {
      context.fillStyle = style;
      context.fillRect(0, 0, 1, 1);
    }
    const { data } = context.getImageData(0, 0, 1, 1);
    const mixed = [red, green, blue].map((value) => 255 * value * alpha + ground * (1 - alpha));
    assert.ok(
      mixed.every((value, i) => Math.abs(value - data[i]) <= tolerance),
      `${text} gives ${mixed}, not ${data}`,
    );
  }
}

Deno.test("every named colour is a canvas's, in either case", () => {
  const names = COLOR_NAMES.match(/[a-z]+(?==)/g)!;
  assert.equal(new Set(names).size, 149);
  for (const name of names) {
    assertAsCanvas(name, 1e-9);
    assert.deepEqual(read(` ${name.toUpperCase()} `), read(name));
  }
});

Deno.test("hex, rgb() and hsl() are read as a canvas reads them", async () => {
  const tenths = (min: number, max: number, unit = "") =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((value) => `${value / 10}${unit}`);
  const hex = fc.tuple(fc.nat(2 ** 32 - 1), fc.constantFrom(3, 4, 6, 8))
    .map(([value, length]) => `#${value.toString(16).padStart(8, "0").slice(-length)}`);
  const [byte, percent] = [tenths(-20, 300), tenths(0, 100, "%")];
  const hue = fc.oneof(
    tenths(-400, 800),
    tenths(-400, 800, "deg"),
    tenths(0, 400, "grad"),
    tenths(-7, 7, "rad"),
    tenths(-2, 2, "turn"),
  );
  const functions = fc.tuple(
    fc.oneof(
      fc.tuple(fc.constantFrom("rgb", "rgba", "RGB"), byte, byte, byte),
      fc.tuple(fc.constant("rgb"), percent, percent, percent),
      fc.tuple(fc.constantFrom("hsl", "hsla"), hue, percent, percent),
    ),
    fc.option(fc.oneof(tenths(0, 1), percent), { freq: 2 }),
    fc.constantFrom([",", ","], [" , ", ", "], [" ", " / "], ["  ", "/"]),
  ).map(([[name, ...parts], alpha, [between, before]]) =>
    `${name}(${parts.join(between)}${alpha ? before + alpha : ""})`
  );
  await fc.assert(
    fc.property(fc.oneof(hex, functions, functions), (text) => assertAsCanvas(text, 2)),
    { seed: 7, numRuns: 1000 },
  );
});

Deno.test("a string that is no colour is refused, and quoted", () => {
  const wrong = ["#", "#12", "#12345", "#1234567", "#ggg", "reddish", "lue", "constructor"];
  wrong.push(
    "rgb()",
    "rgb(1, 2)",
    "rgb(1 2 3 4 5)",
    "rgb(1px 2 3)",
    "hsl(1% 2% 3%)",
    "rgb(1,,2,3)",
  );
  for (const text of wrong) {
    assert.throws(() => read(text), ({ message }: Error) => message.includes(text), text);
  }
});
