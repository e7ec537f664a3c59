import type { Framebuffer, Texture } from "../../core.ts";
import { type Fields, finite, isList, isPlain } from "../../diagnostics/checks.ts";
import { warnOnce } from "../../drawing/warning.ts";
import * as C from "../../gl/constants.ts";
import type { DepthState, Inspector } from "../../internals.ts";
import { hasDynamic, snapshot } from "../../internals.ts";
import { readColor } from "../../space/colors.ts";
import type { Warn } from "../../space/columns.ts";
import type { Style } from "../style/style.ts";
import { readWidth } from "../style/values.ts";
import { isStrict } from "./passes.ts";
import type { Workspace } from "./workspace.ts";

/** Where a draw goes when that is the layer, and not the target. */
export interface Placement {
  /** The side of the layer's pixels, in the target's. */
  pixel: number;
  toLayer: number[];
  place: number[];
  depthTests: number[];
  ownDepths?: Framebuffer;
}

/** The values of one render, which all of its passes see alike, and the uniforms that carry them. */
export class RenderValues {
  width = 1;
  widthScale = 1;
  depthBias = 0;
  depth: DepthState | undefined;
  sceneDepths: Texture | undefined;
  placement: Placement | undefined;
  /** The batch's colour in this render. */
  readonly color: () => number[];
  /** The user's uniforms as they were given, for a scope. */
  readonly given: Fields;
  /** The uniforms of every pass. */
  readonly uniforms: Fields;
  /** Values for two uniforms that regl-insta-lines gives its fragment shaders. */
  readonly fallbacks: Fields = {
    radius: () => this.width * this.widthScale / 2,
    resolution: () => this.#halfViewport.map((half) => 2 * half),
  };
  #readWidth: () => number;
  readonly #readDepthBias: () => number;
  #halfViewport = [0, 0];
  #targetSize = [0, 0];
  readonly warn: Warn;
  /** Counts the renders. */
  #render = 0;

  constructor(readonly inspector: Inspector, readonly style: Style, readonly workspace: Workspace) {
    const { width = 1, depthBias = 0, color = [1, 1, 1, 1], uniforms } = style.options;
    this.warn = warnOnce(style.label);
    this.#readWidth = inspector.reader(width ?? 1, "width", readWidth);
    this.#readDepthBias = inspector.reader(depthBias, "depthBias", finite);
    if (!hasDynamic(depthBias)) this.depthBias = this.#readDepthBias();
    const read = (own: unknown): number[] => readColor(own, "color", this.warn);
    this.color = this.#kept(inspector.reader(color ?? "white", "color", read));
    const fixed = hasDynamic(color) ? undefined : this.color();
    const own = snapshot({ ...uniforms as Fields }) as Fields;
    // In a scope, each draw may bring the prop that is the colour. That is then four numbers.
    this.given = { ...own, degl_color: fixed ?? snapshot(color) };

    this.uniforms = {
      ...this.#onceEachRender(own) as Fields,
      degl_color: fixed ?? this.color,
      degl_width: () => this.width,
      degl_widthScale: () => this.widthScale,
      degl_halfViewport: () => this.#halfViewport,
      degl_depthBias: () => this.depthBias,
      degl_targetSize: () => this.#targetSize,
      degl_sceneDepths: () => this.sceneDepths ?? workspace.blank,
      degl_depthStep: () => this.depth && this.depth.bits < 32 ? 2 ** -this.depth.bits : 0,
      degl_nearer: () => this.depth?.func === C.GREATER || this.depth?.func === C.GEQUAL ? 1 : -1,
      // In 3D, a later line may be nearer and must still show.
      degl_firstWins: () =>
        style.dimension === 2 && this.depth?.writes === true && isStrict(this.depth),
      degl_pixel: () => this.placement?.pixel ?? 1,
      degl_toLayer: () => this.placement?.toLayer ?? [1, 1, 0, 0],
      degl_layerPlace: () => this.placement?.place ?? [0, 0, 0, 1],
      degl_depthTests: () => this.placement?.depthTests ?? [7, 7],
      degl_ownDepths: () => this.placement?.ownDepths ?? workspace.blank,
    };
  }

  /** Makes each dynamic part of a value be worked out by the first pass that reads it, and kept. */
  #onceEachRender(value: unknown, what?: string): unknown {
    if (!hasDynamic(value)) return value;
    if (Array.isArray(value) || isPlain(value)) {
      const copy = (Array.isArray(value) ? [...value] : { ...value }) as Fields;
      for (const key in copy) {
        copy[key] = this.#onceEachRender(copy[key], what ?? `uniform "${key}"`);
      }
      return copy;
    }
    // The result is copied because a function may use the same array for its next one.
    const read = (result: unknown): unknown => isList(result) ? snapshot(result) : result;
    return this.#kept(this.inspector.reader(value, what!, read));
  }

  #kept<T>(evaluate: () => T): () => T {
    let render = -1;
    let result: T;
    return () => {
      if (render !== this.#render) result = evaluate();
      render = this.#render;
      return result;
    };
  }

  /** Has the user's uniforms worked out again when they are next read. */
  forget(): void {
    this.#render++;
  }

  setWidth(width: unknown): void {
    const checked = readWidth(width);
    this.#readWidth = () => checked;
  }

  /** Takes up the values for a render, inside its scope. */
  begin(): void {
    const { inspector } = this;
    const { context, targets: { current: target } } = inspector.device;
    this.forget();
    this.width = this.#readWidth();
    this.depthBias = this.#readDepthBias();
    this.widthScale = this.style.cssWidths ? context.pixelRatio : 1;
    this.#halfViewport = [context.viewportWidth / 2, context.viewportHeight / 2];
    this.#targetSize = [target.width, target.height];
    this.depth = this.style.antialias || this.depthBias !== 0 ? inspector.depth : undefined;
    this.sceneDepths = this.placement = undefined;
  }
}
