import { mat4 } from "npm:gl-matrix@^3.4";
import { type Command, type Degl, prop } from "@degl/degl";

/** A scope that looks at the origin, and supplies the uniforms `viewProjection` and `eye`. */
export function createCamera(degl: Degl): Command<{ eye: number[] }> {
  const [view, projection] = [mat4.create(), mat4.create()];
  return degl.command<{ eye: number[] }>({
    uniforms: {
      eye: prop("eye"),
      viewProjection({ viewportWidth, viewportHeight }, { eye }) {
        mat4.perspective(projection, 0.6, viewportWidth / viewportHeight, 0.1, 100);
        return mat4.multiply(projection, projection, mat4.lookAt(view, eye, [0, 0, 0], [0, 1, 0]));
      },
    },
  });
}

/** A place on a circle around the origin. */
export function orbit(angle: number, radius: number, height: number): number[] {
  return [radius * Math.sin(angle), height, radius * Math.cos(angle)];
}
