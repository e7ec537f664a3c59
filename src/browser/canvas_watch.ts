/// <reference lib="dom" />

// Asking a canvas for its size takes a third as long as a whole draw. So consecutive draws do not
// ask, and the canvas tells them when other code is about to resize it.

import type { GL } from "../gl/gl.ts";
import { flushDrawsOn } from "../gl/hooks.ts";

const watched = new WeakSet<object>();

function accessorOf(object: object | null, key: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ??
    accessorOf(Object.getPrototypeOf(object), key);
}

/**
 * Gives a canvas a `width`, a `height` and a `setAttribute` of its own, which end the draws that are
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
        flushDrawsOn(gl);
        set!.call(this, size);
      },
    });
  }
  if ("setAttribute" in canvas) {
    const { setAttribute } = canvas;
    Object.defineProperty(canvas, "setAttribute", {
      configurable: true,
      writable: true,
      value(...args: [name: string, value: string]): void {
        flushDrawsOn(gl);
        setAttribute.apply(this, args);
      },
    });
  }
  watched.add(canvas);
  return true;
}
