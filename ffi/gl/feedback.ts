// Transform feedback. The driver writes no further than a buffer's end, and never to indices.

import * as C from "../../src/gl/constants.ts";
import * as E from "../../src/gl/extended_constants.ts";
import type { ExtendedGL } from "../../src/gl/extended_gl.ts";
import { cStrings } from "../signature.ts";
import { amount, oneOf, refuse, string } from "./arguments.ts";
import type { Driver } from "./driver.ts";

const MOST_NAMES = 64;

export function feedbackCalls(driver: Driver): Partial<ExtendedGL> {
  return {
    transformFeedbackVaryings(handle, names, mode): void {
      const call = "transformFeedbackVaryings";
      const program = driver.open(call, "program", handle);
      oneOf(call, "the mode", mode, [E.SEPARATE_ATTRIBS, E.INTERLEAVED_ATTRIBS]);
      if (!Array.isArray(names)) refuse(call, "it needs a list of names");
      const length = amount(call, "the number of names", names.length, MOST_NAMES);
      const list = Array.from({ length }, (_, i) => string(call, names[i]));
      // Desktop GL takes names such as gl_NextBuffer for orders.
      if (list.some((name) => !/^(?!gl_(Next|Skip))[\w.[\]]{1,1024}$/.test(name))) {
        refuse(call, "each name must be that of an output");
      }
      driver.native.glTransformFeedbackVaryings(program.name, length, cStrings(list), mode);
    },

    beginTransformFeedback(mode): void {
      const call = "beginTransformFeedback";
      driver.refuseIfCapturing(call);
      oneOf(call, "the mode", mode, [C.POINTS, C.LINES, C.TRIANGLES]);
      if (!driver.program?.linked) refuse(call, "no linked program is in use");
      driver.capturing = driver.succeeds((native) => native.glBeginTransformFeedback(mode | 0));
    },

    endTransformFeedback(): void {
      driver.native.glEndTransformFeedback();
      driver.capturing = false;
    },
  };
}
