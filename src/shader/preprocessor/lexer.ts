import { LINE_END, SourceError, type Token } from "../tokens.ts";

/** A token with what the preprocessor needs to know besides. */
export interface Lexeme extends Token {
  startsLine: boolean;
  /** Whether white space or a comment comes before it. */
  spaced: boolean;
  /** It names a macro inside that macro's own expansion, and so is never expanded. */
  frozen: boolean;
}

const PIECE =
  /([^\S\n]+|\/\/.*|\/\*[^]*?\*\/)|\n|[A-Za-z_]\w*|0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|\/\*|[-+*/%<>=!&|^]=|[^]/g;

/** Splits source into tokens. Comments count as white space, so they never reach a driver. */
export function lex(source: string): Lexeme[] {
  // A backslash at the end of a line joins it to the next, which still counts as a line.
  const parts = source.replace(LINE_END, "\n").replace(/[\u2028\u2029]/g, " ").split("\\\n");
  const text = parts.join("");
  const lexemes: Lexeme[] = [];
  let line = 1, startsLine = true, spaced = false;
  let part = 0, nextJoin = parts[0].length;
  PIECE.lastIndex = 0;
  for (let match; (match = PIECE.exec(text));) {
    const [piece, blank] = match;
    for (; match.index >= nextJoin; line++) nextJoin += parts[++part].length;
    if (piece === "\n") {
      line++;
      startsLine = true;
    } else if (blank) {
      if (piece[1] === "*") line += piece.split("\n").length - 1;
      spaced = true;
    } else if (piece === "/*") throw new SourceError(line, "this comment has no end");
    else {
      // Drivers stop reading at a NUL and disagree on what is not ASCII; all of them refuse "@".
      const text = piece > " " && piece < "\x7f" && piece !== "\\" ? piece : "@";
      lexemes.push({ text, line, indirect: false, startsLine, spaced, frozen: false });
      startsLine = spaced = false;
    }
  }
  return lexemes;
}

/** The tokens of generated code, all on one line. */
export function tokensOn(line: number, code: string): Token[] {
  return lex(code).map(({ text }) => ({ text, line, indirect: false }));
}
