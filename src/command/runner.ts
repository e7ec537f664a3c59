import { callable, type Fields, record, synchronous } from "../diagnostics/checks.ts";
import { explain, fail } from "../diagnostics/error.ts";
import type { Sources } from "../shader/compile.ts";
import type { Program } from "../shader/program.ts";
import { inputOf, type ShaderInputs } from "../shader/shader_input.ts";
import type { ScopeBody } from "./command_api.ts";
import { Draw } from "./draw/draw.ts";
import { compileOwnShaders } from "./draw/shaders.ts";
import { Holdings } from "./holdings.ts";
import { isLoss } from "./loss.ts";
import { Merger } from "./merge/merger.ts";
import { THRESHOLDS } from "./merge/thresholds.ts";
import type { Runtime } from "./runtime.ts";
import { Call } from "./scopes/call.ts";
import type { Plan } from "./scopes/plan.ts";
import { PlanCache, type Planned } from "./scopes/plan_cache.ts";
import type { Spec } from "./spec.ts";

/** What is behind a command's function: it draws once, draws a batch or opens a scope. */
export class Runner {
  readonly #holdings: Holdings;
  /** The program of its own shaders, as it was first compiled. */
  #program: Program | undefined = undefined;
  /** Its calls that are under way. There are several when it is called inside its own scope. */
  #open = 0;
  /** The plans for each of those levels. */
  #levels: PlanCache[] = [];

  /** `sources` are the spec's own, if they have been worked out already. */
  constructor(readonly runtime: Runtime, readonly spec: Spec, name: string, sources?: Sources) {
    const { device } = runtime;
    this.#holdings = new Holdings(device, runtime, name);
    try {
      if (!device.operations.lost) this.#program = compileOwnShaders(spec, this.#holdings, sources);
    } catch (error) {
      if (!isLoss(error, device)) throw error;
    }
  }

  call(props: unknown, body: ScopeBody | undefined): void {
    const { run, mergesCalls } = this.runtime;
    const level = this.#open++;
    try {
      const repeats = run.repeater === this && body === undefined && level === 0;
      if (repeats && run.repeat(props, mergesCalls)) return;
      if (typeof props === "function") this.#call(level, undefined, body = props as ScopeBody);
      else this.#call(level, props, body);
    } catch (error) {
      throw explain(error, `${body ? "open the scope of" : "draw"} ${this.#holdings.name}`);
    } finally {
      if (--this.#open === 0 && this.#holdings.destroyed) this.destroy();
    }
  }

  #call(level: number, props: unknown, body: ScopeBody | undefined): void {
    const { runtime } = this;
    const { operations } = runtime.device;
    operations.checkAlive();
    if (this.#holdings.destroyed) fail("destroyed", "the command is destroyed");
    if (!operations.run) operations.hooks.recheckContext?.();
    const planned = this.#plansAt(level).get(runtime.scope);
    if (body !== undefined) this.#openEach(planned.plan, props, body);
    else if (Array.isArray(props)) this.#batch(planned, props);
    else this.#draw(planned, propsOf(props), 0, runtime.mergesCalls);
    if (!operations.debug) return;
    // The short way checks for no errors.
    runtime.run.repeater = undefined;
    operations.checkErrors();
  }

  inputs(): ShaderInputs | undefined {
    const { operations } = this.runtime.device;
    const program = operations.perform(`list the inputs of ${this.#holdings.name}`, () => {
      if (this.#holdings.destroyed) fail("destroyed", "the command is destroyed");
      return this.#program ??= compileOwnShaders(this.spec, this.#holdings);
    });
    return program && {
      uniforms: program.uniforms.map(({ variable }) => inputOf(variable)),
      attributes: program.attributes.map(inputOf),
    };
  }

  destroy(): void {
    this.runtime.device.operations.interrupt();
    this.#holdings.destroyed = true;
    if (this.#open > 0) return;
    this.#holdings.free();
    this.#levels = [];
  }

  #plansAt(level: number): PlanCache {
    // With no scope between two of its calls, the inner one was made while the outer was evaluated.
    if (level > 0 && this.#levels[level - 1].last?.plan.parent === this.runtime.scope) {
      fail("invalid-value", "it is called by one of its own dynamic values");
    }
    return this.#levels[level] ??= new PlanCache(
      new Call(this.spec, this.#holdings, level),
      this.runtime.plans,
    );
  }

  #openEach(plan: Plan, props: unknown, body: ScopeBody): void {
    callable(body, "the body");
    if (!Array.isArray(props)) return this.#openScope(plan, propsOf(props), 0, body);
    for (let i = 0; i < props.length; i++) this.#openScope(plan, propsOf(props[i]), i, body);
  }

  #openScope(plan: Plan, props: Fields | undefined, batchId: number, body: ScopeBody): void {
    const { runtime } = this;
    const { call } = plan;
    try {
      plan.enter(props, batchId);
      runtime.device.targets.checkDepth();
      call.keepValues();
      runtime.enterScope(plan);
      synchronous(body(runtime.device.context, call.inputs.allProps, batchId));
    } finally {
      runtime.enterScope(plan.parent);
      call.end();
    }
  }

  #batch(planned: Planned, items: unknown[]): void {
    const { run, mergesCalls } = this.runtime;
    const waits = mergesCalls || items.length >= THRESHOLDS.fewestItems;
    if (!waits && items.length > 1 && planned.plan.inherited("merge") !== false) {
      Merger.report(this.#holdings, "it is too small to gain");
    }
    try {
      for (let i = 0; i < items.length; i++) {
        if (i > 0 && run.repeater === this && run.repeat(items[i], waits)) continue;
        this.#draw(planned, propsOf(items[i]), i, waits);
      }
    } finally {
      // After a throw too: a loop would have drawn the items before it.
      if (waits && !mergesCalls) run.end("");
    }
  }

  #draw(planned: Planned, props: Fields | undefined, batchId: number, waits: boolean): void {
    const { runtime } = this;
    const { run } = runtime;
    const draw = planned.draw ?? this.#link(planned);
    if (!draw) return;
    const { plan } = planned;
    run.repeater = undefined;
    try {
      plan.enter(props, batchId);
      draw.evaluate();
      run.add(draw, waits && draw.merges);
    } finally {
      plan.call.end();
    }
    run.allowRepeat(this, draw);
  }

  /** Makes a plan's draw, unless the context is lost. */
  #link(planned: Planned): Draw | undefined {
    const { device } = this.runtime;
    try {
      return device.operations.lost ? undefined : planned.draw = new Draw(planned.plan);
    } catch (error) {
      if (!isLoss(error, device)) throw error;
    }
  }
}

function propsOf(props: unknown): Fields | undefined {
  if (props === undefined || props === null) return undefined;
  return typeof props === "object" && !Array.isArray(props)
    ? props as Fields
    : record(props, "props");
}
