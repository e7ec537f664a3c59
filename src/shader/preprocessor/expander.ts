import { isWord, SourceError } from "../tokens.ts";
import { lex, type Lexeme } from "./lexer.ts";
import type { Macro, Macros } from "./macros.ts";

/** Macros that are open at once, or calls inside the arguments of calls. */
const MAX_DEPTH = 200;

/** Tokens that are still to be read, and the macro that they are the expansion of. */
interface Pending {
  tokens: Lexeme[];
  at: number;
  macro: Macro | undefined;
}

/** Expands a list of tokens that is complete in itself. In a condition, `defined` is an operator. */
export function expandAll(
  macros: Macros,
  tokens: Lexeme[],
  inCondition: boolean,
  depth = 0,
): Lexeme[] {
  let at = 0;
  const expander = new Expander(macros, () => tokens[at++], inCondition, depth);
  const result: Lexeme[] = [];
  for (let token; (token = expander.next());) result.push(token);
  return result;
}

/** Reads tokens from a source, with their macros expanded as the C preprocessor does it. */
export class Expander {
  readonly #pending: Pending[] = [];

  constructor(
    readonly macros: Macros,
    readonly source: () => Lexeme | undefined,
    readonly inCondition = false,
    readonly depth = 0,
  ) {}

  next(): Lexeme | undefined {
    for (let token; (token = this.#unexpanded());) {
      if (this.inCondition && token.text === "defined") return this.#defined(token);
      const macro = token.frozen ? undefined : this.macros.find(token);
      if (!macro) return token;
      if (macro.open) return { ...token, frozen: true };
      // The name of a macro with parameters is an ordinary word unless a bracket follows.
      if (macro.parameters && !this.#takes("(")) return token;
      if (this.depth + this.#pending.length > MAX_DEPTH) {
        throw new SourceError(token.line, "macros expand too far");
      }
      const tokens = this.#substitute(
        macro,
        token,
        macro.parameters ? this.#arguments(macro, token) : [],
      );
      this.macros.noteUse(macro, token.line);
      macro.open = true;
      this.#pending.push({ tokens, at: 0, macro });
    }
  }

  #unexpanded(): Lexeme | undefined {
    for (let top; (top = this.#pending.at(-1));) {
      if (top.at < top.tokens.length) return top.tokens[top.at++];
      if (top.macro) top.macro.open = false;
      this.#pending.pop();
    }
    return this.source();
  }

  /** Reads the next token if it is the given one. */
  #takes(text: string): boolean {
    const token = this.#unexpanded();
    if (token && token.text !== text) {
      this.#pending.push({ tokens: [token], at: 0, macro: undefined });
    }
    return token?.text === text;
  }

  #defined(operator: Lexeme): Lexeme {
    const isBracketed = this.#takes("(");
    const name = this.#unexpanded();
    if (!name || !isWord(name) || (isBracketed && !this.#takes(")"))) {
      throw new SourceError(operator.line, "defined needs one name");
    }
    return { ...operator, text: this.macros.find(name) ? "1" : "0" };
  }

  /** Reads a call's arguments, up to its closing bracket. */
  #arguments({ name, parameters }: Macro, call: Lexeme): Lexeme[][] {
    const list: Lexeme[][] = [[]];
    for (let depth = 0;;) {
      const token = this.#unexpanded();
      if (!token) throw new SourceError(call.line, `the call of the macro ${name} has no end`);
      this.macros.spend(token);
      if (token.text === "(") depth++;
      else if (token.text === ")" && depth-- === 0) break;
      if (token.text === "," && depth === 0) list.push([]);
      else list.at(-1)!.push(this.macros.find(token)?.open ? { ...token, frozen: true } : token);
    }
    const count = parameters!.length === 0 && list.length === 1 && list[0].length === 0
      ? 0
      : list.length;
    if (count === parameters!.length) return list;
    throw new SourceError(
      call.line,
      `the macro ${name} takes ${parameters!.length} arguments, but is given ${count}`,
    );
  }

  #substitute({ parameters, body }: Macro, call: Lexeme, given: Lexeme[][]): Lexeme[] {
    const expanded: Lexeme[][] = [];
    const result: Lexeme[] = [];
    // Whether the token before a ## stood for anything, and so is there to paste to.
    let hasLeft = false;
    body.forEach((part, i) => {
      if (part.text === "##") return;
      const [pastesLeft, pastesRight] = [body[i - 1]?.text === "##", body[i + 1]?.text === "##"];
      const index = parameters?.indexOf(part.text) ?? -1;
      const tokens = index < 0
        ? [{ ...part, line: call.line }]
        : pastesLeft || pastesRight
        ? given[index]
        : expanded[index] ??= expandAll(
          this.macros,
          given[index],
          this.inCondition,
          this.depth + 1,
        );
      tokens.forEach((token, k) => {
        const next = k === 0 && pastesLeft && hasLeft ? paste(result.pop()!, token) : token;
        this.macros.spend(next);
        result.push(next.indirect ? next : { ...next, indirect: true });
      });
      hasLeft = tokens.length > 0 || (pastesLeft && hasLeft);
    });
    return result;
  }
}

function paste(left: Lexeme, right: Lexeme): Lexeme {
  const text = left.text + right.text;
  if (text !== "/*" && lex(text).length === 1) return { ...left, text, frozen: false };
  throw new SourceError(left.line, `pasting ${left.text} and ${right.text} gives no token`);
}
