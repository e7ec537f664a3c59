import { withinLimit } from "../../diagnostics/checks.ts";
import * as C from "../../gl/constants.ts";
import { INDEX_WEIGHT } from "../device/software.ts";
import { RANGE_SLOT, VIEWPORT_SLOT } from "../glsl/uniform_layout.ts";
import type { Program } from "../programs/program.ts";
import { QUAD_VERTICES } from "../programs/vertex_entry.ts";
import { IndexLists, type Indices } from "./index_lists.ts";
import { DIRECT, INDEXED_QUADS, LISTS, type Primitive, QUADS } from "./primitives.ts";
import { Repeater } from "./repeater.ts";
import type { Setup } from "./setup.ts";
import type { State } from "./state.ts";

const INDEX_BYTES: Record<number, number | undefined> = {
  [C.UNSIGNED_BYTE]: 1,
  [C.UNSIGNED_SHORT]: 2,
  [C.UNSIGNED_INT]: 4,
};

/** The vertices of their quads must have numbers that fit in 32 bits. */
const MOST_POINTS = Math.floor(2 ** 32 / QUAD_VERTICES);

/** A draw that is too heavy for one pass is split by its instances, into at most so many parts. */
const MOST_PARTS = 1000;

/** GL's draw calls. */
export class Drawer {
  readonly lists: IndexLists;
  readonly #state: State;
  readonly #repeater: Repeater;
  #draws = 0;

  constructor(readonly setup: Setup) {
    this.lists = new IndexLists(setup.timeline);
    this.#state = setup.state;
    this.#repeater = new Repeater(setup);
  }

  /** The program, if the arguments are ones that draw anything. */
  #programFor(mode: number, first: number, count: number, instances: number): Program | undefined {
    const state = this.#state;
    this.#draws++;
    if (!LISTS[mode]) return state.flag(C.INVALID_ENUM);
    if (!(first >= 0 && count >= 0 && instances >= 0)) return state.flag(C.INVALID_VALUE);
    return count > 0 && instances > 0
      ? state.program ?? state.flag(C.INVALID_OPERATION)
      : undefined;
  }

  /** WebGPU would drop the whole submit for a draw that reads past the end of a buffer. */
  #hasData(vertices: number, instances: number): boolean {
    const fits = vertices <= this.setup.vertices && instances <= this.setup.instances;
    if (!fits) this.#state.flag(C.INVALID_OPERATION);
    return fits;
  }

  drawArrays(mode: number, first: number, count: number, instances: number): void {
    const program = this.#programFor(mode, first, count, instances);
    if (!program) return;
    if (mode === C.POINTS && program.sizesPoints) {
      return this.#drawQuads(program, QUADS, first, count, instances);
    }
    const isFlat = program.linked.isFlat && mode !== C.POINTS;
    const primitive = DIRECT.uint32[mode];
    if (!primitive || isFlat) {
      const list = this.lists.ofVertices(mode, count, isFlat);
      return this.#drawIndexed(program, LISTS[mode]!, list, instances, first, first + count);
    }
    const mayRepeat = instances === 1 && first + count <= this.setup.vertices;
    if (mayRepeat && this.#repeater.takes(this.#draws, program, primitive, first, count)) return;
    const pass = this.setup.passFor(program, primitive);
    if (pass && this.#hasData(first + count, instances)) pass.encoder.draw(count, instances, first);
  }

  drawElements(mode: number, count: number, type: number, offset: number, instances: number): void {
    const program = this.#programFor(mode, offset, count, instances);
    if (!program) return;
    const { elements } = this.#state.vertexArray;
    const bytes = INDEX_BYTES[type];
    if (
      !bytes || !elements?.copy || offset % bytes !== 0 || offset + count * bytes > elements.size
    ) {
      return this.#state.flag(C.INVALID_OPERATION);
    }
    if (mode === C.POINTS && program.sizesPoints) {
      program.words[4 * VIEWPORT_SLOT + 3] = offset;
      program.words[4 * RANGE_SLOT + 3] = bytes;
      program.changed = true;
      return this.#drawQuads(program, INDEXED_QUADS, 0, count, instances);
    }
    const format = bytes === 2 ? "uint16" : "uint32";
    const isFlat = program.linked.isFlat && mode !== C.POINTS;
    const primitive = bytes > 1 && !isFlat ? DIRECT[format][mode] : undefined;
    const first = offset / bytes;
    if (!primitive || (!primitive.stripIndexFormat && this.lists.hasRestart(elements, bytes))) {
      const list = this.lists.ofIndices(mode, elements, bytes, first, count, isFlat);
      return this.#drawIndexed(program, LISTS[mode]!, list, instances);
    }
    const indices: Indices = { buffer: elements, format, first, count };
    const isTaken = instances === 1 &&
      this.#repeater.takes(this.#draws, program, primitive, first, count, indices);
    if (!isTaken) this.#drawIndexed(program, primitive, indices, instances);
  }

  #drawQuads(
    program: Program,
    primitive: Primitive,
    first: number,
    count: number,
    instances: number,
  ): void {
    withinLimit(first + count, "the number of points", 0, MOST_POINTS, "WebGPU's");
    const pass = this.setup.passFor(program, primitive);
    if (!pass || !this.#hasData(primitive === QUADS ? first + count : 0, instances)) return;
    pass.encoder.draw(QUAD_VERTICES * count, instances, QUAD_VERTICES * first);
  }

  /** `base` is added to each index, and `vertices` is how many the attributes must hold. */
  #drawIndexed(
    program: Program,
    primitive: Primitive,
    { buffer, format, first, count }: Indices,
    instances: number,
    base = 0,
    vertices = 0,
  ): void {
    if (count === 0) return;
    const { setup } = this;
    const fitting = Math.max(setup.heaviestPass / (INDEX_WEIGHT * count), instances / MOST_PARTS);
    const step = Math.min(Math.ceil(fitting), instances);
    for (let done = 0; done < instances; done += step) {
      const pass = setup.passFor(program, primitive);
      if (!pass || !this.#hasData(vertices, instances)) return;
      pass.setIndices(buffer.buffer!, format);
      buffer.use();
      pass.weight += INDEX_WEIGHT * count * step;
      pass.encoder.drawIndexed(count, Math.min(step, instances - done), first, base, done);
    }
  }
}
