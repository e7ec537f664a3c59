// Makes up inputs for any pair of shaders, and draws the pair with no help from degl.

import * as C from "../../src/gl/constants.ts";
import { GLSL_TYPES, type GlslType } from "../../src/shader/glsl_types.ts";
import { type Loose, seeded, SQUARE } from "../support/scene.ts";

export interface Pair {
  name: string;
  vert: string;
  frag: string;
}

export interface Input {
  name: string;
  type: GlslType;
  isArray: boolean;
  values: number[];
}

export const SIDE = 4;

/** Enough for the six faces of a cube. */
export const TEXELS = Uint8Array.from(
  { length: 6 * 4 * SIDE * SIDE },
  (_, i) => 40 + (i * 37) % 211,
);

/** `undefined` if the driver refuses the pair. */
export function link(gl: Loose, { vert, frag }: Pair): Loose {
  const program = gl.createProgram();
  for (const [kind, source] of [[C.VERTEX_SHADER, vert], [C.FRAGMENT_SHADER, frag]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, C.LINK_STATUS)) return program;
  gl.deleteProgram(program);
}

/** Matrices are the identity, whole numbers are 1, and a position covers the viewport. */
function inputFor({ name, type: code, size }: Loose, copies: number): Input {
  const type = GLSL_TYPES.get(code)!;
  const { rows, columns, kind } = type;
  const random = seeded([...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0));
  const isPosition = copies > 1 && /^(a?_?position|vertexCoord|aPos)$/i.test(name);
  const values = Array.from({ length: copies * size * rows * columns }, (_, i) => {
    const [row, column] = [i % rows, Math.floor(i / rows)];
    if (isPosition) return [...SQUARE[column], 0, 1][row];
    if (columns > 1) return Number(row === column % columns);
    return kind === "float" ? Math.fround(0.25 + 0.7 * random()) : 1;
  });
  return { name: name.replace(/\[0\]$/, ""), type, isArray: name.endsWith("]"), values };
}

export function inputsOf(gl: Loose, program: Loose): { attributes: Input[]; uniforms: Input[] } {
  const list = (count: number, call: string, copies: number) =>
    Array.from({ length: gl.getProgramParameter(program, count) }, (_, i) => gl[call](program, i))
      .filter(({ name }) => !name.startsWith("gl_")).map((info) => inputFor(info, copies));
  return {
    attributes: list(C.ACTIVE_ATTRIBUTES, "getActiveAttrib", SQUARE.length),
    uniforms: list(C.ACTIVE_UNIFORMS, "getActiveUniform", 1),
  };
}

export function formatOf({ shadow, kind }: GlslType): string {
  return shadow ? "depth16" : kind === "float" ? "rgba8" : kind === "int" ? "rgba8i" : "rgba8ui";
}

export function texelsOf({ kind }: GlslType, layers = 1): Uint8Array | Int8Array {
  const bytes = TEXELS.slice(0, 4 * SIDE * SIDE * layers);
  return kind === "int" ? new Int8Array(bytes.buffer) : bytes;
}

function bindTexture(gl: Loose, type: GlslType): Loose {
  const { target, shadow, kind } = type;
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) {
    gl.texParameteri(target, filter, gl.NEAREST);
  }
  for (const axis of "STR") gl.texParameteri(target, gl[`TEXTURE_WRAP_${axis}`], gl.CLAMP_TO_EDGE);
  if (shadow) gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  const inner = shadow ? gl.DEPTH_COMPONENT16 : gl[formatOf(type).toUpperCase()];
  const outer = shadow ? [gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, null] : [
    kind === "float" ? gl.RGBA : gl.RGBA_INTEGER,
    kind === "int" ? gl.BYTE : gl.UNSIGNED_BYTE,
    texelsOf(type),
  ];
  if (target === gl.TEXTURE_2D) gl.texImage2D(target, 0, inner, SIDE, SIDE, 0, ...outer);
  else if (target !== gl.TEXTURE_CUBE_MAP) {
    gl.texImage3D(target, 0, inner, SIDE, SIDE, 1, 0, ...outer);
  } else {
    for (let face = 0; face < 6; face++) {
      gl.texImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, inner, SIDE, SIDE, 0, ...outer);
    }
  }
  return texture;
}

export function dataOf({ type: { kind }, values }: Input): Float32Array | Int32Array | Uint32Array {
  return new (kind === "float" ? Float32Array : kind === "uint" ? Uint32Array : Int32Array)(values);
}

/** The picture that a WebGL2 context of its own gives. */
export function drawRaw(gl: Loose, program: Loose, size: number): Uint8Array {
  const { attributes, uniforms } = inputsOf(gl, program);
  gl.useProgram(program);
  gl.bindVertexArray(gl.createVertexArray());
  for (const input of attributes) {
    const { rows, columns, kind } = input.type;
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, dataOf(input), gl.STATIC_DRAW);
    for (let column = 0; column < columns; column++) {
      const at = gl.getAttribLocation(program, input.name) + column;
      const layout = [4 * rows * columns, 4 * rows * column];
      gl.enableVertexAttribArray(at);
      if (kind === "float") gl.vertexAttribPointer(at, rows, gl.FLOAT, false, ...layout);
      else gl.vertexAttribIPointer(at, rows, kind === "int" ? gl.INT : gl.UNSIGNED_INT, ...layout);
    }
  }
  let unit = 0;
  for (const { name, type, values } of uniforms) {
    const location = gl.getUniformLocation(program, name);
    if (type.target) {
      const units = values.map(() => {
        gl.activeTexture(gl.TEXTURE0 + unit);
        bindTexture(gl, type);
        return unit++;
      });
      gl.uniform1iv(location, units);
    } else if (type.columns > 1) {
      gl[`uniformMatrix${type.name.slice(3)}fv`](location, false, values);
    } else {gl[`uniform${type.rows}${{ float: "f", uint: "ui", int: "i", bool: "i" }[type.kind]}v`](
        location,
        values,
      );}
  }
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLES, 0, SQUARE.length);
  const pixels = new Uint8Array(4 * size * size);
  gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}
