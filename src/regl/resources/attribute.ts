import type { AttributeValue, Buffer } from "../../core.ts";
import { type Fields, isList, reject } from "../../diagnostics/checks.ts";
import {
  isNDArray,
  numberOf,
  type Numbers,
  numberType,
  storageOptions,
  toNumbers,
  typeOfData,
  whole,
} from "./arrays.ts";
import { HeldBuffer } from "./buffer.ts";
import { behind, Held } from "./held.ts";

/** Makes a buffer for data that stays. Without one, degl streams the data. */
export type KeepData = (data: unknown) => HeldBuffer;

function bufferOf(source: unknown, keep: KeepData | undefined): Buffer | Numbers {
  const held = behind(source);
  if (held instanceof HeldBuffer) return held.buffer;
  if (held instanceof Held || !source || typeof source !== "object") {
    reject("an attribute", "a buffer, data or a constant", source);
  }
  if (keep) return keep(source).buffer;
  const { data, type } = storageOptions(source);
  return toNumbers(data, type ? numberType(type, "type") : typeOfData(data) ?? "float");
}

/** degl's value for one of regl's attributes. */
export function attributeValue(value: unknown, keep?: KeepData): AttributeValue {
  if (
    typeof value !== "object" || value === null || isList(value) || isNDArray(value) ||
    value instanceof ArrayBuffer
  ) {
    return bufferOf(value, keep);
  }
  const { buffer, constant, x, y, z, w, type, size, offset, stride, normalized, divisor } =
    value as Fields;
  if ((buffer ? constant : constant ?? x) !== undefined) {
    const given = constant === undefined ? [x, y, z, w] : isList(constant) ? constant : [constant];
    return { constant: [0, 1, 2, 3].map((i) => numberOf(given[i] ?? 0)) };
  }
  return {
    buffer: bufferOf(buffer, keep),
    type: type ? numberType(type, "the type of an attribute") : undefined,
    size: whole(size) || undefined,
    offset: whole(offset),
    stride: whole(stride),
    normalized: Boolean(normalized),
    divisor: whole(divisor),
  };
}
