import { fail } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import { BLEND, BLEND_FUNC, DEFAULT_STATE } from "./table.ts";

let versions = 0;

/** 1 for a factor that reads the blend colour, 2 for one that reads its alpha, else 0. */
function constantKind(factor: number): number {
  return factor < C.CONSTANT_COLOR ? 0 : factor < C.CONSTANT_ALPHA ? 1 : 2;
}

/** A value for every row of the state table. */
export class FlatState {
  readonly values: Float64Array = DEFAULT_STATE.slice();
  /** Changes when the values do, and no two states share one: equal versions need no comparing. */
  version: number = ++versions;

  assign(values: Float64Array): void {
    let i = 0;
    while (i < values.length && values[i] === this.values[i]) i++;
    if (i === values.length) return;
    const kinds = constantKind(values[BLEND_FUNC.at]) | constantKind(values[BLEND_FUNC.at + 1]);
    if (values[BLEND.at] && kinds === 3) {
      fail("invalid-value", "blend.func cannot pair a constant color with a constant alpha");
    }
    this.values.set(values);
    this.version = ++versions;
  }
}
