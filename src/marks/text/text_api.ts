import type { Dynamic, DynamicParts, Untyped } from "../../core.ts";
import type { Column } from "../../drawing/data_api.ts";
import type { Color } from "../../space/colors.ts";
import type { CameraOptions, MarkOptions, Marks, Position } from "../marks_api.ts";

/** A font from `loadFont` or `cssFont`. Any number of contexts may use it. */
export interface Font {
  /** Its name. */
  readonly family: string;
}

/** A rim around text, which keeps it legible over other marks. */
export interface Halo {
  /** Default black. */
  color?: Color;
  /** How far it reaches beyond the letters, in window units. Default 2. */
  width?: number;
}

/** The options of `createText`. */
export interface TextOptions<D extends 2 | 3 = 2, P = Untyped>
  extends MarkOptions<P>, CameraOptions<D, P> {
  /** A font, or several that are tried in turn for each character. The built-in one is tried last. */
  font?: Font | readonly Font[];
  /** The size of the em, in window units. Default 12. */
  size?: Dynamic<number, P>;
  /** Default: none. */
  halo?: Dynamic<Halo | null | undefined, P> | DynamicParts<Halo, P, Untyped>;
  /** Leaves out each label that would overlap an earlier one. */
  collide?: boolean;
}

/** A piece of text at a place. */
export interface Label {
  /** `"\n"` starts a new line. */
  text: string | number;
  /** In the data's units. With no view and no camera, in window units from the viewport's top left. */
  at: Column | null;
  /** The part of each line that is at the place. Default `"start"`, which is the left. */
  align?: "start" | "end" | "left" | "center" | "right";
  /** As a 2D canvas's `textBaseline`. Default `"alphabetic"`. */
  baseline?: "alphabetic" | "top" | "hanging" | "middle" | "ideographic" | "bottom";
  /** Window units to the right and down. It does not turn with the label. */
  offset?: ArrayLike<number>;
  /** Degrees anticlockwise. */
  angle?: number;
  /** In place of the batch's. */
  color?: Color;
  /** In place of the batch's. */
  size?: number;
}

/** The room that a text takes, in window units. */
export interface TextSize {
  /** That of its widest line. */
  width: number;
  /** How far the font reaches above the first baseline. */
  ascent: number;
  /** How far it reaches below that, with any further lines. */
  descent: number;
}

/** A batch of labels. */
export interface Text<D extends 2 | 3 = 2, P = Untyped> extends Marks<D, P> {
  /** Replaces the labels. After an error the previous ones are still there. */
  setLabels(labels: readonly Label[]): void;
  /** Measures a text. The size is by default the option's, or if that is dynamic the last render's. */
  measure(text: string, size?: number): TextSize;
  /** The top label whose box has a position, as last rendered or under the view in `props`. */
  pick(position: Position, props?: P): { label: number } | undefined;
  /** The same, with the arguments of the lines' `pick`. The radius plays no part. */
  pick(position: Position, radius: number | undefined, props?: P): { label: number } | undefined;
}
