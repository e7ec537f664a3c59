// What happens to all of a context's objects at once.

import type { Runtime } from "../command/runtime.ts";
import { forgetContext } from "../command/task_end.ts";

/** Stops trusting anything that is remembered about GL's state. */
export function refresh({ device, programs, vertexArrays }: Runtime): void {
  vertexArrays.discardBound();
  device.cache.forget();
  programs.forgetUniforms();
  device.targets.screen.forget();
  for (const resource of device.registry.live) resource.forget();
  device.registry.invalidate();
}

function dropPrograms({ programs, vertexArrays, plans }: Runtime): void {
  plans.dropAll();
  programs.freeAll();
  vertexArrays.discardAll();
}

/** Lets go of programs and vertex arrays while the context is lost, when deleting does nothing. */
export function lose(runtime: Runtime): void {
  const { operations } = runtime.device;
  operations.interrupt();
  operations.lost = true;
  runtime.device.waits.finishAll();
  dropPrograms(runtime);
}

export function restore(runtime: Runtime): void {
  const { operations, capabilities, registry } = runtime.device;
  operations.lost = false;
  capabilities.restore();
  refresh(runtime);
  for (const resource of registry.live) resource.restore();
}

export function destroy(runtime: Runtime): void {
  const { operations, registry } = runtime.device;
  operations.interrupt();
  runtime.device.waits.finishAll();
  for (const resource of [...registry.live].reverse()) resource.destroy();
  dropPrograms(runtime);
  forgetContext(operations);
  operations.destroyed = true;
}
