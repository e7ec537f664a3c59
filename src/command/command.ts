// Makes commands from specs.

import { isPlain, reject } from "../diagnostics/checks.ts";
import { attempt } from "../diagnostics/error.ts";
import * as X from "../gl/extensions.ts";
import type { Job } from "../resources/device/waits.ts";
import { DISPOSE } from "../resources/resource.ts";
import { type Sources, startLink } from "../shader/compile.ts";
import { Program } from "../shader/program.ts";
import type { ShaderInputs } from "../shader/shader_input.ts";
import { translate } from "../shader/translation/pairing.ts";
import type { Command, ScopeBody } from "./command_api.ts";
import { ownSources } from "./draw/shaders.ts";
import { isLoss } from "./loss.ts";
import { Runner } from "./runner.ts";
import type { Runtime } from "./runtime.ts";
import { readSpec } from "./spec.ts";

const runners = new WeakMap<object, Runner>();

function nameOf(source: unknown): string {
  const label = isPlain(source) ? source.label : undefined;
  return typeof label === "string" ? `"${label}"` : "a command";
}

function commandOf(runner: Runner): Command {
  const command = (props?: unknown, body?: ScopeBody): void => runner.call(props, body);
  const destroy = (): void => runner.destroy();
  runners.set(command, runner);
  return Object.assign(command, { destroy, [DISPOSE]: destroy });
}

export function inputsOf(command: unknown): ShaderInputs | undefined {
  return attempt(
    "list a command's inputs",
    () => runners.get(command as object) ?? reject("it", "a command", command),
  ).inputs();
}

export function compileCommand(runtime: Runtime, source: unknown): Command {
  const name = nameOf(source);
  const { device } = runtime;
  return commandOf(
    device.operations.perform(
      `compile ${name}`,
      () => new Runner(runtime, readSpec(device, source), name),
    ),
  );
}

export async function compileCommandAsync(runtime: Runtime, source: unknown): Promise<Command> {
  const name = nameOf(source);
  const action = `compile ${name}`;
  const { device, programs } = runtime;
  const { operations } = device;
  const spec = operations.perform(action, () => readSpec(device, source));
  const sources = operations.perform(action, () => ownSources(spec));
  if (sources && !operations.lost && !programs.find(sources)) {
    await operations.perform(action, () => device.waits.for(action, linking(runtime, sources)))
      .catch((error) => {
        // A command that is made while the context is lost compiles when it is first used.
        if (!isLoss(error, device)) throw error;
      });
  }
  return commandOf(operations.perform(action, () => new Runner(runtime, spec, name, sources)));
}

/** Starts the driver on a program, which goes into the cache when it is done. */
function linking({ device, programs }: Runtime, sources: Sources): Job<void> {
  const { gl } = device;
  const isParallel = device.capabilities.enable(X.PARALLEL_COMPILE);
  const translation = translate(sources, programs.compiler, []);
  const link = startLink(gl, translation.stages, translation.captured);
  gl.flush();
  return {
    isReady: () =>
      !isParallel || Boolean(gl.getProgramParameter(link.program, X.COMPLETION_STATUS)),
    finish(): void {
      const program = new Program(gl, sources, [], translation, link);
      if (programs.find(sources)) program.delete();
      else programs.add(program);
    },
  };
}
