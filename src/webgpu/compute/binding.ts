// Checks the value of one of a compute shader's variables, and finds what to bind for it.

import { ResourceType, type TemplateInfo, type VariableInfo } from "./wgsl_reflect.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { Storage } from "../../resources/buffers/storage.ts";
import type { Device } from "../../resources/device/device.ts";
import { Tracked, wrongResource } from "../../resources/resource.ts";
import type { GpuTexture } from "../../resources/textures/texture.ts";
import type { Memory } from "../device/memory.ts";
import { bufferBehind, bufferFrom, textureBehind, textureFrom } from "../resources/behind.ts";
import { type BufferObject, inWords } from "../resources/buffer.ts";
import { DEVICE_FORMATS } from "../resources/formats.ts";
import { DIMENSIONS } from "../resources/texture.ts";
import { leastSize, openEnd, pack } from "./packing.ts";

export interface Binding {
  what: string;
  /** The user's resource, unless it is a plain value or only a sampler. */
  source?: Storage | GpuTexture;
  writes: boolean;
  memory?: Memory;
  layout: Omit<GPUBindGroupLayoutEntry, "binding" | "visibility">;
  resource: GPUBindingResource;
  /** Equal for equal `resource`. */
  key: string;
}

/** What a binding is checked with. */
export interface Given {
  variable: VariableInfo;
  value: unknown;
  device: Device;
  /** The command's own buffer for the variable, filled with the bytes of a plain value. */
  hold(bytes: Uint8Array): BufferObject;
}

const ACCESSES: Record<string, GPUStorageTextureAccess> = {
  read: "read-only",
  write: "write-only",
  read_write: "read-write",
};

function checkFit({ type }: VariableInfo, { name, byteLength }: Storage, what: string): void {
  const [least, open] = [leastSize(type), openEnd(type)];
  if (byteLength < least) {
    fail("out-of-range", `${what} needs at least ${least} bytes, but ${name} holds ${byteLength}`);
  }
  if (open && !open.member && inWords(byteLength) % open.stride !== 0) {
    const hint = /vec3/.test(JSON.stringify(type, (key, value) =>
        key === "attributes" ? undefined : value))
      ? "; a vec3 takes the room of four numbers"
      : "";
    fail(
      "out-of-range",
      `${what} has elements of ${open.stride} bytes, but ${name} holds ${byteLength}, which is no multiple of that${hint}`,
    );
  }
}

function bindBuffer({ variable, value, device, hold }: Given, what: string): Binding {
  const isUniform = variable.resourceType === ResourceType.Uniform;
  const writes = !isUniform && variable.access === "read_write";
  const source = writes || value instanceof Tracked ? bufferFrom(value, device, what) : undefined;
  // The ranges of indices are checked on this side, before any draw.
  if (writes && source!.kind === "elements") {
    wrongResource(what, "a vertex buffer, since the shader may write to it", value);
  }
  if (source?.kind === "elements" && source.scalar.bytes < 4) {
    fail(
      "invalid-value",
      `${what} is given ${source.name} of the type "${source.scalar.name}", but WGSL reads only "uint32"`,
    );
  }
  if (source) checkFit(variable, source, what);
  const memory = source ? bufferBehind(source) : hold(pack(value, variable.type, variable.name));
  const size = inWords(openEnd(variable.type) ? memory.size : variable.type.size);
  const limit = isUniform ? "maxUniformBufferBindingSize" : "maxStorageBufferBindingSize";
  withinLimit(size, `the size of ${what} in bytes`, 0, memory.timeline.limits[limit], limit);
  const type = isUniform ? "uniform" : writes ? "storage" : "read-only-storage";
  return {
    what,
    source,
    writes,
    memory,
    layout: { buffer: { type } },
    resource: { buffer: memory.buffer!, size },
    key: `${memory.id} ${size}`,
  };
}

/** Fails for a texture that does not suit its variable. */
function mismatch(
  { type }: VariableInfo,
  what: string,
  { name }: GpuTexture,
  reason: string,
): never {
  fail("invalid-value", `${what} is a ${type.name}, but ${name} ${reason}`);
}

function dimensionOf(
  variable: VariableInfo,
  texture: GpuTexture,
  what: string,
): GPUTextureViewDimension {
  const wanted = variable.type.name.replace(/^texture_(storage_|depth_)?/, "").replace("_", "-");
  const dimension = DIMENSIONS[texture.target];
  // The faces of a cube can be taken as layers.
  if (wanted === dimension || (wanted === "2d-array" && dimension === "cube")) return wanted;
  mismatch(variable, what, texture, `is a plain texture_${dimension.replace("-", "_")}`);
}

function bindSampler({ variable, value, device }: Given, what: string): Binding {
  const texture = textureFrom(value, device, what);
  const { sampler, isLinear, access: { samplerType }, key } = textureBehind(texture).sampled;
  const compares = samplerType === "comparison";
  if (compares !== (variable.type.name === "sampler_comparison")) {
    mismatch(variable, what, texture, `is made ${compares ? "with" : "without"} compare`);
  }
  const type = compares || isLinear ? samplerType : "non-filtering";
  return { what, writes: false, layout: { sampler: { type } }, resource: sampler, key };
}

function bindTexture({ variable, value, device }: Given, what: string): Binding {
  const source = textureFrom(value, device, what);
  const viewDimension = dimensionOf(variable, source, what);
  const { store, access } = textureBehind(source).sampled;
  const { kind, depth, name } = source.format;
  const wantsDepth = variable.type.name.includes("depth");
  if (wantsDepth ? !depth : (variable.type as TemplateInfo).format?.name[0] !== kind[0]) {
    mismatch(variable, what, source, `has the format "${name}"`);
  }
  const sampleType = wantsDepth ? "depth" : depth ? "unfilterable-float" : access.sampleType;
  const mipLevelCount = Math.min(store.shape.levels, source.layout.levels);
  const resource = store.view({
    dimension: viewDimension,
    aspect: depth ? "depth-only" : "all",
    mipLevelCount,
  });
  return {
    what,
    source,
    writes: false,
    memory: store,
    layout: { texture: { sampleType, viewDimension } },
    resource,
    key: `${store.id} ${mipLevelCount}`,
  };
}

function bindStorageTexture({ variable, value, device }: Given, what: string): Binding {
  const source = textureFrom(value, device, what);
  const viewDimension = dimensionOf(variable, source, what);
  const store = textureBehind(source).store!;
  const { format: wanted, access } = variable.type as TemplateInfo;
  const { name: format, storable, gl } = store.format;
  if (format !== wanted!.name || !storable) {
    const fitting = [...DEVICE_FORMATS.values()].find(({ name, storable }) =>
      storable && name === wanted!.name
    );
    const advice = fitting
      ? `needs "${fitting.gl.name}"`
      : 'cannot be written; use one with four channels, or "r32f"';
    mismatch(variable, what, source, `has the format "${gl.name}", and ${wanted!.name} ${advice}`);
  }
  if (access === "read_write" && !format.startsWith("r32")) {
    fail(
      "unsupported",
      `${what} is read_write, which only formats of one 32-bit channel can be; read one texture and write another`,
    );
  }
  const storageTexture = { format, viewDimension, access: ACCESSES[access] };
  const resource = store.view({ dimension: viewDimension, mipLevelCount: 1 });
  return {
    what,
    source,
    writes: access !== "read",
    memory: store,
    layout: { storageTexture },
    resource,
    key: `${store.id}`,
  };
}

export function bind(given: Given): Binding {
  const { variable: { name, resourceType }, value } = given;
  const what = `binding "${name}"`;
  if (value === undefined) fail("missing-uniform", `${what} has no value`);
  if (resourceType === ResourceType.Sampler) return bindSampler(given, what);
  if (resourceType === ResourceType.Texture) return bindTexture(given, what);
  return (resourceType === ResourceType.StorageTexture ? bindStorageTexture : bindBuffer)(
    given,
    what,
  );
}

/** WebGPU lets nothing else read or write what one binding writes to. */
export function checkOverlaps(bindings: readonly Binding[]): void {
  for (const writer of bindings) {
    const other = writer.writes &&
      bindings.find((each) => each !== writer && each.source === writer.source);
    if (!other) continue;
    fail(
      "feedback-loop",
      `${writer.what} writes to ${
        writer.source!.name
      } while ${other.what} has it too; use two, and swap them`,
    );
  }
}

/** WebGPU filters only what can be filtered. `pairs` has the places of textures and their samplers. */
export function checkFilters(bindings: readonly Binding[], pairs: readonly number[][]): void {
  for (const [texture, sampler] of pairs.map((pair) => pair.map((at) => bindings[at]))) {
    if (
      sampler.layout.sampler!.type !== "filtering" || texture.layout.texture!.sampleType === "float"
    ) continue;
    const { name } = (texture.source as GpuTexture).format;
    fail(
      "invalid-value",
      `${sampler.what} has a linear filter, which "${name}" in ${texture.what} does not take`,
    );
  }
}

/** Tells the core what a dispatch has written, so that it makes mipmaps and merged copies anew. */
export function noteWrites(bindings: readonly Binding[]): void {
  for (const { writes, source } of bindings) {
    if (!writes) continue;
    if (source instanceof Storage) source.version++;
    else source!.willDraw(0);
  }
}
