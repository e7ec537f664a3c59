import { isList, reject } from "../../diagnostics/checks.ts";
import { isInViewport, readPosition, toPixels } from "../../drawing/placing.ts";
import { Projector } from "../camera.ts";
import type { Mark, Sight } from "../mark.ts";
import type { Cloud } from "./cloud.ts";
import { Lasso } from "./lasso.ts";
import type { Painter } from "./painter.ts";
import type { PickedPoint } from "./points_api.ts";
import { Closest, type Visit } from "./scatter.ts";

/** The device places points in floats, so those on one line of sight differ by up to so many pixels. */
const SAME_IN_FLOATS = 0.01;

function readCorner(corner: unknown, index: number): number[] {
  const { offsetX, offsetY } = Object(corner);
  const place = isList(corner) ? Array.from(corner) : [offsetX, offsetY];
  if (place.length === 2 && place.every(Number.isFinite)) return place;
  reject(`corner ${index}`, "two finite numbers, [offsetX, offsetY]", corner);
}

/** Finds points by where they are on screen: in the cloud, or on the device if only a hook can place them. */
export class Finder {
  readonly #projector: Projector | undefined;

  constructor(readonly mark: Mark, readonly painter: Painter) {
    if (painter.recipe.camera) {
      this.#projector = new Projector(mark, painter.recipe, painter.placing);
    }
  }

  pick(
    cloud: Cloud,
    position: unknown,
    radius: unknown = 5,
    props?: unknown,
  ): PickedPoint | undefined {
    const at = readPosition(position, radius), sight = this.mark.sight(props);
    if (!sight) return;
    const [x, y] = toPixels(sight, at), { track, scatter } = cloud, { pixelRatio } = sight;
    if (!isInViewport(sight, [x, y])) return;
    const closest = new Closest(x, y, at[2] * pixelRatio, this.#projector && SAME_IN_FLOATS);
    if (!this.#projector) scatter.search(sight.projection, closest);
    else this.#eachOnDevice(cloud, sight, props, closest.offer.bind(closest));
    const { index, distance } = closest;
    if (index < 0) return;
    return {
      index: index - track.first,
      point: track.point(index) as [number, number],
      distance: distance / pixelRatio,
    };
  }

  within(cloud: Cloud, polygon: unknown, props?: unknown): Uint32Array {
    if (!Array.isArray(polygon)) reject("the polygon", "an array of [offsetX, offsetY]", polygon);
    const corners = Array.from(polygon, readCorner), sight = this.mark.sight(props);
    const found: number[] = [];
    if (!sight || corners.length < 3) return new Uint32Array(0);
    const lasso = new Lasso(corners.map((corner) => toPixels(sight, corner)));
    const { first } = cloud.track;
    const visit: Visit = (x, y, index) => void (lasso.holds(x, y) && found.push(index - first));
    if (!this.#projector) {
      cloud.scatter.each(sight.projection, lasso.box, visit);
    } else this.#eachOnDevice(cloud, sight, props, visit);
    return Uint32Array.from(found).sort();
  }

  /** Visits the points that are between the camera's near and far planes. */
  #eachOnDevice(cloud: Cloud, sight: Sight, props: unknown, visit: Visit): void {
    const { painter } = this, { selection, nearer } = painter;
    this.mark.inScope(props, () => {
      painter.select(cloud, sight);
      this.#projector!.each(
        selection.head,
        selection.places.length,
        sight,
        (x, y, slot, depth) => visit(x, y, selection.indexOf(slot), nearer * depth),
      );
    });
  }
}
