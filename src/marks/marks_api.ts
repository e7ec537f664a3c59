import type { CommandSpec, Dynamic, Untyped } from "../core.ts";
import type { Bounds, ViewSpec } from "../drawing/data_api.ts";
import type { Color } from "../space/colors.ts";

/** The options that every kind of mark has. `P` is the type of the props. */
export interface MarkOptions<P = Untyped>
  extends Pick<CommandSpec<P>, "blend" | "depth" | "uniforms"> {
  /** The range of the data that fills the viewport, in double precision. Default: clip space. */
  view?: ViewSpec<P>;
  /** For the items that have no colour of their own. Default white. */
  color?: Dynamic<Color, P>;
  /** It multiplies every alpha. Default 1. */
  opacity?: Dynamic<number, P>;
  /** Its name in messages. */
  label?: string;
}

/** The options that place points and labels with a camera. */
export interface CameraOptions<D extends 2 | 3 = 2, P = Untyped> {
  /** The coordinates in a point. Default 2. */
  dimension?: D;
  /** In place of a view: GLSL that defines `vec4 cameraTransform(vec4 pos)`. */
  cameraTransform?: string;
  /** The same as `cameraTransform`. */
  cameraTransformGLSL?: string;
  /** A point in doubles, which is taken from each point before the camera gets it. */
  origin?: Dynamic<ArrayLike<number>, P>;
}

/** A pointer event, or any place in window units from the top left. */
export interface Position {
  /** From the left. */
  offsetX: number;
  /** From the top. */
  offsetY: number;
}

/** What every kind of mark can do. */
export interface Marks<D extends 2 | 3 = 2, P = Untyped> extends Disposable {
  /** Draws. The props go to the options that are dynamic; a list of props draws once for each. */
  render(props?: P | readonly P[]): void;
  /**
   * The box of all the data, or `undefined` if there is none. With a range, it is that of the visible
   * data whose x is in the range.
   */
  bounds(range?: { x?: ArrayLike<number | bigint | Date> }): Bounds<D> | undefined;
  /** Frees it. Doing so twice is harmless. */
  destroy(): void;
}
