import { VertexArrays } from "../resources/buffers/vertex_array.ts";
import type { Device } from "../resources/device/device.ts";
import { ProgramCache } from "../shader/program_cache.ts";
import type { Pools } from "./holdings.ts";
import { Run } from "./run.ts";
import type { Plan } from "./scopes/plan.ts";
import { PlanBudget } from "./scopes/plan_budget.ts";

/** What the commands of one context share. */
export class Runtime implements Pools {
  /** The innermost scope that is open. */
  scope: Plan | undefined = undefined;
  readonly run: Run;
  readonly plans: PlanBudget = new PlanBudget();
  readonly programs: ProgramCache;
  readonly vertexArrays: VertexArrays;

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
}
