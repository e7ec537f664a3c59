// Calls on `degl.gl`, with arguments that are often right enough to reach the driver.

import { TIME_ELAPSED } from "../../src/gl/extensions.ts";
import { COMPRESSED_FORMATS } from "../../src/resources/data/compressed_formats.ts";
import { FORMATS, imageBytes } from "../../src/resources/data/formats.ts";
import type { Loose } from "../support/scene.ts";
import type { Dice } from "./dice.ts";

const CANARY = 0xa5;
const SHADERS = {
  VERTEX_SHADER: [
    "in vec4 a; in mat2 b; uniform mat3 m[2]; void main() { gl_Position = a + b[1].x + m[gl_VertexID][0].x; }",
    "uniform B { vec4 v[9]; }; void main() { gl_Position = v[gl_VertexID]; }",
  ],
  FRAGMENT_SHADER: [
    "uniform sampler2D t; uniform ivec2 k; out vec4 o; void main() { o = texelFetch(t, k, k.x); }",
    "uniform sampler3D t; out vec4 o; void main() { o = texture(t, gl_FragCoord.xyz); }",
  ],
};

/** Each argument is a list of constants, a kind of object, or a letter: see `argument`. */
const T = "TEXTURE_2D|TEXTURE_3D|TEXTURE_CUBE_MAP|TEXTURE_2D_ARRAY";
const B =
  "ARRAY_BUFFER|ARRAY_BUFFER|ELEMENT_ARRAY_BUFFER|UNIFORM_BUFFER|COPY_READ_BUFFER|COPY_WRITE_BUFFER|PIXEL_PACK_BUFFER|TRANSFORM_FEEDBACK_BUFFER";
const F = "FRAMEBUFFER|READ_FRAMEBUFFER|DRAW_FRAMEBUFFER";
const POINT =
  "COLOR_ATTACHMENT0|COLOR_ATTACHMENT0|COLOR_ATTACHMENT1|DEPTH_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT";
const [FLAT, DEEP] = [
  "TEXTURE_2D|TEXTURE_2D|TEXTURE_CUBE_MAP_POSITIVE_X",
  "TEXTURE_3D|TEXTURE_2D_ARRAY",
];
const [INDEX, SCALAR] = [
  "UNSIGNED_BYTE|UNSIGNED_SHORT|UNSIGNED_INT",
  "FLOAT|BYTE|SHORT|UNSIGNED_INT|HALF_FLOAT",
];
const CALLS = `
bindBuffer ${B} Buffer;bufferData ${B} data STATIC_DRAW;bufferData ${B} n STATIC_DRAW;bufferSubData ${B} n data s s
getBufferSubData ${B} n out;copyBufferSubData ${B} ${B} n n n;bindBufferBase UNIFORM_BUFFER s Buffer
bindVertexArray VertexArray;enableVertexAttribArray s;disableVertexAttribArray s;vertexAttribDivisor s s
vertexAttribPointer s n ${SCALAR} s w w;vertexAttribIPointer s n ${SCALAR} w w;useProgram Program;linkProgram Program
drawArrays n s n;drawArraysInstanced n s n n;drawElements n n ${INDEX} w;drawElementsInstanced n n ${INDEX} w n
bindTexture ${T} Texture;generateMipmap ${T};texParameteri ${T} TEXTURE_BASE_LEVEL|TEXTURE_MAX_LEVEL s
texParameteri ${T} TEXTURE_MIN_FILTER NEAREST|LINEAR_MIPMAP_LINEAR;activeTexture TEXTURE0
pixelStorei UNPACK_ALIGNMENT|PACK_ALIGNMENT|UNPACK_ROW_LENGTH|PACK_ROW_LENGTH|UNPACK_IMAGE_HEIGHT n
pixelStorei UNPACK_SKIP_ROWS|PACK_SKIP_ROWS|PACK_SKIP_PIXELS|UNPACK_SKIP_IMAGES|UNPACK_FLIP_Y_WEBGL s
texImage2D ${FLAT} s internal n n s layout type pixels;texImage3D ${DEEP} s internal n n n s layout type pixels
texSubImage2D ${FLAT} s s s n n layout type pixels;texSubImage3D ${DEEP} s s s s n n n layout type pixels
bindRenderbuffer RENDERBUFFER Renderbuffer;renderbufferStorageMultisample RENDERBUFFER w internal n n
bindFramebuffer ${F} Framebuffer;framebufferTexture2D ${F} ${POINT} ${FLAT} Texture s
framebufferTextureLayer ${F} ${POINT} Texture s s;framebufferRenderbuffer ${F} ${POINT} RENDERBUFFER Renderbuffer
readPixels i i n n layout type out s;readPixels i i n n RGBA UNSIGNED_BYTE out;readBuffer BACK|NONE|${POINT}
blitFramebuffer i i i i i i i i COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT NEAREST|LINEAR;clear COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT
clearBufferfv COLOR|DEPTH s list;clearBufferiv COLOR|STENCIL s list;clearBufferuiv COLOR s list;drawBuffers list
viewport i i n n;scissor i i n n;enable SCISSOR_TEST|BLEND|DEPTH_TEST|STENCIL_TEST;disable SCISSOR_TEST;lineWidth n
uniformMatrix3fv Location s list;uniform2iv Location list;uniform1i Location i;uniformBlockBinding Program s s
compressedTexImage2D ${FLAT} s packing side side s blocks;compressedTexImage3D ${DEEP} s packing side side s s blocks
compressedTexSubImage2D ${FLAT} s w w side side packing blocks;compressedTexSubImage3D ${DEEP} s w w s side side s packing blocks
copyTexSubImage2D ${FLAT} s s s n n n n;copyTexSubImage3D ${DEEP} s s s s n n n n;readPixels i i n n layout type s
transformFeedbackVaryings Program names SEPARATE_ATTRIBS|INTERLEAVED_ATTRIBS;bindBufferBase TRANSFORM_FEEDBACK_BUFFER s Buffer
beginTransformFeedback POINTS|LINES|TRIANGLES;endTransformFeedback;clientWaitSync Sync s s;deleteSync Sync
beginQuery timer Query;endQuery timer;getQueryParameter Query QUERY_RESULT|QUERY_RESULT_AVAILABLE
getActiveUniforms Program list UNIFORM_OFFSET;getActiveUniform Program n;getParameter any
getActiveUniformBlockParameter Program s UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES`.trim().split(/[;\n]/)
  .map((call) => call.split(" "));

export function rawOperations(gl: Loose, dice: Dice): () => void {
  const kinds = ["Buffer", "Texture", "Renderbuffer", "Framebuffer", "VertexArray", "Query"];
  const pools: Record<string, Loose[]> = Object.fromEntries(
    kinds.map((kind) => [kind, [null, ...[0, 1, 2].map(() => gl[`create${kind}`]())]]),
  );
  pools.Program = [0, 1, 2, 3].map((i) => {
    const program = gl.createProgram();
    Object.entries(SHADERS).forEach(([type, sources], stage) => {
      const shader = gl.createShader(gl[type]);
      gl.shaderSource(shader, `#version 300 es\n${sources[i >> stage & 1]}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    });
    if (i > 1) gl.transformFeedbackVaryings(program, ["gl_Position"], gl.SEPARATE_ATTRIBS);
    gl.linkProgram(program);
    return program;
  });
  let sync: unknown;
  const names = Object.keys(Object.getPrototypeOf(gl));
  const methods = names.filter((name) => typeof gl[name] === "function");
  const constants = names.filter((name) => typeof gl[name] === "number");

  return () => {
    const format = dice.chance(0.5) ? FORMATS.rgba : dice.pick(Object.values(FORMATS));
    const packing = dice.pick(Object.values(COMPRESSED_FORMATS));
    const side = dice.pick([1, 4, 4, 8, 12]);
    const fenced = new Uint8Array(4096).fill(CANARY);
    let inside = [0, 0];
    const view = () => {
      const length = dice.pick([0, 1, 6, 16, 64, 256]);
      inside = [1024, 1024 + length * format.scalar.bytes];
      return new (format.scalar.Array as Loose)(fenced.buffer, 1024, length);
    };
    const makers: Record<string, () => unknown> = {
      s: () => dice.pick([0, 0, 0, 0, 1, 2]),
      n: () => dice.below(7),
      w: () => dice.pick([0, 0, 4, 8]),
      i: () => dice.below(24) - 8,
      any: () => gl[dice.pick(constants)],
      internal: () => format.internal,
      layout: () => format.layout,
      type: () => format.type,
      packing: () => packing.internal,
      side: () => side,
      blocks: () => new Uint8Array(dice.numbers(imageBytes(packing, side, side), 256)),
      names: () =>
        dice.pick([[], ["gl_Position"], ["gl_Position", "gl_PointSize"], ["a[9]"], [
          "gl_NextBuffer",
        ]]),
      timer: () => TIME_ELAPSED,
      Sync: () => sync = dice.chance(0.5) ? sync : gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0),
      out: view,
      pixels: () => dice.chance(0.3) ? null : view(),
      data: () => new Uint8Array(dice.numbers(dice.pick([2, 12, 160]), dice.pick([1, 4, 256]))),
      list: () => dice.numbers(dice.pick([0, 1, 2, 4, 9, 36]), 3),
      Location: () => gl.getUniformLocation(dice.pick(pools.Program), dice.pick(["m", "k", "t"])),
    };
    const argument = (kind: string) =>
      makers[kind]?.() ??
        (kind in makers
          ? null
          : kind in pools
          ? dice.pick(pools[kind])
          : gl[dice.pick(kind.split("|"))]);
    const anything = () =>
      argument(
        dice.pick(["s", "n", "any", "any", "list", "data", ...Object.keys(pools).slice(0, 5)]),
      );

    if (dice.chance(0.02)) {
      const kind = dice.pick(kinds);
      gl[`delete${kind}`](pools[kind].splice(1 + dice.below(3), 1, gl[`create${kind}`]())[0]);
    }
    const [name, ...parameters] = dice.pick(CALLS);
    try {
      if (dice.chance(0.1)) {
        gl[dice.pick(methods)](
          ...Array.from({ length: 11 }, () => dice.chance(0.1) ? dice.junk() : anything()),
        );
      } else {gl[name](...parameters.map((kind) =>
          dice.chance(0.03) ? dice.junk() : dice.chance(0.02) ? anything() : argument(kind)
        ));}
    } finally {
      if (fenced.some((byte, at) => byte !== CANARY && (at < inside[0] || at >= inside[1]))) {
        console.error(`gl.${name} wrote outside its array`);
        Deno.exit(1);
      }
    }
  };
}
