import type { Run } from "../command/run.ts";
import { DeglError, explain } from "../diagnostics/error.ts";
import { LINE_WIDTH } from "../state/table.ts";

/**
 * WebGPU refuses some draws that GL takes. With `mergeCalls`, a draw is sent during whatever the user
 * does next, which such an error must not spoil. So a draw with wide lines does not wait, and has its
 * error at its own call; and any other refusal of a draw that has waited goes to the console.
 */
export function containRefusals(run: Run): void {
  const [add, end] = [run.add.bind(run), run.end.bind(run)];
  run.add = (draw, waits) => add(draw, waits && draw.plan.state.values[LINE_WIDTH.at] <= 1);
  run.end = (reason) => {
    try {
      end(reason);
    } catch (error) {
      if (!(error instanceof DeglError)) throw error;
      console.error(explain(error, "send merged calls"));
    }
  };
}
