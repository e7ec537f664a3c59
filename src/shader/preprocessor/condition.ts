// The value of the integer expression of an `#if`, once its macros are expanded.

import { isWord, SourceError, type Token } from "../tokens.ts";

const MAX_DEPTH = 256;

type Operation = (a: bigint, b: bigint) => bigint | boolean;

/** The binary operators, from those that bind least. */
const LEVELS: Record<string, Operation>[] = [
  { "||": (a, b) => a !== 0n || b !== 0n },
  { "&&": (a, b) => a !== 0n && b !== 0n },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "<<": (a, b) => a << b, ">>": (a, b) => a >> b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => b && a / b, "%": (a, b) => b && a % b },
];

/** An operator's place among those that bind ever more tightly, from 1; or 0 for any other token. */
export function precedenceOf(text: string | undefined): number {
  return 1 + LEVELS.findIndex((level) => text !== undefined && Object.hasOwn(level, text));
}

/** Applies a binary operator to integers of the given size. Dividing by 0 gives 0. */
export function applyOperator(a: bigint, { text, line }: Token, b: bigint, bits: number): bigint {
  // The quotient does not fit, and an x86 processor stops a driver's process for it.
  if ((text === "/" || text === "%") && b === -1n && a === -(1n << BigInt(bits - 1))) {
    throw new SourceError(line, "the least integer is divided by -1");
  }
  // A processor shifts by the count's low bits alone.
  const right = text === "<<" || text === ">>" ? b & BigInt(bits - 1) : b;
  return BigInt.asIntN(bits, BigInt(LEVELS[precedenceOf(text) - 1][text](a, right)));
}

/** The value of an integer literal, in any of GLSL's three bases. */
export function integerOf(text: string, bits: number): bigint | undefined {
  const digits = /^(0x[\da-f]{1,16}|0[0-7]{0,22}|[1-9]\d{0,19})u?$/i.exec(text)?.[1];
  return digits ? BigInt.asIntN(bits, BigInt(digits.replace(/^0(?=\d)/, "0o"))) : undefined;
}

class Reader {
  at = 0;

  constructor(readonly tokens: readonly Token[], readonly bits: number, readonly line: number) {}

  refuse(): never {
    const token = this.tokens[this.at];
    throw new SourceError(
      this.line,
      token ? `a condition cannot have ${token.text} here` : "the condition is cut short",
    );
  }

  /** An operand that a && or a || has no need of is not `live`, and may divide by 0. */
  expression(above: number, live: boolean, depth: number): bigint {
    let left = this.#operand(live, depth);
    for (let level; (level = precedenceOf(this.tokens[this.at]?.text)) > above;) {
      const operator = this.tokens[this.at++];
      const { text } = operator;
      const isNeeded = live && (text === "&&" ? left !== 0n : text !== "||" || left === 0n);
      const right = this.expression(level, isNeeded, depth);
      if (live && right === 0n && (text === "/" || text === "%")) {
        throw new SourceError(this.line, "the condition divides by 0");
      }
      left = live ? applyOperator(left, operator, right, this.bits) : 0n;
    }
    return left;
  }

  #operand(live: boolean, depth: number): bigint {
    if (depth > MAX_DEPTH) throw new SourceError(this.line, "the condition is too deeply nested");
    const token = this.tokens[this.at] ?? this.refuse();
    const { text } = token;
    // GLSL ES forbids a name that is no macro, but desktop drivers take it for 0, and shaders rely on that.
    const value = isWord(token) ? 0n : integerOf(text, this.bits);
    if (value === undefined && !/^[(+~!-]$/.test(text)) this.refuse();
    this.at++;
    if (value !== undefined) return value;
    if (text !== "(") {
      const a = this.#operand(live, depth + 1);
      return BigInt.asIntN(
        this.bits,
        text === "-" ? -a : text === "~" ? ~a : text === "!" ? BigInt(a === 0n) : a,
      );
    }
    const inner = this.expression(0, live, depth + 1);
    if (this.tokens[this.at]?.text !== ")") this.refuse();
    this.at++;
    return inner;
  }
}

export function holds(tokens: readonly Token[], bits: number, line: number): boolean {
  const reader = new Reader(tokens, bits, line);
  const value = reader.expression(0, true, 0);
  if (reader.at < tokens.length) reader.refuse();
  return value !== 0n;
}
