import type { Draw } from "../draw/draw.ts";
import type { Call } from "./call.ts";
import { Plan } from "./plan.ts";
import { fingerprintOf, type PlanBudget } from "./plan_budget.ts";

/** The plans that each command may have before they count towards the context's limit. */
const FREE_PLANS = 8;

let caches = 0;

/** A plan, and its draw once it has been drawn with. */
export interface Planned {
  readonly plan: Plan;
  draw: Draw | undefined;
}

/** The plans of one `Call`, by the plan of the scope around it. */
export class PlanCache {
  /** The one that `get` last returned. */
  last: Planned | undefined = undefined;
  /** Weak, so that a scope which is dropped takes along the plans that were made inside it. */
  #others: WeakMap<object, Planned> | undefined = undefined;
  readonly #id = ++caches;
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
    const fingerprint = fingerprintOf(scope?.fingerprint ?? 0, this.#id);
    if (++this.#made > FREE_PLANS) this.budget.count(fingerprint);
    return { plan: new Plan(this.call, scope, fingerprint), draw: undefined };
  }
}
