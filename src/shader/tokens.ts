/** A word, number or symbol of GLSL. Rewriters change `text` and print the list again. */
export interface Token {
  text: string;
  /** The white space before it. Comments count as such, so they never reach a driver. */
  space: string;
  /** The preprocessor directive that it is part of, such as "define"; "" in ordinary code. */
  directive: string;
  /** How many `#if`s enclose it. */
  conditions: number;
}

const LEXEME =
  /(\/\/(?:\\\n|[^\n])*|\/\*[^]*?\*\/|\\\n|[^\S\n]+)|(\n)|[A-Za-z_](?:\\\n(?=\w)|\w)*|\.?\d(?:[eE][+-]|[\w.])*|##|[<>=!]=|[^]/g;

/** Any of the line endings that GLSL allows. */
export const LINE_END = /\r\n|\r|\n/g;

export function isWord(token: Token | undefined): boolean {
  return token !== undefined && /^[A-Za-z_]\w*$/.test(token.text);
}

/** Splits source so that printing it keeps every token of ordinary code on its own line number. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let space = "";
  // Line ends inside a directive are held back until it ends.
  let held = "";
  let lineStart = true;
  let directive = "";
  let conditions = 0;
  for (const [lexeme, blank, newline] of source.replace(LINE_END, "\n").matchAll(LEXEME)) {
    if (newline) {
      space += held + newline;
      held = directive = "";
      lineStart = true;
      continue;
    }
    const ends = lexeme.includes("\n") ? lexeme.replace(/[^\n]/g, "") : "";
    if (blank) {
      space += " ";
      if (directive) held += ends;
      else space += ends;
      continue;
    }
    held += ends;
    if (lineStart && lexeme === "#") directive = "#";
    else if (directive === "#") {
      tokens[tokens.length - 1].directive = directive = lexeme;
      if (directive.startsWith("if")) conditions++;
      else if (directive === "endif") conditions--;
    }
    // Drivers stop reading at a NUL and disagree on what is not ASCII; all of them refuse "@".
    const text = ends ? lexeme.replaceAll("\\\n", "") : /^[!-~]/.test(lexeme) ? lexeme : "@";
    tokens.push({ text, space, directive, conditions });
    space = "";
    lineStart = false;
  }
  return tokens;
}

export function print(tokens: readonly Token[]): string {
  let source = "";
  for (const token of tokens) source += token.space + token.text;
  return source;
}

/** The directives of one name, each as its tokens after that name. `whole` has "#" too. */
export function directives(
  tokens: readonly Token[],
  name: string,
): { words: Token[]; whole: Token[] }[] {
  const lines: Token[][] = [];
  for (const token of tokens) {
    if (token.directive !== name) continue;
    if (token.text === "#" && (token.space.includes("\n") || lines.length === 0)) lines.push([]);
    lines.at(-1)?.push(token);
  }
  return lines.map((whole) => ({ words: whole.slice(2), whole }));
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

export function erase(tokens: readonly Token[]): void {
  for (const token of tokens) token.text = "";
}
