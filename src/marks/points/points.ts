import type { Degl, Untyped } from "../../core.ts";
import { withinLimit } from "../../diagnostics/checks.ts";
import { attempt } from "../../diagnostics/error.ts";
import { emptyBox } from "../../drawing/bounds.ts";
import { Mirror } from "../../drawing/mirror.ts";
import { pointCount, readKeep } from "../../space/columns.ts";
import { widenByRange } from "../../space/search.ts";
import { CAMERA_KEYS, type Placing, readPlacing } from "../camera.ts";
import { type Kind, Mark } from "../mark.ts";
import { Cloud } from "./cloud.ts";
import { Finder } from "./finder.ts";
import { Painter } from "./painter.ts";
import type { Points, PointsOptions } from "./points_api.ts";

const KEYS = ["size", "shape", "stroke", "palette", "colormap", "colorRange", ...CAMERA_KEYS];

type Members = Pick<Points, "setPoints" | "append" | "pick" | "within">;

function assemble(mark: Mark, placing: Placing): [Kind, Members] {
  const { degl, warn } = mark, { dimension, camera } = placing;
  const painter = new Painter(mark, placing), finder = new Finder(mark, painter);
  const read = (data: unknown): Cloud => new Cloud(data, dimension, camera !== undefined, warn);
  const checkCount = (count: number): number =>
    withinLimit(count, "the number of points", 0, Mirror.capacity(degl), "this device's");
  let cloud = read({ y: [] });

  const kind: Kind = {
    draw: (sight) => painter.draw(cloud, sight),
    box(range): number[] {
      if (!range) return cloud.track.box().slice(0, 2 * dimension);
      const box = emptyBox(dimension);
      widenByRange(box, cloud.track, range[0], range[1]);
      return box;
    },
    clear(): void {
      cloud = read({ y: [] });
      painter.selection.clear();
    },
  };
  return [kind, {
    setPoints: mark.member("set points", (data) => {
      checkCount(pointCount(data, dimension));
      cloud = read(data);
    }),
    append: mark.member("append points", (data, options) => {
      const keep = readKeep(options), count = pointCount(data, dimension);
      checkCount(Math.max(count, Math.min(cloud.track.count + count, keep)));
      // The first points settle which columns there are.
      if (cloud.track.end > 0) return cloud.append(data, keep);
      cloud = read(data);
      cloud.track.dropUpTo(count - keep);
    }),
    pick: mark.member(
      "pick a point",
      (position, radius, props) => finder.pick(cloud, position, radius, props),
    ),
    within: mark.member(
      "find points in a polygon",
      (polygon, props) => finder.within(cloud, polygon, props),
    ),
  }];
}

/**
 * Markers for a scatter plot, painted in the order of the data.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { createPoints } from "@degl/degl/plot";
 *
 * using degl = create({ headless: true });
 * using points = createPoints(degl, { view: { x: [0, 4], y: [0, 10] }, size: 8, color: "orange" });
 * points.setPoints({ x: [1, 2, 3], y: [2, 7, 4] });
 * points.render();
 * ```
 */
export function createPoints<D extends 2 | 3 = 2, P extends object = Untyped>(
  degl: Degl,
  options: PointsOptions<D, NoInfer<P>> = {},
): Points<NoInfer<D>, P> {
  return attempt("create points", () => {
    const mark = new Mark(degl, "points", options, KEYS);
    const placing = readPlacing(mark);
    return mark.build(!placing.camera, () => assemble(mark, placing)) as unknown as Points<D, P>;
  });
}
