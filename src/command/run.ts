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
import { propNamed } from "./values/props.ts";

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
  /** The target and the viewport that were current after the repeater's last call. */
  #outerTarget: Target | undefined = undefined;
  #outerViewport: Float64Array | undefined = undefined;
  // What GL was set up with. The draw's own records move on when its next item is checked.
  #vertexArray: VertexArray | undefined = undefined;
  readonly #range = new Range();
  #stateVersion = 0;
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
    this.#outerTarget = this.#targets.current;
    this.#outerViewport = this.#targets.viewport;
  }

  /** Takes an item whose values have been evaluated. With `waits`, it is kept for merging. */
  add(draw: Draw, waits: boolean): void {
    if (draw.bindings.convert() || !draw.hasFixedResources || !this.#continues(draw)) {
      this.#check(draw);
      if (draw.geometry.range.empty) return;
      if (!this.#continues(draw)) {
        this.#start(draw);
        if (draw.feedback) return this.#capture(draw.feedback);
        // Setting GL up has sent this item's uniforms.
        if (!waits) return this.#range.draw(this.device);
      }
    }
    this.#take(draw, waits);
  }

  /** Ends the draw's run if it takes up other resources, as a check that throws may have done. */
  #check(draw: Draw): void {
    let isSame = false;
    try {
      isSame = !draw.check();
    } finally {
      if (!isSame && draw === this.#draw) this.end("its items differ in textures or geometry");
    }
  }

  /**
   * The short way for a further item of the run's draw. It skips what cannot have changed if that
   * draw `readsOnlyProps`, and nothing has happened since its last item. It gives `false` for an item
   * that has to take the usual way.
   */
  repeat(props: unknown, waits: boolean): boolean {
    const draw = this.#draw!;
    const { current, viewport } = this.#targets;
    if (typeof props !== "object" || props === null || Array.isArray(props)) return false;
    if (current !== this.#outerTarget || viewport !== this.#outerViewport) return false;
    if (this.#isResized() || draw.bindings.convert()) return false;
    const isHeld = waits && draw.merges;
    if (!isHeld && this.#sendPlain(draw, props as Fields)) {
      this.#range.draw(this.device);
      return true;
    }
    // Getters and `convertUniform` are the user's code, which may end the run at any point.
    if (draw === this.#draw) draw.uniforms.read(draw.plan.inputsWith(props as Fields));
    if (draw !== this.#draw) return false;
    this.#take(draw, isHeld);
    return true;
  }

  /** Sends plain floats straight to GL, which spares a copy. It gives `false` at any other value. */
  #sendPlain(draw: Draw, props: Fields): boolean {
    const { plain } = draw.uniforms;
    if (plain === undefined) return false;
    for (let i = 0; i < plain.length; i++) {
      const { uniform, slot, key, turn } = plain[i];
      const value = key === undefined ? slot.value : propNamed(props, key, turn);
      if (draw !== this.#draw || !uniform.setFloats(this.#gl, value)) return false;
    }
    return draw === this.#draw;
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
      draw.plan.state.version === this.#stateVersion &&
      viewport[0] === box[0] && viewport[1] === box[1] && viewport[2] === box[2] &&
      viewport[3] === box[3] && !this.#isResized();
  }

  #start(draw: Draw): void {
    const { cache, operations, targets: { current: target, viewport, screen } } = this.device;
    if (!operations.run) endRunSoon(operations);
    this.end("its items differ in state or target");
    this.#vertexArray = draw.bind();
    this.#range.assign(draw.geometry.range);
    this.#stateVersion = draw.plan.state.version;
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
