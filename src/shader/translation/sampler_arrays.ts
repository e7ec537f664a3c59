// GLSL ES 1.00 lets a loop's counter index an array of samplers, and 4.00 any uniform value. ES 3.00
// and 3.30 allow only constants. So a call that takes such an element becomes a choice of calls, one
// for each element.

import { fail } from "../../diagnostics/error.ts";
import { tokensOn } from "../preprocessor/lexer.ts";
import { groupEnd, isWord, textOf, type Token } from "../tokens.ts";
import type { Stage } from "./stage.ts";

/** The calls that are written for an array whose size is no plain number. No device has more units. */
const MOST_SAMPLERS = 32;
const MOST_CHOICES = 256;
const MOST_ADDED_TOKENS = 2 ** 18;

interface SamplerArrays {
  /** By name; "" if arrays of one name differ in size. */
  sizes: Map<string, string>;
  /** The names of the other variables that can be indexed. */
  others: Set<string>;
}

function findArrays(tokens: readonly Token[]): SamplerArrays {
  const sizes = new Map<string, string>();
  const others = new Set<string>();
  let type = "";
  tokens.forEach((token, at) => {
    const before = tokens[at - 1];
    const follows = isWord(token) && isWord(before) && !/^(return|else)$/.test(before.text);
    if (follows) type = before.text;
    else if (/^[;(){]$/.test(token.text)) type = "";
    if (!follows && !(type && isWord(token) && before.text === ",")) return;
    const isArray = tokens[at + 1]?.text === "[";
    if (!/^[iu]?sampler(\dD|Cube)/.test(type)) {
      if (isArray || /vec|mat/.test(type)) others.add(token.text);
    } else if (isArray) {
      const size = textOf(tokens.slice(at + 2, groupEnd(tokens, at + 1) - 1));
      sizes.set(token.text, (sizes.get(token.text) ?? size) === size ? size : "");
    }
  });
  return { sizes, others };
}

/** The place of the function's name, in the call that has the token at `from` among its arguments. */
function callAround(tokens: readonly Token[], from: number): number {
  for (let at = from, depth = 0; at > 0; at--) {
    const { text } = tokens[at];
    if (text === ")") depth++;
    else if (text === "(" && depth-- === 0) return isWord(tokens[at - 1]) ? at - 1 : -1;
    else if (/^[;{}]$/.test(text)) break;
  }
  return -1;
}

/** Replaces the call around the element at `at`. Returns the place after it, or -1 to leave it. */
function chooseCall(stage: Stage, at: number, size: string): number {
  const { tokens } = stage;
  const indexEnd = groupEnd(tokens, at + 1) - 1;
  const index = tokens.slice(at + 2, indexEnd);
  const start = callAround(tokens, at);
  const isDeclaration = isWord(tokens[at - 1]);
  if (start < 0 || isDeclaration || !index.some(isWord)) return -1;
  // What this has written itself for an array of unknown size.
  if (/^\d+ < int \(/.test(textOf(index))) return -1;
  const { text: name, line } = tokens[start];
  let end = groupEnd(tokens, start + 1);
  const [head, tail] = [tokens.slice(start, at + 2), tokens.slice(indexEnd, end)].map(textOf);
  const isNumber = /^\d+$/.test(size);
  const count = Math.min(isNumber ? Number(size) : Infinity, MOST_SAMPLERS);
  // WebGL2 has no "?" between calls that return nothing.
  const isStatement = tokens[end]?.text === ";" &&
    tokens.some(({ text }, i) => text === "void" && tokens[i + 1]?.text === name);
  let text = "";
  for (let i = 0; i < count; i++) {
    const call = `${head} ${isNumber ? i : `${i} < int(${size}) ? ${i} : 0`} ${tail}`;
    const test = `int(${textOf(index)}) == ${i}`;
    if (i === count - 1) text += isStatement ? `${call};` : call;
    else text += isStatement ? `if (${test}) ${call}; else ` : `${test} ? ${call} : `;
  }
  if (isStatement) end++;
  const choice = tokensOn(line, isStatement ? `{ ${text} }` : `(${text})`);
  stage.tokens = [...tokens.slice(0, start), ...choice, ...tokens.slice(end)];
  return start + choice.length;
}

export function indexSamplersByConstants(stage: Stage): void {
  const { sizes, others } = findArrays(stage.tokens);
  const most = stage.tokens.length + MOST_ADDED_TOKENS;
  let choices = 0;
  // A call may take several elements, so the search goes backwards, and again over what it has written.
  for (let at = sizes.size > 0 ? stage.tokens.length - 2 : 0; at > 0; at--) {
    const { tokens } = stage;
    const size = tokens[at + 1]?.text === "[" && sizes.get(tokens[at].text);
    // Where another variable has the name too, only a lookup's first argument is surely the sampler.
    const isSampler = size && (!others.has(tokens[at].text) ||
      (tokens[at - 1].text === "(" && tokens[at - 2]?.text.startsWith("texture")));
    const end = isSampler ? chooseCall(stage, at, size) : -1;
    if (end < 0) continue;
    at = end;
    if (++choices > MOST_CHOICES || stage.tokens.length > most) {
      fail("limit", "the shader indexes arrays of samplers with variables in too many places");
    }
  }
}
