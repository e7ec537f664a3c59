import { fields, reject } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import * as C from "../gl/constants.ts";
import { checkSize } from "../resources/device/allocation.ts";
import type { Device } from "../resources/device/device.ts";
import { readBack } from "../resources/device/readback.ts";
import { readArea } from "../resources/framebuffers/target_choice.ts";
import type { Framebuffer } from "../resources/framebuffers/framebuffer_api.ts";
import { scalarOf, SCALARS } from "../resources/data/numbers.ts";
import { checkAttachment } from "../resources/device/target.ts";

/** RGBA pixels: bytes, or 32-bit numbers from a float or an integer target. */
export type Pixels = Uint8Array | Uint8ClampedArray | Float32Array | Int32Array | Uint32Array;

/** Which pixels to read. */
export interface ReadOptions<Data extends Pixels = Pixels> {
  /** The left edge. Default 0. */
  x?: number;
  /** The bottom edge. Default 0. */
  y?: number;
  /** Default: up to the right edge. */
  width?: number;
  /** Default: up to the top edge. */
  height?: number;
  /** Default: the current target. `null` is the screen. */
  framebuffer?: Framebuffer | null;
  /** The index of a colour attachment. Default 0. */
  attachment?: number;
  /** An array to fill, in place of a new one. */
  data?: Data;
}

const KEYS = ["x", "y", "width", "height", "framebuffer", "attachment", "data"];

/** Checks the options and binds the target. `readInto` then reads, to an array or a buffer's offset. */
function prepare(
  device: Device,
  options: unknown = {},
): { data: Pixels; byteLength: number; readInto(place: Pixels | 0): void } {
  const given = fields(options, KEYS, "the options");
  const { target, attachment, x, y, width, height } = readArea(device, given);
  target.bindToRead(attachment);

  // These are the only types that WebGL2 promises to read.
  const { kind, floatBits } = checkAttachment(target, attachment);
  const scalar = kind !== "float"
    ? SCALARS[`${kind}32`]
    : floatBits
    ? SCALARS.float
    : SCALARS.uint8;
  const length = 4 * width * height;
  checkSize(length * scalar.bytes);
  const data = (given.data ?? new scalar.Array(length)) as Pixels;
  if (scalarOf(data) !== scalar) reject("data", `a ${scalar.Array.name} for this target`, data);
  if (data.length < length) {
    fail(
      "out-of-range",
      `data has room for ${data.length} values, but ${width} x ${height} pixels need ${length}`,
    );
  }
  device.cache.packTightly();
  const layout = kind === "float" ? C.RGBA : C.RGBA_INTEGER;
  return {
    data,
    byteLength: length * scalar.bytes,
    readInto: (place) => device.gl.readPixels(x, y, width, height, layout, scalar.code, place as 0),
  };
}

export function read(device: Device, options: unknown): Pixels {
  const { data, readInto } = prepare(device, options);
  readInto(data);
  return data;
}

export function readAsync(device: Device, options: unknown): Promise<Pixels> {
  const { data, byteLength, readInto } = prepare(device, options);
  return readBack(device, "read pixels", C.PIXEL_PACK_BUFFER, data, byteLength, () => readInto(0));
}
