import type { Draw } from "../draw/draw.ts";
import type { Call } from "./call.ts";
import { Plan } from "./plan.ts";

/** The plans that each command may have before they count towards the context's limit. */
const FREE_PLANS = 8;
const MAX_COUNTED_PLANS = 4096;

/** A plan, and its draw once it has been drawn with. */
export interface Planned {
  readonly plan: Plan;
  draw: Draw | undefined;
}

/**
 * Bounds the plans of a context, of which scopes that nest in ever new orders would make no end.
 * Past the limit, all are dropped and are made again when needed. That calls no GL, since plans own
 * nothing on the device.
 */
export class PlanBudget {
  /** A `PlanCache` that was filled in an earlier generation counts as empty. */
  generation = 0;
  #counted = 0;

  count(): void {
    if (++this.#counted > MAX_COUNTED_PLANS) this.dropAll();
  }

  dropAll(): void {
    this.generation++;
    this.#counted = 0;
  }
}

/** The plans of one `Call`, by the plan of the scope around it. */
export class PlanCache {
  /** The one that `get` last returned. */
  last: Planned | undefined = undefined;
  /** Weak, so that a scope which is dropped takes along the plans that were made inside it. */
  #others: WeakMap<object, Planned> | undefined = undefined;
  #made = 0;
  #generation = 0;

  constructor(readonly call: Call, readonly budget: PlanBudget) {}

  get(scope: Plan | undefined): Planned {
    const { last } = this;
    const isCurrent = this.#generation === this.budget.generation;
    return isCurrent && last !== undefined && last.plan.parent === scope
      ? last
      : this.last = this.#find(scope);
  }

  #find(scope: Plan | undefined): Planned {
    if (this.#generation !== this.budget.generation) {
      this.#generation = this.budget.generation;
      this.last = this.#others = undefined;
      this.#made = 0;
    }
    // Most commands are only ever used in one place, and need no map.
    if (this.last) (this.#others ??= new WeakMap()).set(this.last.plan.parent ?? this, this.last);
    const known = this.#others?.get(scope ?? this);
    if (known) return known;
    if (++this.#made > FREE_PLANS) this.budget.count();
    return { plan: new Plan(this.call, scope), draw: undefined };
  }
}
