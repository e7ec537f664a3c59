// Reads and assigns the parts of a value: its elements, members and components.

import type { Body } from "../body.ts";
import { coerce, spread } from "./conversions.ts";
import { fault } from "../fault.ts";
import { INT, isVectorOrScalar, memberName, numeric, type Type, UINT } from "../type.ts";
import { AXES, constant, type Place, type Value } from "../value.ts";

/** What can be indexed: the type of its parts, and how many it has. */
export function rangeOf(type: Type): [part: Type, length: number] {
  const { element, length, kind, rows, columns } = type;
  if (element) return [element, length];
  if (type.form !== "numbers" || rows === 1) fault(`a ${type.name} cannot be indexed`);
  return columns > 1 ? [numeric(kind, rows), columns] : [numeric(kind), rows];
}

/** Checks an index, and gives its number if it is a constant. */
export function checkIndex({ type, numbers }: Value, length: number): number | undefined {
  if (type !== INT && type !== UINT) fault(`an index must be an integer, but is ${type.name}`);
  const at = numbers?.[0];
  if (at !== undefined && (at < 0 || at >= length)) {
    fault(`the index ${at} is outside the range from 0 to ${length - 1}`);
  }
  return at;
}

/** The part of `whole` that `path` selects, whose numbers start at `from` if that is known. */
function partOf(whole: Value, type: Type, path: string, from: number | undefined): Value {
  if (whole.numbers && from !== undefined) {
    return constant(type, whole.numbers.slice(from, from + type.count));
  }
  return { type, code: whole.code + path, place: whole.place && { code: whole.place.code + path } };
}

function swizzle(value: Value, picks: readonly number[]): Value {
  const type = numeric(value.type.kind, picks.length);
  if (value.numbers) return constant(type, picks.map((pick) => value.numbers![pick]));
  if (value.type.rows === 1) return spread(value, picks.length);
  const code = `${value.code}.${picks.map((pick) => AXES[pick]).join("")}`;
  if (!value.place || new Set(picks).size < picks.length) return { type, code };
  const components = picks.map((pick) => value.place!.components?.[pick] ?? pick);
  return { type, code, place: { code: value.place.code, components } };
}

export function index(body: Body, value: Value, subscript: Value): Value {
  const [type, length] = rangeOf(value.type);
  const at = checkIndex(subscript, length);
  if (at !== undefined) {
    if (isVectorOrScalar(value.type)) return swizzle(value, [at]);
    return partOf(value, type, `[${at}]`, at * type.count);
  }
  // The index is evaluated once, though a place may be both read and written.
  const { code } = body.pin(subscript);
  const part = partOf(value, type, `[${code}]`, undefined);
  const components = value.place?.components;
  if (!components) return part;
  const mapped = `${constant(numeric("int", length), components).code}[${code}]`;
  return { ...part, place: { code: `${value.place!.code}[${mapped}]` } };
}

export function member(value: Value, name: string): Value {
  const { type } = value;
  let from = 0;
  for (const each of type.members) {
    if (each.name === name) return partOf(value, each.type, `.${memberName(name)}`, from);
    from += each.type.count;
  }
  for (const letters of isVectorOrScalar(type) && name.length <= 4 ? [AXES, "rgba", "stpq"] : []) {
    const picks = Array.from(name, (letter) => letters.slice(0, type.rows).indexOf(letter));
    if (!picks.includes(-1)) return swizzle(value, picks);
  }
  fault(`a ${type.name} has no "${name}"`);
}

export function placeOf({ place }: Value): Place {
  return place ??
    fault(
      "this cannot be assigned: it is a constant, an input, a uniform or a result, or names a component twice",
    );
}

/** Assigns, and gives the value that the target then has. */
export function assign(body: Body, target: Value, given: Value): Value {
  const { code, components } = placeOf(target);
  const value = coerce(given, target.type, "the value that is assigned");
  if (!components) {
    body.emit(`${code} = ${value.code};`);
    return { type: target.type, code };
  }
  // WGSL assigns one component at a time.
  const pinned = body.pin(value);
  components.forEach((component, i) =>
    body.emit(`${code}.${AXES[component]} = ${swizzle(pinned, [i]).code};`)
  );
  return pinned;
}
