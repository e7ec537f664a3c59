import type { Untyped } from "../../core.ts";
import type { Column } from "../../drawing/data_api.ts";
import type { Color } from "../../space/colors.ts";
import type { MarkOptions, Marks, Position } from "../marks_api.ts";

/** The options of `createFills`. */
export interface FillsOptions<P = Untyped> extends MarkOptions<P> {
  /** Which parts of rings that cross or hold each other are inside. Default `"evenodd"`. */
  fillRule?: "evenodd" | "nonzero";
}

/** A ring's points, or their coordinates one after another. It need not be closed. */
export type Ring = readonly (Column | null | undefined)[] | ArrayBufferView & Column;

/** An area with its holes. */
export interface Rings {
  /** They may run in either direction, and cross. A third number in a point is ignored. */
  rings: readonly Ring[];
}

/** A value for each row, or one for all. */
export type ColumnOrValue = Column | number | bigint | Date;

/** The area between two series. It breaks at a gap. */
export interface Band {
  /** Default: counts from 0. */
  x?: Column;
  /** One edge. */
  y0: ColumnOrValue;
  /** The other, which may cross it. */
  y1: ColumnOrValue;
}

/** A rectangle for each row, as for bars. */
export interface Rectangles {
  /** One side. */
  x0: ColumnOrValue;
  /** The other side. */
  x1: ColumnOrValue;
  /** The bottom or the top. */
  y0: ColumnOrValue;
  /** The other. */
  y1: ColumnOrValue;
}

/** One fill of a batch. */
export type Fill = (Rings | Band | Rectangles) & {
  /** In place of the batch's. */
  color?: Color;
  /** `false` hides it. */
  visible?: boolean;
};

/** A change of a fill's look. What is left out stays, and `null` takes the fill's own value away. */
export interface FillLook {
  /** RGB, RGBA or a CSS string. */
  color?: Color | null;
  /** Whether it is drawn, and can be picked. */
  visible?: boolean | null;
}

/** What `pick` finds. */
export interface PickedFill {
  /** The fill's index. */
  fill: number;
  /** A band's nearest row, or the last rectangle there, among the rows that the fill has now. Rings have none. */
  index?: number;
}

/** A batch of areas. */
export interface Fills<P = Untyped> extends Marks<2, P> {
  /** Replaces the batch. After an error the previous batch is still there. */
  setFills(fills: readonly Fill[]): void;
  /** Adds a fill on top, and returns its index. */
  addFill(fill: Fill): number;
  /** Replaces one fill. */
  updateFill(index: number, fill: Fill): void;
  /** Changes a fill's look. */
  restyle(index: number, look: FillLook): void;
  /**
   * Adds rows to a band or to rectangles. A column that is one value for all may be left out. `keep`
   * drops the oldest rows beyond that many.
   */
  append(
    index: number,
    data: Partial<Band> | Partial<Rectangles>,
    options?: { keep?: number },
  ): void;
  /** The top fill at a position, as last rendered or under the view in `props`. */
  pick(position: Position, props?: P): PickedFill | undefined;
  /** The same, with the arguments of the lines' `pick`. The radius plays no part. */
  pick(position: Position, radius: number | undefined, props?: P): PickedFill | undefined;
}
