import type { Framebuffer } from "../../core.ts";
import { isList, reject } from "../../diagnostics/checks.ts";
import { isInViewport, readPosition, toPixels } from "../../drawing/placing.ts";
import { own } from "../../internals.ts";
import type { Mark, Sight } from "../mark.ts";
import type { Cloud } from "./cloud.ts";
import { Lasso } from "./lasso.ts";
import type { Painter } from "./painter.ts";
import { COLUMNS, projectingShaders } from "./point_glsl.ts";
import type { PickedPoint } from "./points_api.ts";
import { Closest, type Visit } from "./scatter.ts";

/** The rows of points that the device projects at once. */
const MOST_ROWS = 512;

function readCorner(corner: unknown, index: number): number[] {
  const { offsetX, offsetY } = Object(corner);
  const place = isList(corner) ? Array.from(corner) : [offsetX, offsetY];
  if (place.length === 2 && place.every(Number.isFinite)) return place;
  reject(`corner ${index}`, "two finite numbers, [offsetX, offsetY]", corner);
}

/** Finds points by where they are on screen: in the cloud, or on the device if only a hook can place them. */
export class Finder {
  #target: Framebuffer | undefined;
  #first = 0;
  #count = 0;

  constructor(readonly mark: Mark, readonly painter: Painter) {}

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
    const closest = new Closest(x, y, at[2] * pixelRatio);
    if (this.painter.recipe.camera === undefined) scatter.search(sight.projection, closest);
    else this.#eachOnDevice(cloud, sight, props, (x, y, index) => closest.offer(x, y, index));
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
    if (this.painter.recipe.camera === undefined) {
      cloud.scatter.each(sight.projection, lasso.box, visit);
    } else this.#eachOnDevice(cloud, sight, props, visit);
    return Uint32Array.from(found).sort();
  }

  /** Visits the points that are between the camera's near and far planes. */
  #eachOnDevice(cloud: Cloud, sight: Sight, props: unknown, visit: Visit): void {
    const { mark, painter } = this, { degl, label } = mark, { selection } = painter;
    const options = {
      width: COLUMNS,
      height: 1,
      colorFormat: "rgba32ui",
      depth: false,
      label,
    } as const;
    const target = this.#target ??= mark.own(own(degl.framebuffer(options)));
    const off = { enable: false }, { width, height } = sight.viewport;
    const project = mark.command("project", () => ({
      ...projectingShaders(painter.recipe),
      uniforms: {
        ...painter.placing,
        degl_first: () => this.#first,
        degl_rows: () => target.height,
      },
      primitive: "points",
      count: () => this.#count,
      framebuffer: target,
      viewport: () => ({ x: 0, y: 0, width: COLUMNS, height: target.height }),
      ...{
        depth: off,
        blend: off,
        scissor: off,
        stencil: off,
        colorMask: [true, true, true, true],
      },
    }));
    mark.inScope(props, () => {
      painter.select(cloud, sight);
      for (
        this.#first = selection.head;
        this.#first < selection.places.length;
        this.#first += this.#count
      ) {
        this.#count = Math.min(selection.places.length - this.#first, COLUMNS * MOST_ROWS);
        const rows = Math.ceil(this.#count / COLUMNS);
        if (rows > target.height) target.resize(COLUMNS, rows);
        project();
        const places = new Float32Array(
          degl.read<Uint32Array>({ framebuffer: target, height: rows }).buffer,
        );
        for (let i = 0, at = 0; i < this.#count; i++, at += 4) {
          if (Math.abs(places[at + 2]) > 1) continue;
          visit(
            (places[at] + 1) * width / 2,
            (places[at + 1] + 1) * height / 2,
            selection.indexOf(this.#first + i),
          );
        }
      }
    });
  }
}
