// A picture off screen, with several pixels for each of the target's, and the way to merge it in.

import type { ColorFormat, Command, CommandSpec, Framebuffer, Texture } from "../../core.ts";
import { own, type Rectangle } from "../../internals.ts";
import { glsl } from "../../drawing/glsl.ts";
import type { Workspace } from "./workspace.ts";

type Props = Pick<CommandSpec, "depth" | "blend"> & { layer: Framebuffer; box: Rectangle };

/** A framebuffer of at least a box's size, with depths in floats, and colours if it has a format. */
export function layerFor(workspace: Workspace, box: Rectangle, format?: ColorFormat): Framebuffer {
  const { degl } = workspace, label = "lines";
  const depths = (): Texture => own(degl.texture({ format: "depth component32f", label }));
  const depth = workspace.keep(`depths of ${format}`, depths);
  const options = { ...format ? { colorFormat: format } : { color: false as const }, depth, label };
  const layer = workspace.keep(`layer of ${format}`, () => own(degl.framebuffer(options)));
  const [width, height] = [Math.max(box.width, layer.width), Math.max(box.height, layer.height)];
  if (width > layer.width || height > layer.height) layer.resize(width, height);
  return layer;
}

/** A scope that draws to a box of a layer, free of the target's state. */
export function into(workspace: Workspace): Command<Props> {
  return workspace.keep("into", () =>
    workspace.degl.command<Props>({
      label: "lines",
      framebuffer: (_, { layer }) => layer,
      viewport: (_, { box }) => box,
      scissor: (_, { box }) => ({ enable: true, box }),
      depth: (_, { depth }) => ({ enable: true, mask: true, range: [0, 1], ...depth as object }),
      blend: (_, { blend }) => ({ ...blend as object }),
      colorMask: [true, true, true, true],
      stencil: { enable: false },
      sample: { enable: false, alpha: false },
    }));
}

const MERGE_VERT = glsl`
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1);
}`;

/** The scale is a constant, since software renderers are slow at loops that they cannot unroll. */
function mergeFrag(scale: number): string {
  const fetch = (_: unknown, i: number): string =>
    `texelFetch(layer, first + ivec2(${i % scale}, ${i / scale | 0}), 0)`;
  return glsl`
uniform highp sampler2D layer;
uniform ivec2 origin;
void main() {
  ivec2 first = (ivec2(gl_FragCoord.xy) - origin) * ${scale};
  vec4 sum = ${Array.from({ length: scale * scale }, fetch).join(" + ")};
  if (sum == vec4(0)) discard;
  gl_FragColor = sum / float(${scale * scale});
}`;
}

/** The command that averages a layer down, and blends it into a box of the target. */
export function merge(workspace: Workspace, scale: number): Command<Props> {
  return workspace.keep(`merge ${scale}`, () =>
    workspace.degl.command<Props>({
      label: "lines",
      vert: MERGE_VERT,
      frag: mergeFrag(scale),
      uniforms: { layer: (_, { layer }) => layer, origin: (_, { box }) => [box.x, box.y] },
      viewport: (_, { box }) => box,
      blend: (_, { blend }) => ({ ...blend as object }),
      depth: { enable: false },
      elements: null,
      primitive: "triangles",
      offset: 0,
      count: 3,
      instances: 1,
    }));
}
