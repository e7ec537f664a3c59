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
        if (!this.#isDestroyed) this.release();
        else if (!this.isLive) fail("destroyed", "it is destroyed already");
        this.#isDestroyed = true;
      });
  }

  get size(): number {
    return 0;
  }

  /** Whether it is still on the device, which it leaves with its last holder or with its instance. */
  get isLive(): boolean {
    return this.#holders > 0 && !this.instance.isDestroyed;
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
    const action = `${verb} a ${this.kind}`;
    if (this.isLive) calling(action, work);
    else this.instance.warnings.say(`Cannot ${action}: it is destroyed`);
    return this.handle;
  }

  /**
   * Adds to `facts` the entry in which regl keeps a resource's GL object. Libraries test it to see
   * whether the resource is destroyed, so here it is `true` until then, and `null` afterwards.
   */
  protected withLiveness<Facts extends object>(key: string, facts: Facts): Facts {
    return Object.defineProperty(facts, key, { get: () => this.isLive || null, enumerable: true });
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
