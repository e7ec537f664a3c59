/** A resource, as far as its context needs to know it. */
export interface Registered {
  readonly kind: string;
  /** How messages refer to it. */
  readonly name: string;
  /** The memory that it takes on the device. */
  readonly bytes: number;
  /** Made by degl for another object, which will destroy it; so it is never a leak. */
  readonly owned: boolean;
  /** Drops what it remembers of state that foreign GL calls may have changed. */
  forget(): void;
  /** Makes its GL objects again, on a restored context. */
  restore(): void;
  destroy(): void;
}

/** A context's live resources, and a count of the changes that checks of them depend on. */
export class Registry {
  readonly live: Set<Registered> = new Set();
  /** What users have made out of owned resources, such as lines. A warning of leaks names these. */
  readonly composites: Set<{ readonly name: string }> = new Set();
  version = 0;

  /**
   * Makes every `Check` stale. It is called when a resource changes its size, type, format or GL
   * object, when one is destroyed, and when the context is refreshed. New contents do not count.
   */
  invalidate(): void {
    this.version++;
  }
}

/** Remembers that some resources were found fit for a use, so that they are not checked again. */
export class Check {
  #passedAt = -1;

  constructor(readonly registry: Registry) {}

  /** A check holds until the registry is next invalidated, whichever resource that was for. */
  get stale(): boolean {
    return this.#passedAt !== this.registry.version;
  }

  /** Goes before checking, so that a check which throws halfway does not count as passed. */
  reset(): void {
    this.#passedAt = -1;
  }

  pass(): void {
    this.#passedAt = this.registry.version;
  }
}
