import type { Device } from "../../resources/device/device.ts";
import type { Target } from "../../resources/device/target.ts";
import type { VertexArray } from "../../resources/buffers/vertex_array.ts";
import type { Draw } from "../draw/draw.ts";
import type { Holdings } from "../holdings.ts";
import { Range } from "../draw/range.ts";
import { ItemTable } from "./item_table.ts";
import { Replicas } from "./replicas.ts";
import { Unmergeable } from "./rewrite.ts";
import { Variant } from "./variant.ts";

/** A merge costs an upload, which a few calls do not repay. The break-even is not measured. */
export const MIN_ITEMS = 16;
const MAX_ITEMS = 1 << 16;
const MAX_WORDS = 1 << 22;

/** What is known of merging one `Draw`. */
interface Learned {
  /** The uniforms that have differed in any batch. It only grows, which bounds the variants. */
  roots: Set<string>;
  variant: Variant | Unmergeable | undefined;
}

/**
 * Gathers a run of a batch's items that differ only in uniform values, and draws them together.
 *
 * The run's first item is bound as for a draw of its own. Every operation on the context flushes
 * the run before it does anything, so a dynamic function that updates, draws or reads sees what it
 * would see in a loop.
 */
export class Merger {
  readonly #device: Device;
  readonly #table = new ItemTable();
  readonly #replicas: Replicas;
  readonly #learned = new WeakMap<Draw, Learned>();
  readonly #reported = new Set<string>();
  readonly #scratch = new Int32Array(4);
  // The run, as it was when it was bound.
  #draw!: Draw;
  #vertexArray!: VertexArray;
  #target: Target | undefined;
  #stateStamp = 0;
  #limit = 0;
  readonly #range = new Range();
  readonly #viewport = new Float64Array(4);
  /** Why the run is ending, if it is not the end of the batch. */
  #interruption = "";

  constructor(readonly holdings: Holdings, readonly name: string) {
    this.#device = holdings.device;
    this.#replicas = new Replicas(holdings);
  }

  /** Takes an item that has been prepared. `changed` is what `prepare` returned. */
  add(draw: Draw, changed: boolean): void {
    const device = this.#device;
    if (changed || device.pending !== this || !this.#continues(draw)) {
      this.#interruption = changed
        ? "its items differ in textures or geometry"
        : "its items differ in state or target";
      device.pending?.flush();
      this.#interruption = "a dynamic function uses the context between its items";
      if (draw.geometry.range.empty) return;
      this.#start(draw);
    }
    this.#table.add(draw.uniforms);
  }

  /**
   * Adds the items from `from` on to the open run, for as long as plain props are all that they can
   * differ in. No code of the user's has to run for those. Returns the first that it did not take.
   */
  gather(items: readonly unknown[], from: number): number {
    if (this.#device.pending !== this || !this.#draw.readsOnlyProps) return from;
    const { uniforms } = this.#draw;
    const table = this.#table;
    const end = Math.min(items.length, from + this.#limit - table.count);
    let i = from;
    for (; i < end && uniforms.takeProps(items[i]) && this.#device.pending === this; i++) {
      table.add(uniforms);
    }
    return i;
  }

  #continues(draw: Draw): boolean {
    const { target, viewport } = this.#device;
    const box = this.#viewport;
    return this.#table.count < this.#limit && target === this.#target &&
      draw.plan.state.stamp === this.#stateStamp &&
      viewport[0] === box[0] && viewport[1] === box[1] && viewport[2] === box[2] &&
      viewport[3] === box[3];
  }

  #start(draw: Draw): void {
    const device = this.#device;
    draw.bind();
    this.#draw = draw;
    this.#vertexArray = draw.geometry.vertexArray;
    this.#range.assign(draw.geometry.range);
    this.#target = device.target;
    this.#viewport.set(device.viewport);
    this.#stateStamp = draw.plan.state.stamp;
    this.#limit = Math.min(MAX_ITEMS, Math.ceil(MAX_WORDS / draw.uniforms.dynamicLength));
    device.pending = this;
  }

  /** Ends a batch. */
  finish(): void {
    this.#interruption = "";
    this.#device.pending?.flush();
  }

  flush(): void {
    const { count } = this.#table;
    this.#device.pending = undefined;
    this.#table.count = 0;
    if (count < MIN_ITEMS) {
      if (this.#interruption) this.report(this.#interruption);
      return this.#drawEach(count);
    }
    try {
      this.#drawMerged(count);
    } catch (error) {
      if (!(error instanceof Unmergeable)) throw error;
      this.report(error.reason);
      this.#drawEach(count);
    }
  }

  report(reason: string): void {
    if (!this.#device.options.debug || this.#reported.has(reason)) return;
    this.#reported.add(reason);
    console.info(`degl: a batch of ${this.name} is drawn item by item: ${reason}`);
  }

  #drawEach(count: number): void {
    const device = this.#device;
    const { uniforms } = this.#draw;
    this.#vertexArray.bind();
    for (let item = 0; item < count; item++) {
      uniforms.sendDynamic(device.gl, this.#table.rows, item * uniforms.dynamicLength);
      this.#range.draw(device);
    }
  }

  #variant(draw: Draw, count: number): Variant {
    let learned = this.#learned.get(draw);
    if (!learned) this.#learned.set(draw, learned = { roots: new Set(), variant: undefined });
    const known = learned.roots.size;
    this.#table.findVarying(draw.uniforms, count, learned.roots);
    if (!learned.variant || learned.roots.size > known) {
      try {
        learned.variant = new Variant(this.#device, draw.program, learned.roots);
      } catch (error) {
        if (!(error instanceof Unmergeable)) throw error;
        learned.variant = error;
      }
    }
    if (learned.variant instanceof Unmergeable) throw learned.variant;
    return learned.variant;
  }

  #drawMerged(count: number): void {
    const { gl, cache } = this.#device;
    this.#device.interrupt();
    const draw = this.#draw;
    const replicas = this.#replicas;
    const scratch = this.#scratch;
    replicas.prepare(this.#vertexArray, this.#range);
    const variant = this.#variant(draw, count);

    cache.useProgram(variant.program.handle);
    for (const { own, original } of variant.shared) own.set(gl, original.words, 0);
    if (variant.items) {
      const { target, handle } = this.#table.upload(this.holdings, variant, draw.uniforms, count);
      draw.bindings.rebindTextures();
      cache.bindTexture(scratch[0] = draw.bindings.unitCount, target, handle);
      variant.items.set(gl, scratch, 0);
    }
    // Equal instances leave the fewest spare copies in the last.
    const instances = Math.ceil(count / replicas.copies);
    const copies = Math.ceil(count / instances);
    scratch.set([replicas.span, copies, count, replicas.firstVertex]);
    variant.batch?.set(gl, scratch, 0);
    replicas.draw(copies, instances);
  }
}
