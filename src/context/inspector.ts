import type { Runtime } from "../command/runtime.ts";
import { Slot } from "../command/values/slot.ts";
import { reject } from "../diagnostics/checks.ts";
import * as C from "../gl/constants.ts";
import type { Device } from "../resources/device/device.ts";
import { FORMATS } from "../resources/data/formats.ts";
import { GpuFramebuffer } from "../resources/framebuffers/framebuffer.ts";
import { snapshot } from "../resources/data/snapshot.ts";
import { extent } from "../resources/device/target.ts";
import type { Compiler } from "../shader/compiler.ts";
import * as T from "../state/table.ts";
import { RUNTIME } from "./context.ts";

/** Pixels from the bottom left of a target. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A depth test that is on, in a target that has a depth buffer. `func` is GL's constant. */
export interface DepthState {
  func: number;
  writes: boolean;
  range: [near: number, far: number];
  /** The depth buffer's precision. */
  bits: number;
}

/** Blending that is on, in GL's constants. */
export interface BlendState {
  srcRGB: number;
  dstRGB: number;
  srcAlpha: number;
  dstAlpha: number;
  /** That of the colours. */
  equation: number;
  /** Whether both equations are "add". */
  adds: boolean;
}

/** Tells what a draw that is made now would inherit: its target, its state and its shader. */
export class Inspector {
  readonly device: Device;
  readonly #runtime: Runtime;
  #screenDepthBits: number | undefined;

  constructor(degl: unknown) {
    const runtime = (degl as { [RUNTIME]?: () => Runtime } | undefined)?.[RUNTIME];
    if (typeof runtime !== "function") {
      reject("the first argument", "a context from create()", degl);
    }
    this.#runtime = runtime();
    this.device = this.#runtime.device;
  }

  get #state(): Float64Array {
    return this.#runtime.scope?.state.values ?? T.DEFAULT_STATE;
  }

  /**
   * A function that gives a value of a spec, as `read` takes it, with the props of the innermost open
   * scope. A value that is not dynamic is read once, now.
   */
  reader<T>(value: unknown, what: string, read: (value: unknown, what: string) => T): () => T {
    const slot = new Slot(snapshot(value), what, "uniform");
    if (slot.dynamic) return () => read(slot.evaluate(this.#runtime.scope!.call.inputs), what);
    const result = value === undefined ? undefined : read(slot.value, what);
    return () => result!;
  }

  get compiler(): Compiler {
    return this.#runtime.programs.compiler;
  }

  get frag(): string | undefined {
    return this.#runtime.scope?.inherited("frag");
  }

  hasUniform(name: string): boolean {
    return this.#runtime.scope?.findUniform(name) !== undefined;
  }

  get viewport(): Rectangle {
    const { viewport, current: target } = this.device.targets;
    return {
      x: viewport[0],
      y: viewport[1],
      width: extent(viewport, 0, target.width),
      height: extent(viewport, 1, target.height),
    };
  }

  /** The part of the target that is in both the viewport and the scissor box. */
  get drawable(): Rectangle {
    const state = this.#state;
    const { width, height } = this.device.targets.current;
    const boxes = [this.viewport, { x: 0, y: 0, width, height }];
    if (state[T.SCISSOR_TEST.at]) {
      const [x, y, width, height] = state.subarray(T.SCISSOR_BOX.at);
      boxes.push({ x, y, width, height });
    }
    const x = Math.max(...boxes.map((box) => box.x));
    const y = Math.max(...boxes.map((box) => box.y));
    return {
      x,
      y,
      width: Math.max(0, Math.min(...boxes.map((box) => box.x + box.width)) - x),
      height: Math.max(0, Math.min(...boxes.map((box) => box.y + box.height)) - y),
    };
  }

  get depth(): DepthState | undefined {
    const state = this.#state;
    const bits = state[T.DEPTH_TEST.at] && this.#depthBits();
    if (!bits) return undefined;
    return {
      func: state[T.DEPTH_FUNC.at],
      writes: state[T.DEPTH_MASK.at] === 1,
      range: [state[T.DEPTH_RANGE.at], state[T.DEPTH_RANGE.at + 1]],
      bits,
    };
  }

  #depthBits(): number {
    const { device } = this;
    if (device.targets.current instanceof GpuFramebuffer) {
      return Number(
        /\d+/.exec(device.targets.current.depthAttachment?.format.name ?? "")?.[0] ?? 0,
      );
    }
    if (this.#screenDepthBits === undefined) {
      device.operations.interrupt();
      device.cache.bindDrawFramebuffer(null);
      // A lost context answers null, and is asked again.
      this.#screenDepthBits = device.gl.getParameter(C.DEPTH_BITS) as number | null ?? undefined;
    }
    return this.#screenDepthBits ?? 0;
  }

  get blend(): BlendState | undefined {
    const state = this.#state;
    if (!state[T.BLEND.at]) return undefined;
    const [func, equation] = [T.BLEND_FUNC.at, T.BLEND_EQUATION.at];
    return {
      srcRGB: state[func],
      dstRGB: state[func + 1],
      srcAlpha: state[func + 2],
      dstAlpha: state[func + 3],
      equation: state[equation],
      adds: state[equation] === C.FUNC_ADD && state[equation + 1] === C.FUNC_ADD,
    };
  }

  /** What the target's first colour attachment holds. */
  get colors(): "bytes" | "halves" | "floats" | "srgb" | "integers" {
    const { kind, floatBits, name } = this.device.targets.current.colors[0] ?? FORMATS.rgba8;
    if (kind !== "float") return "integers";
    if (floatBits) return floatBits === 32 ? "floats" : "halves";
    return name.startsWith("srgb") ? "srgb" : "bytes";
  }
}
