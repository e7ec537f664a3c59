/// <reference lib="dom" />

// Asking a canvas for its size takes a third as long as a whole draw. So consecutive draws do not
// ask, and the canvas tells them when other code is about to resize it.

import type { GL } from "../gl/gl.ts";
import { flushDrawsOn } from "../gl/hooks.ts";

/** The GL of each canvas that is watched. */
const watched = new WeakMap<object, GL>();

/** For each canvas, the names of the properties and attributes that were set since they were last taken. */
const changed = new WeakMap<object, Set<unknown>>();

export function takeChanges(canvas: object): ReadonlySet<unknown> | undefined {
  const names = changed.get(canvas);
  changed.delete(canvas);
  return names;
}

function willSet(canvas: object, gl: GL, name: unknown): void {
  flushDrawsOn(gl);
  changed.set(canvas, (changed.get(canvas) ?? new Set()).add(name));
}

const ATTRIBUTE_METHODS = [
  "setAttribute",
  "setAttributeNS",
  "removeAttribute",
  "removeAttributeNS",
];

/** Sends the draws that wait for a canvas, if it is one of degl's, before its picture is taken. */
export function flushCanvas(canvas: object): void {
  const gl = watched.get(canvas);
  if (gl) flushDrawsOn(gl);
}

function accessorOf(object: object | null, key: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ??
    accessorOf(Object.getPrototypeOf(object), key);
}

/**
 * Gives a canvas setters and attribute methods of its own, which end the draws that are
 * under way on its GL and then do as before. Tells whether that was possible.
 */
export function watchResizes(canvas: HTMLCanvasElement | OffscreenCanvas, gl: GL): boolean {
  if (watched.has(canvas)) return true;
  const sides = ["width", "height"].map((key) => ({ key, ...accessorOf(canvas, key) }));
  if (!Object.isExtensible(canvas) || sides.some((side) => !side.set || !side.configurable)) {
    return false;
  }
  for (const { key, get, set } of sides) {
    Object.defineProperty(canvas, key, {
      configurable: true,
      get,
      set(size: unknown): void {
        willSet(canvas, gl, key);
        set!.call(this, size);
      },
    });
  }
  for (const key of ATTRIBUTE_METHODS) {
    const method = Reflect.get(canvas, key);
    if (!method) continue;
    Object.defineProperty(canvas, key, {
      configurable: true,
      writable: true,
      value(...args: unknown[]): unknown {
        willSet(canvas, gl, args[key.endsWith("NS") ? 1 : 0]);
        return method.apply(this, args);
      },
    });
  }
  watched.set(canvas, gl);
  return true;
}
