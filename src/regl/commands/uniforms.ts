import { type CommandSpec, context, prop, type ShaderInput } from "../../core.ts";
import { type Fields, isList, type List, reject } from "../../diagnostics/checks.ts";
import type { Instance } from "../instance.ts";
import { numberOf, whole } from "../resources/arrays.ts";
import { HeldTarget } from "../resources/framebuffer.ts";
import { behind, Held } from "../resources/held.ts";
import { HeldTexture } from "../resources/texture.ts";
import { type Call, once, readerOf, Variable } from "./dynamic.ts";

export type NamedValues = [name: string, value: unknown][];

function textureOf(instance: Instance, value: unknown): unknown {
  const held = behind(value);
  const texture = held instanceof HeldTarget ? held.attachments.colors[0] : held;
  if (!(texture instanceof HeldTexture)) return texture instanceof Held ? texture.handle : value;
  if (texture.isLive) return texture.sampled();
  instance.warnings.say("a draw samples a texture that is destroyed, and gets black");
  return instance.black(texture.isCube ? "cube" : "texture");
}

const truthOf = (value: unknown): boolean => Boolean(numberOf(value));

/** WebGL converts the entries of a list, whatever they are. */
function entriesOf(list: List, convert: (entry: unknown) => unknown): unknown[] {
  return Array.from({ length: list.length }, (_, i) => {
    const entry = list[i];
    return isList(entry) ? entriesOf(entry, convert) : convert(entry);
  });
}

/** Takes a uniform's value as regl would, for degl's `convertUniform`. */
export function convertUniform(
  instance: Instance,
  value: unknown,
  { name, type, length }: ShaderInput,
): unknown {
  if (type.includes("sampler")) return textureOf(instance, value);
  const convert = type.startsWith("b") ? truthOf : /^(u?int|[iu]vec)/.test(type) ? whole : numberOf;
  if (length !== undefined || /vec|mat/.test(type)) {
    return isList(value) ? entriesOf(value, convert) : value;
  }
  const isValid = type === "bool"
    ? [true, false, 0, 1].includes(value as number)
    : typeof value === "number" || typeof value === "boolean" ||
      (typeof value === "string" && !Number.isNaN(numberOf(value)));
  if (!isValid) reject(`uniform "${name}"`, type === "bool" ? "true or false" : "a number", value);
  return convert(value);
}

/** A fixed value in which no resource is a function, which degl would call. */
function fixed(value: unknown): unknown {
  return Array.isArray(value) ? value.map(behind) : behind(value);
}

/** The uniforms with copies of their lists, which later changes do not reach. */
export function copyLists(uniforms: NamedValues): NamedValues {
  return uniforms.map(([name, value]) => {
    // A typed array whose memory was transferred is empty, and `slice` throws for it.
    if (!isList(value) || value.length === 0) return [name, value];
    // Node's Buffer has a `slice` of its own that does not copy.
    return [name, Array.isArray(value) ? value.slice() : Uint8Array.prototype.slice.call(value)];
  });
}

/** The uniforms of a draw. With `directly`, degl looks props up by itself, which is its fastest way. */
export function drawUniforms(uniforms: NamedValues, call: Call, directly: boolean): Fields {
  return Object.fromEntries(uniforms.map(([name, value]) => {
    if (directly && isPlainProp(value)) return [name, prop(value.path.join("."))];
    const read = readerOf(value, call);
    return [
      name,
      read ? (_context: unknown, _props: unknown, index: number) => read(index) : fixed(value),
    ];
  }));
}

export function isPlainProp(value: unknown): value is Variable {
  return value instanceof Variable && value.source === "prop" && value.path.length > 0 &&
    value.path.every((key) => /^[\w$]+$/.test(key));
}

/** Has getters, and is no object literal, so that degl does not copy it with the spec. */
class ScopeValues {}

/**
 * The uniforms of a scope, as a part of degl's spec. regl keeps the very lists that a scope works out,
 * and so draws see later changes to them. degl copies what a function returns, but not what it looks
 * up, so the values go by way of its context.
 */
export function scopeUniforms(
  uniforms: NamedValues,
  call: Call,
): Pick<CommandSpec, "context" | "uniforms"> {
  const values = new ScopeValues();
  const entries = uniforms.map(([name, value], i) => {
    const read = once(call, readerOf(value, call) ?? (() => value));
    Object.defineProperty(values, i, { get: () => read(0) ?? null });
    return [name, context(`reglUniforms.${i}`)];
  });
  return entries.length === 0
    ? {}
    : { context: { reglUniforms: values }, uniforms: Object.fromEntries(entries) };
}
