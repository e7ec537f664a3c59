// The WGSL functions behind a shader's texture lookups.

import * as C from "../../gl/constants.ts";
import type { GlslType } from "../../shader/glsl_types.ts";
import type { Lookup } from "../glsl/unit.ts";
import { AXES } from "../glsl/value.ts";
import { arranged } from "../resources/texels.ts";
import type { Access } from "../resources/texture.ts";

/** A sampler of the program, and how the texture that it has now must be read. */
export interface Source {
  index: number;
  type: GlslType;
  access: Access;
}

/** Picks the face of a cube by GL's rules, and gives the place on it and its number. */
export const CUBE_FACE = `fn degl_face(p: vec3f) -> vec3f {
  let size = abs(p);
  var face = vec4f(p.x * sign(p.z), -p.y, size.z, 4f + f32(p.z < 0f));
  if size.x >= size.y && size.x > size.z { face = vec4f(-p.z * sign(p.x), -p.y, size.x, f32(p.x < 0f)); }
  else if size.y > size.z { face = vec4f(p.x, p.z * sign(p.y), size.y, 2f + f32(p.y < 0f)); }
  return vec3f(face.xy / face.z * 0.5 + 0.5, face.w);
}`;

/** Brings the texel `$i` into a texture with `$n` texels along the axis. */
const WRAPS: Record<GPUAddressMode, string> = {
  "clamp-to-edge": "clamp($i, 0, $n - 1)",
  "repeat": "($i % $n + $n) % $n",
  "mirror-repeat": "$n - 1 - (abs(2 * (($i % (2 * $n) + 2 * $n) % (2 * $n) - $n) + 1) - 1) / 2",
};

function layerOf(texture: string, layer: string): string {
  return `clamp(i32(floor(${layer} + 0.5)), 0, i32(textureNumLayers(${texture})) - 1)`;
}

function withChannels(texel: string, { channels }: Access): string {
  if (!channels) return `return ${texel};`;
  return `let c = ${texel}; return ${arranged(channels)};`;
}

/** WebGPU has no sampling of integers, so this finds the nearest texel itself. */
function sampleIntegers(
  { way, offset, channel, result }: Lookup,
  source: Source,
  vertex: boolean,
): string {
  const { index, type: { target }, access } = source;
  const texture = `degl_t${index}`;
  const [axes, isCube] = [target === C.TEXTURE_3D ? 3 : 2, target === C.TEXTURE_CUBE_MAP];
  const place = `p.${AXES.slice(0, axes)}`;
  const slopes = way === "grad" && !isCube ? ["a1", "a2"] : [`dpdx(${place})`, `dpdy(${place})`];
  const spans = slopes.map((slope) =>
    `length(${slope} * vec${axes}f(textureDimensions(${texture})))`
  );
  const hasSlopes = !vertex || (way === "grad" && !isCube);
  const detail = way === "lod"
    ? "a1"
    : !hasSlopes
    ? "0f"
    : `log2(max(${spans}) + 1e-9)${way === "bias" ? " + a1" : ""}`;
  const level = access.usesLevels && way !== "gather"
    ? `clamp(i32(ceil(${detail} - 0.5)), 0, i32(textureNumLevels(${texture})) - 1)`
    : "0";
  const wrapped = Array.from(
    AXES.slice(0, axes),
    (axis, i) =>
      WRAPS[isCube ? "clamp-to-edge" : access.wraps[i]].replaceAll("$n", `size.${axis}`).replaceAll(
        "$i",
        `$i.${axis}`,
      ),
  );
  const layer = target === C.TEXTURE_2D || axes === 3 ? "" : `${layerOf(texture, "p.z")}, `;
  const load = (at: string): string =>
    `textureLoad(${texture}, vec${axes}i(${
      wrapped.join(", ").replaceAll("$i", at)
    }), ${layer}level)`;
  const gathered = ["0, 1", "1, 1", "1, 0", "0, 0"].map((step) =>
    `${load(`(at + vec2i(${step}))`)}[${channel}]`
  );
  return `let p = ${isCube ? "degl_face(a0)" : "a0"};
let level = ${level};
let size = vec${axes}i(textureDimensions(${texture}, level));
let at = vec${axes}i(floor(${place} * vec${axes}f(size)${way === "gather" ? " - 0.5" : ""})) + ${
    offset || 0
  };
return ${way === "gather" ? `${result.wgsl}(${gathered})` : load("at")};`;
}

function sample(
  { way, offset, channel }: Lookup,
  { index, type, access }: Source,
  vertex: boolean,
): string {
  const { target, shadow } = type;
  const texture = `degl_t${index}`;
  const isArray = target === C.TEXTURE_2D_ARRAY;
  const place = target === C.TEXTURE_2D || isArray ? "a0.xy" : "a0.xyz";
  const call = (name: string, ...more: string[]): string => {
    const first = way === "gather" ? [`${channel}`] : [];
    const layer = isArray ? layerOf(texture, "a0.z") : "";
    return `${name}(${
      [...first, texture, `degl_s${index}`, place, layer, ...more, offset].filter(Boolean).join(
        ", ",
      )
    })`;
  };
  // A depth texture has only one level.
  if (shadow) {
    return `return ${
      call("textureSampleCompareLevel", target === C.TEXTURE_2D ? "a0.z" : "a0.w")
    };`;
  }
  if (way === "gather") return `return ${call("textureGather")};`;
  const texel = way === "plain"
    ? vertex ? call("textureSampleLevel", "0f") : call("textureSample")
    : way === "grad"
    ? call("textureSampleGrad", "a1", "a2")
    : call(way === "lod" ? "textureSampleLevel" : "textureSampleBias", "a1");
  return withChannels(texel, access);
}

/** The statements that make a lookup in one texture. Its arguments are `a0` and so on. */
function bodyOf(lookup: Lookup, source: Source, vertex: boolean): string {
  const { way, offset, result } = lookup;
  const texture = `degl_t${source.index}`;
  const isArray = source.type.target === C.TEXTURE_2D_ARRAY;
  if (way === "size") {
    return `return ${result.wgsl}(${isArray ? "vec3u" : ""}(textureDimensions(${texture}, a0)${
      isArray ? `, textureNumLayers(${texture})` : ""
    }));`;
  }
  if (way === "fetch") {
    const place = `${isArray ? "a0.xy" : "a0"}${offset && ` + ${offset}`}`;
    return withChannels(
      `textureLoad(${texture}, ${place}, ${isArray ? "a0.z, " : ""}a1)`,
      source.access,
    );
  }
  return (source.type.kind === "float" ? sample : sampleIntegers)(lookup, source, vertex);
}

/** `sources` are the samplers that the stage reads. */
export function lookupFunction(
  lookup: Lookup,
  sources: readonly Source[],
  vertex: boolean,
): string {
  const { code, parameters, result, sampler, type } = lookup;
  // A sampler that was passed to a function may be any of its type. Drivers inline the choice away.
  const choices = sources.filter((source) =>
    source.type === type.gl && (sampler ?? source.index) === source.index
  )
    .map((source, i, all) =>
      `${i < all.length - 1 ? `if which == ${source.index} ` : ""}{ ${
        bodyOf(lookup, source, vertex)
      } }`
    );
  const head = ["which: i32", ...parameters.map(({ wgsl }, i) => `a${i}: ${wgsl}`)].join(", ");
  return `fn ${code}(${head}) -> ${result.wgsl} {\n${
    choices.join("\n") || `return ${result.wgsl}();`
  }\n}`;
}
