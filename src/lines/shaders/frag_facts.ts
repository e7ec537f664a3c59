// What can be told about a user's fragment shader from its text.

import {
  type Compiler,
  declarations,
  drawsToAll,
  hasQualifier,
  locationOf,
} from "../../internals.ts";
import { groupEnd, readSource, split, type Token } from "../../internals.ts";

export interface FragFacts {
  /** Its code after preprocessing, and the lines that must come before that. */
  tokens: readonly Token[];
  directives: string;
  words: ReadonlySet<string>;
  /** The variable of its first colour, and whether it has more. */
  output: string | undefined;
  severalOutputs: boolean;
  setsDepth: boolean;
  /** Whether its alpha is plainly 1 or the line's own. */
  keepsAlpha: boolean;
}

type Outputs = { output?: string; declared?: Token; several: boolean };

function outputsOf(tokens: readonly Token[]): Outputs {
  const outputs = declarations(tokens).filter((each) => hasQualifier(each, "out"));
  const colors = outputs.filter(({ type, declarators }) => type === "vec4" && declarators[0]);
  const first = (colors.find((each) => locationOf(each) === "0") ?? colors[0])?.declarators[0];
  if (first) {
    const names = new Set(outputs.flatMap((each) => each.declarators).map(({ name }) => name.text));
    const several = names.size > 1 || (first.size?.[0]?.text ?? "1") !== "1";
    return { output: first.name.text + (first.size ? "[0]" : ""), declared: first.name, several };
  }
  const indices = tokens.flatMap(({ text }, at) =>
    text === "gl_FragData" ? [tokens[at + 2]?.text] : []
  );
  if (indices[0]) return { output: "gl_FragData[0]", several: indices.some((i) => i !== "0") };
  return { output: tokens.find(({ text }) => text === "gl_FragColor")?.text, several: false };
}

const textOf = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join("");

/** `vLineColor`, a `vec4(...)` that ends in 1 or that alpha, or a choice between such. */
function hasPlainAlpha(expression: readonly Token[]): boolean {
  const choices = split(expression, ":").map((part) => split(part, "?").at(-1)!);
  return choices.every((choice) =>
    textOf(choice) === "vLineColor" ||
    (choice[0]?.text === "vec4" && groupEnd(choice, 1) === choice.length &&
      /^(1\.?0*f?|vLineColor\.[aw])$/.test(textOf(split(choice.slice(2, -1), ",").at(-1)!)))
  );
}

function keepsAlpha(tokens: readonly Token[], { output, declared }: Outputs): boolean {
  const uses = tokens.flatMap((token, at) =>
    token.text === output && token !== declared ? [at] : []
  );
  return uses.length > 0 && uses.every((at) => {
    if (tokens[at + 1]?.text === ".") return /^[rgbxyz]+$/.test(tokens[at + 2]?.text);
    const end = tokens.findIndex(({ text }, i) => i > at && text === ";");
    return tokens[at + 1]?.text === "=" && hasPlainAlpha(tokens.slice(at + 2, end));
  });
}

export function readFrag(frag: string, compiler: Compiler): FragFacts {
  const source = readSource(frag, false, compiler);
  const { tokens, preprocessor: { directives } } = source;
  const words = new Set(tokens.map(({ text }) => text));
  const outputs = outputsOf(tokens), { output, several } = outputs;
  return {
    tokens,
    directives,
    words,
    output,
    severalOutputs: several || (output === "gl_FragColor" && drawsToAll(source)),
    setsDepth: words.has("gl_FragDepth") || words.has("gl_FragDepthEXT"),
    keepsAlpha: keepsAlpha(tokens, outputs),
  };
}
