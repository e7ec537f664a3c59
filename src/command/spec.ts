// Copies a spec, and checks all of it that does not depend on props or enclosing scopes.

import {
  boolean,
  callable,
  choice,
  type Fields,
  fields,
  integer,
  isPlain,
  optional,
  record,
  text,
} from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import type { Device } from "../resources/device/device.ts";
import { PRIMITIVES } from "../resources/buffers/elements.ts";
import { targetOf } from "../resources/framebuffers/target_choice.ts";
import { Tracked, wrongResource } from "../resources/resource.ts";
import { snapshot } from "../resources/data/snapshot.ts";
import type { Shaders } from "../shader/compile.ts";
import { BLOCKS, writeViewport } from "../state/blocks.ts";
import { DEFAULT_STATE } from "../state/table.ts";
import { attributeChecker } from "./attribute_options.ts";
import { hasDynamic, isDynamic, staticParts } from "./values/slot.ts";

const PARAMETERS = ["elements", "count", "offset", "instances", "primitive"] as const;

const STATE_KEYS = Object.keys(BLOCKS);
const KEYS = [
  "vert",
  "frag",
  "deriveShaders",
  "attributes",
  "uniforms",
  ...PARAMETERS,
  "framebuffer",
  "viewport",
  ...STATE_KEYS,
  "context",
  "feedback",
  "trim",
  "merge",
  "label",
];

export type Entries = [name: string, value: unknown][];

export interface Spec extends Partial<Shaders> {
  deriveShaders: ((given: Partial<Shaders>) => Shaders) | undefined;
  merge: boolean | undefined;
  trim: boolean | undefined;
  feedback: Entries | undefined;
  uniforms: Entries;
  attributes: Entries;
  context: Entries;
  parameters: Entries;
  framebuffer: unknown;
  viewport: unknown;
  /** Pairs of a place in flat state and its number. */
  fixedState: number[];
  /** The state blocks that have a dynamic part. */
  dynamicState: Entries;
}

const scratch = new Float64Array(DEFAULT_STATE.length);

function copyEntries(source: Fields, keys: readonly string[]): Entries {
  const entries: Entries = [];
  for (const key of keys) {
    const value = source[key];
    if (value !== undefined) entries.push([key, snapshot(value)]);
  }
  return entries;
}

function namedValues(source: unknown, what: string): Entries {
  if (source === undefined) return [];
  if (isDynamic(source)) {
    fail("invalid-value", `${what} cannot be dynamic as a whole; make its entries dynamic`);
  }
  if (source instanceof Tracked) wrongResource(what, "values by name", source);
  return copyEntries(record(source, what), Object.keys(source as Fields));
}

function readState(blocks: Entries): Pick<Spec, "fixedState" | "dynamicState"> {
  const fixedState: number[] = [];
  if (blocks.length === 0) return { fixedState, dynamicState: blocks };
  scratch.fill(NaN);
  for (const [key, block] of blocks) {
    const known = staticParts(block);
    if (known !== undefined) BLOCKS[key](known, scratch, key);
  }
  for (let at = 0; at < scratch.length; at++) {
    if (!Number.isNaN(scratch[at])) fixedState.push(at, scratch[at]);
  }
  return { fixedState, dynamicState: blocks.filter(([, block]) => hasDynamic(block)) };
}

export function readSpec(device: Device, source: unknown): Spec {
  const given = fields(source, KEYS, "the spec");
  optional(given.label, text, "label");
  optional(given.deriveShaders, callable, "deriveShaders");
  const spec: Spec = {
    vert: optional(given.vert, text, "vert"),
    frag: optional(given.frag, text, "frag") ??
      (given.rasterize === false && given.vert ? "void main() {}" : undefined),
    deriveShaders: given.deriveShaders as Spec["deriveShaders"],
    merge: optional(given.merge, boolean, "merge"),
    trim: optional(given.trim, boolean, "trim"),
    feedback: optional(given.feedback, namedValues, "feedback"),
    uniforms: namedValues(given.uniforms, "uniforms"),
    attributes: namedValues(given.attributes, "attributes"),
    context: namedValues(given.context, "context"),
    parameters: copyEntries(given, PARAMETERS),
    framebuffer: given.framebuffer,
    viewport: snapshot(given.viewport),
    ...readState(copyEntries(given, STATE_KEYS)),
  };

  for (const [name, value] of spec.attributes) {
    if (isPlain(value)) attributeChecker(`attribute "${name}"`)(staticParts(value) as Fields);
  }
  for (const [name] of spec.context) {
    if (name === "__proto__" || Object.getOwnPropertyDescriptor(device.context, name)?.get) {
      fail("invalid-value", `context cannot replace "${name}", which degl works out`);
    }
  }
  for (const [name, value] of spec.parameters) {
    if (name === "elements" || isDynamic(value)) continue;
    if (name === "primitive") choice(value, PRIMITIVES, name);
    else integer(value, name);
  }
  if (spec.framebuffer !== undefined && !isDynamic(spec.framebuffer)) {
    targetOf(spec.framebuffer, device);
  }
  const viewport = staticParts(spec.viewport);
  if (viewport !== undefined) writeViewport(viewport, scratch, "viewport");
  return spec;
}
