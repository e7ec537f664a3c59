// A driver compiles shaders inside our process, recursively and with no limits of its own. These
// are the ways in which Mesa's was seen to overflow its stack, trap or hang. Each limit
// is far above real use. docs/errors.md says what this cannot catch.

import { groupEnd, SourceError, type Token } from "../tokens.ts";
import { IntegerReader } from "./integers.ts";

/** Tokens on the way from an expression's start to its deepest part, and open brackets. */
const MAX_CHAIN = 2000;
const MAX_BRACKETS = 256;
/** Values in one array or struct. */
const MAX_VALUES = 1 << 16;
/** Tokens in a function once all its calls are inlined, which GLSL compilers always do. */
const MAX_INLINED = 1 << 21;

function checkDepth(words: readonly Token[]): void {
  const starts = [0];
  let chain = 0;
  for (const { text, line } of words) {
    if (text === "," || text === ";") chain = starts.at(-1)!;
    else if ("([{".includes(text)) starts.push(++chain);
    else if (")]}".includes(text) && starts.length > 1) {
      chain = starts.pop()!;
      if (text === "}") chain = starts.at(-1)!;
    } else chain++;
    if (chain > MAX_CHAIN || starts.length > MAX_BRACKETS) {
      throw new SourceError(line, "an expression is too long or too deeply nested");
    }
  }
}

/** Evaluates what can be, and returns the values in square brackets by the bracket's index. */
function foldIntegers(words: readonly Token[]): Map<number, number> {
  const known = new Map<string, bigint | undefined>();
  const subscripts = new Map<number, number>();
  const reader = new IntegerReader(words, known);
  while (reader.at < words.length) {
    const start = reader.at;
    const value = reader.expression();
    const before = words[start - 1]?.text;
    if (before === "=" && start > 1) known.set(words[start - 2].text, value);
    if (before === "[" && value !== undefined) subscripts.set(start - 1, Number(value));
    if (reader.at === start) reader.at++;
  }
  return subscripts;
}

function checkSizes(words: readonly Token[], subscripts: Map<number, number>): void {
  const structs = new Map<string, number>();
  let [struct, structEnd, total, typeSize] = ["", 0, 0, 1];
  words.forEach(({ text, line }, at) => {
    if (text === "struct") {
      [struct, structEnd, total] = [words[at + 1]?.text, groupEnd(words, at + 2), 0];
    }
    if (/^([;(={]|float|u?int|bool|[iub]?vec\d|mat\w+)$/.test(text)) typeSize = 1;
    typeSize = structs.get(text) ?? typeSize;
    if (!/^[A-Za-z_]/.test(text) || !/^[[,;]$/.test(words[at + 1]?.text)) return;
    let values = typeSize;
    for (let open = at + 1; subscripts.has(open); open = groupEnd(words, open)) {
      values *= subscripts.get(open)!;
    }
    if (at < structEnd) structs.set(struct, total += values);
    if (Math.max(values, total) > MAX_VALUES) {
      throw new SourceError(line, `an array or a struct holds more than ${MAX_VALUES} values`);
    }
  });
}

function checkInlining(words: readonly Token[]): void {
  const calls = new Map<string, { tokens: number; callees: string[]; line: number }>();
  for (let at = 1; at < words.length; at++) {
    if (words[at].text !== "(") continue;
    const { text: name, line } = words[at - 1];
    const body = groupEnd(words, at);
    at = words[body]?.text === "{" ? groupEnd(words, body) - 1 : body - 1;
    const callees = words.slice(body, at).flatMap(({ text }, i) =>
      words[body + i + 1].text === "(" && text !== name ? [text] : []
    );
    // Of overloads, the largest stands for all.
    if (at - body > (calls.get(name)?.tokens ?? 0)) {
      calls.set(name, { tokens: at - body, callees, line });
    }
  }
  const sizes = new Map<string, number>();
  const sizeOf = (name: string, depth: number): number => {
    const definition = calls.get(name);
    if (!definition || sizes.has(name)) return sizes.get(name) ?? 0;
    sizes.set(name, 0);
    const size = depth > MAX_BRACKETS ? Infinity : definition.callees.reduce(
      (sum, callee) => sum + sizeOf(callee, depth + 1),
      definition.tokens,
    );
    if (size > MAX_INLINED) {
      throw new SourceError(
        definition.line,
        "calls are nested too deeply, or are too many to inline",
      );
    }
    sizes.set(name, size);
    return size;
  };
  sizeOf("main", 0);
}

/** Throws a `SourceError` for preprocessed code that a driver's compiler is known not to survive. */
export function guardShader(code: readonly Token[]): void {
  checkDepth(code);
  checkSizes(code, foldIntegers(code));
  checkInlining(code);
}
