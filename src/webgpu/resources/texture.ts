import * as C from "../../gl/constants.ts";
import { TEXTURE_MAX_ANISOTROPY } from "../../gl/extensions.ts";
import { COMPARISONS } from "../enumerants.ts";
import { roundUp } from "../round_up.ts";
import { Store } from "./store.ts";

/** How a shader has to read a texture. Each way needs a pipeline of its own. */
export interface Access {
  sampleType: GPUTextureSampleType;
  samplerType: GPUSamplerBindingType;
  /** The channels to give, such as "xyz1", if they are not the stored ones. */
  channels: string | undefined;
  /** For integers, which WebGPU does not sample: how each axis wraps, and whether levels are used. */
  wraps: GPUAddressMode[];
  usesLevels: boolean;
}

/** What it takes to bind a texture. */
export interface Sampled {
  store: Store;
  view: GPUTextureView;
  sampler: GPUSampler;
  /** Whether the sampler blends texels or levels. */
  isLinear: boolean;
  access: Access;
  /** Equal for equal `access`. */
  accessKey: string;
  /** Equal for an equal view and sampler. */
  key: string;
}

const WRAPS: Record<number, GPUAddressMode> = {
  [C.CLAMP_TO_EDGE]: "clamp-to-edge",
  [C.REPEAT]: "repeat",
  [C.MIRRORED_REPEAT]: "mirror-repeat",
};

export const DIMENSIONS: Readonly<Record<number, GPUTextureViewDimension>> = {
  [C.TEXTURE_2D]: "2d",
  [C.TEXTURE_3D]: "3d",
  [C.TEXTURE_CUBE_MAP]: "cube",
  [C.TEXTURE_2D_ARRAY]: "2d-array",
};

/** A shader cannot fetch from a cube, and has to fetch integers. So such a cube is bound as six layers. */
export function boundDimension(target: number, kind: string): GPUTextureViewDimension {
  return target === C.TEXTURE_CUBE_MAP && kind !== "float" ? "2d-array" : DIMENSIONS[target];
}

/** A device's samplers. There are few, so they are kept for good. */
export class Samplers {
  readonly #made = new Map<string, { id: number; sampler: GPUSampler }>();

  constructor(readonly device: GPUDevice) {}

  get(descriptor: GPUSamplerDescriptor): { id: number; sampler: GPUSampler } {
    const key = JSON.stringify(descriptor);
    if (!this.#made.has(key)) {
      this.#made.set(key, { id: this.#made.size, sampler: this.device.createSampler(descriptor) });
    }
    return this.#made.get(key)!;
  }
}

/** One of GL's textures. */
export class TextureObject {
  target = 0;
  #store: Store | undefined;
  #sampled: Sampled | undefined;
  readonly #parameters: Record<number, number> = {
    [C.TEXTURE_MIN_FILTER]: C.NEAREST_MIPMAP_LINEAR,
    [C.TEXTURE_MAG_FILTER]: C.LINEAR,
    [C.TEXTURE_MAX_LEVEL]: 1000,
    [C.TEXTURE_COMPARE_FUNC]: C.LEQUAL,
  };

  constructor(readonly samplers: Samplers) {}

  get store(): Store | undefined {
    return this.#store;
  }

  /** It frees the store that it had. */
  set store(store: Store | undefined) {
    this.#store?.destroy();
    this.#store = store;
    this.#sampled = undefined;
  }

  setParameter(name: number, value: number): void {
    this.#parameters[name] = value;
    this.#sampled = undefined;
  }

  get usesLevels(): boolean {
    return this.#parameters[C.TEXTURE_MIN_FILTER] >= C.NEAREST_MIPMAP_NEAREST;
  }

  /** The levels that a texture of the size has, once it has any but the first. */
  levelsFor(width: number, height: number, depth: number): number {
    const longest = Math.max(width, height, this.target === C.TEXTURE_3D ? depth : 1);
    return Math.min(32 - Math.clz32(longest), this.#parameters[C.TEXTURE_MAX_LEVEL] + 1);
  }

  /** Makes room for the smaller levels, which WebGPU cannot add to a texture that exists. */
  growLevels(): Store {
    const old = this.#store!;
    const { timeline, format, shape } = old;
    const levels = this.levelsFor(shape.width, shape.height, shape.depth);
    if (levels <= shape.levels) return old;
    const store = new Store(timeline, format, { ...shape, levels });
    const { width = 1, height = 1 } = format.gl.block ?? {};
    for (let mipLevel = 0; mipLevel < shape.levels; mipLevel++) {
      const [across, down, depth] = old.sizeOf(mipLevel);
      timeline.encoder().copyTextureToTexture(
        { texture: old.texture, mipLevel },
        { texture: store.texture, mipLevel },
        [roundUp(across, width), roundUp(down, height), depth],
      );
    }
    old.use();
    store.use();
    return this.store = store;
  }

  /** It must have a store. */
  get sampled(): Sampled {
    return this.#sampled ??= this.#describe(this.#store!);
  }

  #samplerDescriptor(): GPUSamplerDescriptor {
    const parameters = this.#parameters;
    const min = parameters[C.TEXTURE_MIN_FILTER];
    const filter = (isLinear: boolean): GPUFilterMode => isLinear ? "linear" : "nearest";
    // GL's linear filters within a level have odd codes.
    const filters = {
      magFilter: filter(parameters[C.TEXTURE_MAG_FILTER] === C.LINEAR),
      minFilter: filter(min % 2 === 1),
      mipmapFilter: filter(min >= C.NEAREST_MIPMAP_LINEAR),
    };
    const [addressModeU, addressModeV, addressModeW] = [
      C.TEXTURE_WRAP_S,
      C.TEXTURE_WRAP_T,
      C.TEXTURE_WRAP_R,
    ]
      .map((name) => WRAPS[parameters[name]] ?? "repeat");
    const compares = parameters[C.TEXTURE_COMPARE_MODE] === C.COMPARE_REF_TO_TEXTURE;
    const isAllLinear = !Object.values(filters).includes("nearest");
    return {
      ...filters,
      addressModeU,
      addressModeV,
      addressModeW,
      // This keeps to the first level, while `minFilter` still applies to a texture that is shrunk.
      lodMaxClamp: this.usesLevels ? 32 : 0.25,
      compare: compares ? COMPARISONS[parameters[C.TEXTURE_COMPARE_FUNC]] : undefined,
      maxAnisotropy: isAllLinear ? Math.floor(parameters[TEXTURE_MAX_ANISOTROPY] ?? 1) : 1,
    };
  }

  #describe(store: Store): Sampled {
    const { shape: { width, height, depth, levels }, format: { gl, opaque }, timeline } = store;
    const descriptor = this.#samplerDescriptor();
    const { compare, addressModeU, addressModeV, addressModeW } = descriptor;
    const isFloat = gl.kind === "float";
    const filters = isFloat && !gl.depth &&
      (gl.floatBits < 32 || timeline.has("float32-filterable"));
    const access: Access = {
      sampleType: compare
        ? "depth"
        : filters
        ? "float"
        : isFloat
        ? "unfilterable-float"
        : gl.kind === "int"
        ? "sint"
        : "uint",
      samplerType: compare ? "comparison" : filters ? "filtering" : "non-filtering",
      channels: gl.depth && !compare ? "x001" : gl.block && opaque ? "xyz1" : undefined,
      wraps: isFloat ? [] : [addressModeU!, addressModeV!, addressModeW!],
      usesLevels: !isFloat && this.usesLevels,
    };
    const mipLevelCount = Math.min(levels, this.levelsFor(width, height, depth));
    const view = store.view({
      dimension: boundDimension(this.target, gl.kind),
      aspect: gl.depth ? "depth-only" : "all",
      mipLevelCount,
    });
    const { id, sampler } = this.samplers.get(descriptor);
    const accessKey = `${Object.values(access)}`;
    const isLinear = Object.values(descriptor).includes("linear");
    return {
      store,
      view,
      sampler,
      isLinear,
      access,
      accessKey,
      key: `${store.id} ${mipLevelCount} ${id}`,
    };
  }
}
