// GLSL's preprocessor. It runs before anything else reads a shader, so no driver sees a macro or an `#if`.

import { isWord, SourceError, type Token } from "../tokens.ts";
import { holds } from "./condition.ts";
import { expandAll, Expander } from "./expander.ts";
import { lex, type Lexeme } from "./lexer.ts";
import { Macros } from "./macros.ts";
import { ES_100, predefinedValue, type Version } from "./predefined.ts";

export interface Extension {
  name: string;
  behavior: string;
  line: number;
}

/** An `#if` that has not ended yet. */
interface Condition {
  line: number;
  /** Whether its present branch is being kept, and whether no later one can be. */
  keeps: boolean;
  isSettled: boolean;
  hasElse: boolean;
}

/** The pragmas that GLSL defines. Drivers ignore any other. */
const PRAGMA = /^(STDGL invariant \( all \)|(optimize|debug) \( (on|off) \))$/;

/** Text as it was written, but for its white space. */
function spelling(tokens: readonly Lexeme[]): string {
  return tokens.map(({ text, spaced }) => spaced ? ` ${text}` : text).join("").trim();
}

/** The `#extension` line of an extension, under the number of the line that asked for it. */
export function extensionLine({ name, behavior, line }: Extension): string {
  return `#line ${line}\n#extension ${name} : ${behavior}`;
}

/** Runs on one shader, and then holds its version, extensions and macros. */
export class Preprocessor {
  version: Version = ES_100;
  readonly extensions: Extension[] = [];
  readonly pragmas: string[] = [];
  readonly macros: Macros;
  #lexemes: Lexeme[] = [];
  #at = 0;
  #conditions: Condition[] = [];
  /** What `#line` adds to a line's number, and what it calls the file. */
  #shift = 0;
  #file = 0;
  #lastLine = 0;

  /**
   * `driverHas` tells whether the driver has an extension. Tokens are numbered by their line in the
   * text, so that an error can quote it, or with `followsLine` as `#line` says.
   */
  constructor(driverHas: (extension: string) => boolean, readonly followsLine = false) {
    this.macros = new Macros((name, line) => {
      if (name === "__LINE__") return followsLine ? line : line + this.#shift;
      if (name === "__FILE__") return this.#file;
      const isAskedFor = this.extensions.some((extension) => extension.name === name);
      return predefinedValue(name, this.version, isAskedFor, driverHas);
    });
  }

  /** The code that is left, with its macros expanded. It throws a `SourceError`. */
  run(source: string): Token[] {
    this.#lexemes = lex(source);
    const expander = new Expander(this.macros, () => this.#nextOfCode());
    const tokens: Token[] = [];
    for (let token; (token = expander.next());) {
      if (token.text === "#") throw new SourceError(token.line, "# must start a line");
      // A macro may use its arguments in any order, but lines only go forward.
      const line = this.#lastLine = Math.max(this.#lastLine, token.line);
      tokens.push({ text: token.text, line, indirect: token.indirect });
    }
    const unended = this.#conditions.pop();
    if (unended) throw new SourceError(unended.line, "this #if has no #endif");
    return tokens;
  }

  get #keeps(): boolean {
    return this.#conditions.at(-1)?.keeps ?? true;
  }

  #take(): Lexeme {
    const lexeme = this.#lexemes[this.#at++];
    if (this.followsLine) lexeme.line += this.#shift;
    return lexeme;
  }

  /** The next token that is kept, after obeying the directives before it. */
  #nextOfCode(): Lexeme | undefined {
    const lexemes = this.#lexemes;
    while (this.#at < lexemes.length) {
      const lexeme = this.#take();
      if (lexeme.startsLine && lexeme.text === "#") {
        const words: Lexeme[] = [];
        while (this.#at < lexemes.length && !lexemes[this.#at].startsLine) words.push(this.#take());
        if (words.length > 0) this.#directive(words[0].text, words.slice(1), lexeme.line);
      } else if (this.#keeps) {
        lexeme.indirect = this.#conditions.length > 0;
        return lexeme;
      }
    }
  }

  #directive(name: string, words: Lexeme[], line: number): void {
    if (/^(if|ifdef|ifndef|elif|else|endif)$/.test(name)) return this.#branch(name, words, line);
    if (!this.#keeps) return;
    switch (name) {
      case "define":
        return this.macros.define(words, line);
      case "undef":
        return this.macros.undefine(words[0], line);
      case "version":
        return this.#version(words, line);
      case "extension":
        return this.#extension(words, line);
      case "line":
        return this.#line(words, line);
      case "pragma":
        if (PRAGMA.test(words.map(({ text }) => text).join(" "))) {
          this.pragmas.push(spelling(words));
        }
        return;
      case "error":
        throw new SourceError(line, `#error ${spelling(words)}`);
      case "include":
        throw new SourceError(line, "GLSL has no #include; join the sources before giving them");
      default:
        throw new SourceError(line, `there is no directive #${name}`);
    }
  }

  #branch(name: string, words: Lexeme[], line: number): void {
    if (name.startsWith("if")) {
      // Inside a branch that is left out, a condition is not even read.
      const isSettled = !this.#keeps;
      this.#conditions.push({ line, keeps: false, isSettled, hasElse: false });
    }
    const condition = this.#conditions.at(-1);
    if (!condition) throw new SourceError(line, `#${name} has no #if`);
    if (name === "endif") return void this.#conditions.pop();
    if (condition.hasElse) throw new SourceError(line, `#${name} comes after #else`);
    condition.hasElse = name === "else";
    condition.keeps = !condition.isSettled && this.#holds(name, words, line);
    condition.isSettled ||= condition.keeps;
  }

  #holds(name: string, words: Lexeme[], line: number): boolean {
    if (name === "else") return true;
    // Browsers work these out in 32 bits, and desktop drivers in 64.
    const bits = this.version.es ? 32 : 64;
    if (!name.endsWith("def")) return holds(expandAll(this.macros, words, true), bits, line);
    if (!isWord(words[0])) throw new SourceError(line, `#${name} needs a name`);
    return (this.macros.find(words[0]) !== undefined) === (name === "ifdef");
  }

  /** It need not come first, since programs often put their own lines before a shader. */
  #version([given, profile]: Lexeme[], line: number): void {
    if (!/^\d{3}$/.test(given?.text)) {
      throw new SourceError(line, "#version needs a number, such as 300 es");
    }
    const number = Number(given.text);
    const es = profile?.text === "es" || [100, 300, 310, 320].includes(number);
    if (this.version !== ES_100) throw new SourceError(line, "this is a second #version");
    this.version = { number, profile: profile?.text ?? "", es };
  }

  #extension([name, colon, behavior]: Lexeme[], line: number): void {
    if (
      !isWord(name) || colon?.text !== ":" ||
      !/^(require|enable|warn|disable)$/.test(behavior?.text)
    ) {
      throw new SourceError(
        line,
        "#extension needs a name, a colon, and require, enable, warn or disable",
      );
    }
    this.extensions.push({ name: name.text, behavior: behavior.text, line });
  }

  #line(words: Lexeme[], line: number): void {
    const [number, file = this.#file] = expandAll(this.macros, words, false).map(({ text }) =>
      /^\d{1,9}$/.test(text) ? Number(text) : NaN
    );
    if (!(number >= 0)) throw new SourceError(line, "#line needs a number");
    const last = (words.at(-1)?.line ?? line) - (this.followsLine ? this.#shift : 0);
    // Before GLSL 3.30, the number was that of the directive's own line.
    this.#shift = number - last - (this.version.es || this.version.number >= 330 ? 1 : 0);
    this.#file = file || 0;
    if (this.followsLine) this.#lastLine = 0;
  }

  /** The directives that are left, as lines of source that mean the same. */
  get directives(): string {
    const { version: { number, profile }, extensions, pragmas } = this;
    return [
      ...this.version === ES_100 ? [] : [`#version ${number} ${profile}`],
      ...extensions.map(extensionLine),
      ...pragmas.map((pragma) => `#pragma ${pragma}`),
    ].map((line) => `${line}\n`).join("");
  }
}
