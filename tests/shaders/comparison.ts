import assert from "node:assert/strict";
import { lex } from "../../src/shader/preprocessor/lexer.ts";
import { Preprocessor } from "../../src/shader/preprocessor/preprocessor.ts";
import { preprocessed } from "./glslang.ts";

/** Asserts that our preprocessor leaves the same code as glslang's. */
export function assertAsGlslang(source: string): void {
  const theirs = preprocessed(source);
  assert.ok(theirs !== undefined, `glslang refuses:\n${source}`);
  // It leaves out some spaces between tokens, so those are not compared.
  const [actual, expected] = [
    new Preprocessor(() => false).run(source),
    lex(theirs.replace(/^\s*#.*/gm, "")),
  ]
    .map((tokens) => tokens.map(({ text }) => text).join("").split(";"));
  assert.deepEqual(
    actual,
    expected,
    source.length < 3000 ? `${source}\n${actual}\n${expected}` : undefined,
  );
}
