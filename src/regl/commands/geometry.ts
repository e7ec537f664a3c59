// A config's attributes and draw arguments, as a part of degl's spec.

import { type Fields, isPlain } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { Instance } from "../instance.ts";
import { whole } from "../resources/arrays.ts";
import { attributeValue } from "../resources/attribute.ts";
import { HeldBuffer } from "../resources/buffer.ts";
import { elementsOptions, HeldElements, primitiveOf } from "../resources/elements.ts";
import { behind, type Held } from "../resources/held.ts";
import { type Call, readerOf, specValue } from "./dynamic.ts";
import type { NamedValues } from "./uniforms.ts";

export const PARAMETERS = ["elements", "primitive", "count", "offset", "instances"] as const;

/** What regl gives a shader for an attribute that its vao lacks. */
const ZEROS = { constant: [0, 0, 0, 0] };

/** Makes a resource for data that a config gives. It is freed with the command. */
export type Keep = <H extends Held>(held: H, source: unknown) => H;

function attributeOf(
  instance: Instance,
  call: Call,
  keep: Keep,
  name: string,
  value: unknown,
): unknown {
  if (typeof value === "number") {
    return () =>
      instance.vao ? instance.vao.attributes[value] ?? ZEROS : fail(
        "missing-attribute",
        `attribute "${name}" is number ${value} of a vao, and there is no vao`,
      );
  }
  const read = readerOf(value, call, true);
  if (!read) return attributeValue(value, (data) => keep(new HeldBuffer(instance), data));
  // Data that is fixed needs no upload at each draw just because its offset, say, is dynamic.
  const data = isPlain(value) && typeof value.buffer === "object" && value.buffer &&
      !readerOf(value.buffer, call)
    ? value.buffer
    : undefined;
  const given = data
    ? { ...value as Fields, buffer: keep(new HeldBuffer(instance), data).handle }
    : value;
  return specValue(given, call, attributeValue, true);
}

export function geometryOf(instance: Instance, config: Fields, call: Call, keep: Keep): Fields {
  const amount = (value: unknown): number => Math.max(0, whole(value));
  const rules: Record<typeof PARAMETERS[number], (value: unknown) => unknown> = {
    elements(value) {
      const held = behind(value);
      return held instanceof HeldElements
        ? held.elements
        : value
        ? elementsOptions(instance, value)
        : null;
    },
    primitive: primitiveOf,
    count: amount,
    offset: amount,
    // Less than none is regl's way to say that a draw is not instanced.
    instances: (value) => whole(value) < 0 ? 1 : whole(value),
  };

  const given = { ...config };
  const { elements } = config;
  if (typeof elements === "object" && elements && !readerOf(elements, call)) {
    given.elements = keep(new HeldElements(instance), elements).handle;
  }
  // Indices that a command gives come with their own count, primitive and offset.
  if (elements || "offset" in config) given.offset ??= 0;
  if (config.vao !== undefined) {
    for (const key of elements === undefined ? PARAMETERS : ["instances"]) {
      if (given[key] === undefined) given[key] = () => (instance.vao?.parameters ?? NO_VAO)[key];
    }
  }
  // A key that is there replaces the scope's value, even if it is undefined.
  if ("elements" in config) given.elements ??= null;
  if (!instance.extensions.has("angle_instanced_arrays")) given.instances = undefined;

  const geometry: Fields = {};
  for (const key of PARAMETERS) {
    if (given[key] !== undefined) geometry[key] = specValue(given[key], call, rules[key]);
  }
  geometry.attributes = Object.fromEntries(
    namedValues(config.attributes).map((
      [name, value],
    ) => [name, attributeOf(instance, call, keep, name, value)]),
  );
  return geometry;
}

const NO_VAO: Fields = {
  elements: null,
  primitive: "triangles",
  count: 0,
  offset: 0,
  instances: -1,
};

export function namedValues(source: unknown): NamedValues {
  return Object.entries(source || {}).filter(([, value]) => value !== undefined && value !== null);
}
