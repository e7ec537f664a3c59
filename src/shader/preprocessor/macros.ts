import { isWord, SourceError } from "../tokens.ts";
import { lex, type Lexeme } from "./lexer.ts";

export interface Macro {
  name: string;
  /** Where it is defined; 0 if it is predefined. */
  line: number;
  parameters: string[] | undefined;
  body: Lexeme[];
  /** Whether its expansion is being read. */
  open: boolean;
}

/** The tokens that a shader's macros may make in all. A long token counts as several. */
const MAX_TOKENS = 1 << 20;
const MAX_TOKEN_LENGTH = 1024;

/** What a macro must be the same in, to be defined a second time. */
function signature({ parameters, body }: Macro): string {
  return JSON.stringify([parameters, body.map(({ text }) => text)]);
}

function readParameters(tokens: Lexeme[], line: number): string[] {
  const names = tokens.filter((_, i) => i % 2 === 0);
  const isList = (tokens.length === 0 || tokens.length % 2 === 1) && names.every(isWord) &&
    tokens.every(({ text }, i) => i % 2 === 0 || text === ",");
  const parameters = names.map(({ text }) => text);
  if (isList && new Set(parameters).size === names.length) return parameters;
  throw new SourceError(line, "a macro's parameters must be different names, with commas between");
}

/** The macros of one shader. */
export class Macros {
  /** The first few macros of the user's that each line uses, for messages. */
  readonly usedOn: Map<number, Macro[]> = new Map();
  readonly #table = new Map<string, Macro>();
  #budget = MAX_TOKENS;

  /** `predefined` gives the value of a macro that the dialect or the driver has, if it does. */
  constructor(readonly predefined: (name: string, line: number) => number | undefined) {}

  get names(): string[] {
    return [...this.#table.keys()];
  }

  find({ text: name, line }: Lexeme): Macro | undefined {
    const macro = this.#table.get(name);
    if (macro || !(name.startsWith("GL_") || name.startsWith("__"))) return macro;
    const value = this.predefined(name, line);
    if (value === undefined) return undefined;
    return { name, line: 0, parameters: undefined, body: lex(`${value}`), open: false };
  }

  #checkName(name: Lexeme | undefined, line: number): Lexeme {
    if (!name || !isWord(name)) throw new SourceError(line, "a macro's name is missing");
    if (/^(defined|GL_ES|__(LINE|FILE|VERSION)__)$/.test(name.text)) {
      throw new SourceError(line, `${name.text} is built in, and cannot be defined or undefined`);
    }
    return name;
  }

  /** Takes the tokens after `#define`. */
  define([first, ...rest]: Lexeme[], line: number): void {
    const { text: name } = this.#checkName(first, line);
    const takesArguments = rest[0]?.text === "(" && !rest[0].spaced;
    const close = takesArguments ? rest.findIndex(({ text }) => text === ")") : -1;
    if (takesArguments && close < 0) {
      throw new SourceError(line, `the parameters of ${name} have no end`);
    }
    const parameters = takesArguments ? readParameters(rest.slice(1, close), line) : undefined;
    const body = rest.slice(close + 1);
    if (body[0]?.text === "##" || body.at(-1)?.text === "##") {
      throw new SourceError(line, "## needs a token on each side");
    }
    const macro = { name, line, parameters, body, open: false };
    const before = this.#table.get(name);
    if (before && signature(before) !== signature(macro)) {
      throw new SourceError(
        line,
        `the macro ${name} is already defined otherwise, on line ${before.line}`,
      );
    }
    this.#table.set(name, before ?? macro);
  }

  undefine(name: Lexeme | undefined, line: number): void {
    this.#table.delete(this.#checkName(name, line).text);
  }

  /** Counts a token against the limits. */
  spend({ text, line }: Lexeme): void {
    this.#budget -= 1 + (text.length >> 5);
    if (this.#budget < 0 || text.length > MAX_TOKEN_LENGTH) {
      throw new SourceError(line, "macros expand too far");
    }
  }

  noteUse(macro: Macro, line: number): void {
    const used = this.usedOn.get(line) ?? [];
    if (macro.line === 0 || used.length === 3 || used.includes(macro)) return;
    this.usedOn.set(line, [...used, macro]);
  }
}
