// Small triangles with an offset and a colour each.

import { type Degl, prop } from "@degl/degl";
import { type Loose, seeded } from "../support/scene.ts";
import { type Contender, on } from "./race.ts";

export const SIDE = 512;
export const CORNERS = [-0.01, -0.01, 0.01, -0.01, 0, 0.01];
export const CLEAR = { color: [0, 0, 0, 1], depth: 1 };
export const SHADERS = {
  vert:
    "attribute vec2 corner; uniform vec2 offset; void main() { gl_Position = vec4(corner + offset, 0, 1); }",
  frag: "precision highp float; uniform vec4 color; void main() { gl_FragColor = color; }",
};

export function triangles(count: number) {
  const random = seeded(1);
  return Array.from(
    { length: count },
    () => ({
      offset: [2 * random() - 1, 2 * random() - 1],
      color: [random(), random(), random(), 1],
    }),
  );
}

/** The same spec serves degl and regl. */
export function triangleSpec(library: Loose, propOf: Loose): Loose {
  return {
    ...SHADERS,
    attributes: { corner: library.buffer(CORNERS) },
    uniforms: { offset: propOf("offset"), color: propOf("color") },
    count: 3,
  };
}

export function withDegl(
  degl: Degl,
  items: Loose[],
  batched: boolean,
  propOf: Loose = prop,
): Contender {
  const draw = degl.command(triangleSpec(degl, propOf));
  return on(degl.gl, () => {
    degl.clear(CLEAR);
    if (batched) draw(items);
    else for (let i = 0; i < items.length; i++) draw(items[i]);
    degl.flush();
  });
}

/** The same picture from buffers that are filled beforehand: what the renderer alone takes. */
export function prebuilt(degl: Degl, items: Loose[]): Contender {
  const draw = degl.command({
    vert:
      "attribute vec2 place; attribute vec4 tint; varying vec4 color; void main() { color = tint; gl_Position = vec4(place, 0, 1); }",
    frag: SHADERS.frag.replace("uniform", "varying"),
    attributes: {
      place: items.flatMap(({ offset }) =>
        CORNERS.map((value, i) => Math.fround(value) + Math.fround(offset[i % 2]))
      ),
      tint: items.flatMap(({ color }) => [color, color, color]),
    },
  });
  return on(degl.gl, () => {
    degl.clear(CLEAR);
    draw();
  });
}

export function byHand(gl: Loose, items: Loose[]): Contender {
  const program = gl.createProgram();
  for (
    const [type, source] of [[gl.VERTEX_SHADER, SHADERS.vert], [gl.FRAGMENT_SHADER, SHADERS.frag]]
  ) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(CORNERS), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0, 0, 0, 1);
  const [offsetAt, colorAt] = ["offset", "color"].map((name) =>
    gl.getUniformLocation(program, name)
  );
  return on(gl, () => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (let i = 0; i < items.length; i++) {
      const { offset, color } = items[i];
      gl.uniform2f(offsetAt, offset[0], offset[1]);
      gl.uniform4f(colorAt, color[0], color[1], color[2], color[3]);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  });
}
