import type { Degl, Untyped } from "../core.ts";
import { callable, optional } from "../diagnostics/checks.ts";
import { attempt } from "../diagnostics/error.ts";
import { Inspector } from "../internals.ts";
import { BatchFeed } from "./drawing/batch_feed.ts";
import { membersOf, Stroker } from "./drawing/stroker.ts";
import type { Lines, LinesOptions } from "./lines_api.ts";
import { readStyle } from "./style/style.ts";

/**
 * A batch of thick lines with caps and joins, all drawn together.
 *
 * ```ts
 * import { CapType, create, createLines, JoinType } from "@degl/degl";
 *
 * using degl = create({ headless: true });
 * using lines = createLines(degl, { dimension: 2, width: 12, cap: CapType.round, join: JoinType.round });
 * lines.setLines([{ points: [[-0.8, -0.5], [0, 0.5], [0.8, -0.5]], color: [1, 0.5, 0, 1] }]);
 * lines.render();
 * ```
 */
export function createLines<D extends 2 | 3 = 3, P extends object = Untyped>(
  degl: Degl,
  options: LinesOptions<D, NoInfer<P>> = {},
): Lines<NoInfer<D>, P> {
  return attempt("create lines", () => {
    const inspector = new Inspector(degl);
    const style = readStyle(options, "batch");
    optional(style.options.distanceFn, callable, "distanceFn");
    const feed = new BatchFeed(degl, inspector, style);
    const lines: Lines = {
      ...membersOf(new Stroker(degl, inspector, style, feed)),
      setLines: (lines) => attempt("set lines", () => feed.setLines(lines)),
      updateLine: (index, line) => attempt("update a line", () => feed.updateLine(index, line)),
    };
    return lines as Lines<D, P>;
  });
}
