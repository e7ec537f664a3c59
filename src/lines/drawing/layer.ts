import type { ColorFormat, Command, CommandSpec, Degl, Framebuffer, Texture } from "../../core.ts";
import { own, type Rectangle } from "../../internals.ts";
import { glsl } from "../glsl.ts";

/** The longest side of a layer. A larger picture is drawn tile by tile. */
const MAX_SIDE = 4096;

interface Into {
  framebuffer: Framebuffer;
  box: Rectangle;
  depth: CommandSpec["depth"];
  blend: CommandSpec["blend"];
}

interface Merge {
  colors: Framebuffer;
  tile: Rectangle;
  blend: CommandSpec["blend"];
}

const MERGE_VERT = glsl`
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1);
}`;

/** The scale is a constant, since software renderers are slow at loops that they cannot unroll. */
function mergeFrag(scale: number): string {
  const offsets = Array.from(
    { length: scale * scale },
    (_, i) => `${i % scale}, ${Math.floor(i / scale)}`,
  );
  return glsl`
uniform highp sampler2D layer;
uniform ivec2 origin;
void main() {
  ivec2 first = (ivec2(gl_FragCoord.xy) - origin) * ${scale};
  vec4 sum = ${
    offsets.map((offset) => `texelFetch(layer, first + ivec2(${offset}), 0)`).join(" + ")
  };
  if (sum == vec4(0)) discard;
  gl_FragColor = sum / float(${scale * scale});
}`;
}

/** A picture off screen, with several pixels for each of the target's, and the way to merge it in. */
export class Layer {
  /** A scope that draws to a box of one of its framebuffers, free of the target's state. */
  readonly into: Command<Into>;
  readonly #merges = new Map<number, Command<Merge>>();
  readonly #colors = new Map<ColorFormat, Framebuffer>();
  readonly #ranks: Texture;
  #depths: Framebuffer | undefined;
  #width = 1;
  #height = 1;

  constructor(readonly degl: Degl) {
    this.#ranks = this.#depthTexture();
    this.into = degl.command<Into>({
      label: "lines",
      framebuffer: (_, { framebuffer }) => framebuffer,
      viewport: (_, { box }) => box,
      scissor: (_, { box }) => ({ enable: true, box }),
      depth: (_, { depth }) => ({ enable: true, mask: true, range: [0, 1], ...depth as object }),
      blend: (_, { blend }) => ({ ...blend as object }),
      colorMask: [true, true, true, true],
      stencil: { enable: false },
      sample: { enable: false, alpha: false },
    });
  }

  /** The command that averages it down, and blends it into a tile of the target. */
  merge(scale: number): Command<Merge> {
    const command = this.#merges.get(scale) ?? this.degl.command<Merge>({
      label: "lines",
      vert: MERGE_VERT,
      frag: mergeFrag(scale),
      uniforms: {
        layer: (_, { colors }) => colors,
        origin: (_, { tile }) => [tile.x, tile.y],
      },
      viewport: (_, { tile }) => tile,
      blend: (_, { blend }) => ({ ...blend as object }),
      depth: { enable: false },
      elements: null,
      primitive: "triangles",
      offset: 0,
      count: 3,
      instances: 1,
    });
    this.#merges.set(scale, command);
    return command;
  }

  /** Splits a part of the target into tiles that each fit, and makes room for them. */
  tiles(area: Rectangle, scale: number): Rectangle[] {
    const most = Math.floor(Math.min(MAX_SIDE, this.degl.limits.maxTextureSize) / scale);
    const [width, height] = [area.width, area.height].map((side) =>
      Math.ceil(side / Math.ceil(side / most))
    );
    this.#grow(width * scale, height * scale);
    const tiles: Rectangle[] = [];
    for (let y = 0; y < area.height; y += height) {
      for (let x = 0; x < area.width; x += width) {
        tiles.push({
          x: area.x + x,
          y: area.y + y,
          width: Math.min(width, area.width - x),
          height: Math.min(height, area.height - y),
        });
      }
    }
    return tiles;
  }

  #grow(width: number, height: number): void {
    if (width <= this.#width && height <= this.#height) return;
    [width, height] = [Math.max(width, this.#width), Math.max(height, this.#height)];
    for (const part of [this.#ranks, ...this.#colors.values(), this.#depths]) {
      part?.resize(width, height);
    }
    [this.#width, this.#height] = [width, height];
  }

  #depthTexture(): Texture {
    const size = { width: this.#width, height: this.#height };
    return own(this.degl.texture({ ...size, format: "depth component32f", label: "lines" }));
  }

  /** The picture. Its depth buffer holds the ranks that keep a line from tinting a pixel twice. */
  colors(colorFormat: ColorFormat): Framebuffer {
    let framebuffer = this.#colors.get(colorFormat);
    framebuffer ??= own(this.degl.framebuffer({ colorFormat, depth: this.#ranks, label: "lines" }));
    this.#colors.set(colorFormat, framebuffer);
    return framebuffer;
  }

  /** The depths of a batch's own opaque pixels. */
  get depths(): Framebuffer {
    return this.#depths ??= own(this.degl.framebuffer({
      color: false,
      depth: this.#depthTexture(),
      label: "lines",
    }));
  }

  destroy(): void {
    const depths = [this.#depths, this.#depths?.depthAttachment];
    for (
      const part of [
        this.into,
        ...this.#merges.values(),
        ...this.#colors.values(),
        ...depths,
        this.#ranks,
      ]
    ) {
      part?.destroy();
    }
  }
}
