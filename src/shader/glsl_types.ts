import * as C from "../gl/constants.ts";

export type ScalarKind = "float" | "int" | "uint" | "bool";

/** A type that a uniform or an attribute can have. */
export interface GlslType {
  name: string;
  /** The kind of its components; for a sampler, of what it returns. */
  kind: ScalarKind;
  rows: number;
  columns: number;
  /** The texture target of a sampler; 0 for any other type. */
  target: number;
  shadow: boolean;
}

/** The types by GL's code for them. */
export const GLSL_TYPES: Map<number, GlslType> = new Map();

function add(
  code: number,
  name: string,
  kind: ScalarKind,
  rows = 1,
  columns = 1,
  target = 0,
): void {
  GLSL_TYPES.set(code, { name, kind, rows, columns, target, shadow: name.endsWith("Shadow") });
}

// The codes of a kind's three vectors are consecutive, and so are those of the matrices.
for (
  const [kind, prefix, scalar, vec2] of [
    ["float", "", C.FLOAT, C.FLOAT_VEC2],
    ["int", "i", C.INT, C.INT_VEC2],
    ["uint", "u", C.UNSIGNED_INT, C.UNSIGNED_INT_VEC2],
    ["bool", "b", C.BOOL, C.BOOL_VEC2],
  ] as const
) {
  add(scalar, kind, kind);
  for (const rows of [2, 3, 4]) add(vec2 + rows - 2, `${prefix}vec${rows}`, kind, rows);
}
for (const size of [2, 3, 4]) add(C.FLOAT_MAT2 + size - 2, `mat${size}`, "float", size, size);
["2x3", "2x4", "3x2", "3x4", "4x2", "4x3"].forEach((shape, index) =>
  add(C.FLOAT_MAT2x3 + index, `mat${shape}`, "float", Number(shape[2]), Number(shape[0]))
);

for (
  const [shape, target, float, int, uint, shadow] of [
    [
      "2D",
      C.TEXTURE_2D,
      C.SAMPLER_2D,
      C.INT_SAMPLER_2D,
      C.UNSIGNED_INT_SAMPLER_2D,
      C.SAMPLER_2D_SHADOW,
    ],
    ["3D", C.TEXTURE_3D, C.SAMPLER_3D, C.INT_SAMPLER_3D, C.UNSIGNED_INT_SAMPLER_3D, 0],
    [
      "Cube",
      C.TEXTURE_CUBE_MAP,
      C.SAMPLER_CUBE,
      C.INT_SAMPLER_CUBE,
      C.UNSIGNED_INT_SAMPLER_CUBE,
      C.SAMPLER_CUBE_SHADOW,
    ],
    [
      "2DArray",
      C.TEXTURE_2D_ARRAY,
      C.SAMPLER_2D_ARRAY,
      C.INT_SAMPLER_2D_ARRAY,
      C.UNSIGNED_INT_SAMPLER_2D_ARRAY,
      C.SAMPLER_2D_ARRAY_SHADOW,
    ],
  ] as const
) {
  add(float, `sampler${shape}`, "float", 1, 1, target);
  add(int, `isampler${shape}`, "int", 1, 1, target);
  add(uint, `usampler${shape}`, "uint", 1, 1, target);
  if (shadow) add(shadow, `sampler${shape}Shadow`, "float", 1, 1, target);
}
