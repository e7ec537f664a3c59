// Decides how each attribute of a draw reaches its vertex shader.

import { withinLimit } from "../../diagnostics/checks.ts";
import { itemsHeld } from "../../gl/indices.ts";
import type { Program } from "../programs/program.ts";
import type { Feed, VertexVariant } from "../programs/vertex_entry.ts";
import type { BufferObject } from "../resources/buffer.ts";
import type { Pointer, State } from "./state.ts";

export interface VertexInputs extends VertexVariant {
  /** Equal for inputs that can share a pipeline. */
  key: string;
  /** What WebGPU fetches from, by slot. */
  fetched: Pointer[];
  storage: BufferObject[];
  /** How many vertices and instances the buffers have data for. */
  vertices: number;
  instances: number;
}

/** WebGPU's format for a pointer, if it has one. */
function formatOf(
  { scalar, size, normalized, stride, offset, divisor }: Pointer,
): GPUVertexFormat | undefined {
  const { name, bytes, min } = scalar;
  const isLaidOut = (stride | offset) % 4 === 0 && size * bytes <= stride && divisor <= 1;
  if (!isLaidOut || (bytes < 4 ? size % 2 === 1 : normalized && name !== "float")) return undefined;
  const kind = name === "float" ? name : `${min < 0 ? "s" : "u"}${normalized ? "norm" : "int"}`;
  return `${kind}${8 * bytes}${size > 1 ? `x${size}` : ""}` as GPUVertexFormat;
}

/** Also fills the attributes' slots in the program. `indices` is for points that are drawn as quads. */
export function planInputs(
  program: Program,
  state: State,
  quads: boolean,
  indices: BufferObject | undefined,
): VertexInputs {
  const { linked: { attributes, uniformSlots }, words, timeline: { limits } } = program;
  const storage = indices ? [indices] : [];
  const [feeds, fetched]: [Feed[], Pointer[]] = [[], []];
  let [key, vertices, instances] = [`${quads} ${storage.length}`, Infinity, Infinity];
  for (let i = 0; i < attributes.length; i++) {
    const { location } = attributes[i];
    const pointer = state.vertexArray.pointers[location];
    const { enabled, buffer, scalar, size, normalized, stride, offset, divisor } = pointer;
    const slot = 4 * (uniformSlots + i);
    if (!enabled) {
      feeds.push({ by: "constant" });
      words.set(state.constants[location], slot);
      key += ";";
      continue;
    }
    const held = buffer?.buffer ? itemsHeld(buffer.size, offset, size * scalar.bytes, stride) : 0;
    if (divisor > 0) instances = Math.min(instances, held * divisor);
    else vertices = Math.min(vertices, held);
    if (held === 0) continue;
    const format = fetched.length < limits.maxVertexBuffers && !(quads && divisor === 0) &&
      formatOf(pointer);
    if (format) {
      fetched.push(pointer);
      feeds.push({ by: "fetch", format, stride, perInstance: divisor > 0 });
      key += `;${format} ${stride} ${divisor}`;
    } else {
      if (!storage.includes(buffer!)) storage.push(buffer!);
      const index = storage.indexOf(buffer!);
      feeds.push({ by: "pull", buffer: index, scalar, size, normalized });
      words.set([offset, stride, divisor], slot);
      key += `;${index} ${scalar.name} ${size} ${normalized}`;
    }
  }
  if (storage.length > 0) checkStorage(storage, program);
  return {
    feeds,
    pulled: storage.length,
    quads,
    indices: indices && 0,
    key,
    fetched,
    storage,
    vertices,
    instances,
  };
}

function checkStorage(storage: readonly BufferObject[], { timeline: { limits } }: Program): void {
  const which = "of sized points, or of attributes in a layout that WebGPU cannot fetch,";
  const most =
    (limits as { maxStorageBuffersInVertexStage?: number }).maxStorageBuffersInVertexStage;
  withinLimit(
    storage.length,
    `the number of buffers ${which}`,
    0,
    most ?? limits.maxStorageBuffersPerShaderStage,
    "the device's; interleave them",
  );
  for (const { size } of storage) {
    withinLimit(
      size,
      `the size of a buffer ${which}`,
      0,
      limits.maxStorageBufferBindingSize,
      "the device's; split it",
    );
  }
}
