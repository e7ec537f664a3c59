import { applyOperator, integerOf, precedenceOf } from "../preprocessor/condition.ts";
import type { Token } from "../tokens.ts";

const BITS = 32;

/** Follows the integer arithmetic that a compiler would do for itself. `undefined` is "not known". */
export class IntegerReader {
  at = 0;

  constructor(
    readonly words: readonly Token[],
    readonly known: ReadonlyMap<string, bigint | undefined>,
  ) {}

  expression(above = 0): bigint | undefined {
    let left = this.#operand();
    for (let level; (level = precedenceOf(this.words[this.at]?.text)) > above;) {
      const operator = this.words[this.at++];
      const right = this.expression(level);
      left = left === undefined || right === undefined
        ? undefined
        : applyOperator(left, operator, right, BITS);
    }
    return left;
  }

  #operand(): bigint | undefined {
    const text = this.words[this.at]?.text ?? ";";
    if (!/^([\w.(]|[+~-]$)/.test(text)) return undefined;
    this.at++;
    if (
      /^([+~-]|u?int|[iu]vec\d)$/.test(text) &&
      (text.length === 1 || this.words[this.at]?.text === "(")
    ) {
      const value = this.#operand();
      return value === undefined
        ? value
        : BigInt.asIntN(BITS, text === "-" ? -value : text === "~" ? ~value : value);
    }
    if (text === "(") {
      const value = this.expression();
      if (this.words[this.at]?.text !== ")") return undefined;
      this.at++;
      return value;
    }
    return integerOf(text, BITS) ?? this.known.get(text);
  }
}
