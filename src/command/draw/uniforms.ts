import { fail } from "../../diagnostics/error.ts";
import type { GL } from "../../gl/gl.ts";
import type { Program } from "../../shader/program.ts";
import { elementOf, type Variable } from "../../shader/reflection.ts";
import { inputOf, type ShaderInput } from "../../shader/shader_input.ts";
import type { Uniform } from "../../shader/uniform.ts";
import {
  copyFloats,
  followElements,
  LEFT_OUT,
  REFUSED,
  Words,
  writeValue,
} from "../../shader/uniform_values.ts";
import type { Plan, Source } from "../scopes/plan.ts";
import type { Inputs } from "../values/inputs.ts";
import type { Slot } from "../values/slot.ts";
import { missing } from "./missing.ts";

/** A uniform, or an element of an array that is given by a key of its own, and its source. */
interface Part extends Source {
  variable: Variable;
  what: string;
  /** What `convertUniform` is told of it. */
  input: ShaderInput | undefined;
  /** Its place among the words. */
  at: number;
  /** How many floats it is, if it is a float, a vector or a matrix and its slot's whole value. */
  floats: number;
  /** Parts are read in this order, which for the command's own values is that of its spec. */
  rank: number;
  /** Whether it is the first part of a dynamic slot. */
  isFirst: boolean;
  /** Whether its slot is the command's own, and not a scope's. */
  isOwn: boolean;
  /** Whether others read that slot too, and need its value kept. */
  keeps: boolean;
  /** Counts the parts before it that evaluate one of the command's own slots. */
  turn: number;
}

/** A dynamic float, vector or matrix that is one of the call's props, or a scope's value. */
export interface PlainUniform {
  uniform: Uniform;
  slot: Slot;
  /** The prop's name; `undefined` for a scope's value. */
  key: string | undefined;
  turn: number;
}

/** A uniform and the place of its value among the words. */
interface Placed {
  uniform: Uniform;
  at: number;
}

/** A uniform's parts: the whole first, then the elements that go over it. None means all zeros. */
function partsOf(plan: Plan, program: Program, uniform: Uniform, own: Slot[]): Part[] {
  const { variable } = uniform;
  const { name, type, isArray, size } = variable;
  const parts: Part[] = [];
  const add = ({ slot, plan: giver, path }: Source, of: Variable, at: number): void => {
    // An element is read just after the whole, if it would otherwise be overwritten by it.
    const earliest = whole && parts.length > 0 ? parts[0].rank + 0.5 : -1;
    const isFloats = type.kind === "float" && !of.isArray && path.length === 0;
    const floats = isFloats ? type.rows * type.columns : 0;
    parts.push({
      slot,
      plan: giver,
      path,
      variable: of,
      what: `uniform "${of.name}"`,
      input: undefined,
      at,
      floats,
      rank: Math.max(own.indexOf(slot), earliest),
      isFirst: false,
      isOwn: giver === plan,
      keeps: false,
      turn: -1,
    });
  };
  const whole = plan.findUniform(name);
  if (whole) add(whole, variable, 0);
  for (let i = 0; isArray && i < size; i++) {
    const source = plan.find("uniforms", `${name}[${i}]`);
    if (!source || (whole && source.plan.depth < whole.plan.depth)) continue;
    add(source, elementOf(variable, i), i * type.rows * type.columns);
  }
  if (parts.length === 0 && !plan.leavesOut(name) && !givesUnreadElement(plan, variable)) {
    missing(plan, program, "uniforms", name);
  }
  return parts;
}

/** Whether a key names one of the last elements of an array, which the driver has left out. */
function givesUnreadElement(plan: Plan, { name, size, declaredSize }: Variable): boolean {
  if (Number.isNaN(declaredSize)) return plan.leavesOut(`${name}[0]`);
  for (let i = size; i < declaredSize; i++) if (plan.find("uniforms", `${name}[${i}]`)) return true;
  return false;
}

/**
 * The numbers that a draw gives its program's uniforms. `read` checks each value and writes it into
 * `words`. From there it is sent to GL, or copied into a table of items to merge.
 */
export class UniformValues {
  /** The dynamic uniforms' values, then the fixed ones', which never change. */
  readonly words: Words;
  readonly dynamic: Placed[] = [];
  readonly dynamicLength: number;
  /** The dynamic slots that it reads. It evaluates those that no scope has. */
  readonly slots: Slot[] = [];
  /** The dynamic uniforms, if all are plain. `Run.repeat` sends such values straight to GL. */
  readonly plain: readonly PlainUniform[] | undefined;
  readonly #floats: Float32Array;
  readonly #all: Placed[] = [];
  /** The parts of the dynamic uniforms. */
  readonly #parts: Part[] = [];

  /** `sampled` are the slots that textures are taken from, which a struct may share with numbers. */
  constructor(plan: Plan, program: Program, sampled: readonly Slot[]) {
    const own = [...plan.call.uniforms.values()];
    const found = program.uniforms.map((uniform) => {
      const parts = uniform.variable.type.target ? [] : partsOf(plan, program, uniform, own);
      return { uniform, parts, dynamic: parts.some(({ slot }) => slot.dynamic) };
    });
    found.sort((a, b) => Number(b.dynamic) - Number(a.dynamic));
    this.words = new Words(found.reduce((length, { uniform }) => length + uniform.length, 0));
    this.#floats = this.words.floats;
    let [at, dynamicLength, unit, turn] = [0, 0, 0, 0];
    for (const { uniform, parts, dynamic } of found) {
      for (const part of parts) {
        part.at += at;
        if (dynamic) this.#parts.push(part);
        else this.#write(part, part.slot.value);
      }
      // The samplers read the texture units in order, which is how `Bindings` fills them.
      for (let i = 0; uniform.variable.type.target && i < uniform.length; i++) {
        this.words.ints[at + i] = unit++;
      }
      this.#all.push({ uniform, at });
      if (dynamic) this.dynamic.push({ uniform, at });
      at += uniform.length;
      if (dynamic) dynamicLength = at;
    }
    this.dynamicLength = dynamicLength;

    this.#parts.sort((a, b) => a.rank - b.rank);
    for (const part of this.#parts) {
      if (!part.slot.dynamic || this.slots.includes(part.slot)) continue;
      part.isFirst = true;
      part.keeps = !part.isOwn || sampled.includes(part.slot);
      if (part.isOwn) part.turn = turn++;
      this.slots.push(part.slot);
    }
    const plain = this.#parts.flatMap(({ variable, floats, slot, isOwn, turn }) => {
      const uniform = program.uniforms.find((uniform) => uniform.variable === variable);
      return uniform && floats ? { uniform, slot, key: isOwn ? slot.key : undefined, turn } : [];
    });
    this.plain = plain.length === this.#parts.length ? plain : undefined;
  }

  /** Where one of the program's uniforms starts among the words. */
  placeOf(uniform: Uniform): number {
    return this.#all.find((placed) => placed.uniform === uniform)!.at;
  }

  /** Works out the dynamic values. Each is written before the next function or getter runs. */
  read(inputs: Inputs): void {
    const parts = this.#parts;
    let value: unknown;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const { slot } = part;
      if (part.isFirst && (part.isOwn || slot.deferred)) {
        value = part.keeps ? slot.keep(inputs) : slot.evaluate(inputs, part.turn);
      } else if (i === 0 || slot !== parts[i - 1].slot) value = slot.value;
      // Otherwise this is a further part of the same slot, and it goes on with that value.
      this.#write(part, value);
    }
  }

  #write(part: Part, value: unknown): void {
    if (copyFloats(value, part.floats, this.#floats, part.at) === REFUSED) {
      this.#writeAnyKind(part, value);
    }
  }

  #writeAnyKind(part: Part, whole: unknown): void {
    let value = followElements(whole, part.path);
    const convert = part.plan.device.options.convertUniform;
    if (convert && value !== undefined && value !== LEFT_OUT) {
      value = convert(value, part.input ??= inputOf(part.variable));
    }
    if (value === undefined) fail("missing-uniform", `${part.what} has no value`);
    writeValue(value, part.variable, this.words, part.at, part.what);
  }

  send(gl: GL): void {
    sendEach(gl, this.#all, this.words.ints, 0);
  }

  /** Sends the dynamic values alone, from `words` or from a copy of them that starts at `row[at]`. */
  sendDynamic(gl: GL, row: Int32Array, at: number): void {
    sendEach(gl, this.dynamic, row, at);
  }
}

function sendEach(gl: GL, list: readonly Placed[], words: Int32Array, offset: number): void {
  for (let i = 0; i < list.length; i++) list[i].uniform.set(gl, words, offset + list[i].at);
}
