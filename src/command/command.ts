import { callable, type Fields, isPlain, record, synchronous } from "../diagnostics/checks.ts";
import { DeglError, explain, fail } from "../diagnostics/error.ts";
import type { Device } from "../resources/device/device.ts";
import { DISPOSE } from "../resources/resource.ts";
import type { Target } from "../resources/device/target.ts";
import type { Command, ScopeBody } from "./command_api.ts";
import { Draw, programFor } from "./draw/draw.ts";
import { Holdings } from "./holdings.ts";
import { Merger, MIN_ITEMS } from "./merge/merger.ts";
import { Plan } from "./scopes/plan.ts";
import { Repeater } from "./repeater.ts";
import { readSpec, type Spec } from "./spec.ts";

/** What the commands of one context share. */
export class Scopes {
  /** The innermost scope that is open. */
  current: Plan | undefined = undefined;

  readonly repeater: Repeater;

  constructor(readonly device: Device) {
    this.repeater = new Repeater(device);
  }
}

/** A command in one chain of scopes. */
interface Site {
  plan: Plan;
  draw: Draw | undefined;
}

function isLoss(error: unknown, { gl }: Device): boolean {
  // A query on a lost context answers null, which can surface as any error while linking.
  return error instanceof DeglError ? error.code === "context-lost" : gl.isContextLost();
}

class Runner {
  readonly holdings: Holdings;
  readonly #device: Device;
  /** By the enclosing scope's plan, so that a scope that is dropped takes its sites along. */
  #sites: WeakMap<object, Site> | undefined;
  #lastSite: Site | undefined;
  #merger: Merger | undefined;

  constructor(readonly scopes: Scopes, readonly spec: Spec, readonly name: string) {
    const device = this.#device = scopes.device;
    this.holdings = new Holdings(device);
    const { vert, frag, deriveShaders } = spec;
    if (device.lost || !(deriveShaders || (vert !== undefined && frag !== undefined))) return;
    try {
      programFor(this.holdings, { vert, frag }, deriveShaders);
    } catch (error) {
      if (!isLoss(error, device)) throw error;
    }
  }

  call(props: unknown, body: ScopeBody | undefined): void {
    const { scopes } = this;
    const plan = this.#lastSite?.plan;
    const isSingle = body === undefined && typeof props === "object" && props !== null &&
      !Array.isArray(props);
    if (
      isSingle && plan !== undefined && plan.parent === scopes.current &&
      scopes.repeater.repeat(plan, props)
    ) return;
    if (typeof props === "function") this.#run(undefined, props as ScopeBody);
    else this.#run(props, body);
  }

  #run(props: unknown, body: ScopeBody | undefined): void {
    this.scopes.repeater.forget();
    const device = this.#device;
    try {
      device.checkAlive();
      device.pending?.flush();
      if (this.holdings.destroyed) fail("destroyed", "the command is destroyed");
      const site = this.#site();
      if (site.plan.active) fail("invalid-value", "it is called by one of its own dynamic values");
      if (body !== undefined) callable(body, "the body");
      if (Array.isArray(props)) this.#batch(site, props, body);
      else if (body) this.#scope(site.plan, propsOf(props), 0, body);
      else this.#draw(site, propsOf(props), 0);
      if (device.options.debug) device.checkErrors();
    } catch (error) {
      throw explain(error, body ? `open the scope of ${this.name}` : `draw ${this.name}`);
    }
  }

  #site(): Site {
    const parent = this.scopes.current;
    const last = this.#lastSite;
    if (last && last.plan.parent === parent) return last;
    // Most commands are only ever used in one place, and need no map.
    if (last) (this.#sites ??= new WeakMap()).set(last.plan.parent ?? this, last);
    return this.#lastSite = this.#sites?.get(parent ?? this) ??
      { plan: new Plan(this.#device, this.spec, this.holdings, parent), draw: undefined };
  }

  #batch(site: Site, items: unknown[], body: ScopeBody | undefined): void {
    const merger = body ? undefined : this.#mergerFor(site.plan, items.length);
    try {
      for (let i = 0; i < items.length; i++) {
        if (body) this.#scope(site.plan, propsOf(items[i]), i, body);
        else this.#draw(site, propsOf(items[i]), i, merger);
        if (merger) i = merger.gather(items, i + 1) - 1;
      }
    } finally {
      // After a throw too: a loop would have drawn the items before it.
      merger?.finish();
    }
  }

  #mergerFor(plan: Plan, items: number): Merger | undefined {
    if (items < 2 || plan.inherited("merge") === false) return undefined;
    this.#merger ??= new Merger(this.holdings, this.name);
    if (items >= MIN_ITEMS) return this.#merger;
    this.#merger.report("it is too small to gain");
  }

  #scope(plan: Plan, props: Fields | undefined, batchId: number, body: ScopeBody): void {
    try {
      plan.enter(props, batchId);
      plan.evaluateAll();
      this.scopes.current = plan;
      synchronous(body(this.#device.context, plan.call.merged, batchId));
    } finally {
      this.scopes.current = plan.parent;
      this.scopes.repeater.forget();
      plan.leave();
    }
  }

  #draw(site: Site, props: Fields | undefined, batchId: number, merger?: Merger): void {
    const device = this.#device;
    const draw = site.draw?.life === device.life ? site.draw : this.#link(site);
    if (!draw || device.lost) return;
    let target: Target;
    try {
      site.plan.enter(props, batchId);
      const changed = draw.prepare();
      if (merger) return merger.add(draw, changed);
      if (draw.geometry.range.empty) return;
      draw.bind();
      draw.geometry.range.draw(device);
      target = device.target;
    } finally {
      site.plan.leave();
    }
    this.scopes.repeater.remember(draw, target);
  }

  #link(site: Site): Draw | undefined {
    try {
      return this.#device.lost ? undefined : site.draw = new Draw(site.plan);
    } catch (error) {
      if (!isLoss(error, this.#device)) throw error;
    }
  }
}

function propsOf(props: unknown): Fields | undefined {
  if (props === undefined || props === null) return undefined;
  return typeof props === "object" && !Array.isArray(props)
    ? props as Fields
    : record(props, "props");
}

export function compileCommand(scopes: Scopes, source: unknown): Command {
  const label = isPlain(source) ? source.label : undefined;
  const name = typeof label === "string" ? `"${label}"` : "a command";
  const { device } = scopes;
  const runner = device.run(
    `compile ${name}`,
    () => new Runner(scopes, readSpec(device, source), name),
  );
  const command = (props?: unknown, body?: ScopeBody): void => runner.call(props, body);
  const destroy = (): void => runner.holdings.destroy();
  return Object.assign(command, { destroy, [DISPOSE]: destroy });
}
