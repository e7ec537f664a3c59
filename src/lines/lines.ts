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
  const member =
    <A extends unknown[], T>(action: string, work: (...given: A) => T) => (...given: A): T =>
      attempt(action, () => (stroker.checkAlive(), work(...given)));
  const update = (index: number, line: unknown): void =>
    void editor.put(feed.store.checkIndex(index), line);
  return {
    ...membersOf(stroker, () => picker.destroy()),
    setLines: member("set lines", editor.setLines.bind(editor)),
    updateLine: member("update a line", update),
    addLine: member("add a line", (line) => editor.put(feed.store.lines.length, line)),
    append: member("append to a line", editor.append.bind(editor)),
    restyle: member("restyle a line", editor.restyle.bind(editor)),
    bounds: member("find the bounds of lines", (range) => boundsOf(feed.store, range)),
    at: member("find a point of a line", (line, x) => datumAt(feed.store, line, x)),
    pick: member("pick a line", picker.pick.bind(picker)),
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
