// What a program of random calls should draw, worked out with no GL. Each draw paints rectangles on
// whole pixels in whole numbers, so that every renderer must give the very same bytes.

import type { Loose } from "../support/scene.ts";

export const SIDE = 16;

const VERT = `#version 300 es
  in vec2 corner;
  uniform vec4 box;
  void main() {
    vec2 pixel = box.xy + corner * box.zw + float(3 * gl_InstanceID);
    gl_Position = vec4(pixel / ${SIDE / 2}.0 - 1.0, 0, 1);
  }`;

const frag = (declarations: string, terms: string) =>
  `#version 300 es
  uniform vec3 color;
  uniform mat2 turn;
  ${declarations}
  out vec4 result;
  void main() {
    vec3 sum = color + vec3(turn[0] + 2.0 * turn[1], 0) ${terms};
    result = vec4(vec3(ivec3(sum + 0.5) & 255) / 255.0, 1);
  }`;

/** One program that reads only plain floats, and one that reads every other kind of input too. */
export const SHADERS = [
  { vert: VERT, frag: frag("", ""), reads: ["corner", "box", "color", "turn"] },
  {
    vert: VERT,
    frag: frag(
      `uniform int level;
      uniform float weights[3];
      struct Light { float gain; vec2 tint; };
      uniform Light light;
      uniform sampler2D image;
      uniform Block { float lift; };`,
      `+ float(level) + lift + vec3(weights[0], weights[1], weights[2]) + vec3(light.gain, light.tint)
      + 255.0 * texelFetch(image, ivec2(gl_FragCoord.xy), 0).rgb`,
    ),
    reads: ["corner", "box", "color", "turn", "level", "weights", "light", "image", "Block"],
  },
];

/** The contents of each resource: pixels, the scale of a buffer's square, or a block's number. */
export type Contents = Map<unknown, Loose>;

export function eachPixel(box: number[], visit: (at: number, x: number, y: number) => void) {
  for (let y = Math.max(0, box[1]); y < Math.min(SIDE, box[1] + box[3]); y++) {
    for (let x = Math.max(0, box[0]); x < Math.min(SIDE, box[0] + box[2]); x++) {
      visit(4 * (y * SIDE + x), x, y);
    }
  }
}

export function isInside(box: Loose, x: number, y: number): boolean {
  return !box || (x >= box.x && y >= box.y && x < box.x + (box.width ?? SIDE) && y < box.y + SIDE);
}

/** Paints one draw, whose inputs and state are `values`. */
export function paint(contents: Contents, isRich: boolean, values: Loose) {
  const { box, color, turn, corner, viewport = { x: 0, y: 0 }, colorMask } = values;
  const pixels = contents.get(values.framebuffer);
  const scale = contents.get(corner) ?? Math.max(...corner);
  for (let instance = 0; instance < (values.instances ?? 1); instance++) {
    const [left, bottom] = [box[0] + viewport.x + 3 * instance, box[1] + viewport.y + 3 * instance];
    eachPixel([left, bottom, scale * box[2], scale * box[3]], (at, x, y) => {
      if (!isInside(values.scissor, x, y)) return;
      for (let i = 0; i < 3; i++) {
        let sum = color[i] + (i < 2 ? turn[i] + 2 * turn[2 + i] : 0);
        if (isRich) {
          const { level, weights, light, image, Block } = values;
          sum += level + contents.get(Block) + (weights[i] ?? 0) + [light.gain, ...light.tint][i] +
            contents.get(image)[at + i];
        }
        if (colorMask && !colorMask[i]) continue;
        pixels[at + i] = Math.min(255, (sum & 255) + (values.blend ? pixels[at + i] : 0));
      }
    });
  }
}
