// What WEBGL_multi_draw would gain for items that differ in `offset` and `count`, which degl loops over.

import * as twgl from "npm:twgl.js@^7";
import { create, prop } from "@degl/degl";
import { type Loose, seeded } from "../support/scene.ts";
import { type Contender, on, race } from "./race.ts";
import { CLEAR, CORNERS, SHADERS, SIDE, triangles } from "./triangles.ts";

const ROW = 1000;

/** Each item's values are read from a texture by `gl_DrawID`, as a merged batch reads them. */
function withMultiDraw(gl: Loose, corners: number[], items: Loose[]): Contender {
  const extension = gl.getExtension("WEBGL_multi_draw");
  const program = twgl.createProgramInfo(gl, [
    `#version 300 es
    #extension GL_ANGLE_multi_draw : require
    in vec2 corner; uniform highp sampler2D items; flat out vec4 color;
    void main() {
      ivec2 at = ivec2(gl_DrawID % ${ROW} * 2, gl_DrawID / ${ROW});
      color = texelFetch(items, at, 0);
      gl_Position = vec4(corner + texelFetch(items, at + ivec2(1, 0), 0).xy, 0, 1);
    }`,
    `#version 300 es
    precision highp float; flat in vec4 color; out vec4 result; void main() { result = color; }`,
  ]);
  gl.useProgram(program.program);
  const buffers = twgl.createBufferInfoFromArrays(gl, {
    corner: { numComponents: 2, data: corners },
  });
  twgl.setBuffersAndAttributes(gl, program, buffers);
  const [width, height] = [2 * ROW, items.length / ROW];
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA32F, width, height);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) {
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  }
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0, 0, 0, 1);
  const texels = new Float32Array(8 * items.length);
  const [firsts, counts] = [new Int32Array(items.length), new Int32Array(items.length)];
  return on(gl, () => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (let i = 0; i < items.length; i++) {
      const { color, offset, first, count } = items[i];
      for (let j = 0; j < 4; j++) texels[8 * i + j] = color[j];
      for (let j = 0; j < 2; j++) texels[8 * i + 4 + j] = offset[j];
      firsts[i] = first;
      counts[i] = count;
    }
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RGBA, gl.FLOAT, texels);
    extension.multiDrawArraysWEBGL(gl.TRIANGLES, firsts, 0, counts, 0, items.length);
  });
}

export function raceMultiDraw(gl: Loose) {
  const random = seeded(4);
  const corners = Array.from({ length: 100 }, () => CORNERS.map((x) => x * (0.5 + random())))
    .flat();
  const items = triangles(10000).map((item, i) => ({
    ...item,
    first: 3 * Math.floor(98 * random()),
    count: 3 + 3 * (i % 2),
  }));
  const degl = create({ headless: true, width: SIDE, height: SIDE });
  const draw = degl.command({
    ...SHADERS,
    attributes: { corner: corners },
    uniforms: { offset: prop("offset"), color: prop("color") },
    offset: prop("first"),
    count: prop("count"),
  });
  return race({
    degl: on(degl.gl, () => (degl.clear(CLEAR), draw(items))),
    "multi-draw": withMultiDraw(gl, corners, items),
  }, { rounds: 11, warmUp: 3 });
}
