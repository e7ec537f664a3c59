// Draws with the options that it is given, and prints the pixel or the error.

import { create, DeglError } from "../../../mod.ts";

try {
  using degl = create({ width: 1, height: 1, debug: true, ...JSON.parse(Deno.args[0]) });
  degl.command({
    vert: "attribute vec2 p; void main() { gl_PointSize = 1.0; gl_Position = vec4(p, 0, 1); }",
    frag:
      "uniform sampler2D t; uniform vec4 c; void main() { gl_FragColor = c * texture2D(t, gl_PointCoord); }",
    attributes: { p: [[0, 0]] },
    uniforms: { c: [1, 1, 0, 1], t: degl.texture([10, 20, 30, 255]) },
    primitive: "points",
  })();
  console.log(degl.read().join());
} catch (error) {
  if (!(error instanceof DeglError)) throw error;
  console.log(`${error.code}: ${error.message}`);
}
