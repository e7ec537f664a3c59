/** A word, number or symbol of GLSL. Rewriters change `text` and print the list again. */
export interface Token {
  text: string;
  /** The line of the user's source that it is on, or on which the macro that made it is used. */
  line: number;
  /** Whether it comes from a macro or from inside an `#if`. */
  indirect: boolean;
}

/** A fault in a shader that degl finds for itself, before a driver sees it. */
export class SourceError {
  constructor(readonly line: number, readonly reason: string) {}
}

/** Any of the line endings that GLSL allows. */
export const LINE_END = /\r\n|\r|\n/g;

export function isWord(token: Token | undefined): boolean {
  return token !== undefined && /^[A-Za-z_]\w*$/.test(token.text);
}

/** The text of tokens that start on line 1, with each on its own line number. */
export function print(tokens: readonly Token[]): string {
  let source = "";
  let line = 1;
  for (const token of tokens) {
    const ahead = token.line - line;
    const gap = ahead === 0
      ? " "
      : ahead > 0 && ahead < 1000
      ? "\n".repeat(ahead)
      : `\n#line ${token.line}\n`;
    source += gap + token.text;
    line = token.line;
  }
  return source;
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(" ");
}

/** The index after the bracket that closes the one at `open`. */
export function groupEnd(tokens: readonly { text: string }[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const { text } = tokens[at];
    if (text === "(" || text === "[" || text === "{") depth++;
    else if ((text === ")" || text === "]" || text === "}") && --depth === 0) return at + 1;
  }
  return tokens.length;
}

/** Splits tokens at any of the given symbols, but not inside brackets. */
export function split(tokens: readonly Token[], ...separators: string[]): Token[][] {
  const parts: Token[][] = [[]];
  for (let at = 0; at < tokens.length;) {
    const { text } = tokens[at];
    const end = text === "(" || text === "[" || text === "{" ? groupEnd(tokens, at) : at + 1;
    if (separators.includes(text)) parts.push([]);
    else for (let i = at; i < end; i++) parts.at(-1)!.push(tokens[i]);
    at = end;
  }
  return parts;
}

export function erase(tokens: readonly Token[]): void {
  for (const token of tokens) token.text = "";
}
