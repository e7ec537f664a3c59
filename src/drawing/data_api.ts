// The public types of the data that lines and marks take.

import type { Dynamic, DynamicParts, Untyped } from "../core.ts";
import type { Scale } from "../space/scales.ts";

/** A point of the given dimension. */
export type Point<D extends 2 | 3> = D extends 2 ? readonly [number, number]
  : readonly [number, number, number];

/**
 * The lengths of points, as a type alone. `number` is assignable to an enum and a wrong literal is
 * not, so a `number[]` passes where a tuple of the wrong length fails.
 */
export declare enum PointLength {
  /** In 2D. */
  two = 2,
  /** In 3D. */
  three = 3,
}

/** A point, or a list whose length is known only when it is checked at run time. */
export type PointLike<D extends 2 | 3> =
  | Point<D>
  | ArrayLike<number> & { readonly length: D extends 2 ? PointLength.two : PointLength.three };

/** A value for each point. `null`, `undefined`, NaN and the infinities are gaps. A `Date` is its time. */
export type Column = ArrayLike<number | bigint | Date | null | undefined>;

/** The range of the data that fills the viewport. Either range may run backwards. */
export interface View<Value = number> {
  /** The values at the left and the right edge. */
  x: ArrayLike<Value>;
  /** The values at the bottom and the top edge. */
  y: ArrayLike<Value>;
  /** Default `"linear"`. On a log scale, a value of 0 or less is a gap. */
  xScale?: Scale;
  /** The same for y. */
  yScale?: Scale;
}

/** The least and the most of each coordinate. */
export type Bounds<D extends 2 | 3 = 3> = Record<
  D extends 2 ? "x" | "y" : "x" | "y" | "z",
  [min: number, max: number]
>;

/** Points as a list, or as their coordinates one after another. */
export type PointsLike<D extends 2 | 3> =
  | readonly (
    | PointLike<D>
    | (D extends 2 ? readonly [Column[0], Column[0]] : readonly [Column[0], Column[0], Column[0]])
    | null
    | undefined
  )[]
  | ArrayBufferView & Column;

/** A view, which may be dynamic as a whole or in parts. */
export type ViewSpec<P = Untyped> =
  | Dynamic<View<number | bigint | Date>, P>
  | DynamicParts<
    & Omit<View, "x" | "y">
    & Record<"x" | "y", ArrayLike<number> | readonly (number | bigint | Date)[]>,
    P,
    Untyped
  >;
