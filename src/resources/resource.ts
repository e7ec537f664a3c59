import { type Fields, optional, reject, text } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { named } from "../diagnostics/wording.ts";
import type { Device } from "./device/device.ts";
import type { Registered } from "./device/registry.ts";

/** What all resources have. */
export interface Resource extends Disposable {
  /** Its name in messages. */
  readonly label: string | undefined;
  /** Frees it. Doing so twice is harmless. */
  destroy(): void;
}

/** `Symbol.dispose`, or the key that compilers use for `using` where the engine lacks it. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

export type ResourceKind =
  | "buffer"
  | "elements"
  | "texture"
  | "renderbuffer"
  | "framebuffer"
  | "uniformBuffer";

let ids = 0;

/** What the classes of all resources have in common. */
export abstract class Tracked implements Resource, Registered {
  readonly id: number = ++ids;
  readonly label: string | undefined;
  readonly name: string;
  destroyed = false;
  owned = false;

  constructor(readonly device: Device, readonly kind: ResourceKind, options?: Fields) {
    this.label = optional(options?.label, text, "label");
    this.name = named(kind, this.label);
  }

  abstract get bytes(): number;
  /** Deletes its GL objects. */
  protected abstract release(): void;
  abstract restore(): void;

  forget(): void {}

  /** Runs a constructor's work, after which the resource is either tracked or gone. */
  protected create(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.release();
      throw error;
    }
    this.device.registry.live.add(this);
  }

  /** Runs one of the resource's public operations. */
  protected change(verb: string, work: () => void): this {
    this.device.operations.perform(`${verb} ${this.name}`, () => {
      if (this.destroyed) fail("destroyed", "it is destroyed");
      work();
    });
    return this;
  }

  destroy(): void {
    if (this.destroyed) return;
    this.device.operations.interrupt();
    this.destroyed = true;
    this.device.registry.live.delete(this);
    this.device.registry.invalidate();
    this.release();
  }

  declare [Symbol.dispose]: () => void;
}

Tracked.prototype[DISPOSE] = function (this: Tracked): void {
  this.destroy();
};

/** Checks that a resource which is given for `what` is alive and from this context. */
export function usable<R extends Tracked>(resource: R, device: Device, what: string): R {
  if (resource.device !== device) {
    fail("wrong-context", `${what} is given ${resource.name}, which belongs to another context`);
  }
  if (resource.destroyed) {
    fail("destroyed", `${what} is given ${resource.name}, which is destroyed`);
  }
  return resource;
}

/** Fails for a value that is not the kind of resource expected, naming it if it is another kind. */
export function wrongResource(what: string, expected: string, value: unknown): never {
  if (!(value instanceof Tracked)) reject(what, expected, value);
  fail("invalid-value", `${what} must be ${expected}, but is ${value.name}`);
}

/** Marks a resource as made by degl for another object. */
export function own<R extends Resource>(resource: R): R {
  return Object.assign(resource, { owned: true });
}
