import { DeglError } from "../../src/diagnostics/error.ts";
import * as C from "../../src/gl/constants.ts";
import { releaseThreadContext, threadContext } from "../thread_context.ts";
import { refuse } from "./arguments.ts";
import { bindNative, type Native } from "./native.ts";
import {
  type BufferRecord,
  GLRecord,
  lookUp,
  type ProgramRecord,
  VertexArrayRecord,
} from "./objects.ts";

/** A GL context of EGL's, CGL's or SDL's. */
export interface NativeContext {
  api: "egl" | "cgl" | "sdl";
  /** `false` if it cannot be, as when its window is gone. */
  makeCurrent(): boolean;
  release(): void;
  getProcAddress(name: string): Deno.PointerValue;
  destroy(): void;
}

/** The driver whose context was last made current on this thread. */
let current: Driver | undefined;

/**
 * The same, while it can be taken to be current still. Other code may change the thread's context,
 * as Deno's WebGPU does, so this is cleared whenever such code is likely to have run: once the
 * calling code awaits or returns, and at each of a context's operations. Draws then pay nothing.
 */
let trusted: Driver | undefined;
let distrustIsQueued = false;

export function distrustContext(): void {
  trusted = undefined;
}

function distrustLater(): void {
  if (distrustIsQueued) return;
  distrustIsQueued = true;
  queueMicrotask(() => {
    distrustIsQueued = false;
    distrustContext();
  });
}

/** Leaves the thread with no context, before one is made current by other means. */
export function releaseCurrent(): void {
  current?.context.release();
  current = trusted = undefined;
  releaseThreadContext();
}

type Generator =
  | "glGenBuffers"
  | "glGenTextures"
  | "glGenFramebuffers"
  | "glGenQueries"
  | "glGenRenderbuffers"
  | "glGenVertexArrays";

/** One context's functions, and the part of its state on which memory safety depends. */
export class Driver {
  readonly #native: Native;
  /** What the system calls the context. */
  #address = 0n;
  destroyed = false;
  /** Counts the changes that can alter how much a draw may read. */
  epoch = 0;
  /** A core profile has no default vertex array, so this stands in. */
  readonly defaultVertexArray: VertexArrayRecord;
  vertexArray: VertexArrayRecord;
  program: ProgramRecord | undefined = undefined;
  /** By target, but for the index binding, which is the vertex array's. */
  readonly buffers: Map<number, BufferRecord | undefined> = new Map();
  readonly uniformBuffers: (BufferRecord | undefined)[] = [];
  readonly feedbackBuffers: (BufferRecord | undefined)[] = [];
  /** Whether transform feedback is on. The driver then refuses calls that the records would follow. */
  capturing = false;
  /** By the driver's name for them, which is how it tells what is bound. */
  readonly textures: Map<number, GLRecord> = new Map();
  /** `undefined` is the drawing buffer. */
  drawFramebuffer: GLRecord | undefined = undefined;
  readFramebuffer: GLRecord | undefined = undefined;
  renderbuffer: GLRecord | undefined = undefined;
  /** Error flags that were read for our own checks, and are still owed to the caller. */
  readonly errors: Set<number> = new Set();
  readonly #scratch = new Int32Array(16);

  constructor(readonly context: NativeContext) {
    this.makeCurrent();
    this.#native = bindNative((name) => context.getProcAddress(name));
    this.vertexArray = this.defaultVertexArray = new VertexArrayRecord(
      this,
      "vertex array",
      this.generate("glGenVertexArrays"),
    );
    this.native.glBindVertexArray(this.vertexArray.name);
  }

  /** The functions, with this context current. So contexts can be used in turn, freely. */
  get native(): Native {
    if (trusted !== this) this.#confirmCurrent();
    return this.#native;
  }

  #confirmCurrent(): void {
    if (current !== this || threadContext() !== this.#address) return this.makeCurrent();
    trusted = this;
    distrustLater();
  }

  makeCurrent(): void {
    const isOurs = current !== undefined && threadContext() === current.#address;
    // SDL skips a call for the context that it believes to be current, so it is made to forget.
    if (!isOurs && !this.destroyed) this.context.release();
    // EGL and GLX each refuse a thread on which the other has a context.
    if (!isOurs || current?.context.api !== this.context.api) releaseCurrent();
    current = trusted = undefined;
    if (this.destroyed || !this.context.makeCurrent()) {
      throw new DeglError("destroyed", "Cannot call GL: its context or its window is destroyed");
    }
    this.#address = threadContext();
    current = trusted = this;
    distrustLater();
  }

  /** Whether calls can still be made. Deleting needs no context once there is none. */
  get alive(): boolean {
    try {
      return Boolean(this.native);
    } catch {
      return false;
    }
  }

  destroy(): void {
    if (this.destroyed) return;
    if (current === this) releaseCurrent();
    this.destroyed = true;
    this.context.destroy();
  }

  generate(generator: Generator): number {
    this.native[generator](1, this.#scratch);
    return this.#scratch[0] >>> 0;
  }

  /** A parameter of at most 16 integers. The array is reused. */
  integers(name: number): Int32Array {
    this.native.glGetIntegerv(name, this.#scratch.fill(0));
    return this.#scratch;
  }

  /** Tells whether the driver accepted the calls in `work`, and keeps their errors for the caller. */
  succeeds(work: (native: Native) => void): boolean {
    this.#collectErrors();
    work(this.native);
    return this.#collectErrors() === 0;
  }

  #collectErrors(): number {
    let count = 0;
    for (let error; count < 8 && (error = this.native.glGetError()) !== C.NO_ERROR; count++) {
      this.errors.add(error);
    }
    return count;
  }

  refuseIfCapturing(call: string): void {
    if (this.capturing) refuse(call, "transform feedback is on");
  }

  /** The record of a live object of this context. */
  open<R extends GLRecord>(call: string, kind: string, handle: unknown): R {
    const record = lookUp<R>(this, call, kind, handle);
    return record.deleted ? refuse(call, `the ${kind} is deleted`) : record;
  }

  openOrNull<R extends GLRecord>(call: string, kind: string, handle: unknown): R | undefined {
    return handle === null || handle === undefined ? undefined : this.open(call, kind, handle);
  }

  create(kind: string, generator: Generator): object {
    return new GLRecord(this, kind, this.generate(generator)).handle;
  }

  /** Marks an object as deleted, and returns it if the driver has yet to be told. */
  retire<R extends GLRecord>(call: string, kind: string, handle: unknown): R | undefined {
    if (handle === null || handle === undefined) return;
    const record = lookUp<R>(this, call, kind, handle);
    if (record.deleted || !this.alive) return;
    record.deleted = true;
    return record;
  }
}
