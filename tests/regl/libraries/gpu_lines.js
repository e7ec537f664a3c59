import createREGL from "regl";
import reglLines from "regl-gpu-lines";
import { column, stage } from "./stage.js";

const points = column(12, (random, i) => [i / 6.5 - 0.85, 1.5 * random - 0.75]);

function draw(props) {
  const regl = createREGL({
    canvas: Object.assign(stage("canvas"), { width: 600, height: 400 }),
    attributes: { preserveDrawingBuffer: true },
    extensions: ["ANGLE_instanced_arrays"],
  });
  const lines = reglLines(regl, {
    vert: `precision highp float;
      #pragma lines: attribute vec2 xy;
      #pragma lines: position = place(xy);
      #pragma lines: width = thickness(xy);
      #pragma lines: varying float height = heightOf(xy);
      uniform float width;
      vec4 place(vec2 xy) { return vec4(xy, 0, 1); }
      float thickness(vec2 xy) { return width * (1.2 + xy.x); }
      float heightOf(vec2 xy) { return xy.y; }`,
    frag: `precision highp float;
      varying float height;
      void main() { gl_FragColor = vec4(0.5 + height, 0.2, 0.6, 1); }`,
    uniforms: { width: regl.prop("width") },
    depth: { enable: false },
  });
  lines({ width: 16, ...props(regl) });
}

const withEnds = (regl) => ({
  vertexCount: points.length,
  vertexAttributes: { xy: regl.buffer(points) },
  endpointCount: 2,
  endpointAttributes: { xy: regl.buffer([...points.slice(0, 3), ...points.slice(-3).reverse()]) },
});

globalThis.scenes = {
  round: () => draw((regl) => ({ ...withEnds(regl), join: "round", cap: "round" })),
  miter: () => draw((regl) => ({ ...withEnds(regl), join: "miter", cap: "square" })),
  "with gaps": () =>
    draw((regl) => ({
      join: "bevel",
      cap: "round",
      insertCaps: true,
      vertexCount: points.length,
      vertexAttributes: { xy: regl.buffer(points.with(5, [NaN, NaN])) },
    })),
};
