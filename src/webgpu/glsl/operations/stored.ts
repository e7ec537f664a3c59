// Reads uniforms. WGSL cannot lay out all that GLSL can, such as a bool, a mat2 or an array of
// floats, so every block is an array of slots, and each read works out its own place in it.

import { checkIndex, rangeOf } from "./access.ts";
import { fault } from "../fault.ts";
import { placeMembers, sizeOf, SLOT, strideOf } from "../std140.ts";
import { numeric } from "../type.ts";
import type { Reading, Stored, Unit } from "../unit.ts";
import { AXES, constant, type Value } from "../value.ts";

function readingOf({ block, offset, type, rowMajor, shift }: Stored): Reading {
  return shift?.within ??
    { is: "reading", block, from: offset, to: offset + sizeOf(type, rowMajor) };
}

function membersOf(struct: Stored): (Stored & { name: string })[] {
  return placeMembers(struct.type, struct.rowMajor).map((member) => ({
    ...struct,
    ...member,
    offset: struct.offset + member.offset,
  }));
}

function elementOf(array: Stored, at: number): Stored {
  const type = array.type.element!;
  return { ...array, type, offset: array.offset + at * strideOf(type, array.rowMajor) };
}

export function storedMember(struct: Stored, name: string): Stored {
  return membersOf(struct).find((member) => member.name === name) ??
    fault(`a ${struct.type.name} has no "${name}"`);
}

export function storedElement({ body }: Unit, array: Stored, subscript: Value): Stored {
  const [type, length] = rangeOf(array.type);
  const at = checkIndex(subscript, length);
  if (at !== undefined) return elementOf(array, at);
  const slots = strideOf(type, array.rowMajor) / SLOT;
  const added = `min(u32(${subscript.code}), ${length - 1}u) * ${slots}u`;
  const { code } = body.let(
    numeric("uint"),
    array.shift ? `${array.shift.code} + ${added}` : added,
  );
  return { ...array, type, shift: { code, within: readingOf(array) } };
}

/** The sampler that is stored there, if that does not depend on an index. */
function samplerAt({ uniforms }: Unit, { type, offset, shift }: Stored): number | undefined {
  if (type.form !== "sampler" || shift) return undefined;
  return uniforms.samplers.findIndex((sampler) => sampler.offset === offset);
}

function codeOf(unit: Unit, stored: Stored): string {
  const { type, block, offset, rowMajor, shift } = stored;
  const { wgsl, kind, rows, columns } = type;
  const list = (parts: Stored[]): string => parts.map((part) => codeOf(unit, part)).join(", ");
  const vectors = (length: number, size: number): string =>
    list(Array.from(
      { length },
      (_, i) => ({ ...stored, type: numeric("float", size), offset: offset + i * SLOT }),
    ));
  if (type.form === "struct") return `${wgsl}(${list(membersOf(stored))})`;
  if (type.element) {
    return `${wgsl}(${list(Array.from({ length: type.length }, (_, i) => elementOf(stored, i)))})`;
  }
  if (columns > 1) {
    if (!rowMajor) return `${wgsl}(${vectors(columns, rows)})`;
    return `transpose(${numeric("float", columns, rows).wgsl}(${vectors(rows, columns)}))`;
  }
  const sampler = samplerAt(unit, stored);
  if (sampler !== undefined) return `${sampler}i`;
  const slot = `${Math.floor(offset / SLOT)}u${shift ? ` + ${shift.code}` : ""}`;
  const first = offset % SLOT / 4;
  const words = `${block.code}[${slot}].${AXES.slice(first, first + rows)}`;
  return kind === "uint"
    ? words
    : kind === "float"
    ? `bitcast<${wgsl}>(${words})`
    : `${wgsl}(${words})`;
}

export function load(unit: Unit, stored: Stored): Value {
  unit.uses.push(readingOf(stored));
  const sampler = samplerAt(unit, stored);
  if (sampler !== undefined) return constant(stored.type, [sampler]);
  return unit.body.computed(stored.type, codeOf(unit, stored));
}
