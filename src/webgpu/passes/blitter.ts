import { GroupCache } from "../device/group_cache.ts";
import type { Box } from "../device/pass.ts";
import { STAGE } from "../device/usage.ts";
import { flat, type Image, Store } from "../resources/store.ts";
import { type Cover, texelType } from "./cover.ts";
import { Target } from "./target.ts";

/** A copy of pixels. A box of the source with a negative size is read backwards. */
export interface Blit {
  source: Image;
  from: Box;
  target: Image;
  to: Box;
  /** What is copied. Default: colours. */
  aspect?: "depth" | "stencil";
  /** Whether to interpolate between texels. The source must then hold floats that can be filtered. */
  linear?: boolean;
  /** WGSL that makes the colour to write from the one that was read, which is `c`. */
  convert?: string;
}

/** WGSL's type for the source, how it is bound, and the code that reads `c` from it at `at`. */
function reading({ source, aspect, linear }: Blit): [string, GPUTextureBindingLayout, string] {
  const { shape: { is3D, samples }, format: { gl } } = source.store;
  const scalar = aspect === "stencil" ? "u32" : `${gl.kind[0]}32`;
  const sampleType = scalar === "u32"
    ? "uint"
    : scalar === "i32"
    ? "sint"
    : linear
    ? "float"
    : "unfilterable-float";
  if (samples > 1 && aspect === "depth") {
    return [
      "texture_depth_multisampled_2d",
      { sampleType: "depth", multisampled: true },
      "vec4f(textureLoad(source, vec2i(at.xy), 0))",
    ];
  }
  if (samples > 1) {
    const each = Array.from(
      { length: aspect ? 1 : samples },
      (_, i) => `textureLoad(source, vec2i(at.xy), ${i})`,
    );
    return [
      `texture_multisampled_2d<${scalar}>`,
      { sampleType, multisampled: true },
      `(${each.join(" + ")}) / ${each.length}`,
    ];
  }
  const [axes, point] = is3D ? [3, "at"] : [2, "at.xy"];
  const read = linear
    ? `textureSampleLevel(source, smoothly, ${point} / vec${axes}f(textureDimensions(source)), 0f)`
    : `textureLoad(source, vec${axes}i(${point}), 0)`;
  return [`texture_${axes}d<${scalar}>`, { sampleType, viewDimension: is3D ? "3d" : "2d" }, read];
}

/** The result of the fragment shader, and the statement that gives it. */
function writing({ target, aspect, convert = "c" }: Blit): [string, string] {
  if (aspect === "depth") return ["-> @builtin(frag_depth) f32", "return c.x;"];
  if (aspect === "stencil") return ["", "if (c.x & given[1].y) != given[1].y { discard; }"];
  const type = texelType(target.store.format.gl.kind);
  return [`-> @location(0) ${type}`, `return ${type}(${convert});`];
}

/** Copies between images of any formats, sizes and counts of samples. */
export class Blitter {
  /** By how the source is bound. */
  readonly #groups = new Map<string, GroupCache>();
  readonly #sampler: GPUSampler;

  constructor(readonly cover: Cover) {
    this.#sampler = cover.timeline.device.createSampler({
      magFilter: "linear",
      minFilter: "linear",
    });
  }

  copy(blit: Blit): void {
    const { source, from, target, to, aspect, convert } = blit;
    if (to[2] * to[3] === 0) return;
    const isOneToOne = from[2] === to[2] && from[3] === to[3];
    if (source.store === target.store && source.level === target.level && source.store.shape.is3D) {
      return this.#copyBetweenSlices(blit);
    }
    const isPlain = isOneToOne && !aspect && !convert &&
      source.store.format === target.store.format;
    if (isPlain && source.store.shape.samples + target.store.shape.samples === 2) {
      return this.#copyTexels(blit);
    }
    if (!isPlain || !this.#resolve(blit)) this.#draw(blit);
  }

  /** Makes the next level of a texture from the one before. */
  shrink(store: Store, level: number): void {
    const [width, height, depth] = store.sizeOf(level - 1);
    const targets = store.imagesOf(level);
    for (const target of targets) {
      // In a 3D texture, this is between two slices.
      const layer = (target.layer + 0.5) * depth / targets.length - 0.5;
      const [across, down] = store.sizeOf(level);
      this.#draw({
        source: { store, level: level - 1, layer: store.shape.is3D ? layer : target.layer },
        from: [0, 0, width, height],
        target,
        to: [0, 0, across, down],
        linear: true,
      });
    }
  }

  /** WebGPU takes all the slices of a level for one resource, which a copy cannot both read and write. */
  #copyBetweenSlices(blit: Blit): void {
    const [, , width, height] = blit.to;
    const store = new Store(this.cover.timeline, blit.source.store.format, flat(width, height));
    const [between] = store.imagesOf(0);
    this.copy({ ...blit, target: between, to: [0, 0, width, height] });
    this.copy({ source: between, from: [0, 0, width, height], target: blit.target, to: blit.to });
    store.destroy();
  }

  #copyTexels({ source, from, target, to }: Blit): void {
    const corner = ({ store, level, layer }: Image, [x, y]: Box): GPUTexelCopyTextureInfo => (
      { texture: store.texture, mipLevel: level, origin: [x, y, layer] }
    );
    this.cover.timeline.encoder().copyTextureToTexture(corner(source, from), corner(target, to), [
      to[2],
      to[3],
    ]);
    source.store.use();
    target.store.use();
  }

  /** Has the device average the samples, if it can, and tells whether it did. */
  #resolve({ source, from, target, to }: Blit): boolean {
    const { timeline } = this.cover;
    const { store, level, layer } = target;
    const multisampled = Target.of(source);
    const isWhole = [from, to, Target.of(target).whole].every((box) =>
      `${box}` === `${multisampled.whole}`
    );
    // Mesa's driver writes to the first image of a texture, whichever is asked for.
    const isFirst = level === 0 && layer === 0 && !store.shape.is3D;
    if (!isWhole || !isFirst || store.shape.samples > 1 || store.format.gl.floatBits === 32) {
      return false;
    }
    timeline.isolate();
    multisampled.pass({}, store.viewOf(level, layer));
    store.use();
    return true;
  }

  #groupFor(
    { source: { store, level, layer }, aspect }: Blit,
    texture: GPUTextureBindingLayout,
  ): [GPUBindGroupLayout, GPUBindGroup] {
    const { device } = this.cover.timeline;
    const kind = JSON.stringify(texture);
    if (!this.#groups.has(kind)) {
      const visibility = STAGE.FRAGMENT;
      const entries = [{ binding: 0, visibility, texture }, {
        binding: 1,
        visibility,
        sampler: {},
      }];
      this.#groups.set(kind, new GroupCache(device, device.createBindGroupLayout({ entries })));
    }
    const groups = this.#groups.get(kind)!;
    const key = `${[store.id, level, store.shape.is3D || layer, aspect]}`;
    const view = store.viewOf(
      level,
      layer,
      aspect && store.format.gl.depth ? `${aspect}-only` : "all",
    );
    const entries = [{ binding: 0, resource: view }, { binding: 1, resource: this.#sampler }];
    return [groups.layout, groups.find(key) ?? groups.add(key, entries, [store])];
  }

  #draw(blit: Blit): void {
    const { source, from, to, aspect } = blit;
    const [type, binding, read] = reading(blit);
    const [result, write] = writing(blit);
    const [layout, resources] = this.#groupFor(blit, binding);
    const code = `
@group(1) @binding(0) var source: ${type};
@group(1) @binding(1) var smoothly: sampler;
@fragment fn paint(@builtin(position) pixel: vec4f) ${result} {
  let map = bitcast<vec4f>(given[0]);
  let at = vec3f(pixel.xy * map.xy + map.zw, bitcast<f32>(given[1].x));
  let c = ${read};
  ${write}
}`;
    const [across, down] = [from[2] / to[2], from[3] / to[3]];
    const map = [
      across,
      down,
      from[0] - to[0] * across,
      from[1] - to[1] * down,
      source.layer + 0.5,
      0,
    ];
    const given = new Uint32Array(Float32Array.from(map).buffer);
    const target = Target.of(blit.target);
    const paint = { code, colorMasks: [0b1111], writesDepth: aspect === "depth", layout };
    // A shader cannot write a stencil value. So all bits are cleared, and then each is set where it is set.
    for (const bit of aspect === "stencil" ? [0, 1, 2, 4, 8, 16, 32, 64, 128] : [0]) {
      given[5] = bit;
      const stencilMask = aspect === "stencil" ? bit || 0xff : 0;
      this.cover.draw(target, to, { ...paint, stencilMask }, given, { stencil: bit, resources });
    }
    source.store.use();
  }
}
