// Buffers for attributes and indices that a spec or a prop gives as arrays. They belong to the
// command whose spec names the data.

import { type Fields, isList, isPlain } from "../../diagnostics/checks.ts";
import { GpuBuffer } from "../../resources/buffers/buffer.ts";
import { elementsOptions, GpuElements } from "../../resources/buffers/elements.ts";
import { sameData, snapshot } from "../../resources/data/snapshot.ts";
import type { Device } from "../../resources/device/device.ts";
import { own } from "../../resources/resource.ts";
import type { Source } from "../scopes/plan.ts";
import { hasDynamic } from "../values/slot.ts";

/** Data of up to so many numbers is compared with the last, which lets draws of it merge. */
const MOST_COMPARED = 4096;

function isSmall(value: unknown, room: number): boolean {
  if (!isList(value)) return typeof value === "number";
  return value.length <= room && (value.length === 0 || isSmall(value[0], room / value.length));
}

function sameOptions(a: Fields, b: Fields): boolean {
  return Object.keys({ ...a, ...b }).every((key) => sameData(a[key], b[key]));
}

/** A buffer for data that may differ from call to call. */
class Stream<R extends GpuBuffer | GpuElements> {
  /** The version of the slot whose data it holds. */
  #version = -1;
  /** A copy of that data and its options, if it is small. */
  #held: Fields | undefined;

  constructor(readonly resource: R) {
    resource.isRefilled = true;
  }

  fill(version: number, options: Fields): R {
    if (version !== this.#version && !(this.#held && sameOptions(this.#held, options))) {
      this.resource.device.operations.interrupt();
      this.#held = undefined;
      this.resource.refill(options);
      if (isSmall(options.data, MOST_COMPARED)) this.#held = snapshot(options) as Fields;
    }
    this.#version = version;
    return this.resource;
  }

  destroy(): void {
    this.resource.destroy();
  }
}

function resourceFor<R extends GpuBuffer | GpuElements>(
  Kind: new (device: Device, options: Fields) => R,
  { slot, plan: { device, call } }: Source,
  key: string,
  options: Fields,
  changes: boolean,
): R {
  const make = (contents: Fields): R => {
    device.operations.interrupt();
    return own(new Kind(device, contents));
  };
  if (!changes) return call.holdings.keep(key, () => make(options));
  return call.holdings.keep(
    `${key} ${call.level}`,
    () => new Stream(make({ usage: "stream", label: options.label })),
  ).fill(slot.version, options);
}

export function inlineBuffer(source: Source, name: string, data: unknown, type: string): GpuBuffer {
  const { dynamic, template, what } = source.slot;
  const changes = dynamic && (!isPlain(template) || hasDynamic(template.buffer));
  return resourceFor(GpuBuffer, source, `${what} ${type}`, { data, type, label: name }, changes);
}

export function inlineElements(source: Source): GpuElements {
  const { value, dynamic } = source.slot;
  return resourceFor(GpuElements, source, "elements", elementsOptions(value), dynamic);
}
