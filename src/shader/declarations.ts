import { groupEnd, isWord, split, textOf, type Token } from "./tokens.ts";

/** One name in a declaration: `name[size] = initializer`. */
export interface Declarator {
  name: Token;
  /** The tokens between its brackets, or between those of the type. */
  size: Token[] | undefined;
  /** The bracket before those. */
  sizeStart: Token | undefined;
  /** Its name, or the bracket that ends its size. */
  last: Token;
  /** From the "=" on; empty if there is none. */
  initializer: Token[];
  /** The "," or ";" after it. */
  end: Token;
}

/** A declaration of variables, a struct or a block. Functions and `precision` are not ones. */
export interface Declaration {
  /** All of it, with its ";". */
  tokens: Token[];
  /** `layout(...)`, or nothing. */
  layout: Token[];
  qualifiers: Token[];
  /** The type's name, which for a struct or a block is the name before the brace. */
  type: string;
  /** Everything from after the layout to before the first name. */
  head: Token[];
  /** What stands between the braces of a struct or a block. */
  body: Token[] | undefined;
  declarators: Declarator[];
}

const QUALIFIER =
  /^(const|uniform|in|out|attribute|varying|flat|smooth|noperspective|centroid|invariant|highp|mediump|lowp|struct)$/;

function step(tokens: readonly Token[], at: number): number {
  return /^[([{]$/.test(tokens[at].text) ? groupEnd(tokens, at) : at + 1;
}

function parse(tokens: Token[]): Declaration | undefined {
  let at = 0;
  const group = (open: string): Token[] | undefined =>
    tokens[at]?.text === open ? tokens.slice(at + 1, (at = groupEnd(tokens, at)) - 1) : undefined;

  if (tokens[0].text === "layout") at = groupEnd(tokens, 1);
  const layout = tokens.slice(0, at);
  const qualifiers: Token[] = [];
  while (QUALIFIER.test(tokens[at]?.text)) qualifiers.push(tokens[at++]);
  const type = isWord(tokens[at]) ? tokens[at++].text : "";
  if (type === "precision") return;
  const body = group("{");
  const typeSizeStart = tokens[at];
  const typeSize = group("[");
  const head = tokens.slice(layout.length, at);
  const declarators: Declarator[] = [];
  while (isWord(tokens[at])) {
    const name = tokens[at++];
    const sizeStart = tokens[at]?.text === "[" ? tokens[at] : typeSize && typeSizeStart;
    const size = group("[") ?? typeSize;
    const last = tokens[at - 1];
    const start = at;
    if (tokens[at]?.text === "=") {
      while (at < tokens.length && !/^[,;]$/.test(tokens[at].text)) at = step(tokens, at);
    }
    if (!/^[,;]$/.test(tokens[at]?.text)) return;
    declarators.push({
      name,
      size,
      sizeStart,
      last,
      initializer: tokens.slice(start, at),
      end: tokens[at++],
    });
  }
  return { tokens, layout, qualifiers, type, head, body, declarators };
}

/** The declarations outside all functions, in preprocessed code. */
export function declarations(tokens: readonly Token[]): Declaration[] {
  const code = tokens.filter(({ text }) => text);
  const found: Declaration[] = [];
  let start = 0;
  for (let at = 0; at < code.length;) {
    const isFunctionBody = code[at].text === "{" && code[at - 1]?.text === ")";
    const isEnd = code[at].text === ";";
    at = step(code, at);
    const declaration = isEnd ? parse(code.slice(start, at)) : undefined;
    if (declaration) found.push(declaration);
    if (isEnd || isFunctionBody) start = at;
  }
  return found;
}

/** What a declaration of its own for one of a list of names starts with. */
export function splitOff({ head, body, type, qualifiers }: Declaration): string {
  // A struct is defined only once.
  return body ? `${textOf(qualifiers).replace("struct", "")} ${type}` : textOf(head);
}

/** A function's name and the types of its parameters. */
export interface FunctionHead {
  name: string;
  types: string[];
}

/** The functions that preprocessed code declares or defines. */
export function functions(tokens: readonly Token[]): FunctionHead[] {
  const found: FunctionHead[] = [];
  let inInitializer = false;
  for (let at = 0; at < tokens.length; at = step(tokens, at)) {
    const { text } = tokens[at];
    if (text === "=" || text === ";") inInitializer = text === "=";
    const follows = isWord(tokens[at - 2]) || tokens[at - 2]?.text === "]";
    if (text !== "(" || inInitializer || !isWord(tokens[at - 1]) || !follows) continue;
    const types = split(tokens.slice(at + 1, groupEnd(tokens, at) - 1), ",").flatMap((parameter) =>
      parameter.find(({ text }) => text !== "inout" && !QUALIFIER.test(text))?.text ?? []
    );
    found.push({ name: tokens[at - 1].text, types });
  }
  return found;
}

export function hasQualifier(declaration: Declaration, qualifier: string): boolean {
  return declaration.qualifiers.some((token) => token.text === qualifier);
}

/** The number in `layout(location = n)`. */
export function locationOf({ layout }: Declaration): string | undefined {
  const at = layout.findIndex((token) => token.text === "location");
  return at < 0 ? undefined : layout[at + 2]?.text;
}

/** An array's length if it is a plain number, else NaN. */
export function literalSize({ size }: Declarator): number {
  return size?.length === 1 ? Number(size[0].text) : NaN;
}
