// WebGPU has few locations for varyings, and takes only scalars and vectors. So varyings are cut up
// and packed into vectors of four, as GL's drivers do.

import type { Translated } from "../glsl/translate.ts";
import { signatureOf, type Type, vectorsOf } from "../glsl/type.ts";
import { LinkFault } from "../glsl/uniform_layout.ts";
import { AXES } from "../glsl/value.ts";

interface Part {
  type: Type;
  /** The variable, or the part of it, in each stage. */
  inVert: string;
  inFrag: string;
}

/** One location. A flat one holds the bits of numbers of any kind. */
export interface Varying {
  interpolation: string;
  parts: Part[];
  /** The components that are taken. */
  size: number;
}

export function packVaryings(vert: Translated, frag: Translated): Varying[] {
  const wanted = frag.inputs.flatMap((input) => {
    const output = vert.outputs.find(({ name }) => name === input.name);
    if (!output) {
      throw new LinkFault(
        `the fragment shader reads "${input.name}", which the vertex shader does not declare`,
      );
    }
    if (signatureOf(output.type) !== signatureOf(input.type)) {
      throw new LinkFault(`the varying "${input.name}" has different types in the two shaders`);
    }
    const written = vectorsOf(output.type, output.code);
    return vectorsOf(input.type, input.code).map(({ type, code }, i) => ({
      part: { type, inVert: written[i].code, inFrag: code },
      interpolation: input.interpolation,
    }));
  });
  const varyings: Varying[] = [];
  // The widest go first, and the narrow ones fill the gaps.
  for (
    const { part, interpolation } of wanted.sort((a, b) => b.part.type.rows - a.part.type.rows)
  ) {
    const { rows } = part.type;
    let varying = varyings.find((each) =>
      each.interpolation === interpolation && each.size + rows <= 4
    );
    if (!varying) varyings.push(varying = { interpolation, parts: [], size: 0 });
    varying.parts.push(part);
    varying.size += rows;
  }
  return varyings;
}

function vectorOf(size: number, { interpolation }: Varying): string {
  const scalar = interpolation === "flat" ? "u32" : "f32";
  return size > 1 ? `vec${size}<${scalar}>` : scalar;
}

/** The members of the struct that goes from one stage to the other. */
export function varyingMembers(varyings: readonly Varying[]): string[] {
  return varyings.map((each, i) =>
    `@location(${i}) @interpolate(${each.interpolation}) v${i}: ${vectorOf(each.size, each)}`
  );
}

/** The statements with which a vertex shader fills that struct, named `passed`. */
export function sendVaryings(varyings: readonly Varying[]): string[] {
  return varyings.map((each, i) => {
    const parts = each.parts.map(({ type, inVert }) =>
      `bitcast<${vectorOf(type.rows, each)}>(${inVert})`
    );
    return `passed.v${i} = ${vectorOf(each.size, each)}(${parts.join(", ")});`;
  });
}

/** The statements with which a fragment shader takes its varyings from it. */
export function receiveVaryings(varyings: readonly Varying[]): string[] {
  return varyings.flatMap(({ parts, size }, i) => {
    let at = 0;
    return parts.map(({ type, inFrag }) => {
      const components = size > 1 ? `.${AXES.slice(at, at += type.rows)}` : "";
      return `${inFrag} = bitcast<${type.wgsl}>(passed.v${i}${components});`;
    });
  });
}
