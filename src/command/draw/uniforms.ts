import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import type { GL } from "../../gl/gl.ts";
import type { Program } from "../../shader/program.ts";
import type { Variable } from "../../shader/reflection.ts";
import type { Uniform } from "../../shader/uniform.ts";
import { follow, Words, writeValue } from "../../shader/uniform_values.ts";
import type { Call } from "../scopes/call.ts";
import { missing } from "./missing.ts";
import type { Plan, Source } from "../scopes/plan.ts";
import type { Slot } from "../values/slot.ts";

/** A uniform, or one element of an array, and where its value comes from. */
interface Part {
  uniform: Uniform;
  slot: Slot;
  path: readonly string[];
  variable: Variable;
  what: string;
  at: number;
  /** Its floats, if it is a plain float, vector or matrix that is a slot's whole value; else 0. */
  floats: number;
  /** Whether it is the first to read one of the draw's own slots, and so evaluates it. */
  evaluates: boolean;
}

/** A uniform and the place of its value among the words. */
export interface Placed {
  uniform: Uniform;
  at: number;
}

function partsOf(plan: Plan, program: Program, uniform: Uniform): Part[] {
  const { variable } = uniform;
  const { name, type, isArray, size } = variable;
  const part = ({ slot, path }: Source, of: Variable, at: number): Part => ({
    uniform,
    slot,
    path,
    variable: of,
    what: `uniform "${of.name}"`,
    at,
    floats: type.kind === "float" && !isArray && path.length === 0
      ? of.type.rows * of.type.columns
      : 0,
    evaluates: false,
  });
  const whole = plan.findUniform(name);
  const parts = whole ? [part(whole, variable, 0)] : [];
  for (let i = 0; isArray && i < size; i++) {
    const element = {
      ...variable,
      name: `${name}[${i}]`,
      isArray: false,
      size: 1,
      declaredSize: 1,
    };
    const source = plan.find("uniforms", element.name);
    if (source && (!whole || source.plan.depth >= whole.plan.depth)) {
      parts.push(part(source, element, i * type.rows * type.columns));
    } else if (!whole) missing(plan, program, "uniforms", i > 0 ? element.name : name);
  }
  return parts.length > 0 ? parts : missing(plan, program, "uniforms", name);
}

/** The numbers that a draw gives its program's uniforms. */
export class UniformValues {
  /** The dynamic uniforms' values, then the fixed ones'. */
  readonly words: Words;
  readonly dynamic: Placed[] = [];
  readonly dynamicLength: number;
  readonly #all: Placed[] = [];
  readonly #parts: Part[] = [];
  readonly #depth: number;

  /** `evaluated` collects the slots that are read here; the draw's own are evaluated here too. */
  constructor(plan: Plan, program: Program, evaluated: Set<Slot>) {
    this.#depth = plan.depth;
    const order = [...plan.uniforms.values()];
    const found = program.uniforms.filter(({ variable }) => !variable.type.target).map(
      (uniform) => {
        const parts = partsOf(plan, program, uniform);
        const dynamic = parts.some(({ slot }) => slot.dynamic);
        return {
          uniform,
          parts,
          dynamic,
          rank: dynamic ? order.indexOf(parts[0].slot) : order.length,
        };
      },
    );
    // Functions run in the order of the spec, not in the driver's.
    found.sort((a, b) => a.rank - b.rank);
    this.words = new Words(found.reduce((length, { uniform }) => length + uniform.words.length, 0));
    let at = 0;
    let dynamicLength = 0;
    for (const { uniform, parts, dynamic } of found) {
      for (const part of parts) {
        part.at += at;
        part.evaluates = part.slot.dynamic && part.slot.depth === plan.depth &&
          !evaluated.has(part.slot);
        evaluated.add(part.slot);
        if (dynamic) this.#parts.push(part);
        else this.#write(part, part.slot.value);
      }
      this.#all.push({ uniform, at });
      if (dynamic) this.dynamic.push({ uniform, at });
      at += uniform.words.length;
      if (dynamic) dynamicLength = at;
    }
    this.dynamicLength = dynamicLength;
  }

  /** Each value is copied as soon as it is known, so functions may share an array for results. */
  evaluate(call: Call): void {
    const parts = this.#parts;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const value = part.evaluates ? part.slot.evaluate(call) : part.slot.value;
      if (!copyFloats(value, part.floats, this.words.floats, part.at)) this.#write(part, value);
    }
  }

  /** Whether each of the draw's own dynamic values is floats from a prop with no dots. */
  get readsOnlyProps(): boolean {
    return this.#parts.every(({ slot, floats }) =>
      slot.depth < this.#depth || (slot.key !== undefined && floats > 0)
    );
  }

  /** `evaluate` for such a draw, after a first item. `false` leaves the item to `evaluate`. */
  takeProps(props: unknown): boolean {
    if (typeof props !== "object" || props === null) return false;
    const parts = this.#parts;
    for (let i = 0; i < parts.length; i++) {
      const { slot, floats, at } = parts[i];
      if (
        slot.depth === this.#depth &&
        !copyFloats((props as Fields)[slot.key!], floats, this.words.floats, at)
      ) return false;
    }
    return true;
  }

  /** The same for a single draw, straight to GL. A scope's arrays may have been changed in place. */
  sendProps(gl: GL, props: Fields): boolean {
    const parts = this.#parts;
    for (let i = 0; i < parts.length; i++) {
      const { slot, floats, uniform } = parts[i];
      if (floats === 0) return false;
      if (!uniform.setFloats(gl, slot.depth === this.#depth ? props[slot.key!] : slot.value)) {
        return false;
      }
    }
    return true;
  }

  #write(part: Part, whole: unknown): void {
    const value = part.path.length > 0 ? follow(whole, part.path) : whole;
    if (value === undefined) fail("missing-uniform", `${part.what} has no value`);
    writeValue(value, part.variable, this.words, part.at, part.what);
  }

  send(gl: GL): void {
    sendEach(gl, this.#all, this.words.ints, 0);
  }

  /** Sends the dynamic values alone: its own, or those in a copy at `row[at]`. */
  sendDynamic(gl: GL, row: Int32Array = this.words.ints, at = 0): void {
    sendEach(gl, this.dynamic, row, at);
  }
}

function sendEach(gl: GL, list: readonly Placed[], words: Int32Array, offset: number): void {
  for (let i = 0; i < list.length; i++) list[i].uniform.set(gl, words, offset + list[i].at);
}

/** The common case, kept small enough to inline. `false` leaves the value to `writeValue`. */
function copyFloats(value: unknown, length: number, out: Float32Array, at: number): boolean {
  if (length === 1 && typeof value === "number") {
    out[at] = value;
    return true;
  }
  if (length === 0 || !Array.isArray(value) || value.length !== length) return false;
  for (let i = 0; i < length; i++) {
    const number = value[i];
    if (typeof number !== "number") return false;
    out[at + i] = number;
  }
  return true;
}
