// Operations on /regl: sensible ones, with parts spoilt.

import { FLAT, type Loose, SQUARE, VERT } from "../support/scene.ts";
import type { Dice } from "./dice.ts";

export const EXTENSIONS = [
  "ANGLE_instanced_arrays",
  "EXT_disjoint_timer_query",
  "OES_texture_float",
  "WEBGL_depth_texture",
  "WEBGL_draw_buffers",
];

const FRAGS = [
  FLAT,
  "uniform sampler2D map; uniform int n; void main() { gl_FragColor = texture2D(map, vec2(n)); }",
  "uniform samplerCube cube; void main() { gl_FragColor = textureCube(cube, vec3(1)); }",
];
const FORMATS = ["rgba", "rgb", "alpha", "luminance alpha", "rgba4", "depth", "rgb s3tc dxt1"];
const KINDS = [
  "buffer",
  "elements",
  "vao",
  "texture",
  "cube",
  "renderbuffer",
  "framebuffer",
  "framebufferCube",
];

export function reglOperations(regl: Loose, dice: Dice): () => void {
  const pools: Record<string, Loose[]> = Object.fromEntries(
    [...KINDS, "command"].map((kind) => [kind, []]),
  );
  const any = (kind: string) => pools[kind].length > 0 ? dice.pick(pools[kind]) : undefined;
  const spoil = (value: unknown) => dice.spoil(value, 0.03, KINDS.map((kind) => pools[kind][0]));
  const keep = (kind: string, made: unknown) =>
    pools[kind].push(made) > 6 && pools[kind].splice(dice.below(6), 1)[0].destroy();
  const maybe = (value: unknown, chance = 0.3) => dice.chance(chance) ? value : undefined;
  const dynamic = (value: unknown) => dice.chance(0.3) ? () => value : value;
  const side = () => dice.pick([1, 3, 4, 4, 4]);
  const box = () => ({ x: dice.below(3), y: dice.below(3), width: side(), height: side() });
  const ndarray = (...shape: number[]) => ({
    data: new Uint8Array(64),
    shape,
    stride: shape.map((_, i) => 4 ** i),
    offset: 0,
  });
  const pixels = () =>
    dice.pick([new Uint8Array(64), dice.numbers(64), [[1, 2], [3, 4]], ndarray(4, 4, 4), null]);
  const image = () => ({
    radius: side(),
    data: maybe(pixels(), 0.6),
    format: maybe(dice.pick(FORMATS)),
    type: maybe(dice.pick(["float", "half float", "uint16", "rgba4"]), 0.2),
    alignment: maybe(4, 0.1),
    flipY: maybe(true),
    copy: maybe(true, 0.1),
    min: maybe("mipmap", 0.1),
    mipmap: maybe([pixels(), null, null], 0.1),
    wrap: maybe(["repeat", "clamp"], 0.1),
  });
  const attribute = () =>
    dice.pick([
      SQUARE,
      any("buffer"),
      { buffer: any("buffer"), stride: 8, offset: dynamic(4), divisor: maybe(1), size: 2 },
      { constant: [1, 2] },
    ]);
  const target = () => dice.pick([null, any("framebuffer"), any("framebufferCube")?.faces[1]]);

  const sources: Record<string, () => unknown> = {
    buffer: () => dice.pick([SQUARE, 48, ndarray(6, 2), { data: SQUARE, type: "int8" }]),
    elements: () => dice.pick([[[0, 1, 2]], { data: [0, 5, 9], count: 3, primitive: "lines" }, 6]),
    vao: () => ({ attributes: [attribute()], elements: maybe([0, 1, 2]), count: maybe(3) }),
    texture: image,
    cube: () => ({ ...image(), faces: maybe(Array.from({ length: 6 }, pixels)) }),
    renderbuffer: () => ({ radius: side(), format: dice.pick(["rgba4", "depth", "stencil"]) }),
    framebuffer: () => ({
      shape: [4, 4],
      color: maybe(any(dice.pick(["texture", "renderbuffer"]))),
      depth: maybe(any(dice.pick(["texture", "renderbuffer"])), 0.2),
      depthTexture: maybe(true),
      colorCount: maybe(2),
      colorType: maybe("float"),
    }),
    framebufferCube: () => ({ radius: 4, color: maybe(any("cube")) }),
  };
  const config = () => ({
    vert: VERT,
    frag: dynamic(dice.pick(FRAGS)),
    vao: maybe(dynamic(any("vao")), 0.15),
    attributes: { position: dice.chance(0.1) ? 0 : dynamic(attribute()) },
    uniforms: {
      color: dice.pick([regl.prop("color"), [1, regl.context("tick"), regl.this("a"), 1]]),
      map: dynamic(any(dice.pick(["texture", "framebuffer"]))),
      cube: any("cube"),
      n: regl.prop("n"),
    },
    context: maybe({ a: dynamic(1) }),
    elements: maybe(dynamic(any("elements"))),
    count: dynamic(6),
    instances: maybe(dynamic(2)),
    framebuffer: maybe(dynamic(target())),
    viewport: maybe(dynamic(box())),
    scissor: maybe({ enable: true, box: dynamic(box()) }),
    blend: maybe({ enable: true, func: dynamic({ src: 1, dst: 1 }), color: [0, 0, 0, 1] }),
    stencil: maybe({ enable: true, func: { cmp: "<", ref: dynamic(1) }, op: { fail: "zero" } }),
    sample: maybe({ coverage: { value: 1 } }, 0.1),
    profile: maybe(true, 0.1),
  });
  const props = () => ({ color: dice.numbers(4), n: 1.5 });

  let depth = 0;
  const withKind = (act: (kind: string) => unknown) => () => act(dice.pick(KINDS));
  const make = withKind((kind) => keep(kind, regl[kind](spoil(sources[kind]()))));
  const draw = () => any("command")?.(spoil(dice.pick([props(), Array(9).fill(props()), 2])));
  const operations = [
    make,
    make,
    draw,
    draw,
    draw,
    withKind((kind) => any(kind)?.(spoil(sources[kind]()))),
    withKind((kind) => any(kind)?.resize?.(...[side(), side()].map(spoil))),
    () => any(dice.pick(["buffer", "elements"]))?.subdata(...[[1, 2], 2].map(spoil)),
    () => any("texture")?.subimage(...[image(), 0, 0, maybe(1)].map(spoil)),
    () => any("cube")?.subimage(...[dice.below(6), image()].map(spoil)),
    () => keep("command", regl(spoil(config()))),
    () => depth < 3 && any("command")?.(spoil(props()), () => [step(), step()]),
    () => regl.clear(spoil({ color: [1, 0, 0], depth: 1, stencil: 1, framebuffer: target() })),
    () => regl.read(spoil({ ...box(), framebuffer: target() })),
    () => [regl.hasExtension(spoil("a")), regl.prop(spoil("a.b")), regl.stats.maxTextureUnits],
  ];

  function step() {
    depth++;
    try {
      dice.pick(operations)();
    } finally {
      depth--;
    }
  }
  return step;
}
