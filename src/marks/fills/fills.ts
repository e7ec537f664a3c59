import type { Degl, Untyped } from "../../core.ts";
import { choice, reject } from "../../diagnostics/checks.ts";
import { attempt, within } from "../../diagnostics/error.ts";
import { isInViewport, readPosition, toPixels } from "../../drawing/placing.ts";
import { readKeep, type Warn } from "../../space/columns.ts";
import { dataIn } from "../../space/scales.ts";
import { type Kind, Mark, type Sight } from "../mark.ts";
import { bandRowAt } from "./band.ts";
import { Batch } from "./batch.ts";
import { appendRows, readFill, readLook, type StoredFill } from "./fill_input.ts";
import type { Fills, FillsOptions, PickedFill } from "./fills_api.ts";
import { Painter } from "./painter.ts";
import { rectangleAt } from "./rectangles.ts";
import { RingFiller } from "./rings.ts";

type Members = Pick<Fills, "setFills" | "addFill" | "updateFill" | "restyle" | "append" | "pick">;

/** The top fill at a place in pixels. */
function fillAt(
  { fills, boxes }: Batch,
  rings: RingFiller,
  { projection }: Sight,
  [x, y]: number[],
): PickedFill | undefined {
  for (const fill of boxes.search(dataIn(projection, [x - 1, x + 1, y - 1, y + 1])).reverse()) {
    const { kind, track, visible } = fills[fill];
    if (!visible) continue;
    if (kind === "rings") {
      if (rings.holds(track, projection, x, y)) return { fill };
    } else {
      const row = (kind === "band" ? bandRowAt : rectangleAt)(track, projection, x, y);
      if (row >= 0) return { fill, index: row - track.first };
    }
  }
}

function assemble(mark: Mark): [Kind, Members] {
  const rule = mark.options.fillRule ?? "evenodd";
  const rings = new RingFiller(choice(rule, { evenodd: true, nonzero: false }, "fillRule"));
  const painter = new Painter(mark, rings);
  let batch = new Batch();
  /** Runs work on one fill, and names that in its errors and warnings. */
  const onFill = <T>(index: number, work: (warn: Warn) => T): T =>
    within(
      "fill",
      index,
      () => work((kind, message) => mark.warn(kind, `fill ${index}: ${message}`)),
    );
  const read = (fill: unknown, index: number): StoredFill =>
    onFill(index, (warn) => readFill(fill, warn));

  const kind: Kind = {
    draw: (sight) => painter.draw(batch, sight),
    box: (range) => batch.box(range),
    clear(): void {
      batch = new Batch();
      painter.clear();
    },
  };
  return [kind, {
    setFills: mark.member("set fills", (fills) => {
      if (!Array.isArray(fills)) reject("the batch", "an array of fills", fills);
      batch = new Batch(Array.from(fills, read));
    }),
    addFill: mark.member("add a fill", (fill) => {
      const index = batch.fills.length;
      batch.put(index, read(fill, index));
      return index;
    }),
    updateFill: mark.member(
      "update a fill",
      (index, fill) => batch.put(batch.checkIndex(index), read(fill, index)),
    ),
    restyle: mark.member("restyle a fill", (index, look) => {
      const fill = batch.fills[batch.checkIndex(index)];
      batch.restyle(index, onFill(index, (warn) => readLook(fill, look, warn)));
    }),
    append: mark.member("append to a fill", (index, data, options) => {
      const fill = batch.fills[batch.checkIndex(index)], keep = readKeep(options);
      onFill(index, (warn) => appendRows(fill, data, keep, warn));
      batch.put(index, fill);
    }),
    pick: mark.member("pick a fill", (position: unknown, second?: unknown, third?: unknown) => {
      const at = readPosition(position);
      const sight = mark.sight(typeof second === "object" ? second : third);
      const pixel = sight && toPixels(sight, at);
      return pixel && isInViewport(sight, pixel) ? fillAt(batch, rings, sight, pixel) : undefined;
    }),
  }];
}

/**
 * A batch of areas: rings with holes, bands between two series, and rectangles.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { createFills } from "@degl/degl/plot";
 *
 * using degl = create({ headless: true });
 * using fills = createFills(degl, { view: { x: [0, 4], y: [0, 10] } });
 * fills.setFills([{ x: [0, 2, 4], y0: 0, y1: [3, 8, 5], color: "teal" }]);
 * fills.render();
 * ```
 */
export function createFills<P extends object = Untyped>(
  degl: Degl,
  options: FillsOptions<NoInfer<P>> = {},
): Fills<P> {
  return attempt("create fills", () => {
    const mark = new Mark(degl, "fills", options, ["fillRule"]);
    return mark.build(true, () => assemble(mark)) as Fills<P>;
  });
}
