// Words that mean something else in the dialect that the driver is given.

import { erase, isWord, type Token } from "./tokens.ts";

const PREFIX = "degl_r_";

/** Keywords of later dialects that GLSL ES 1.00 leaves free. */
const LATER_KEYWORD =
  /^(sample|patch|smooth|noperspective|centroid|layout|buffer|shared|coherent|restrict|readonly|writeonly|precise|subroutine|resource|common|partition|active|filter|atomic_uint|row_major)$/;
const LATER_TYPE =
  /^(uint|uvec[234]|d?mat[234]x[234]|dmat[234]|[iu]?image([123]D|Cube|Buffer)\w*|[iu]sampler\w+|sampler\w*(Array|Buffer|MS|CubeShadow)\w*)$/;
/** Built-in functions of later dialects, which ES 1.00 shaders often define for themselves. */
const LATER_FUNCTION =
  /^(texture(Size|Lod|Proj|Grad|Offset|ProjLod|Gather)?|texelFetch|inverse|transpose|determinant|outerProduct|round|roundEven|trunc|modf|isnan|isinf|a?(sin|cos|tan)h|fma|frexp|ldexp|noise[1-4]|bitCount|(un)?pack(Half|Snorm|Unorm)\w+)$/;

const OLD_LOOKUP = /^texture(?:2D|3D|Cube)((?:Proj)?(?:Lod|Grad)?)(?:EXT)?$/;

/** Extensions of WebGL 1 whose features every target has. */
export const BUILT_IN_EXTENSION =
  /^GL_(OES_standard_derivatives|EXT_(shader_texture_lod|frag_depth|draw_buffers)|ARB_(separate_shader_objects|explicit_attrib_location))$/;

/** The name as the user wrote it, from a name or a message of the driver's. */
export function userName(name: string): string {
  return name.replaceAll(PREFIX, "").replaceAll("degl_Frag", "gl_Frag");
}

/** Moves the user's variables and functions out of the way of later dialects' words. */
export function avoidReservedWords(tokens: readonly Token[], legacy: boolean): void {
  const variables = new Set<string>();
  const functions = new Set<string>();
  const candidates: { token: Token; called: boolean }[] = [];
  let braces = 0;
  let inLayout = false;
  tokens.forEach((token, at) => {
    const { text, directive } = token;
    const next = tokens[at + 1];
    const called = next?.text === "(";
    if (!directive) braces += text === "{" ? 1 : text === "}" ? -1 : 0;
    if (text === "layout" && called && !legacy) inLayout = true;
    else if (text === ")") inLayout = false;
    const reserved = LATER_KEYWORD.test(text) || LATER_FUNCTION.test(text) ||
      (legacy && (LATER_TYPE.test(text) || text === "case"));
    // Before another word, it is a qualifier or a type.
    if (!reserved || inLayout || (isWord(next) && !(directive && next.space.includes("\n")))) {
      return;
    }
    candidates.push({ token, called });
    if (directive) return;
    // The `case` of a switch follows no type.
    if (text === "case" && !isWord(tokens[at - 1])) return;
    if (!called) variables.add(text);
    else if (legacy && braces === 0 && isWord(tokens[at - 1]) && !tokens[at - 1].directive) {
      functions.add(text);
    }
  });
  for (const { token, called } of candidates) {
    if ((called ? functions : variables).has(token.text)) token.text = PREFIX + token.text;
  }
}

/** Respells ES 1.00's words. Any dialect may use them, so snippets of both kinds can be mixed. */
export function modernize(tokens: readonly Token[], vertex: boolean, legacy: boolean): void {
  const words = new Map([
    ["attribute", "in"],
    ["varying", vertex ? "out" : "in"],
    ["gl_FragColor", "degl_FragColor"],
    ["gl_FragData", "degl_FragData"],
    ["gl_FragDepthEXT", "gl_FragDepth"],
  ]);
  if (legacy) words.set("__VERSION__", "100");
  // A shader that defines `texture2D` or `varying` as a macro is doing this job itself.
  const macros = new Set<string>();
  tokens.forEach((token, at) => {
    if (token.directive === "define" && tokens[at - 1]?.text === "define") macros.add(token.text);
  });
  tokens.forEach((token, at) => {
    const { text } = token;
    // ES 1.00 repeats `invariant` on a fragment shader's varying, and ES 3.00 forbids that.
    if (!vertex && text === "invariant" && tokens[at + 1]?.text === "varying") {
      return erase([token]);
    }
    if (text.startsWith("gl_") || !macros.has(text)) {
      token.text = words.get(text) ?? text.replace(OLD_LOOKUP, "texture$1");
    }
    if (token.directive.includes("if") && BUILT_IN_EXTENSION.test(text)) token.text = "degl_HAS";
  });
}
