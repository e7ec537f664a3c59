import { INDEX_WEIGHT } from "../device/software.ts";
import type { Program } from "../programs/program.ts";
import type { Indices } from "./index_lists.ts";
import type { Primitive } from "./primitives.ts";
import type { Setup } from "./setup.ts";

/** Repeating takes a pipeline of its own, so it starts only after so many equal draws. */
const FEWEST_DRAWS = 64;
/** Larger draws gain nothing. */
const MOST_VERTICES = 128;

/**
 * Makes instances of one draw out of a long run of draws that differ only in uniforms. The picture is
 * the same, and the device is given far fewer commands.
 */
export class Repeater {
  #primitive: Primitive | undefined;
  #first = 0;
  #count = 0;
  #format: GPUIndexFormat | undefined;
  /** The number of the last draw that it was told of. */
  #serial = 0;
  /** The draws in a row that were like the one before. */
  #streak = 0;

  constructor(readonly setup: Setup) {}

  /** Is told of every draw that could repeat, and tells whether it has taken care of it. `serial` counts all draws. */
  takes(
    serial: number,
    program: Program,
    primitive: Primitive,
    first: number,
    count: number,
    indices?: Indices,
  ): boolean {
    const format = indices?.format;
    const { setup } = this;
    const isSame = !setup.state.changed && primitive === this.#primitive && first === this.#first &&
      count === this.#count &&
      format === this.#format && serial === this.#serial + 1;
    this.#serial = serial;
    this.#format = format;
    this.#primitive = primitive;
    this.#first = first;
    this.#count = count;
    this.#streak = isSame ? this.#streak + 1 : 0;
    // An attribute with a divisor would move on with each instance.
    const isFit = program.mostRepeats > 0 && count <= MOST_VERTICES && setup.instances === Infinity;
    if (this.#streak < FEWEST_DRAWS || !isFit) return false;

    const { pass: open, ring } = setup.timeline;
    if (
      open?.waiting && open.waiting.instances < program.mostRepeats && ring.hasRoom(program.words)
    ) {
      ring.append(program.words);
      open.waiting.instances++;
      open.weight += INDEX_WEIGHT * count;
      return true;
    }
    open?.settle();
    program.changed = true;
    const pass = setup.passFor(program, primitive.repeating!);
    if (!pass) return true;
    if (indices) pass.setIndices(indices.buffer.buffer!, indices.format);
    indices?.buffer.use();
    pass.waiting = { isIndexed: indices !== undefined, first, count, instances: 1 };
    return true;
  }
}
