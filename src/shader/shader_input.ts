import type { Variable } from "./reflection.ts";

/** A uniform or an attribute that the shaders read. */
export interface ShaderInput {
  /** Its name, such as `"color"` or `"lights[0].color"`. An array's has no index at its end. */
  readonly name: string;
  /** GLSL's name for its type, or for that of an array's elements, such as `"vec3"`. */
  readonly type: string;
  /** The elements of an array; `undefined` for anything else. */
  readonly length: number | undefined;
}

/** All that a pair of shaders reads. Members of uniform blocks are not among the uniforms. */
export interface ShaderInputs {
  /** The uniforms, samplers included. */
  readonly uniforms: readonly ShaderInput[];
  /** The attributes. */
  readonly attributes: readonly ShaderInput[];
}

/**
 * Gives the value that a uniform is to have in place of the given one. It is not called for a
 * float, a vector or a matrix that is given just its numbers, in an array or a Float32Array.
 */
export type UniformConverter = (value: unknown, uniform: ShaderInput) => unknown;

export function inputOf({ name, type, isArray, size, declaredSize }: Variable): ShaderInput {
  return Object.freeze({
    name,
    type: type.name,
    length: isArray ? declaredSize || size : undefined,
  });
}
