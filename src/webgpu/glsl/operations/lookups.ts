// Calls of `texture` and its kin.

import * as C from "../../../gl/constants.ts";
import { member } from "./access.ts";
import { coerce } from "./conversions.ts";
import { fault } from "../fault.ts";
import { binary } from "./operators.ts";
import { FLOAT, INT, numeric, type Type } from "../type.ts";
import type { Lookup, Unit } from "../unit.ts";
import { AXES, listOf, typesOf, type Value } from "../value.ts";

export const LOOKUP_NAME =
  /^(?:textureSize|(?:texelFetch|textureGather|texture(?:Proj)?(?:Lod|Grad)?)(?:Offset)?)$/;

const WAYS: [part: string, way: Lookup["way"]][] = [
  ["Size", "size"],
  ["Fetch", "fetch"],
  ["Gather", "gather"],
  ["Lod", "lod"],
  ["Grad", "grad"],
];

/** The types of a lookup's arguments after the sampler, but for an offset and what is optional. */
function parametersOf(way: Lookup["way"], coordinates: number, axes: number): Type[] {
  const point = numeric("float", coordinates);
  if (way === "size") return [INT];
  if (way === "fetch") return [numeric("int", coordinates), INT];
  if (way === "grad") return [point, numeric("float", axes), numeric("float", axes)];
  return way === "lod" ? [point, FLOAT] : [point];
}

/** Divides coordinates by their last number. */
function project(unit: Unit, point: Value, coordinates: number): Value {
  const pinned = unit.body.pin(point);
  const divisor = member(pinned, AXES[point.type.rows - 1]);
  return binary(unit, "/", member(pinned, AXES.slice(0, coordinates)), divisor);
}

function constantIn({ numbers, code }: Value, what: string, low: number, high: number): string {
  if (!numbers?.every((number) => number >= low && number <= high)) {
    fault(`${what} must be a constant from ${low} to ${high}`);
  }
  return code;
}

export function lookUp(unit: Unit, name: string, args: readonly Value[]): Value {
  const refuse = (): never => fault(`no form of "${name}" takes (${typesOf(args)})`);
  const [sampler, ...rest] = args;
  if (sampler?.type.form !== "sampler" || rest.length === 0) refuse();
  const { target, shadow, kind } = sampler.type.gl!;
  const isCube = target === C.TEXTURE_CUBE_MAP;
  const axes = isCube || target === C.TEXTURE_3D ? 3 : 2;
  const coordinates = (target === C.TEXTURE_2D ? 2 : 3) + Number(shadow);
  let way = WAYS.find(([part]) => name.includes(part))?.[1] ?? "plain";
  if (way === "fetch" && (isCube || shadow)) refuse();
  if (way === "gather" && (target === C.TEXTURE_3D || shadow)) refuse();
  if (name.includes("Proj")) {
    const { type } = rest[0];
    const isProjected = type === numeric("float", coordinates + 1) || type === numeric("float", 4);
    if (isCube || target === C.TEXTURE_2D_ARRAY || !isProjected) refuse();
    rest[0] = project(unit, rest[0], coordinates);
  }
  const take = (type: Type): Value =>
    coerce(rest.shift() ?? refuse(), type, `an argument of "${name}"`);
  const passed = parametersOf(way, coordinates, axes).map(take);
  if (name.endsWith("Offset") && isCube) refuse();
  const offset = name.endsWith("Offset")
    ? constantIn(take(numeric("int", axes)), "an offset", -8, 7)
    : "";
  const channel = way === "gather" && rest.length > 0
    ? parseInt(constantIn(take(INT), "a channel", 0, 3))
    : 0;
  if (way === "plain" && rest.length > 0 && !unit.vertex) {
    way = "bias";
    passed.push(take(FLOAT));
  }
  if (rest.length > 0) refuse();

  const sizes = target === C.TEXTURE_2D || isCube ? 2 : 3;
  const result = way === "size" ? numeric("int", sizes) : shadow ? FLOAT : numeric(kind, 4);
  const key = `${[way, sampler.type.name, sampler.numbers, offset, channel]}`;
  const lookup: Lookup = unit.lookups.get(key) ?? {
    is: "lookup",
    code: `degl_look${unit.lookups.size}`,
    way,
    type: sampler.type,
    sampler: sampler.numbers?.[0],
    parameters: passed.map(({ type }) => type),
    offset,
    channel,
    result,
  };
  unit.lookups.set(key, lookup);
  unit.uses.push(lookup);
  return unit.body.let(result, `${lookup.code}(${listOf([sampler, ...passed])})`);
}
