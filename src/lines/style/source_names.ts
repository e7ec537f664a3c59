// What a user's hooks name and define, so that our GLSL can fit around them.

import { type Compiler, declarations, functions, hasQualifier } from "../../internals.ts";
import { isWord, lex, LINE_END, Preprocessor, SourceError, type Token } from "../../internals.ts";
import type { Section } from "./shape.ts";

/** Sections of a vertex shader, preprocessed as one text. */
export interface Code {
  /** The tokens of each section, with its own line numbers. */
  sections: Token[][];
  /** The directives that are left. */
  directives: string;
  macros: string[];
}

/** A fault gives `undefined`. It is reported when the whole shader is compiled. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
}

export function preprocess(sections: readonly Section[], compiler: Compiler): Code | undefined {
  const preprocessor = new Preprocessor((name) => compiler.hasExtension(name, true));
  const lines = sections.map(({ text }) => text.split(LINE_END));
  const tokens = unlessFaulty(() => preprocessor.run(lines.flat().join("\n")));
  let before = 0;
  return tokens && {
    sections: lines.map(({ length }) => {
      const own = tokens.filter(({ line }) => line > before && line <= before + length)
        .map((token) => ({ ...token, line: token.line - before }));
      before += length;
      return own;
    }),
    directives: preprocessor.directives,
    macros: preprocessor.macros.names,
  };
}

export function wordsOf(tokens: readonly Token[] = []): Set<string> {
  return new Set(tokens.filter(isWord).map(({ text }) => text));
}

/** Every word outside comments, before preprocessing. */
export function mentionsIn({ text }: Section): Set<string> {
  return wordsOf(unlessFaulty(() => lex(text)));
}

/** What preprocessed code defines outside functions. */
export interface Names {
  /** Variables, structs and members of uniform blocks. */
  globals: Set<string>;
  /** Functions, each as its name and parameter types: "mix2(vec2,float)". */
  signatures: Set<string>;
  varyings: string[];
}

export function namesIn(tokens: readonly Token[] = []): Names {
  const all = declarations(tokens);
  const namesOf = (list: typeof all): string[] =>
    list.flatMap(({ declarators }) => declarators.map(({ name }) => name.text));
  const types = all.flatMap((each) =>
    !each.body
      ? []
      : [each.type, ...hasQualifier(each, "struct") ? [] : namesOf(declarations(each.body))]
  );
  return {
    globals: new Set([...namesOf(all), ...types]),
    signatures: new Set(functions(tokens).map(({ name, types }) => `${name}(${types})`)),
    varyings: namesOf(
      all.filter((each) => hasQualifier(each, "out") || hasQualifier(each, "varying")),
    ),
  };
}

export function definesFunction({ signatures }: Names, name: string): boolean {
  return [...signatures].some((each) => each.startsWith(`${name}(`));
}
