// What a linked program reads and writes, under the names that its author used.

import { fail } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import type { GL, GLActiveInfo, GLObject } from "../gl/gl.ts";
import { hasQualifier, literalSize } from "./declarations.ts";
import { GLSL_TYPES, type GlslType, type ScalarKind } from "./glsl_types.ts";
import { userName } from "./translation/user_names.ts";
import type { Stage } from "./translation/stage.ts";

export interface Variable {
  /** Without the "[0]" of an array. */
  name: string;
  /** The same, as the driver knows it. */
  driverName: string;
  type: GlslType;
  isArray: boolean;
  /** Array elements in use. Drivers may leave out unread ones at the end. */
  size: number;
  /** Array elements declared, or NaN if that is not written as a plain number. */
  declaredSize: number;
}

export interface Attribute extends Variable {
  location: number;
}

/** A member of a uniform block. Offsets and strides are in bytes. */
export interface Member extends Variable {
  offset: number;
  arrayStride: number;
  matrixStride: number;
  rowMajor: boolean;
}

export interface Block {
  name: string;
  byteLength: number;
  members: Member[];
  /** Equal for blocks that can share a buffer. */
  signature: string;
}

/** The name that is declared, for a member or an element of it. */
export function rootOf({ driverName }: Variable): string {
  return driverName.split(/[.[]/)[0];
}

/** One element of an array, as a variable of its own. */
export function elementOf(array: Variable, index: number): Variable {
  return { ...array, name: `${array.name}[${index}]`, isArray: false, size: 1, declaredSize: 1 };
}

function variable(info: GLActiveInfo, sizes?: Map<string, number>): Variable {
  const driverName = info.name.replace(/\[0\]$/, "");
  const name = userName(driverName);
  const type = GLSL_TYPES.get(info.type) ??
    fail("unsupported", `"${name}" has a type that WebGL2 lacks (0x${info.type.toString(16)})`);
  const isArray = driverName !== info.name || info.size > 1;
  const declaredSize = isArray ? sizes?.get(driverName) ?? NaN : 1;
  return { name, driverName, type, isArray, size: info.size, declaredSize };
}

function indices(gl: GL, program: GLObject, count: number): number[] {
  return Array.from({ length: gl.getProgramParameter(program, count) as number }, (_, i) => i);
}

export function activeAttributes(gl: GL, program: GLObject): Attribute[] {
  return indices(gl, program, C.ACTIVE_ATTRIBUTES)
    .map((index) => gl.getActiveAttrib(program, index)!)
    .filter(({ name }) => !name.startsWith("gl_"))
    .map((info) => ({ ...variable(info), location: gl.getAttribLocation(program, info.name) }));
}

/** The uniforms outside blocks. */
export function activeUniforms(
  gl: GL,
  program: GLObject,
  stages: readonly Stage[],
): (Variable & { location: GLObject })[] {
  const sizes = new Map<string, number>();
  for (const declaration of stages.flatMap((stage) => stage.declarations)) {
    if (!hasQualifier(declaration, "uniform")) continue;
    for (const declarator of declaration.declarators) {
      // Where a macro or an #if settles the size, callers may well give as many as it could be.
      if (!declarator.size?.[0]?.indirect) {
        sizes.set(declarator.name.text, literalSize(declarator));
      }
    }
  }
  return indices(gl, program, C.ACTIVE_UNIFORMS).flatMap((index) => {
    const info = gl.getActiveUniform(program, index)!;
    const location = gl.getUniformLocation(program, info.name);
    return location ? [{ ...variable(info, sizes), location }] : [];
  });
}

export function activeBlocks(gl: GL, program: GLObject): Block[] {
  return indices(gl, program, C.ACTIVE_UNIFORM_BLOCKS).map((index) => {
    const name = userName(gl.getActiveUniformBlockName(program, index)!);
    const query = (key: number): unknown => gl.getActiveUniformBlockParameter(program, index, key);
    const uniforms = Array.from(query(C.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES) as Uint32Array);
    const [offsets, arrayStrides, matrixStrides, rowMajors] = [
      C.UNIFORM_OFFSET,
      C.UNIFORM_ARRAY_STRIDE,
      C.UNIFORM_MATRIX_STRIDE,
      C.UNIFORM_IS_ROW_MAJOR,
    ].map((key) => gl.getActiveUniforms(program, uniforms, key) as number[]);
    // A block with an instance name reports its members as "Block.member".
    const prefix = `${name.replace(/\[\d+\]$/, "")}.`;
    const members = uniforms.map((uniform, at): Member => {
      const member = variable(gl.getActiveUniform(program, uniform)!);
      return {
        ...member,
        name: member.name.startsWith(prefix) ? member.name.slice(prefix.length) : member.name,
        declaredSize: member.size,
        offset: offsets[at],
        arrayStride: arrayStrides[at],
        matrixStride: matrixStrides[at],
        rowMajor: Boolean(rowMajors[at]),
      };
    });
    const byteLength = query(C.UNIFORM_BLOCK_DATA_SIZE) as number;
    return { name, byteLength, members, signature: JSON.stringify([byteLength, members]) };
  });
}

/** The kind of number that the fragment shader writes at each location. */
export function outputKinds(gl: GL, program: GLObject, frag: Stage): (ScalarKind | undefined)[] {
  if (frag.legacyOutputs > 0) return Array(frag.legacyOutputs).fill("float");
  const kinds: (ScalarKind | undefined)[] = [];
  for (const declaration of frag.declarations) {
    if (!hasQualifier(declaration, "out")) continue;
    const kind = declaration.type[0] === "u"
      ? "uint"
      : declaration.type[0] === "i"
      ? "int"
      : "float";
    for (const declarator of declaration.declarators) {
      const location = gl.getFragDataLocation(program, declarator.name.text);
      const count = declarator.size ? literalSize(declarator) || 8 : 1;
      for (let i = 0; location >= 0 && i < count; i++) kinds[location + i] = kind;
    }
  }
  return kinds;
}
