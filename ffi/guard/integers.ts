import { Hazard, type Word } from "./hazard.ts";

const PRECEDENCE: Record<string, number | undefined> = {
  "|": 1,
  "^": 2,
  "&": 3,
  "<<": 4,
  ">>": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
};

/** Follows the integer arithmetic that a compiler would do for itself. `undefined` is "not known". */
export class IntegerReader {
  at = 0;

  /** `bits` is 32 in code and 64 in the preprocessor. */
  constructor(
    readonly words: readonly Word[],
    readonly bits: number,
    readonly known: ReadonlyMap<string, bigint | undefined>,
  ) {}

  expression(above = 0): bigint | undefined {
    let left = this.#operand();
    while (true) {
      const [word, next] = [this.words[this.at], this.words[this.at + 1]?.text];
      const operator = word?.text === next && "<>".includes(next) ? next + next : word?.text;
      const precedence = Object.hasOwn(PRECEDENCE, operator) ? PRECEDENCE[operator]! : 0;
      if (precedence <= above) return left;
      this.at += operator.length;
      const right = this.expression(precedence);
      left = left === undefined || right === undefined
        ? undefined
        : this.#apply(left, operator, right, word.line);
    }
  }

  #apply(a: bigint, operator: string, b: bigint, line: number): bigint | undefined {
    if (operator === "/" || operator === "%") {
      // The quotient does not fit, and an x86 processor stops the process for it.
      if (b === -1n && a === -(1n << BigInt(this.bits - 1))) {
        throw new Hazard(line, "the least integer is divided by -1");
      }
      return b === 0n ? undefined : operator === "/" ? a / b : a % b;
    }
    const shift = b & BigInt(this.bits - 1);
    const results: Record<string, bigint> = {
      "|": a | b,
      "^": a ^ b,
      "&": a & b,
      "<<": a << shift,
      ">>": a >> shift,
      "+": a + b,
      "-": a - b,
      "*": a * b,
    };
    return BigInt.asIntN(this.bits, results[operator]);
  }

  #operand(): bigint | undefined {
    const text = this.words[this.at]?.text ?? ";";
    if (!/^[\w.(+~-]/.test(text)) return undefined;
    this.at++;
    if (
      /^([+~-]|u?int|[iu]vec\d)$/.test(text) &&
      (text.length === 1 || this.words[this.at]?.text === "(")
    ) {
      const value = this.#operand();
      return value === undefined
        ? value
        : BigInt.asIntN(this.bits, text === "-" ? -value : text === "~" ? ~value : value);
    }
    if (text === "(") {
      const value = this.expression();
      if (this.words[this.at]?.text !== ")") return undefined;
      this.at++;
      return value;
    }
    const digits = /^(0x[\da-f]{1,16}|0[0-7]{0,22}|[1-9]\d{0,19})u?$/i.exec(text)?.[1];
    return digits
      ? BigInt.asIntN(this.bits, BigInt(digits.replace(/^0(?=\d)/, "0o")))
      : this.known.get(text);
  }
}
