// Words that mean something else in the dialect that the driver is given.

import { isWord } from "../tokens.ts";
import type { Stage } from "./stage.ts";
import { PREFIX } from "./user_names.ts";

/** Keywords of some dialects that others leave free. */
const LATER_KEYWORD =
  /^(sample|patch|smooth|noperspective|centroid|layout|buffer|shared|coherent|restrict|readonly|writeonly|precise|subroutine|resource|common|partition|active|filter|atomic_uint|row_major|packed|dmat[234](x[234])?|[iu]?image([123]D|Cube|Buffer)\w*|[iu]?sampler(CubeArray|2DRect|1D)\w*)$/;
const LATER_TYPE =
  /^(case|uint|uvec[234]|mat[234]x[234]|[iu]sampler\w+|sampler\w*(Array|Buffer|MS|CubeShadow)\w*)$/;

/** Built-in functions of GLSL ES 3.00 that ES 1.00 lacks. */
export const ES_300_FUNCTION =
  /^(texture(Size|(Proj)?(Lod|Grad)?(Offset)?)|texelFetch(Offset)?|inverse|transpose|determinant|outerProduct|round|roundEven|trunc|modf|isnan|isinf|a?(sin|cos|tan)h|floatBitsToU?[iI]nt|u?intBitsToFloat|(un)?pack(Half|Snorm|Unorm)2x16)$/;

const OLD_LOOKUP = /^texture(?:2D|3D|Cube)((?:Proj)?(?:Lod|Grad)?)(?:EXT)?$/;

/** Moves the user's variables, members and types out of the way of other dialects' words. */
export function avoidReservedWords({ tokens, source }: Stage): void {
  const legacy = source.preprocessor.version.number < 130;
  const structs = new Set<string>();
  const hasSwitch = tokens.some(({ text }) => text === "switch");
  let inLayout = false;
  tokens.forEach((token, at) => {
    const { text } = token;
    const next = tokens[at + 1];
    if (text === "layout" && next?.text === "(" && !legacy) inLayout = true;
    else if (text === ")") inLayout = false;
    if (inLayout || !isReserved(text, legacy) || (text === "case" && hasSwitch)) return;
    if (tokens[at - 1]?.text === "struct") structs.add(text);
    // Before another word it is a qualifier or a type, and before a bracket it is called.
    const isName = !isWord(next) && next?.text !== "(";
    if (isName || structs.has(text)) token.text = PREFIX + text;
  });
}

export function isReserved(word: string, legacy: boolean): boolean {
  return LATER_KEYWORD.test(word) || ES_300_FUNCTION.test(word) ||
    (legacy && LATER_TYPE.test(word));
}

/** Respells ES 1.00's words. Any dialect may use them, so snippets of both kinds can be mixed. */
export function modernize({ tokens, source }: Stage): void {
  const words = new Map([
    ["attribute", "in"],
    ["varying", source.vertex ? "out" : "in"],
    ["gl_FragColor", "degl_FragColor"],
    ["gl_FragData", "degl_FragData"],
    ["gl_FragDepthEXT", "gl_FragDepth"],
    ["gl_MaxVaryingVectors", "gl_MaxFragmentInputVectors"],
  ]);
  tokens.forEach((token, at) => {
    const { text } = token;
    const isLookup = text.startsWith("texture") && tokens[at + 1]?.text === "(";
    token.text = isLookup ? text.replace(OLD_LOOKUP, "texture$1") : words.get(text) ?? text;
  });
}
