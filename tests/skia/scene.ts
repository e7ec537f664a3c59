// Draws a scene with degl. This also runs in the browser.

import { create, createLines, JoinType } from "@degl/degl";
import { type Loose, NOTHING } from "../support/scene.ts";
import type { Path } from "./paths.ts";

export interface Scene {
  size: [width: number, height: number];
  paths: Path[];
  width: number;
  alpha: number;
  cap: "butt" | "round" | "square";
  join: "bevel" | "round" | "miter";
  dash?: number[];
  dashOffset?: number;
}

export const MITER_LIMIT = 3;

/** The alpha of each scene's pixels, from 0 to 255. */
export function drawScenes(scenes: Scene[]): Uint8Array[] {
  const [width, height] = scenes[0].size;
  using degl = create({ headless: true, width, height });
  const made = new Map<string, Loose>();
  return scenes.map((scene) => {
    const { paths, alpha, cap, join, dash } = scene;
    const key = [cap, join, dash !== undefined].join();
    if (!made.has(key)) {
      made.set(
        key,
        createLines<2, Scene>(degl, {
          dimension: 2,
          antialias: true,
          overlap: "once",
          cap,
          dashCap: cap,
          join: join === "miter" ? JoinType.miter(MITER_LIMIT) : join,
          joinCount: 12,
          width: (_, scene) => scene.width,
          dash: dash && ((_, scene) => scene.dash!),
          dashOffset: (_, scene) => scene.dashOffset ?? 0,
          cameraTransformGLSL:
            `vec4 cameraTransform(vec4 p) { return vec4(2.0 * p.xy / vec2(${width}, ${height}) - 1.0, 0, 1); }`,
        }),
      );
    }
    const lines = made.get(key);
    lines.setLines(paths.map((path) => ({ ...path, color: [1, 1, 1, alpha] })));
    degl.clear({ color: NOTHING, depth: 1 });
    lines.render(scene);
    return degl.read().filter((_, i) => i % 4 === 3);
  });
}

Object.assign(globalThis, { drawScenes });
