import type { Runtime } from "../../command/runtime.ts";
import { Inputs } from "../../command/values/inputs.ts";
import { Slot } from "../../command/values/slot.ts";
import {
  type Fields,
  fields,
  isList,
  isPlain,
  optional,
  record,
  reject,
  text,
  withinLimit,
} from "../../diagnostics/checks.ts";
import { explain, fail } from "../../diagnostics/error.ts";
import { snapshot } from "../../resources/data/snapshot.ts";
import { DISPOSE } from "../../resources/resource.ts";
import type { ComputeCommand } from "../api.ts";
import type { Session } from "../session.ts";
import { Dispatcher } from "./dispatcher.ts";
import { type Kernel, readKernel } from "./kernel.ts";

const KEYS = ["wgsl", "entry", "bindings", "workgroups", "label"];

function countsOf(workgroups: unknown, limit: number): number[] {
  const given = isList(workgroups) ? workgroups : [workgroups];
  if (given.length < 1 || given.length > 3) {
    reject("workgroups", "a number, or a list of up to three", workgroups);
  }
  return [0, 1, 2].map((axis) =>
    axis < given.length
      ? withinLimit(given[axis], "workgroups", 0, limit, "the device's, for each of x, y and z")
      : 1
  );
}

/** What is behind a compute command's function. */
class Runner {
  readonly #kernel: Kernel;
  /** One for each of the kernel's variables. */
  readonly #slots: Slot[];
  readonly #workgroups: Slot;
  readonly #inputs: Inputs;
  #dispatcher: Dispatcher | undefined;
  #isDestroyed = false;
  #isEvaluating = false;

  constructor(
    readonly runtime: Runtime,
    readonly session: Session,
    source: unknown,
    readonly name: string,
  ) {
    const spec = fields(source, KEYS, "the spec");
    const { timeline, validator } = session.backend;
    optional(spec.label, text, "label");
    const kernel = this.#kernel = readKernel(
      text(spec.wgsl, "wgsl"),
      optional(spec.entry, text, "entry"),
      validator,
      timeline,
    );
    const bindings = { ...fields(spec.bindings ?? {}, kernel.declared, "bindings") };
    this.#slots = kernel.variables.map(({ name }) => {
      if (!Object.hasOwn(bindings, name) || bindings[name] === undefined) {
        fail("missing-uniform", `the shader uses "${name}", which bindings does not give`);
      }
      return new Slot(snapshot(bindings[name]), `binding "${name}"`, "uniform");
    });
    this.#workgroups = new Slot(snapshot(spec.workgroups), "workgroups", "setting");
    if (!this.#workgroups.dynamic) {
      countsOf(spec.workgroups, timeline.limits.maxComputeWorkgroupsPerDimension);
    }
    this.#inputs = new Inputs(runtime.device.context);
  }

  call(props: unknown, body: unknown): void {
    try {
      if (typeof props === "function" || body !== undefined) {
        fail("invalid-value", "a compute command opens no scope");
      }
      const items = Array.isArray(props) ? props : [props];
      for (let i = 0; i < items.length; i++) {
        this.#run(
          items[i] === undefined || items[i] === null ? undefined : record(items[i], "props"),
          i,
        );
      }
    } catch (error) {
      throw explain(error, `run ${this.name}`);
    }
  }

  #checkAlive(): void {
    this.runtime.device.operations.checkAlive();
    if (this.#isDestroyed) fail("destroyed", "the command is destroyed");
  }

  #evaluate(props: Fields | undefined, batchId: number): unknown[] {
    if (this.#isEvaluating) fail("invalid-value", "it is called by one of its own dynamic values");
    this.#inputs.take(this.runtime.scope?.call.inputs, props, batchId);
    this.#isEvaluating = true;
    try {
      return [this.#workgroups, ...this.#slots].map((slot) =>
        slot.dynamic ? slot.keep(this.#inputs) : slot.value
      );
    } finally {
      this.#isEvaluating = false;
    }
  }

  #run(props: Fields | undefined, batchId: number): void {
    const { device } = this.runtime;
    this.#checkAlive();
    const [workgroups, ...values] = this.#evaluate(props, batchId);
    // The user's functions have just run, and may have destroyed anything.
    this.#checkAlive();
    const { timeline } = this.session.backend;
    const counts = countsOf(workgroups, timeline.limits.maxComputeWorkgroupsPerDimension);
    if (device.operations.lost) return;
    device.operations.interrupt();
    if (this.#dispatcher?.timeline !== timeline) {
      this.#dispatcher = new Dispatcher(timeline, this.#kernel, this.name);
    }
    this.#dispatcher.run(device, values, counts);
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#dispatcher?.destroy();
    this.#dispatcher = undefined;
  }
}

export function compileCompute(
  runtime: Runtime,
  session: Session,
  source: unknown,
): ComputeCommand {
  const label = isPlain(source) ? source.label : undefined;
  const name = typeof label === "string" ? `"${label}"` : "a compute command";
  const runner = runtime.device.operations.perform(
    `compile ${name}`,
    () => new Runner(runtime, session, source, name),
  );
  const destroy = (): void => runner.destroy();
  return Object.assign((props?: unknown, body?: unknown): void => runner.call(props, body), {
    destroy,
    [DISPOSE]: destroy,
  });
}
