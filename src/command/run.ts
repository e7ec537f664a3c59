import type { Fields } from "../diagnostics/checks.ts";
import type { GL } from "../gl/gl.ts";
import type { VertexArray } from "../resources/buffers/vertex_array.ts";
import type { Device } from "../resources/device/device.ts";
import { extent, type Target } from "../resources/device/target.ts";
import type { TargetStack } from "../resources/device/target_stack.ts";
import type { Draw } from "./draw/draw.ts";
import type { Feedback } from "./draw/feedback.ts";
import { Range } from "./draw/range.ts";
import { isLoss } from "./loss.ts";
import { ItemTable } from "./merge/item_table.ts";
import { Merger } from "./merge/merger.ts";
import { THRESHOLDS } from "./merge/thresholds.ts";
import { endRunSoon } from "./task_end.ts";

/** One merged draw holds at most so many items, and so many numbers. */
const MAX_ITEMS = 2 ** 16;
const MAX_WORDS = 2 ** 22;

/**
 * Consecutive items of one `Draw` that differ only in uniform values. GL is set up once, for the
 * first. Each item is then either drawn at once, or waits in a table to be merged with the others.
 *
 * A context has one run at a time. Any other draw and any operation ends it first, which sends the
 * waiting items, so the picture is always that of drawing each item when it was given.
 */
export class Run {
  /** The command whose next call may `repeat`. Opening or closing a scope clears this. */
  repeater: object | undefined = undefined;
  /** `undefined` between runs. */
  #draw: Draw | undefined = undefined;
  readonly #gl: GL;
  readonly #targets: TargetStack;
  readonly #table = new ItemTable();
  #targetChanges = 0;
  // What GL was set up with. The draw's own records move on when its next item is checked.
  #vertexArray: VertexArray | undefined = undefined;
  readonly #range = new Range();
  #stateStamp = 0;
  #target: Target;
  /** Whether the target may change its size with no operation to end the run. */
  #asksSize = false;
  #width = 0;
  #height = 0;
  readonly #viewport = new Float64Array(4);

  /** With `mergesCalls`, short runs are to be expected, and `debug` does not remark on them. */
  constructor(readonly device: Device, readonly mergesCalls: boolean) {
    this.#gl = device.gl;
    this.#targets = device.targets;
    this.#target = device.targets.current;
  }

  /** Lets a command's next item `repeat`, if its last one, of `draw`, allows that. */
  allowRepeat(command: object, draw: Draw): void {
    const allowed = draw === this.#draw && draw.readsOnlyProps;
    this.repeater = allowed ? command : undefined;
    this.#targetChanges = this.#targets.changes;
  }

  /** Takes an item whose values have been evaluated. With `waits`, it is kept for merging. */
  add(draw: Draw, waits: boolean): void {
    if (!draw.hasFixedResources || draw.changed || !this.#continues(draw)) {
      draw.check();
      if (draw.geometry.range.empty) return;
      if (draw.changed || !this.#continues(draw)) {
        this.#start(draw);
        if (draw.feedback) return this.#capture(draw.feedback);
        // Setting GL up has sent this item's uniforms.
        if (!waits) return this.#range.draw(this.device);
      }
    }
    this.#take(draw, waits);
  }

  /**
   * The short way for a further item of the run's draw. It skips what cannot have changed if that
   * draw `readsOnlyProps`, and nothing has happened since its last item. It gives `false` for an item
   * that has to take the usual way.
   */
  repeat(props: unknown, waits: boolean): boolean {
    const draw = this.#draw!;
    if (typeof props !== "object" || props === null || Array.isArray(props)) return false;
    if (this.#targets.changes !== this.#targetChanges) return false;
    if (this.#isResized()) return false;
    draw.loadProps(props as Fields);
    // A getter among the props is the user's code, and may have ended the run.
    if (draw !== this.#draw) return false;
    const isHeld = waits && draw.merges;
    if (!isHeld && draw.uniforms.resend(this.#gl)) this.#range.draw(this.device);
    // So is `convertUniform`.
    else if (draw.uniforms.rewrite() && draw === this.#draw) this.#take(draw, isHeld);
    else return false;
    return true;
  }

  /** A draw into buffers is a run of its own, since the next one may read them. */
  #capture(feedback: Feedback): void {
    this.end("");
    feedback.draw(this.#range);
  }

  #take({ uniforms }: Draw, waits: boolean): void {
    if (waits) {
      this.#table.add(uniforms);
      const { count } = this.#table;
      if (count === MAX_ITEMS || count * uniforms.dynamicLength >= MAX_WORDS) this.end("");
    } else {
      uniforms.sendDynamic(this.#gl, uniforms.words.ints, 0);
      this.#range.draw(this.device);
    }
  }

  #isResized(): boolean {
    return this.#asksSize &&
      (this.#target.width !== this.#width || this.#target.height !== this.#height);
  }

  #continues(draw: Draw): boolean {
    const { current: target, viewport } = this.#targets;
    const box = this.#viewport;
    return draw === this.#draw && target === this.#target &&
      draw.plan.state.stamp === this.#stateStamp &&
      viewport[0] === box[0] && viewport[1] === box[1] && viewport[2] === box[2] &&
      viewport[3] === box[3] && !this.#isResized();
  }

  #start(draw: Draw): void {
    const { cache, operations, targets: { current: target, viewport, screen } } = this.device;
    if (!operations.run) endRunSoon(operations);
    this.end(
      draw.changed
        ? "its items differ in textures or geometry"
        : "its items differ in state or target",
    );
    this.#vertexArray = draw.bind();
    this.#range.assign(draw.geometry.range);
    this.#stateStamp = draw.plan.state.stamp;
    this.#target = target;
    this.#asksSize = target === screen && !screen.size.announcesResizes;
    const width = this.#width = target.width;
    const height = this.#height = target.height;
    for (let i = 0; i < 4; i++) this.#viewport[i] = viewport[i];
    cache.viewport(
      viewport[0],
      viewport[1],
      extent(viewport, 0, width),
      extent(viewport, 1, height),
    );
    this.#draw = draw;
    operations.run = this;
  }

  /** Sends the items that wait. `reason` is what `debug` says if they are too few to merge. */
  end(reason = "a dynamic function uses the context between its items"): void {
    const { device } = this;
    const draw = this.#draw;
    const { count } = this.#table;
    this.#draw = this.repeater = device.operations.run = undefined;
    if (!draw || count === 0) return;
    this.#table.count = 0;
    const { holdings } = draw.plan.call;
    if (count < THRESHOLDS.fewestItems) {
      if (reason && !this.mergesCalls) Merger.report(holdings, reason);
      return this.#drawEach(draw, count);
    }
    try {
      const merger = Merger.of(holdings);
      if (merger.draw(draw, this.#vertexArray!, this.#range, this.#table, count)) return;
    } catch (error) {
      if (isLoss(error, device)) return;
      throw error;
    }
    this.#drawEach(draw, count);
  }

  #drawEach({ uniforms }: Draw, count: number): void {
    for (let item = 0; item < count; item++) {
      uniforms.sendDynamic(this.#gl, this.#table.rows, item * uniforms.dynamicLength);
      this.#range.draw(this.device);
    }
  }
}
