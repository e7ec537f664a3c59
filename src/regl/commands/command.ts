import { type Fields, record, text, withinLimit } from "../../diagnostics/checks.ts";
import { explain, fail } from "../../diagnostics/error.ts";
import { calling, marked } from "../errors.ts";
import type { Instance } from "../instance.ts";
import { behind } from "../resources/held.ts";
import { HeldVao } from "../resources/vao.ts";
import type { CommandStats } from "../types/command_types.ts";
import { Call, type Reader, readerOf } from "./dynamic.ts";
import { Forms } from "./forms.ts";
import { profiled } from "./profile.ts";
import { ShaderScopes } from "./shader_scopes.ts";

/** What is behind one of regl's commands: it draws once, draws a batch or opens scopes. */
class Runner {
  readonly forms: Forms;
  /** Whether a call with an object for its props can go straight to degl. */
  readonly isPlain: boolean;
  readonly #call: Call;
  readonly #context: [key: string, read: Reader][];
  readonly #shaders: (Reader | undefined)[];
  readonly #profile: Reader | undefined;
  readonly #vao: Reader | undefined;
  /** Whether anything has to be worked out for each item before degl is called. */
  readonly #hasSteps: boolean;
  #serials = 0;

  constructor(readonly instance: Instance, readonly stats: CommandStats, config: Fields) {
    const call = this.#call = new Call(instance.context.values);
    const always = (value: unknown): Reader => readerOf(value, call) ?? (() => value);
    this.#context = Object.entries(config.context || {}).map((
      [key, value],
    ) => [key, always(value)]);
    this.#shaders = [config.vert, config.frag].map((source) => readerOf(source, call));
    this.forms = new Forms(instance, config, call);
    const { profile, vao } = config;
    if ("profile" in config) this.#profile = always(profile);
    if (vao !== undefined) {
      const isData = typeof vao === "object" && vao !== null && !readerOf(vao, call);
      this.#vao = always(isData ? this.forms.keep(new HeldVao(instance), vao).handle : vao);
    }
    this.#hasSteps = this.#context.length > 0 || this.#shaders.some(Boolean) ||
      [profile, vao].some((value) => readerOf(value, call));
    this.isPlain = this.forms.isSelfContained && !this.#hasSteps && !profile && vao === undefined;
  }

  run(self: unknown, first: unknown, body: unknown): void {
    const { instance } = this;
    const call = this.#call;
    const { self: outerSelf, props, items, batchId, serial } = call;
    const { target, vao, profile } = instance;
    if (typeof first === "function") [first, body] = [null, first];
    const isScope = typeof body === "function";
    try {
      if (instance.isLost) fail("context-lost", "the context is lost");
      call.self = self;
      const list = typeof first === "number"
        ? Array(
          withinLimit(
            Math.max(0, (isScope ? Math.ceil : Math.floor)(first) || 0),
            "the count",
            0,
            MOST_ITEMS,
            "degl's own",
          ),
        )
        : Array.isArray(first)
        ? first
        : undefined;
      if (!list) return void this.#attempt(first, 0, undefined, body);
      let next = 0;
      if (!isScope && !this.#hasSteps) {
        call.reached = list.length;
        if (this.#attempt(undefined, 0, list, body)) return;
        // degl ends a batch at an item that it cannot draw, and WebGL goes on with the next.
        next = call.reached + 1;
      }
      for (let i = next; i < list.length; i++) this.#attempt(list[i] ?? null, i, undefined, body);
    } catch (error) {
      throw marked(explain(error, isScope ? "open a scope" : "draw"));
    } finally {
      call.self = outerSelf;
      call.props = props;
      call.items = items;
      call.batchId = batchId;
      call.serial = serial;
      instance.target = target;
      instance.vao = vao;
      instance.profile = profile;
    }
  }

  /** Takes a step, and returns false if it is a draw that WebGL would skip. */
  #attempt(props: unknown, batchId: number, items: unknown[] | undefined, body: unknown): boolean {
    try {
      this.#step(props, batchId, items, body);
      return true;
    } catch (error) {
      if (typeof body === "function") throw error;
      this.instance.warnings.skipOrThrow(explain(error, "draw"));
      return false;
    }
  }

  /** One item, or with `items`, a batch that degl runs. */
  #step(props: unknown, batchId: number, items: unknown[] | undefined, body: unknown): void {
    const call = this.#call;
    call.props = props;
    call.batchId = batchId;
    call.items = items;
    call.serial = ++this.#serials;
    if (this.#context.length === 0) return this.#choose(body);
    // Each value sees those of the enclosing scopes, and none of its siblings.
    const { context } = this.instance;
    const values = this.#context.map(([, read]) => read(0));
    const swap = (): void =>
      this.#context.forEach(([key], i) => values[i] = context.swap(key, values[i]));
    swap();
    try {
      this.#choose(body);
    } finally {
      swap();
    }
  }

  #choose(body: unknown): void {
    const { instance } = this;
    if (this.#profile) instance.profile = Boolean(this.#profile(0));
    if (this.#vao) instance.vao = vaoOf(this.#vao(0));
    if (instance.profile) {
      profiled(
        instance,
        this.stats,
        this.#call.items?.length ?? 1,
        typeof body === "function",
        () => this.#shade(body),
      );
    } else this.#shade(body);
  }

  #shade(body: unknown): void {
    const shaders = this.#shaders;
    if (!shaders[0] && !shaders[1]) return this.#finish(body);
    const [vert, frag] = shaders.map((read, i) => read && text(read(0), i ? "frag" : "vert"));
    ShaderScopes.of(this.instance).get(vert, frag)(() => this.#finish(body));
  }

  #finish(body: unknown): void {
    const { forms, instance } = this;
    const { self, props, items, batchId, context } = this.#call;
    if (typeof body === "function") {
      return forms.scope(() => void body.call(self, context, props, batchId));
    }
    if (!forms.hasTarget) instance.willDrawTo(instance.target);
    if (items ? areObjects(items) : isObject(props)) forms.direct((items ?? props) as Fields);
    else forms.general(items && Array(items.length));
  }
}

const MOST_ITEMS = 2 ** 26;

function isObject(props: unknown): boolean {
  return typeof props === "object" && props !== null && !Array.isArray(props);
}

function areObjects(items: readonly unknown[]): boolean {
  for (let i = 0; i < items.length; i++) if (!isObject(items[i])) return false;
  return true;
}

function vaoOf(value: unknown): HeldVao | null {
  const held = behind(value);
  return held instanceof HeldVao ? held : null;
}

export type ReglCommand = ((this: unknown, first?: unknown, body?: unknown) => void) & {
  stats: CommandStats;
  destroy(): void;
};

export function compileCommand(instance: Instance, config: unknown): ReglCommand {
  const stats = { count: 0, cpuTime: 0, gpuTime: 0 };
  const make = (on: Instance): Runner =>
    calling(
      "make a command",
      () => new Runner(on, stats, record(config, "the config")),
    );
  let runner = make(instance);
  const { isPlain, forms } = runner;

  /** `regl.destroy` frees a command's own shaders, but all else of the command goes on working. */
  function runLate(self: unknown, first: unknown, body: unknown): void {
    if (forms.hasShaders && typeof first !== "function" && typeof body !== "function") {
      return instance.warnings.say("Cannot draw: regl.destroy has freed the command's shaders");
    }
    if (runner.instance.isDestroyed) runner = make(instance.current());
    runner.run(self, first, body);
  }

  function command(this: unknown, first?: unknown, body?: unknown): void {
    if (!isPlain || body !== undefined || !isObject(first) || !instance.isQuiet) {
      return instance.isDestroyed ? runLate(this, first, body) : runner.run(this, first, body);
    }
    try {
      forms.direct(first as Fields);
    } catch (error) {
      instance.warnings.skipOrThrow(error);
    }
  }
  return Object.assign(command, { stats, destroy: () => runner.forms.destroy() });
}
