// GLSL's built-in functions of matrices.

import { eachColumn } from "./operators.ts";
import { FLOAT, numeric, partsOf } from "../type.ts";
import type { Unit } from "../unit.ts";
import { AXES, type Value } from "../value.ts";

/** The bodies of `inverse`, which WGSL lacks, by the size of the matrix `m`. */
const INVERSES: Record<number, string> = {
  2: "return mat2x2f(m[1].y, -m[0].y, -m[1].x, m[0].x) * (1f / determinant(m));",
  3: `let rows = mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  return transpose(rows) * (1f / dot(rows[0], m[0]));`,
  // Each row of the result is at right angles to three of the columns.
  4: `let rows = mat4x4f(
    degl_across(m[1], m[2], m[3]), -degl_across(m[0], m[2], m[3]),
    degl_across(m[0], m[1], m[3]), -degl_across(m[0], m[1], m[2]));
  return transpose(rows) * (1f / dot(rows[0], m[0]));`,
};

const ACROSS = `fn degl_across(a: vec4f, b: vec4f, c: vec4f) -> vec4f {
  return vec4f(dot(a.yzw, cross(b.yzw, c.yzw)), -dot(a.xzw, cross(b.xzw, c.xzw)),
    dot(a.xyw, cross(b.xyw, c.xyw)), -dot(a.xyz, cross(b.xyz, c.xyz)));
}`;

function invert({ definitions, body }: Unit, { type, code }: Value): Value {
  const name = `degl_inverse${type.rows}`;
  if (type.rows === 4) definitions.set("degl_across", ACROSS);
  definitions.set(name, `fn ${name}(m: ${type.wgsl}) -> ${type.wgsl} { ${INVERSES[type.rows]} }`);
  return body.computed(type, `${name}(${code})`);
}

function outerProduct({ body }: Unit, column: Value, row: Value): Value {
  const type = numeric("float", column.type.rows, row.type.rows);
  const [left, right] = [column, row].map((value) => body.pin(body.hide(value)).code);
  const columns = partsOf(type).map((_, i) => `${left} * ${right}.${AXES[i]}`);
  return body.computed(type, `${type.wgsl}(${columns.join(", ")})`);
}

export const MATRIX_FUNCTION = /^(matrixCompMult|outerProduct|transpose|determinant|inverse)$/;

/** It gives `undefined` for arguments that the function does not take. */
export function callOnMatrices(
  unit: Unit,
  name: string,
  args: readonly Value[],
): Value | undefined {
  const { body } = unit;
  const isPair = name === "matrixCompMult" || name === "outerProduct";
  const isFit = ({ type }: Value): boolean =>
    type.form === "numbers" && type.kind === "float" && type.rows > 1 &&
    (type.columns === 1) === (name === "outerProduct");
  if (args.length !== (isPair ? 2 : 1) || !args.every(isFit)) return;
  if (name === "outerProduct") return outerProduct(unit, args[0], args[1]);
  const { type } = args[0];
  const matrix = body.hide(args[0]);
  if (name === "matrixCompMult") {
    if (type !== args[1].type) return;
    return eachColumn(unit, type, [matrix, args[1]], (a, b) => `${a} * ${b}`);
  }
  if (name === "transpose") {
    return body.computed(numeric("float", type.columns, type.rows), `transpose(${matrix.code})`);
  }
  if (type.rows !== type.columns) return;
  return name === "inverse"
    ? invert(unit, matrix)
    : body.computed(FLOAT, `determinant(${matrix.code})`);
}
