import type { Fields } from "../../diagnostics/checks.ts";
import { fail } from "../../diagnostics/error.ts";
import { calling } from "../errors.ts";
import type { Counted, Instance } from "../instance.ts";

const heldByHandle = new WeakMap<object, Held>();

/**
 * What stands behind one of regl's resources. The user holds a function, the handle, which fills
 * it anew. A framebuffer holds its attachments, so each is freed when its last holder lets go.
 */
export abstract class Held implements Counted {
  readonly handle: ((...args: unknown[]) => unknown) & Fields;
  #holders = 1;
  #isDestroyed = false;

  /** `kind` is regl's name for it, which libraries read from `_reglType`. */
  constructor(readonly instance: Instance, readonly kind: string) {
    const handle = this.handle =
      ((...args: unknown[]) => this.change("fill", () => this.fill(...args))) as Held["handle"];
    heldByHandle.set(handle, this);
    handle._reglType = kind;
    handle.destroy = (): void =>
      calling(`destroy a ${kind}`, () => {
        if (this.#isDestroyed) fail("destroyed", "it is destroyed already");
        this.#isDestroyed = true;
        this.release();
      });
  }

  get size(): number {
    return 0;
  }

  protected abstract fill(...args: unknown[]): void;
  /** Destroys what it has made. */
  protected abstract free(): void;

  /** Fills it for the first time, after which it is either counted or gone. */
  start(...args: unknown[]): this {
    try {
      this.fill(...args);
    } catch (error) {
      this.free();
      throw error;
    }
    this.instance.resources.add(this);
    return this;
  }

  /** Runs one of the handle's methods, which all return the handle. */
  protected change(verb: string, work: () => void): Held["handle"] {
    calling(`${verb} a ${this.kind}`, work);
    return this.handle;
  }

  /** Gives the handle properties that are read when they are asked for. */
  protected expose(getters: Record<string, () => unknown>): void {
    for (const [key, get] of Object.entries(getters)) {
      // Programs keep notes of their own on resources, under any name.
      const set = (value: unknown): unknown =>
        Object.defineProperty(this.handle, key, { value, writable: true });
      Object.defineProperty(this.handle, key, { get, set, enumerable: true, configurable: true });
    }
  }

  hold(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders !== 0) return;
    this.instance.resources.delete(this);
    this.free();
  }
}

/** What stands behind a value if it is a resource's handle, and otherwise the value itself. */
export function behind(value: unknown): unknown {
  return typeof value === "function" ? heldByHandle.get(value) ?? value : value;
}
