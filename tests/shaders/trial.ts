// Draws someone else's pair of shaders through degl: once, as a loop, and as a merged batch.

import { type Degl, prop } from "@degl/degl";
import * as C from "../../src/gl/constants.ts";
import type { GlslType } from "../../src/shader/glsl_types.ts";
import { type Loose, NOTHING, SQUARE } from "../support/scene.ts";
import { dataOf, formatOf, type inputsOf, type Pair, SIDE, texelsOf } from "./raw_gl.ts";

export const SIZE = 16;
const ITEMS = 16;

export interface Trial {
  picture: Uint8Array;
  loop: Uint8Array;
  batch: Uint8Array;
  merged: boolean;
}

function textureFor(degl: Degl, type: GlslType): Loose {
  const data = type.shadow ? undefined : texelsOf(type);
  const settings: Loose = {
    width: SIDE,
    height: SIDE,
    format: formatOf(type),
    minFilter: "nearest",
    magFilter: "nearest",
  };
  if (type.shadow) settings.compare = true;
  if (type.target === C.TEXTURE_2D) return degl.texture({ ...settings, data });
  if (type.target === C.TEXTURE_CUBE_MAP) {
    return degl.cube({ ...settings, faces: data && Array(6).fill(data) });
  }
  return degl[type.target === C.TEXTURE_3D ? "texture3D" : "textureArray"]({
    ...settings,
    depth: 1,
    data,
  });
}

export function tryPair(
  degl: Degl,
  { vert, frag }: Pair,
  inputs: ReturnType<typeof inputsOf>,
): Trial {
  using held = new DisposableStack();
  const uniforms: Loose = {};
  for (const { name, type, isArray, values } of inputs.uniforms) {
    const all = type.target ? values.map(() => held.use(textureFor(degl, type))) : values;
    uniforms[name] = all.length === 1 && !isArray ? all[0] : all;
  }
  // A few floats differ between the items, and a faint blend lets every item show.
  const varied = inputs.uniforms.filter(({ name, type, values }) =>
    type.kind === "float" && !type.target && values.length <= 4 && /^\w+$/.test(name)
  ).sort((a, b) => a.name < b.name ? -1 : 1).slice(0, 8);
  const items = Array.from(
    { length: ITEMS },
    (_, i) =>
      Object.fromEntries(
        varied.map(({ name, values }) => [name, values.map((value) => value * (1 - i / 32))]),
      ),
  );
  for (const { name } of varied) uniforms[name] = prop(name);
  const attributes = Object.fromEntries(
    inputs.attributes.map((input) => [input.name, dataOf(input)]),
  );
  const spec = { vert, frag, uniforms, attributes, count: SQUARE.length, depth: { enable: false } };
  const blend = {
    enable: true,
    color: [0.25, 0.25, 0.25, 0.25],
    func: { src: "constant color", dst: "one minus constant color" },
  };
  const draw = (more: Loose, props: Loose) => {
    degl.clear({ color: NOTHING });
    held.use(degl.command({ ...spec, ...more }))(props);
    return degl.read();
  };
  const [picture, loop] = [draw({}, items[0]), draw({ blend, merge: false }, items)];
  const calls = degl.stats.drawCalls;
  const batch = draw({ blend }, items);
  return { picture, loop, batch, merged: degl.stats.drawCalls === calls + 1 };
}

/** The share of the values that differ by more than rounding does. */
export function shareUnlike(a: Uint8Array, b: Uint8Array): number {
  return a.filter((value, i) => Math.abs(value - b[i]) > 2).length / a.length;
}
