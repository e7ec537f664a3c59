// Checks a compute shader, and finds what its entry point needs.

import { roundUp } from "../round_up.ts";
import { type FunctionInfo, ResourceType, type VariableInfo, WgslReflect } from "./wgsl_reflect.ts";
import { MAX_SHADER_LENGTH } from "../../diagnostics/bounds.ts";
import { choice, withinLimit } from "../../diagnostics/checks.ts";
import { cause, fail, ShaderError } from "../../diagnostics/error.ts";
import { LINE_END } from "../../shader/tokens.ts";
import type { Timeline } from "../device/timeline.ts";
import type { Complaint, Validator } from "../device/validator.ts";
import { mentionsOf, withoutComments } from "./mentions.ts";

export interface Kernel {
  wgsl: string;
  entry: string;
  /** The variables that the entry point uses, and the names of all that the shader has. */
  variables: VariableInfo[];
  declared: string[];
  /** The places among `variables` of each texture that is sampled, and of its sampler. */
  samplings: number[][];
}

/** The device's feature for each of WGSL's extensions that a compute shader can use. */
const FEATURES: Record<string, string | undefined> = { f16: "shader-f16", subgroups: "subgroups" };

/** A `ShaderError` that quotes the user's line. A compute shader is a whole program, so its stage is "link". */
export function compileError(wgsl: string, { reason, line, log }: Complaint): ShaderError {
  const text = line && wgsl.split(LINE_END)[line - 1]?.trim().slice(0, 200);
  const report = text ? `line ${line}: ${reason}\n  ${line} | ${text}` : reason;
  return cause(
    new ShaderError(`the compute shader (wgsl) does not compile\n${report}`, "link", log, line),
  );
}

/** Fails for what naga takes and a device does not. `code` is the source with its comments blanked. */
function checkDirectives(wgsl: string, code: string, timeline: Timeline): void {
  const refuse = (at: number, reason: string): never => {
    throw compileError(wgsl, {
      reason,
      line: code.slice(0, at).split(LINE_END).length,
      log: reason,
    });
  };
  for (const { 1: list, index } of code.matchAll(/\benable\s+([^;]*)/g)) {
    for (const name of list.match(/\w+/g) ?? []) {
      if (!timeline.has(FEATURES[name] ?? "")) refuse(index, `this device does not have "${name}"`);
    }
  }
  const unset = /\boverride\s+(\w+)\s*(:[^;=]*)?;/.exec(code);
  if (unset) {
    refuse(
      unset.index,
      `the override "${unset[1]}" has no value; write one there, or make it a uniform`,
    );
  }
}

function checkLimits(
  { workgroupSize }: FunctionInfo,
  resources: readonly VariableInfo[],
  shared: readonly VariableInfo[],
  { limits }: Timeline,
): void {
  const check = (count: number, what: string, name: keyof typeof limits): number =>
    withinLimit(count, what, 0, limits[name] as number, name);
  const sides = workgroupSize ?? [];
  sides.forEach((side, i) =>
    check(side, "a side of the workgroup", `maxComputeWorkgroupSize${"XYZ"[i] as "X"}`)
  );
  check(
    sides.reduce((a, b) => a * b, 1),
    "the size of the workgroup",
    "maxComputeInvocationsPerWorkgroup",
  );
  check(
    shared.reduce((sum, { size }) => sum + roundUp(size, 16), 0),
    "the size of the workgroup variables in bytes",
    "maxComputeWorkgroupStorageSize",
  );
  for (const { name, group, binding } of resources) {
    check(group + 1, `the number of groups up to that of "${name}"`, "maxBindGroups");
    check(binding + 1, `the number of bindings up to that of "${name}"`, "maxBindingsPerBindGroup");
  }
  const count = (type: ResourceType): number =>
    resources.filter(({ resourceType }) => resourceType === type).length;
  check(
    count(ResourceType.Uniform),
    "the number of uniform variables",
    "maxUniformBuffersPerShaderStage",
  );
  check(
    count(ResourceType.Storage),
    "the number of storage variables",
    "maxStorageBuffersPerShaderStage",
  );
  check(count(ResourceType.Texture), "the number of textures", "maxSampledTexturesPerShaderStage");
  check(count(ResourceType.Sampler), "the number of samplers", "maxSamplersPerShaderStage");
  check(
    count(ResourceType.StorageTexture),
    "the number of storage textures",
    "maxStorageTexturesPerShaderStage",
  );
}

/** The calls that name a texture and a sampler. Those that get them as parameters are left to the device. */
function samplingsIn(code: string, variables: readonly VariableInfo[]): number[][] {
  const calls = code.matchAll(/\btexture(?:Sample\w*\s*\(|Gather\s*\([^,]*,)\s*(\w+)\s*,\s*(\w+)/g);
  const placeOf = (name: string, type: ResourceType): number =>
    variables.findIndex((each) => each.name === name && each.resourceType === type);
  return Array.from(
    calls,
    (
      [, texture, sampler],
    ) => [placeOf(texture, ResourceType.Texture), placeOf(sampler, ResourceType.Sampler)],
  )
    .filter((pair) => !pair.includes(-1));
}

/** wgsl_reflect gives sizes only for bindings, so workgroup variables are passed off as those of this group. */
const SHARED = 2 ** 20;

function reflect(wgsl: string, code: string): WgslReflect {
  try {
    return new WgslReflect(
      code.replace(/\bvar\s*<\s*workgroup\s*>/g, `@group(${SHARED}) @binding(0) var<storage>`),
    );
  } catch (error) {
    const { message, token } = error as { message?: string; token?: { line?: number } };
    const line = token?.line ?? Number(/line:? ?(\d+)/i.exec(String(message))?.[1]);
    const reason = `degl cannot find its bindings; write this in a plainer way (${message})`;
    throw compileError(wgsl, { reason, line: line || undefined, log: String(message) });
  }
}

export function readKernel(
  wgsl: string,
  entry: string | undefined,
  validator: Validator,
  timeline: Timeline,
): Kernel {
  withinLimit(wgsl.length, "the shader's length", 0, MAX_SHADER_LENGTH, "degl's own");
  const complaint = validator.check(wgsl);
  if (complaint) throw compileError(wgsl, complaint);
  const code = withoutComments(wgsl);
  checkDirectives(wgsl, code, timeline);
  const reflection = reflect(wgsl, code);
  const entries = Object.fromEntries(reflection.entry.compute.map((each) => [each.name, each]));
  const names = Object.keys(entries);
  if (names.length === 0) fail("invalid-value", "wgsl has no @compute function");
  if (entry === undefined && names.length > 1) {
    fail("invalid-value", `entry must say which to run of ${names.join(", ")}`);
  }
  const chosen = choice(entry ?? names[0], entries, "entry");
  const { uniforms, storage, textures, samplers } = reflection;
  const all = [...uniforms, ...storage, ...textures, ...samplers];
  const mentions = mentionsOf(code, chosen.name);
  const used = all.filter(({ name }) => mentions.has(name));
  const variables = used.filter(({ group }) => group !== SHARED);
  checkLimits(chosen, variables, used.filter(({ group }) => group === SHARED), timeline);
  const declared = all.filter(({ group }) => group !== SHARED).map(({ name }) => name);
  return { wgsl, entry: chosen.name, variables, declared, samplings: samplingsIn(code, variables) };
}
