// Other dialects let a function overload a built-in one. GLSL ES 3.00 forbids that, and on desktop
// it hides the built-in one.

import { type FunctionHead, functions } from "../declarations.ts";
import { ES_300_FUNCTION, isReserved } from "./renames.ts";
import { PREFIX } from "./user_names.ts";
import type { Stage } from "./stage.ts";

/** The type that each letter of a form stands for, at each size that it has. */
const TYPES: Record<string, (size: number) => string | false> = {
  g: (size) => size > 1 ? `vec${size}` : "float",
  f: () => "float",
  c: () => "bool",
  t: (size) => size === 3 && "vec3",
  v: (size) => size > 1 && `vec${size}`,
  i: (size) => size > 1 && `ivec${size}`,
  b: (size) => size > 1 && `bvec${size}`,
  m: (size) => size > 1 && `mat${size}`,
};

const COMPARISONS = "lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual";

/**
 * The built-in functions that work on floats and vectors alike, by their result and parameters: "g"
 * for the float or the vector, and "f" for a float. The other letters are those of `TYPES`.
 */
const FORMS: Record<string, string> = {
  gg:
    "radians degrees sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt abs sign floor ceil fract normalize",
  fg: "length",
  fgg: "distance dot",
  ggg: "atan pow mod min max step reflect",
  ggf: "mod min max",
  gfg: "step",
  gggg: "clamp mix smoothstep faceforward",
  ggff: "clamp",
  gggf: "mix refract",
  gffg: "smoothstep",
  ttt: "cross",
  mmm: "matrixCompMult",
  bvv: COMPARISONS,
  bii: COMPARISONS,
  bbb: "equal notEqual",
  bb: "not",
  cb: "any all",
};
/** The same for those that ES 1.00 lacks. */
const LATER_FORMS: Record<string, string> = {
  gg: "round roundEven trunc sinh cosh tanh asinh acosh atanh",
};

const DERIVATIVES: Record<string, string> = { gg: "dFdx dFdy fwidth" };

/** Built-in functions of desktop GLSL alone, and ES 1.00's lookups, which later dialects leave free. */
const FREE_IN_ES_300 =
  /^(fma|frexp|ldexp|noise[1-4]|bitCount|bitfield\w+|find[LM]SB|texture(Gather|Query|[123]D|Cube)\w*|(un)?pack[US]norm4x8)$/;

function formsOf(name: string, tables: Record<string, string>[]): string[] {
  return tables.flatMap((table) =>
    Object.keys(table).filter((form) => table[form].split(" ").includes(name))
  );
}

/** Functions under the new name that call the built-in one, for the types that the user's leave out. */
function forwarders(name: string, forms: string[], own: FunctionHead[]): string {
  const known = new Set(own.filter((head) => head.name === name).map(({ types }) => types.join()));
  let code = "";
  for (const size of [1, 2, 3, 4]) {
    for (const form of forms) {
      const [result, ...types] = [...form].map((letter) => TYPES[letter](size));
      if (!result || types.includes(false) || known.has(types.join())) continue;
      known.add(types.join());
      const parameters = types.map((type, i) => `${type} x${i}`);
      code += `${result} ${PREFIX}${name}(${parameters}) { return ${name}(${
        types.map((_, i) => `x${i}`)
      }); }`;
    }
  }
  return code;
}

/** Renames the user's functions that the driver's dialect has too, or whose names are its keywords. */
export function freeOverloads(stage: Stage): void {
  const { tokens, forES } = stage;
  const { number, es } = stage.source.preprocessor.version;
  const legacy = number < 130;
  // A desktop driver takes a desktop shader as it is.
  if (!forES && !es && !legacy) return;
  const own = functions(tokens);
  const tables = [
    FORMS,
    ...legacy ? [] : [LATER_FORMS],
    ...stage.source.vertex ? [] : [DERIVATIVES],
  ];
  const renamed = new Set<string>();
  for (const { name } of own) {
    const forms = formsOf(name, tables);
    const isTaken = legacy || !ES_300_FUNCTION.test(name) || forES;
    const clashes = (forms.length > 0 && (forES || legacy)) ||
      (isReserved(name, legacy) && isTaken) ||
      (FREE_IN_ES_300.test(name) && !(legacy && /^texture(2D|Cube)/.test(name)));
    if (!clashes || renamed.has(name)) continue;
    renamed.add(name);
    stage.preamble += forwarders(name, forms, own);
  }
  if (renamed.size === 0) return;
  // A constant cannot call the user's functions, and so means the built-in one.
  let inConstant = false, brackets = 0;
  tokens.forEach((token, at) => {
    const { text } = token;
    brackets += text === "(" ? 1 : text === ")" ? -1 : 0;
    if (text === ";" || (text === "const" && brackets === 0)) inConstant = text === "const";
    if (renamed.has(text) && !inConstant && tokens[at + 1]?.text === "(") {
      token.text = PREFIX + text;
    }
  });
}
