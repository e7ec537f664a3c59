import assert from "node:assert/strict";
import { Preprocessor } from "../../src/shader/preprocessor/preprocessor.ts";
import { SourceError } from "../../src/shader/tokens.ts";
import { Dice } from "../fuzz/dice.ts";
import { assertAsGlslang } from "./comparison.ts";

const CONSTANTS = ["A", "B", "C"];
const CALLS = ["f", "g", "h"];

function condition(dice: Dice, depth = 0): string {
  if (depth > 2 || dice.chance(0.25)) {
    const name = dice.pick([...CONSTANTS, ...CALLS, "GL_ES"]);
    return dice.pick([
      "0",
      "1",
      "7",
      "0x1F",
      "017",
      "N",
      "__LINE__",
      "__VERSION__",
      `defined ${name}`,
      `defined(${name})`,
    ]);
  }
  const [a, b] = [condition(dice, depth + 1), condition(dice, depth + 1)];
  const operator = dice.pick("+ - * & | ^ && || == != < > <= >=".split(" "));
  return dice.pick([
    `${a} ${operator} ${b}`,
    `(${a} ${operator} ${b})`,
    `${dice.pick(["!", "- ", "~"])}${a}`,
    `(${a} / 3 % 5 << 2 >> 1)`,
  ]);
}

/** A macro uses only those after it in the lists, since glslang rescans a macro inside itself in its own way. */
function code(dice: Dice, words: string[], level: number, depth = 0): string {
  return Array.from({ length: 1 + dice.below(3) }, () => {
    const which = level + dice.below(4);
    if (which < 3 && depth < 2 && dice.chance(0.4)) {
      const given = Array.from({ length: which + 1 }, () => code(dice, words, level, depth + 1));
      return `${CALLS[which]}${dice.pick(["", " "])}(${given.join(", ")})`;
    }
    return dice.pick([
      ...words,
      ...CONSTANTS.slice(level),
      "+",
      "-",
      "1.5e-3",
      "(x, y)",
      "x /* a */ y",
      "x \\\n y",
    ]);
  }).join(" ");
}

function lines(dice: Dice, depth = 0): string {
  return Array.from({ length: depth ? 1 + dice.below(2) : 14 }, () => {
    const i = dice.below(3);
    const parameters = ["p", "q", "r"].slice(0, i + 1);
    const block = () => lines(dice, depth + 1);
    return dice.pick<() => string>([
      () => `#undef ${CONSTANTS[i]}\n#define ${CONSTANTS[i]} ${code(dice, [], i + 1)}`,
      () =>
        `#undef ${CALLS[i]}\n # define ${CALLS[i]}(${parameters}) ${
          code(dice, parameters, i + 1)
        } // note`,
      () => `${code(dice, ["x"], 0)};`,
      () => `${code(dice, ["x"], 0)};`,
      () =>
        depth > 1
          ? "#"
          : `#if ${condition(dice)}\n${block()}\n#elif ${
            condition(dice)
          }\n${block()}\n#else\n${block()}\n#endif`,
      () => depth > 1 ? "" : `#if${dice.pick(["def", "ndef"])} ${CONSTANTS[i]}\n${block()}\n#endif`,
    ])();
  }).join("\n");
}

const generated = (dice: Dice) => `#version 300 es\n#define N (2 + 1)\n${lines(dice)}\n`;

Deno.test("generated sources are preprocessed as glslangValidator does it", () => {
  const count = Number(Deno.env.get("SOURCES") ?? 150);
  for (let seed = 0; seed < count; seed++) assertAsGlslang(generated(new Dice(seed)));
});

Deno.test("a mangled source gives tokens or an error on one of its lines", () => {
  const pieces = [
    "#",
    "##",
    "(",
    ")",
    ",",
    "\\\n",
    "\n",
    "/*",
    "\0",
    "defined",
    "A",
    "f",
    "\n#define A A f",
    "\n#line",
    "\n#else",
    "1/0",
    "",
  ];
  let refused = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const dice = new Dice(seed);
    const parts = generated(dice).split(/(\W)/);
    for (let edits = 1 + dice.below(3); edits > 0; edits--) {
      parts[dice.below(parts.length)] = dice.pick(pieces);
    }
    const source = parts.join("");
    const last = source.split("\n").length;
    try {
      const tokens = new Preprocessor(() => false).run(source);
      assert.ok(
        tokens.every(({ text, line }, i) =>
          text && line <= last && line >= (tokens[i - 1]?.line ?? 1)
        ),
      );
    } catch (error) {
      assert.ok(
        error instanceof SourceError && error.line >= 1 && error.line <= last,
        `seed ${seed}: ${error}`,
      );
      refused++;
    }
  }
  assert.ok(refused > 300 && refused < 2700, `${refused} were refused`);
});
