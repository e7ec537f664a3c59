// Operations on the public API: sensible ones, with parts spoilt.

import { CapType, createLines, type Degl, DeglError, JoinType, prop } from "@degl/degl";
import { COMPRESSED_FORMATS } from "../../src/resources/data/compressed_formats.ts";
import { FORMATS, GREY_FORMATS } from "../../src/resources/data/formats.ts";
import { FLAT, type Loose, SQUARE, VERT } from "../support/scene.ts";
import type { Dice } from "./dice.ts";

const SAMPLERS = [
  "sampler2D",
  "usampler2D",
  "samplerCube",
  "sampler3D",
  "sampler2DArray",
  "sampler2DShadow",
];
const FRAGS = [
  FLAT,
  "#version 300 es\nuniform B { vec4 color; }; out uvec4 o; void main() { o = uvec4(color); }",
  ...SAMPLERS.map((type) =>
    `#version 300 es\nuniform ${type} t; uniform vec4 color; out vec4 o; void main() { o = color * vec4(texture(t, vec${
      /r2D$/.test(type) ? 2 : 3
    }(0.5))); }`
  ),
];

export function apiOperations(degl: Loose & Degl, dice: Dice): () => void {
  const pools: Record<string, Loose[]> = {
    buffer: [],
    elements: [],
    texture: [],
    renderbuffer: [],
    framebuffer: [],
    uniformBuffer: [],
    command: [],
    lines: [],
  };
  const any = (kind: string) => pools[kind].length > 0 ? dice.pick(pools[kind]) : undefined;
  const spoil = (value: unknown) =>
    dice.spoil(
      value,
      0.02,
      Object.values(pools).flatMap((pool) => pool.slice(0, 1)).filter((each) =>
        typeof each !== "function"
      ),
    );
  const keep = (kind: string, made: unknown) =>
    pools[kind].push(made) > 8 && pools[kind].splice(dice.below(8), 1)[0].destroy();
  const maybe = (value: unknown, chance = 0.3) => dice.chance(chance) ? value : undefined;
  const side = () => dice.pick([1, 3, 4, 4, 4]);
  const format = () =>
    dice.chance(0.5) ? "rgba" : dice.pick(
      Object.keys(dice.pick([FORMATS, FORMATS, FORMATS, GREY_FORMATS, COMPRESSED_FORMATS])),
    );
  /** Any other rejection goes unhandled, and ends the process. */
  const settle = (promise?: Promise<unknown>) =>
    promise?.catch((error) => error instanceof DeglError || Promise.reject(error));
  const box = () => ({
    x: dice.below(9) - 2,
    y: dice.below(4),
    width: dice.below(9),
    height: dice.below(9),
  });
  const dynamic = (value: unknown) =>
    dice.chance(0.2) ? () => (dice.chance(0.05) && step(), spoil(value)) : value;
  const indices = () => dice.numbers(3 * dice.below(4), dice.pick([6, 6, 9])).map(Math.floor);
  const picture = () => ({
    width: side(),
    height: side(),
    format: format(),
    mipmap: maybe(true, 0.2),
    magFilter: maybe("linear", 0.1),
    flipY: maybe(true),
    compare: maybe("less", 0.05),
    levels: maybe(Array(1 + dice.below(3)).fill(null), 0.2),
  });
  const props = () => ({ color: dice.numbers(4), t: any("texture"), position: any("buffer") });
  const points = (count = dice.pick([0, 1, 2, 5, 200])) =>
    dice.chance(0.5)
      ? { points: Array.from({ length: count }, () => dice.numbers(2)) }
      : { x: dice.numbers(count, dice.pick([1, 1e-3, 1e300])), y: dice.numbers(count) };
  const view = () => ({ x: dice.numbers(2), y: dice.numbers(2), yScale: maybe("log") });
  const line = () => ({
    ...points(),
    closed: dice.chance(0.3),
    color: maybe(dice.numbers(4)),
    width: maybe(3),
  });
  const attachment = () =>
    dice.chance(0.6) ? true : dice.pick([any("texture"), any("renderbuffer"), {
      texture: any("texture"),
      level: maybe(1),
      face: maybe(1, 0.1),
      layer: maybe(1, 0.1),
    }]);
  let depth = 0;

  const operations: [weight: number, run: () => unknown][] = [
    [
      3,
      () =>
        keep(
          "buffer",
          degl.buffer(
            spoil(dice.pick([SQUARE, 48, { data: dice.numbers(dice.below(30), 9), type: "int8" }])),
          ),
        ),
    ],
    [2, () => keep("elements", degl.elements(spoil({ data: indices(), type: maybe("uint8") })))],
    [
      2,
      () =>
        keep(
          "texture",
          degl.texture(
            spoil({
              ...picture(),
              ...maybe({ width: 4, height: 4, data: dice.numbers(64, 99) }) as object,
            }),
          ),
        ),
    ],
    [
      2,
      () =>
        keep(
          "texture",
          dice.chance(0.3)
            ? degl.cube(spoil({ ...picture(), height: undefined }))
            : degl[dice.pick(["texture3D", "textureArray"])](
              spoil({ ...picture(), depth: side() }),
            ),
        ),
    ],
    [
      1,
      () =>
        keep(
          "renderbuffer",
          degl.renderbuffer(
            spoil({ width: side(), height: side(), format: format(), samples: maybe(4) }),
          ),
        ),
    ],
    [
      3,
      () =>
        keep(
          "framebuffer",
          degl.framebuffer(
            spoil({
              color: dice.chance(0.8) ? attachment() : [attachment(), attachment()],
              depth: maybe(attachment()),
              stencil: maybe(true),
              samples: maybe(4),
              colorFormat: maybe(format()),
            }),
          ),
        ),
    ],
    [1, () => keep("uniformBuffer", degl.uniformBuffer(spoil({ color: dice.numbers(4) })))],
    [
      3,
      () =>
        any("buffer")?.[dice.pick(["update", "subdata"])](
          ...[dice.numbers(dice.pick([2, 12, 12])), 4 * dice.below(9)].map(spoil),
        ),
    ],
    [
      2,
      () =>
        any("elements")?.[dice.pick(["update", "subdata"])](
          ...[indices(), 2 * dice.below(3)].map(spoil),
        ),
    ],
    [2, () => any("texture")?.update(spoil(picture()))],
    [
      2,
      () =>
        any("texture")?.subimage(
          spoil({
            x: dice.below(2),
            level: maybe(1),
            width: 1,
            height: 1,
            data: dice.numbers(dice.pick([1, 2, 4, 4]), 99),
          }),
        ),
    ],
    [1, () => any("uniformBuffer")?.update(spoil({ color: dice.numbers(4) }))],
    [
      2,
      () =>
        any(dice.pick(["texture", "renderbuffer", "framebuffer"]))?.resize(
          ...[side(), side()].map(spoil),
        ),
    ],
    [1, () => any(dice.pick(Object.keys(pools).filter((kind) => kind !== "lines")))?.destroy()],
    [
      4,
      () =>
        degl.clear(
          spoil({
            color: dice.numbers(4),
            depth: 1,
            stencil: maybe(1),
            framebuffer: maybe(any("framebuffer")),
          }),
        ),
    ],
    [
      4,
      () =>
        degl.read(
          spoil({
            ...maybe(box()) as object,
            framebuffer: maybe(any("framebuffer"), 0.6),
            attachment: maybe(1, 0.1),
            data: maybe(new Uint8Array(64), 0.1),
          }),
        ),
    ],
    [1, () => any("framebuffer")?.[dice.pick(["bind", "unbind", "unbind", "use"])](step)],
    [1, () => degl.refresh()],
    [0.3, () => degl.resize(...[8, dice.pick([4, 8])].map(spoil))],
    [1, () => degl.time(step)],
    [
      1,
      () =>
        settle(
          degl.readAsync(
            spoil({ ...maybe(box()) as object, framebuffer: maybe(any("framebuffer")) }),
          ),
        ),
    ],
    [1, () => settle(any("buffer")?.readAsync())],
    [
      0.2,
      () =>
        settle(
          degl.commandAsync(spoil({ vert: VERT, frag: dice.pick(FRAGS) })).then((made: Loose) =>
            made.destroy()
          ),
        ),
    ],
    [
      3,
      () =>
        any("texture")?.copyFrom(
          spoil({
            framebuffer: maybe(any("framebuffer"), 0.6),
            x: maybe(1),
            width: maybe(2),
            to: maybe({ y: dice.below(2), level: maybe(1) }),
          }),
        ),
    ],
    [6, () =>
      keep(
        "command",
        degl.command(spoil({
          vert: VERT,
          frag: dice.chance(0.5) ? FLAT : dice.pick(FRAGS),
          attributes: {
            position: dice.pick([SQUARE, any("buffer"), prop("position"), {
              buffer: any("buffer"),
              stride: dynamic(8),
              offset: maybe(4),
              divisor: maybe(1, 0.1),
            }]),
          },
          uniforms: {
            color: dynamic(prop("color")),
            t: dice.pick([prop("t"), any("framebuffer")]),
            B: any("uniformBuffer"),
          },
          elements: maybe(dynamic(dice.pick([any("elements"), indices()]))),
          count: maybe(dynamic(dice.below(8))),
          offset: maybe(dynamic(dice.below(4)), 0.1),
          instances: maybe(dice.below(3), 0.1),
          primitive: maybe(dice.pick(["points", "line loop", "triangle fan"])),
          framebuffer: maybe(dynamic(any("framebuffer"))),
          viewport: maybe(dynamic(box())),
          scissor: maybe({ enable: true, box: dynamic(box()) }),
          blend: maybe({ enable: dynamic(true), color: dice.numbers(4) }),
          stencil: maybe({ enable: true, attach: maybe(true), op: { zpass: "invert" } }),
          lineWidth: maybe(2),
          trim: maybe(true),
          feedback: maybe({ uv: dynamic(any("buffer")) }, 0.15),
          rasterize: maybe(false, 0.1),
          context: maybe({ extra: dynamic(1) }),
        })),
      )],
    [30, () => any("command")?.(spoil(props()))],
    [
      3,
      () =>
        any("command")?.(
          spoil(
            Array.from({ length: 20 }, props).map((item, _, [first]) => ({
              ...first,
              color: item.color,
            })),
          ),
        ),
    ],
    [4, () => any("command")?.(spoil(props()), () => [step(), step()])],
    [
      0.05,
      () =>
        keep(
          "lines",
          createLines(
            degl,
            spoil({
              dimension: 2,
              width: 3,
              cap: dice.pick([CapType.round, CapType.arrow()]),
              join: JoinType.miter(),
              overlap: maybe("once"),
              dash: maybe(dynamic([1, 2])),
              dashCap: maybe("round"),
              antialias: maybe(true),
              depthBias: maybe(1),
              dashUnits: maybe("pixels"),
              view: maybe(dynamic(view()), 0.5),
              origin: maybe(dynamic(dice.numbers(2))),
              cameraTransform: maybe("vec4 cameraTransform(vec4 p) { return p; }", 0.2),
            }),
          ),
        ),
    ],
    [2, () => any("lines")?.setLines(spoil([line(), line()]))],
    [2, () => any("lines")?.updateLine(...[dice.below(2), line()].map(spoil))],
    [2, () => any("lines")?.render()],
    [0.5, () => any("lines")?.addLine(spoil(line()))],
    [
      2,
      () =>
        any("lines")?.append(
          ...[dice.below(2), points(), { keep: maybe(dice.below(9)) }].map(spoil),
        ),
    ],
    [
      1,
      () =>
        any("lines")?.restyle(...[dice.below(2), { width: maybe(2), dash: maybe([1]) }].map(spoil)),
    ],
    [1, () => any("lines")?.pick(...[{ offsetX: dice.below(8), offsetY: 4 }, 5].map(spoil))],
    [0.5, () => any("lines")?.bounds()],
  ];
  const total = operations.reduce((sum, [weight]) => sum + weight, 0);

  function step() {
    if (depth > 4) return;
    let roll = dice.numbers(1, total)[0];
    depth++;
    try {
      operations.find(([weight]) => (roll -= weight) < 0)![1]();
    } finally {
      depth--;
    }
  }
  return step;
}
