import { isWord, SourceError, type Token } from "../../shader/tokens.ts";

/** Steps through a shader's tokens. */
export class Reader {
  #at = 0;

  constructor(readonly tokens: readonly Token[]) {}

  /** The line of the token that was read last. */
  get line(): number {
    return this.tokens[Math.max(0, this.#at - 1)]?.line ?? 1;
  }

  /** The text of a token that is yet to be read; "" past the end. */
  peek(ahead = 0): string {
    return this.tokens[this.#at + ahead]?.text ?? "";
  }

  isAtWord(ahead = 0): boolean {
    return isWord(this.tokens[this.#at + ahead]);
  }

  next(): string {
    if (!this.peek()) this.unexpected();
    return this.tokens[this.#at++].text;
  }

  /** Reads the given token if it is the next, and tells whether it was. */
  take(text: string): boolean {
    const isNext = this.peek() === text;
    if (isNext) this.#at++;
    return isNext;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(`"${text}"`);
  }

  name(): string {
    return this.isAtWord() ? this.next() : this.unexpected("a name");
  }

  unexpected(wanted?: string): never {
    const token = this.tokens[this.#at];
    const found = token ? `"${token.text}"` : "the end of the shader";
    throw new SourceError(
      token?.line ?? this.line,
      `syntax error at ${found}${wanted ? `, where ${wanted} should be` : ""}`,
    );
  }
}
