import type { Degl, Untyped } from "../core.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import type { LineBase, StrokeOptions } from "./lines_api.ts";
import { checkContext, createStroker } from "./stroker.ts";
import { readStyle, type Style } from "./style.ts";
import type { SlotSource } from "./vertex_shader.ts";

/** An instance is the slots of a start cap, then the segment's, then those of an end cap. */
function instanceSource({ mesh, capSlots: [start] }: Style): SlotSource {
  return {
    declarations: "uniform float degl_width;\nuniform vec4 degl_color;",
    load: `  int degl_index = gl_VertexID / ${mesh.vertices};
  degl_slot = degl_Slot(
    degl_index < ${start} ? degl_START_CAP : degl_index > ${start} ? degl_END_CAP : degl_SEGMENT,
    degl_index < ${start} ? degl_index : degl_index - ${start + 1},
    gl_VertexID % ${mesh.vertices}, vec2(degl_width), false);
  degl_colors[0] = degl_colors[1] = degl_color;`,
  };
}

/**
 * The stroker of `createLines` with no data: one segment for each instance, with attributes and
 * `instances` from an enclosing command. A neighbour equal to its end means a cap.
 *
 * ```ts
 * import { create, createLineBase } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * using sticks = createLineBase(degl, {
 *   width: 4,
 *   declarationsGLSL: "attribute vec4 stick;",
 *   defineVerticesGLSL: "p0 = p1 = vec3(stick.xy, 0); p2 = p3 = vec3(stick.zw, 0);",
 * });
 * const data = degl.command({
 *   attributes: { stick: { buffer: [[-1, -1, 1, 1], [-1, 1, 1, -1]], divisor: 1 } },
 *   instances: 2,
 * });
 * data(() => sticks.render());
 * ```
 */
export function createLineBase<P extends object = Untyped>(
  degl: Degl,
  options: StrokeOptions<NoInfer<P>>,
): LineBase<P> {
  return attempt("create a line base", () => {
    checkContext(degl);
    const style = readStyle(options, []);
    if (!style.hooks.defineVerticesGLSL.text) {
      fail("invalid-value", "defineVerticesGLSL is missing; it must set p0, p1, p2 and p3");
    }
    const [start, end] = style.capSlots;
    const elements = style.mesh.indices(start + 1 + end);
    return createStroker(degl, style, instanceSource(style), {
      elements,
      count: elements.length,
    }) as LineBase<P>;
  });
}
