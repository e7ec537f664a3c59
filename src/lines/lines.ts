import type { Degl, Untyped } from "../core.ts";
import { attempt } from "../diagnostics/error.ts";
import { Inspector } from "../internals.ts";
import { BatchFeed } from "./drawing/batch_feed.ts";
import { membersOf, Stroker } from "./drawing/stroker.ts";
import { Editor } from "./editor.ts";
import type { Lines, LinesOptions } from "./lines_api.ts";
import { Picker } from "./picker.ts";
import { boundsOf, datumAt } from "./queries.ts";
import { readStyle, type Style } from "./style/style.ts";

function assemble(degl: Degl, inspector: Inspector, style: Style): Lines {
  const feed = new BatchFeed(degl, inspector, style);
  const stroker = new Stroker(feed);
  const [editor, picker] = [new Editor(stroker, feed), new Picker(stroker, feed)];
  const run = <T>(action: string, work: () => T): T =>
    attempt(action, () => {
      stroker.checkAlive();
      return work();
    });
  return {
    ...membersOf(stroker, () => picker.destroy()),
    setLines: (lines) => run("set lines", () => editor.setLines(lines)),
    updateLine: (index, line) => run("update a line", () => editor.updateLine(index, line)),
    addLine: (line) => run("add a line", () => editor.addLine(line)),
    append: (index, data, options) =>
      run("append to a line", () => editor.append(index, data, options)),
    restyle: (index, look) => run("restyle a line", () => editor.restyle(index, look)),
    bounds: (range) => run("find the bounds of lines", () => boundsOf(feed.store, range)),
    at: (line, x) => run("find a point of a line", () => datumAt(feed.store, line, x)),
    pick: (position, radius, props) =>
      run("pick a line", () => picker.pick(position, radius, props)),
  };
}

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
    const style = readStyle(options, true, inspector.compiler);
    return assemble(degl, inspector, style) as Lines<D, P>;
  });
}
