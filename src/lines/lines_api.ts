import type { Command, CommandSpec, Dynamic, Primitive, Untyped } from "../core.ts";
import type {
  Bounds,
  Column,
  Point,
  PointLike,
  PointsLike,
  ViewSpec,
} from "../drawing/data_api.ts";
import type { Color } from "../space/colors.ts";
import type { Cap, CapShape } from "./style/caps.ts";
import type { Join } from "./style/joins.ts";

/** Colours and widths that change along a line. */
export interface PointLooks {
  /** A colour for each point, or four numbers for each one after another. */
  colors?: readonly (Color | null | undefined)[] | ArrayLike<number>;
  /** A width for each point. */
  widths?: ArrayLike<number | null | undefined>;
}

/** Points as a list, or as their coordinates one after another. A point that is not finite is a gap. */
export interface PointList<D extends 2 | 3 = 3> extends PointLooks {
  /** The points. */
  points: PointsLike<D>;
}

/** Points as a column for each coordinate. */
export interface PointColumns<D extends 2 | 3 = 3> extends PointLooks {
  /** Default: counts from 0. */
  x?: Column;
  /** Its length is the number of points. */
  y: Column;
  /** In 3D. Default 0. */
  z?: D extends 3 ? Column : never;
}

/** What a line has beside its points. */
export interface LineSettings {
  /** Joins the last point to the first. In a line with gaps, each piece is closed. */
  closed?: boolean;
  /** Joins the points on both sides of a gap. */
  spanGaps?: boolean;
  /** In place of the batch's. */
  color?: Color;
  /** Pixels, in place of the batch's. */
  width?: number;
  /** Lengths that are drawn and left out in turn, in place of the batch's. `[]` is a solid line. */
  dash?: ArrayLike<number>;
  /** `false` hides it. */
  visible?: boolean;
}

/** One line of a batch, as a list of points. */
export interface Line<D extends 2 | 3 = 3> extends LineSettings, PointLooks {
  /** Its points, or their coordinates one after another. A point with a NaN breaks the line. */
  points: readonly PointLike<D>[] | Float32Array | Float64Array;
}

/** One line of a batch, in any form. */
export type AnyLine<D extends 2 | 3 = 3> = LineSettings & (PointList<D> | PointColumns<D>);

/** A change of a line's look. What is left out stays, and `null` takes the line's own value away. */
export interface LineLook {
  /** RGB, RGBA or a CSS string. */
  color?: Color | null;
  /** Pixels. */
  width?: number | null;
  /** `[]` is a solid line. */
  dash?: ArrayLike<number> | null;
  /** Whether it is drawn, and can be picked. */
  visible?: boolean | null;
}

/** One of a line's points. */
export interface Datum<D extends 2 | 3 = 3> {
  /** Its index among the points that the line has now. */
  index: number;
  /** Its coordinates. */
  point: Point<D>;
}

/** What `pick` finds. */
export interface Picked<D extends 2 | 3 = 3> {
  /** The line's index. */
  line: number;
  /**
   * The index of the point at the nearer end of the nearest segment, among those that the line has
   * now.
   */
  index: number;
  /** That point as it was given. */
  point: Point<D>;
  /** From the position to the segment's centre line, in window units. */
  distance: number;
}

/** The options of `createLineBase`, which `createLines` has too. `P` is the type of the props. */
export interface StrokeOptions<P = Untyped>
  extends Pick<CommandSpec<P>, "blend" | "depth" | "uniforms"> {
  /** The coordinates in a point. Default 3. */
  dimension?: 2 | 3;
  /** Pixels. Default 1. A negative width draws as its absolute value. `setWidth` replaces it. */
  width?: Dynamic<number, P>;
  /** `"css"` multiplies every width by the context's `pixelRatio`. Default `"device"`. */
  widthUnits?: "device" | "css";
  /** RGB, RGBA or a CSS string. Default white. */
  color?: Dynamic<Color, P>;
  /** The shape of both ends, or of each. Default `CapType.butt`. */
  cap?: Cap | { start?: Cap; end?: Cap };
  /** The shape of corners. Default `JoinType.bevel`. */
  join?: Join;
  /** Triangles in a round or custom join or cap, from 1 to 128. Default 4. At 1 every join is a bevel. */
  joinCount?: number;
  /** The share of a segment that an inner corner may take up; past it, segments overlap. Default 0.5. */
  reverseMiterLimit?: number;
  /** Smooth edges with no multisampling. Lines under a pixel wide fade. */
  antialias?: boolean;
  /** At 1, a line that lies on a surface shows its whole width, at any tilt. Default 0. */
  depthBias?: Dynamic<number, P>;
  /** Default: the enclosing scope's, else one that draws the line's colour. */
  frag?: string;
  /** Default `"triangles"`. `"line strip"` shows the mesh. */
  primitive?: Primitive;
  /** Defines `vec4 cameraTransform(vec4 pos)`. Default: the identity. */
  cameraTransformGLSL?: string;
  /** The same as `cameraTransformGLSL`. */
  cameraTransform?: string;
  /** Top-level GLSL of the vertex shader. */
  declarationsGLSL?: string;
  /** In `main`: sets `vec3 p0, p1, p2, p3`, or `float skip` to other than 0. */
  defineVerticesGLSL?: string;
  /** In `main`: may change `vec4 clip0..clip3` and `vec2 ssp0..ssp3`. */
  postprocessVerticesGLSL?: string;
  /** At the end of `main`. */
  mainEndGLSL?: string;
  /** Its name in messages. */
  label?: string;
}

/** The options of `createLines`. */
export interface LinesOptions<D extends 2 | 3 = 3, P = Untyped> extends StrokeOptions<P> {
  /** The coordinates in a point. Default 3. */
  dimension?: D;
  /** The length of a segment, for `distanceAlongPath` and dashes. Default: Euclidean. */
  distanceFn?: (a: Point<D>, b: Point<D>) => number;
  /** Lengths that are drawn and left out in turn, in the units of `distanceFn`. */
  dash?: Dynamic<ArrayLike<number>, P>;
  /** The shape of each dash's ends. Default `"butt"`. Dashes of no length take the line's `cap`. */
  dashCap?: "butt" | "round" | "square" | CapShape;
  /** `"pixels"` makes dashes the same on screen at any zoom. Default `"data"`. */
  dashUnits?: "data" | "pixels";
  /** How far into the pattern each line starts. */
  dashOffset?: Dynamic<number, P>;
  /** `"once"` makes a line tint each pixel once, even where it crosses itself. Default `"blend"`. */
  overlap?: "blend" | "once";
  /** In 2D, in place of a camera: the data range that fills the viewport, in double precision. */
  view?: ViewSpec<P>;
  /** A point in doubles, which is taken from each point with no loss before the camera gets it. */
  origin?: Dynamic<ArrayLike<number>, P>;
  /** With `view`, leaves out the detail that cannot change the picture. Default `true`. */
  simplify?: boolean;
}

/** A stroker with no data of its own. */
export interface LineBase<P = Untyped> extends Disposable {
  /** Draws. The number of draw calls does not depend on the number of lines. */
  readonly render: Command<P>;
  /** Changes the width of the lines that have none of their own. */
  setWidth(width: number): void;
  /** Frees it. Doing so twice is harmless. */
  destroy(): void;
}

/** A batch of lines. */
export interface Lines<D extends 2 | 3 = 3, P = Untyped> extends LineBase<P> {
  /** Replaces the batch. After an error the previous batch is still there. */
  setLines(lines: readonly AnyLine<D>[]): void;
  /** Replaces one line, at the cost of that line. */
  updateLine(index: number, line: AnyLine<D>): void;
  /** Adds a line at the end of the batch, and returns its index. */
  addLine(line: AnyLine<D>): number;
  /** Adds points to a line, at the cost of those points. `keep` drops the oldest beyond that many. */
  append(index: number, data: PointList<D> | PointColumns<D>, options?: { keep?: number }): void;
  /** Changes a line's look, and uploads no points. */
  restyle(index: number, look: LineLook): void;
  /**
   * The box of all the points, or `undefined` if there are none. With a range, it is that of the
   * visible lines' points whose x is in the range.
   */
  bounds(range?: { x?: ArrayLike<number | bigint | Date> }): Bounds<D> | undefined;
  /** A line's point whose x is nearest, or `undefined` if it has none. */
  at(line: number, x: number | bigint | Date): Datum<D> | undefined;
  /**
   * The nearest line within `radius` (default 5) of a pointer event's position, as last rendered,
   * or under the view in `props`. With a camera hook, call it inside the camera's scope, with the
   * props of `render`.
   */
  pick(
    position: { offsetX: number; offsetY: number },
    radius?: number,
    props?: P,
  ): Picked<D> | undefined;
}
