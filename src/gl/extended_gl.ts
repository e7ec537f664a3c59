import type * as constants from "./extended_constants.ts";
import type { GL, GLObject } from "./gl.ts";

/**
 * `GL`, and the calls of WebGL2 behind compressed textures, `copyFrom`, transform feedback,
 * `readAsync` and `time`. A GL of your own needs them only if you use those.
 */
export type ExtendedGL = GL & { readonly [Name in keyof typeof constants]: number } & {
  compressedTexImage2D(
    target: number,
    level: number,
    format: number,
    width: number,
    height: number,
    border: number,
    data: ArrayBufferView,
  ): void;
  compressedTexImage3D(
    target: number,
    level: number,
    format: number,
    width: number,
    height: number,
    depth: number,
    border: number,
    data: ArrayBufferView,
  ): void;
  compressedTexSubImage2D(
    target: number,
    level: number,
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    data: ArrayBufferView,
  ): void;
  compressedTexSubImage3D(
    target: number,
    level: number,
    x: number,
    y: number,
    z: number,
    width: number,
    height: number,
    depth: number,
    format: number,
    data: ArrayBufferView,
  ): void;
  copyTexSubImage2D(
    target: number,
    level: number,
    toX: number,
    toY: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;
  copyTexSubImage3D(
    target: number,
    level: number,
    toX: number,
    toY: number,
    toZ: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;

  transformFeedbackVaryings(program: GLObject, names: string[], mode: number): void;
  beginTransformFeedback(mode: number): void;
  endTransformFeedback(): void;

  /** Reads into the bound PIXEL_PACK_BUFFER. On desktop, `offset` must be 0. */
  readPixels(
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    type: number,
    offset: number,
  ): void;
  fenceSync(condition: number, flags: number): GLObject | null;
  clientWaitSync(sync: GLObject, flags: number, timeout: number): number;
  deleteSync(sync: GLObject | null): void;

  createQuery(): GLObject | null;
  deleteQuery(query: GLObject | null): void;
  beginQuery(target: number, query: GLObject): void;
  endQuery(target: number): void;
  getQueryParameter(query: GLObject, name: number): unknown;
};
