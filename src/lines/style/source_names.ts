// What a user's GLSL names and defines, so that ours can fit around it.

import {
  declarations,
  directives,
  groupEnd,
  hasQualifier,
  isWord,
  tokenize,
} from "../../internals.ts";

export interface Names {
  /** Every word outside comments. */
  words: Set<string>;
  /** The variables, structs and members of uniform blocks that it declares outside functions. */
  globals: Set<string>;
  macros: Set<string>;
  /** Its functions, each as its name and parameter types: "mix2(vec2,float)". */
  signatures: Set<string>;
}

const PARAMETER_QUALIFIER = /^(const|in|out|inout|highp|mediump|lowp)$/;

function signature(name: string, parameters: string[]): string {
  const types = parameters.filter((word) => !PARAMETER_QUALIFIER.test(word))
    .filter((_, i, words) => i === 0 || words[i - 1] === ",");
  return `${name}(${types.join()})`;
}

/** Reads GLSL that stands outside functions. For a list of statements, only `words` means anything. */
export function namesIn(source: string): Names {
  const tokens = tokenize(source);
  const code = tokens.filter((token) => !token.directive);
  const names: Names = {
    words: new Set(tokens.filter(isWord).map(({ text }) => text)),
    globals: new Set(),
    macros: new Set(directives(tokens, "define").map(({ words }) => words[0]?.text)),
    signatures: new Set(),
  };
  let inInitializer = false;
  for (let at = 0; at < code.length; at++) {
    const { text } = code[at];
    if (text === "=" || text === "," || text === ";") inInitializer = text === "=";
    else if (inInitializer || text === "[") {
      if ("([".includes(text)) at = groupEnd(code, at) - 1;
    } else if (text === "{") {
      // The members of a uniform block are global names. Those of a struct or a function are not.
      if (code[at - 2]?.text !== "uniform") at = groupEnd(code, at) - 1;
    } else if (isWord(code[at])) {
      const isFunction = code[at + 1]?.text === "(" && isWord(code[at - 1]) &&
        code[at - 1].text !== "uniform";
      if (!isFunction) names.globals.add(text);
      else {
        const end = groupEnd(code, at + 1);
        names.signatures.add(signature(text, code.slice(at + 2, end - 1).map(({ text }) => text)));
        at = end - 1;
      }
    }
  }
  return names;
}

export function definesFunction({ signatures }: Names, name: string): boolean {
  return [...signatures].some((each) => each.startsWith(`${name}(`));
}

/** The varyings that a part of a vertex shader declares. */
export function varyingsIn(source: string): string[] {
  return declarations(tokenize(source))
    .filter((each) => hasQualifier(each, "out") || hasQualifier(each, "varying"))
    .flatMap(({ declarators }) => declarators.map(({ name }) => name.text));
}
