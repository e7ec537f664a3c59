import type { Declaration } from "../declarations.ts";
import type { Source } from "../source.ts";
import { print, type Token } from "../tokens.ts";

/** One stage on its way to the driver. The steps of translation change it in place. */
export interface Stage {
  source: Source;
  /** Whether the driver takes GLSL ES. */
  forES: boolean;
  /** The directives, and then the declarations, that go before line 1. */
  directives: string;
  preamble: string;
  tokens: Token[];
  declarations: Declaration[];
  /** Declarations that go after the user's code, and statements to run before and after its `main`. */
  trailer: string;
  before: string;
  after: string;
  /** The colours that it writes through `gl_FragColor` or `gl_FragData`. */
  legacyOutputs: number;
}

export const PRECISION = /^(high|medium|low)p$/;

/** GLSL ES has no default precision for most of these, and the user's lines may have lowered others. */
const PRECISIONS = [
  "float int sampler2DShadow samplerCubeShadow sampler2DArrayShadow".split(" "),
  ["2D", "3D", "Cube", "2DArray"].flatMap((shape) =>
    ["", "i", "u"].map((kind) => `${kind}sampler${shape}`)
  ),
].flat().map((type) => `precision highp ${type};`).join("");

/** The stage's text, in which each of the user's tokens is on its own line number. */
export function sourceOf(stage: Stage): string {
  const { directives, preamble, tokens, trailer, before, after } = stage;
  const precisions = stage.forES ? PRECISIONS : "";
  const head = `${directives}${precisions}${preamble}\n#line 1\n`;
  const isMain = ({ text }: Token): boolean => text === "main";
  if (!(trailer || before || after) || !tokens.some(isMain)) return `${head}${print(tokens)}\n`;
  const renamed = tokens.map((token) => isMain(token) ? { ...token, text: "degl_main" } : token);
  return `${head}${
    print(renamed)
  }\n${precisions}${trailer}\nvoid main() {\n${before}degl_main();\n${after}}\n`;
}
