import type { Instance } from "../instance.ts";
import type { CommandStats } from "../types/command_types.ts";

/**
 * Runs a command's work, and adds it to the command's stats. The device's time comes later. Only
 * draws are timed there, and a scope is given the sum of those inside it.
 */
export function profiled(
  instance: Instance,
  stats: CommandStats,
  count: number,
  isScope: boolean,
  work: () => void,
): void {
  const start = performance.now();
  const open = instance.profiled;
  stats.count += count;
  open.push(stats);
  try {
    if (isScope || !instance.extensions.has("ext_disjoint_timer_query")) return work();
    const all = new Set(open);
    instance.degl.time(work).then((milliseconds = 0) =>
      all.forEach((each) => each.gpuTime += milliseconds)
    );
  } finally {
    open.pop();
    stats.cpuTime += performance.now() - start;
  }
}
