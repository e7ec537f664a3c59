import type { Dynamic, DynamicParts, Untyped } from "../../core.ts";
import type { Column, Point, PointsLike } from "../../drawing/data_api.ts";
import type { Color } from "../../space/colors.ts";
import type { CameraOptions, MarkOptions, Marks, Position } from "../marks_api.ts";

/** The shape of a marker. */
export type PointShape = "circle" | "square" | "diamond" | "triangle" | "cross" | "plus";

/** A colour map by name, or colours that are evenly spaced from the least value to the most. */
export type Colormap = "viridis" | "magma" | "inferno" | "plasma" | readonly Color[];

/** An outline, which is centred on a marker's edge. */
export interface PointStroke {
  /** Default black. */
  color?: Color;
  /** In window units. Default 1. */
  width?: number;
}

/** The options of `createPoints`. */
export interface PointsOptions<D extends 2 | 3 = 2, P = Untyped>
  extends MarkOptions<P>, CameraOptions<D, P> {
  /** The diameter of the points that have none of their own, in window units. Default 6. */
  size?: Dynamic<number, P>;
  /** Default `"circle"`. */
  shape?: PointShape;
  /** Default: none. */
  stroke?: Dynamic<PointStroke | null | undefined, P> | DynamicParts<PointStroke, P, Untyped>;
  /** The colours of `classes`, which start again after the last. Default: eight that the colour-blind can tell apart. */
  palette?: Dynamic<readonly Color[], P>;
  /** The colours of `values`. Default `"viridis"`. */
  colormap?: Dynamic<Colormap, P>;
  /** The values at the ends of the colour map. Default: the data's least and most. */
  colorRange?: Dynamic<ArrayLike<number | bigint | Date> | undefined, P>;
}

/** What each point may have beside its place: a size, and one of the three kinds of colour. */
export interface PointChannels {
  /** Diameters, in window units. */
  sizes?: ArrayLike<number | null | undefined>;
  /** A colour for each point, or four numbers for each one after another. */
  colors?: readonly (Color | null | undefined)[] | ArrayLike<number>;
  /** Places in the `palette`, from 0. A point with none has the option `color`. */
  classes?: ArrayLike<number | bigint | null | undefined>;
  /** Values for the `colormap`. A point with none has the option `color`. */
  values?: Column;
}

/** Points as a list or as columns, as for a line. A point that is not finite is left out. */
export type PointData<D extends 2 | 3 = 2> =
  & PointChannels
  & ({ points: PointsLike<D> } | { x?: Column; y: Column; z?: D extends 3 ? Column : never });

/** What `pick` finds. */
export interface PickedPoint<D extends 2 | 3 = 2> {
  /** Its index among the points that there are now. */
  index: number;
  /** Its coordinates. */
  point: Point<D>;
  /** From the position to its centre, in window units. */
  distance: number;
}

/** A set of markers. */
export interface Points<D extends 2 | 3 = 2, P = Untyped> extends Marks<D, P> {
  /** Replaces the points. After an error the previous ones are still there. */
  setPoints(data: PointData<D>): void;
  /** Adds points, at the cost of those. `keep` drops the oldest beyond that many. */
  append(data: PointData<D>, options?: { keep?: number }): void;
  /**
   * The point whose centre is nearest, within `radius` (default 5), as last rendered or under the view
   * in `props`. Of two that are as near, it is the one on top.
   */
  pick(position: Position, radius?: number, props?: P): PickedPoint<D> | undefined;
  /** The indices, ascending, of the points inside a polygon of `[offsetX, offsetY]` or of positions. */
  within(polygon: readonly (ArrayLike<number> | Position)[], props?: P): Uint32Array;
}
