import type { Degl, Untyped } from "../core.ts";
import { attempt, fail } from "../diagnostics/error.ts";
import { Inspector } from "../internals.ts";
import { Looks } from "./data/looks.ts";
import type { Feed } from "./drawing/feed.ts";
import { membersOf, Stroker } from "./drawing/stroker.ts";
import { glsl } from "../drawing/glsl.ts";
import type { LineBase, StrokeOptions } from "./lines_api.ts";
import { readStyle, type Style } from "./style/style.ts";

/** An instance is the segment's slot, between those of its caps if it has any. */
function instanceFeed(degl: Degl, inspector: Inspector, style: Style): Feed {
  const slots = style.caps.some(({ steps }) => steps > 0) ? 3 : 1;
  const source = glsl`
bool degl_load(int slot, inout vec3 p0, inout vec3 p1, inout vec3 p2, inout vec3 p3) {
  if (degl_HAS_CAPS == 1) degl_slot.part = slot == 0 ? degl_START_CAP : slot == 2 ? degl_END_CAP : degl_SEGMENT;
  return true;
}`;
  return {
    ...{ degl, inspector, style, source, slots },
    looks: Object.assign(new Looks(), { usesBatchWidth: true, usesBatchColor: true }),
    dashed: false,
    prepare: () => ({ strokes: true }),
    geometry: (indicesPerSlot) => ({ count: slots * indicesPerSlot }),
    destroy(): void {},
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
    const inspector = new Inspector(degl);
    const style = readStyle(options, false, inspector.compiler);
    if (!style.hooks.defineVertices.text) {
      fail("invalid-value", "defineVerticesGLSL is missing; it must set p0, p1, p2 and p3");
    }
    return membersOf(new Stroker(instanceFeed(degl, inspector, style))) as LineBase<P>;
  });
}
