// GLSL's built-in functions of scalars and vectors, and how each is written in WGSL.

export interface BuiltIn {
  /**
   * Each form is a letter for the result and one for each argument. F, I, U and B are floats, ints,
   * uints and bools of any one size. A small letter is a scalar, and a digit is a vector of floats.
   */
  forms: string;
  /** WGSL, with $0 and so on for the arguments, and $F, $I and $U for types of the form's size. */
  template: string;
  /** WGSL to use in place of `template` for scalars. */
  ofScalars?: string;
  /** Works it out for constants, one component at a time. */
  fold?: (...numbers: number[]) => number | boolean;
}

export const BUILT_INS: Map<string, BuiltIn> = new Map();

function add(name: string, forms: string, template: string, fold?: BuiltIn["fold"]): void {
  // A bare word is the name of a WGSL function that takes the same arguments.
  const args = Array.from(forms.split(" ")[0].slice(1), (_, i) => `$${i}`).join(", ");
  const isName = /^\w+$/.test(template);
  BUILT_INS.set(name, { forms, template: isName ? `${template}(${args})` : template, fold });
}

function addWithScalars(name: string, forms: string, template: string, ofScalars: string): void {
  add(name, forms, template);
  BUILT_INS.get(name)!.ofScalars = ofScalars;
}

const OF_MATH =
  "sin cos tan asin acos sinh cosh tanh asinh acosh atanh exp log log2 sqrt floor ceil trunc";
for (const name of OF_MATH.split(" ")) add(name, "FF", name, Math[name as "sin"]);

const toEven = (x: number): number =>
  Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

add("radians", "FF", "radians", (x) => x * Math.PI / 180);
add("degrees", "FF", "degrees", (x) => x * 180 / Math.PI);
add("atan", "FF", "atan", Math.atan);
add("pow", "FFF", "pow", Math.pow);
add("exp2", "FF", "exp2", (x) => 2 ** x);
add("inversesqrt", "FF", "inverseSqrt", (x) => 1 / Math.sqrt(x));
add("abs", "II FF", "abs", Math.abs);
add("sign", "II FF", "sign", Math.sign);
add("round", "FF", "round", toEven);
add("roundEven", "FF", "round", toEven);
add("fract", "FF", "fract", (x) => x - Math.floor(x));
add("mod", "FFF FFf", "($0 - $1 * floor($0 / $1))", (x, y) => x - y * Math.floor(x / y));
add("min", "III IIi UUU UUu FFF FFf", "min", Math.min);
add("max", "III IIi UUU UUu FFF FFf", "max", Math.max);
add("clamp", "IIII IIii UUUU UUuu FFFF FFff", "min(max($0, $1), $2)", clamp);
add("mix", "FFFF FFFf", "mix", (x, y, t) => x * (1 - t) + y * t);
add("step", "FFF FfF", "step", (edge, x) => x >= edge);
add("smoothstep", "FFFF FffF", "smoothstep");
add("fma", "FFFF", "fma");
add("ldexp", "FFI", "ldexp");
add("isnan", "BF", "((bitcast<$U>($0) << $U(1u)) > $U(0xff000000u))", Number.isNaN);
add("isinf", "BF", "((bitcast<$U>($0) << $U(1u)) == $U(0xff000000u))");
add("floatBitsToInt", "IF", "bitcast<$I>($0)");
add("floatBitsToUint", "UF", "bitcast<$U>($0)");
add("intBitsToFloat", "FI", "bitcast<$F>($0)");
add("uintBitsToFloat", "FU", "bitcast<$F>($0)");

for (const packing of ["Snorm2x16", "Unorm2x16", "Half2x16", "Snorm4x8", "Unorm4x8"]) {
  const [, kind, shape] = /(\D+)(.*)/.exec(packing)!;
  const wgsl = `pack${shape}${kind === "Half" ? "float" : kind.toLowerCase()}`;
  add(`pack${packing}`, `u${shape[0]}`, wgsl);
  add(`unpack${packing}`, `${shape[0]}u`, `un${wgsl}`);
}

add("length", "fF", "length");
add("distance", "fFF", "distance");
add("cross", "333", "cross");
addWithScalars("dot", "fFF", "dot", "($0 * $1)");
addWithScalars("normalize", "FF", "normalize", "sign($0)");
addWithScalars("faceforward", "FFFF", "faceForward", "select(-$0, $0, ($1 * $2) < 0f)");
addWithScalars("reflect", "FFF", "reflect", "($0 - 2f * $0 * $1 * $1)");
addWithScalars("refract", "FFFf", "refract", "refract(vec2f($0, 0f), vec2f($1, 0f), $2).x");

add("lessThan", "BII BUU BFF", "($0 < $1)", (a, b) => a < b);
add("lessThanEqual", "BII BUU BFF", "($0 <= $1)", (a, b) => a <= b);
add("greaterThan", "BII BUU BFF", "($0 > $1)", (a, b) => a > b);
add("greaterThanEqual", "BII BUU BFF", "($0 >= $1)", (a, b) => a >= b);
add("equal", "BBB BII BUU BFF", "($0 == $1)", (a, b) => a === b);
add("notEqual", "BBB BII BUU BFF", "($0 != $1)", (a, b) => a !== b);
add("any", "bB", "any");
add("all", "bB", "all");
add("not", "BB", "(!$0)", (x) => !x);

add("bitCount", "II IU", "$I(countOneBits($0))");
add("findLSB", "II IU", "$I(firstTrailingBit($0))");
add("findMSB", "II IU", "$I(firstLeadingBit($0))");
add("bitfieldReverse", "II UU", "reverseBits");
add("bitfieldExtract", "IIii UUii", "extractBits($0, u32($1), u32($2))");
add("bitfieldInsert", "IIIii UUUii", "insertBits($0, $1, u32($2), u32($3))");

add("dFdx", "FF", "dpdx");
add("dFdy", "FF", "dpdy");
add("fwidth", "FF", "fwidth");

// A function that has another meaning for other arguments has a second entry.
add("atan 2", "FFF", "atan2", Math.atan2);
add("mix 2", "IIIB UUUB BBBB FFFB", "select", (x, y, choice) => choice ? y : x);

/** These take their scalar arguments as they are. The others get them repeated for each component. */
export const KEEPS_SCALARS = /^(refract|bitfield)/;
