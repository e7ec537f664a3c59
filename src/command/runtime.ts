import { attempt, DeglError } from "../diagnostics/error.ts";
import { VertexArrays } from "../resources/buffers/vertex_array.ts";
import type { Device } from "../resources/device/device.ts";
import { ProgramCache } from "../shader/program_cache.ts";
import type { Pools } from "./holdings.ts";
import { Run } from "./run.ts";
import type { Plan } from "./scopes/plan.ts";
import { PlanBudget } from "./scopes/plan_cache.ts";

/** What the commands of one context share. */
export class Runtime implements Pools {
  /** The innermost scope that is open. */
  scope: Plan | undefined = undefined;
  readonly run: Run;
  readonly plans: PlanBudget = new PlanBudget();
  readonly programs: ProgramCache;
  readonly vertexArrays: VertexArrays;
  #endIsQueued = false;

  constructor(readonly device: Device, readonly mergesCalls: boolean) {
    this.run = new Run(device, mergesCalls);
    this.programs = new ProgramCache(device.gl);
    this.vertexArrays = new VertexArrays(device.cache);
  }

  /** Makes a plan the innermost scope, which changes what every command inherits. */
  enterScope(plan: Plan | undefined): void {
    this.scope = plan;
    this.run.repeater = undefined;
  }

  /** Has the run end once the code that draws has returned to the event loop, or awaits. */
  endRunSoon(): void {
    if (this.#endIsQueued) return;
    this.#endIsQueued = true;
    queueMicrotask(this.#endRun);
  }

  readonly #endRun = (): void => {
    const { operations } = this.device;
    this.#endIsQueued = false;
    try {
      attempt("send merged calls", () => operations.run?.end());
    } catch (error) {
      // Nobody could catch an error here. A GL that its owner has destroyed needs no draws.
      if (!(error instanceof DeglError && error.code === "destroyed")) console.error(error);
    }
  };
}
