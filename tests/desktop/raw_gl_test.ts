// The FFI GL as its own users see it: WebGL2's behaviour, and no way out of a buffer.

import assert from "node:assert/strict";
import { createHeadlessGL } from "@degl/degl/ffi";
import { run } from "../support/programs.ts";
import { assertFails, type Loose } from "../support/scene.ts";

function test(
  name: string,
  body: (gl: Loose, refused: (call: () => unknown, part?: string) => void) => void,
) {
  Deno.test(`raw GL: ${name}`, () => {
    using gl = createHeadlessGL({ width: 4, height: 4 });
    body(gl, (call, part = "") => void assertFails(call, "unsafe-call", part));
    assert.equal(gl.getError(), gl.NO_ERROR);
  });
}

function useProgram(gl: Loose, vert: string, frag = "void main() { gl_FragColor = vec4(1); }") {
  const program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, vert], [gl.FRAGMENT_SHADER, frag]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  return program;
}

function bufferOf(gl: Loose, target: number, data: unknown) {
  const buffer = gl.createBuffer();
  gl.bindBuffer(target, buffer);
  gl.bufferData(target, data, gl.STATIC_DRAW);
  return buffer;
}

function firstPixel(gl: Loose): number[] {
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return [...pixel];
}

test("pixel transfers need exactly the bytes that the spec says", (gl, refused) => {
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.bindTexture(gl.TEXTURE_3D, gl.createTexture());
  const exactly = (bytes: number, call: (pixels: Uint8Array) => void) => {
    refused(() => call(new Uint8Array(bytes + 8).subarray(9)), `${bytes} bytes`);
    call(new Uint8Array(bytes));
  };
  const upload = (pixels: unknown) =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB8, 3, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, pixels);
  exactly(12 + 9, upload);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 7);
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 2);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 1);
  exactly(24 + 6 + 24 + 9, upload);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 5);
  gl.pixelStorei(gl.UNPACK_SKIP_IMAGES, 1);
  exactly(
    2 * 120 + 63,
    (pixels) =>
      gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGB8, 3, 2, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, pixels),
  );
  gl.pixelStorei(gl.PACK_ALIGNMENT, 8);
  exactly(16 + 12, (pixels) => gl.readPixels(0, 0, 3, 2, gl.RGBA, gl.UNSIGNED_BYTE, pixels));
  refused(() => upload(4096));
  refused(() => upload(new Float32Array(99)), "Uint8Array");
  refused(() => gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer()));
});

test(
  "a read goes to an array or to a pack buffer, and neither is taken for the other",
  (gl, refused) => {
    const read = (side: number, into: unknown) =>
      gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, into);
    gl.clearColor(1, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    refused(() => read(1, 0));
    const [buffer, pixel] = [gl.createBuffer(), new Uint8Array(4)];
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, 4, gl.STREAM_READ);
    refused(() => read(1, pixel), "offset 0");
    refused(() => read(2, 0), "do not fit");
    read(1, 0);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, pixel);
    assert.deepEqual([...pixel], [255, 0, 0, 255]);
    gl.deleteBuffer(buffer);
    refused(() => read(1, 0));
  },
);

test("compressed data must have exactly its size", (gl, refused) => {
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  const upload = (format: number, bytes: number) =>
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 8, 0, new Uint8Array(bytes));
  upload(0x83f0, 32);
  refused(() => upload(0x83f0, 31), "32 bytes");
  refused(() => upload(gl.RGBA8, 256), "the format");
});

test(
  "while transform feedback is on, the program and its buffers stay as they are",
  (gl, refused) => {
    useProgram(gl, "void main() { gl_Position = vec4(7); }");
    const program = gl.getParameter(gl.CURRENT_PROGRAM);
    gl.transformFeedbackVaryings(program, ["gl_Position"], gl.SEPARATE_ATTRIBS);
    gl.linkProgram(program);
    const [indices, buffer] = [gl.createBuffer(), gl.createBuffer()];
    const TARGET = gl.TRANSFORM_FEEDBACK_BUFFER;
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    refused(() => gl.bindBufferBase(TARGET, 0, indices), "indices");
    gl.bindBufferBase(TARGET, 0, buffer);
    gl.bufferData(TARGET, 16, gl.STREAM_COPY);
    gl.beginTransformFeedback(gl.POINTS);
    refused(() => gl.useProgram(null), "feedback is on");
    refused(() => gl.linkProgram(program), "feedback is on");
    refused(() => gl.bufferData(TARGET, 0, gl.STREAM_COPY), "feedback is on");
    refused(() => gl.deleteBuffer(buffer), "feedback is on");
    refused(() => gl.bindBufferBase(TARGET, 0, null), "feedback is on");
    gl.drawArrays(gl.POINTS, 0, 1000);
    gl.endTransformFeedback();
    const written = new Float32Array(4);
    gl.getBufferSubData(TARGET, 0, written);
    assert.deepEqual([...written], [7, 7, 7, 7]);
  },
);

test("a deleted fence is never handed to the driver, and the GL can be resized", (gl, refused) => {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.finish();
  assert.equal(gl.clientWaitSync(fence, 0, 0), gl.ALREADY_SIGNALED);
  gl.deleteSync(fence);
  gl.deleteSync(fence);
  refused(() => gl.clientWaitSync(fence, 0, 0), "deleted");
  gl.resize(9, 3);
  assert.deepEqual([gl.drawingBufferWidth, gl.drawingBufferHeight], [9, 3]);
});

test("arrays that are detached or lie about their size", (gl, refused) => {
  const liar = Object.defineProperties(new Uint8Array(4), {
    length: { value: 999 },
    byteLength: { value: 999 },
  });
  const detached = new Uint8Array(64);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  for (const pixels of [liar, detached, null]) {
    refused(() => gl.readPixels(0, 0, 4, 4, gl.RGBA, gl.UNSIGNED_BYTE, pixels));
  }
  refused(
    () => gl.readPixels({ valueOf: () => 0 }, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, liar),
    "a number",
  );
  bufferOf(gl, gl.ARRAY_BUFFER, liar);
  refused(() => gl.bufferSubData(gl.ARRAY_BUFFER, 1, liar), "buffer's 4");
  refused(() => gl.getBufferSubData(gl.ARRAY_BUFFER, 0, new Uint8Array(5)));
  refused(() => gl.clearBufferfv(gl.COLOR, 0, [0]), "4 values");
  refused(() => gl.getParameter(gl.RED));
});

test("offsets into arrays count elements, and stay inside them", (gl, refused) => {
  const source = new Uint16Array([9, 1, 2, 3, 4]).subarray(1);
  bufferOf(gl, gl.ARRAY_BUFFER, 6);
  gl.bufferSubData(gl.ARRAY_BUFFER, 2, source, 1, 2);
  const out = new Uint16Array(4).fill(7);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, out, 1);
  assert.deepEqual([...out], [7, 0, 2, 3]);
  refused(() => gl.bufferData(gl.ARRAY_BUFFER, source, gl.STATIC_DRAW, 3, 2), "length");
  refused(
    () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4), 1),
    "has 3",
  );
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  assert.equal(gl.getParameter(gl.TEXTURE_BINDING_2D), texture);
  refused(
    () =>
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.RGBA,
        1,
        1,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        new Uint8Array(4),
        2,
      ),
    "has 2",
  );
});

test("draws stay inside their buffers", (gl, refused) => {
  refused(() => gl.drawArrays(gl.POINTS, 0, 1), "program");
  useProgram(gl, "attribute vec2 p; void main() { gl_Position = vec4(p, 0, 1); }");
  gl.enableVertexAttribArray(0);
  refused(() => gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 4096), "address");
  refused(() => gl.drawArrays(gl.TRIANGLES, 0, 3), "no buffer");
  const vertices = bufferOf(gl, gl.ARRAY_BUFFER, new Float32Array([-1, -1, 3, -1, -1, 3]));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  refused(() => gl.drawArrays(gl.TRIANGLES, 1, 3), "hold 3");
  refused(() => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 4096), "address");
  const indices = bufferOf(gl, gl.ELEMENT_ARRAY_BUFFER, new Uint8Array([0, 1, 2, 255]));
  gl.drawElements(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_BYTE, 0);
  assert.deepEqual(firstPixel(gl), [255, 255, 255, 255]);
  refused(() => gl.drawElements(gl.POINTS, 2, gl.UNSIGNED_SHORT, 0), "vertex 65282");
  refused(() => gl.drawElements(gl.POINTS, 5, gl.UNSIGNED_BYTE, 0), "4 bytes");
  gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 1, new Uint8Array([3]));
  refused(() => gl.drawElements(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_BYTE, 0), "vertex 3");
  refused(() => gl.bindBuffer(gl.ARRAY_BUFFER, indices), "indices");
  gl.vertexAttribDivisor(0, 2);
  gl.drawArraysInstanced(gl.POINTS, 0, 1, 6);
  refused(() => gl.drawArraysInstanced(gl.POINTS, 0, 1, 7), "hold 6");
  gl.deleteBuffer(vertices);
  refused(() => gl.drawArrays(gl.POINTS, 0, 1), "no buffer");
});

test("a uniform block needs a buffer of its size", (gl, refused) => {
  useProgram(gl, "#version 300 es\nuniform B { vec4 a, b; }; void main() { gl_Position = a + b; }");
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, bufferOf(gl, gl.UNIFORM_BUFFER, 16));
  refused(() => gl.drawArrays(gl.POINTS, 0, 1), "32 bytes");
  gl.bufferData(gl.UNIFORM_BUFFER, 32, gl.STATIC_DRAW);
  gl.drawArrays(gl.POINTS, 0, 1);
});

test("handles cannot be forged, borrowed or used after deletion", (gl, refused) => {
  using other = createHeadlessGL({ width: 1, height: 1 });
  const deleted = gl.createTexture();
  gl.deleteTexture(deleted);
  gl.deleteTexture(deleted);
  for (const handle of [1, {}, gl.createBuffer(), other.createTexture(), deleted]) {
    refused(() => gl.bindTexture(gl.TEXTURE_2D, handle));
  }
  other.destroy();
  assertFails(() => other.clear(0), "destroyed");
});

test("new storage is zeros, whatever the memory held and whatever the masks are", (gl) => {
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
  gl.clearColor(1, 1, 1, 1);
  for (let round = 0; round < 20; round++) {
    gl.colorMask(false, false, false, false);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 16 + round % 2, 16);
    gl.framebufferRenderbuffer(
      gl.FRAMEBUFFER,
      gl.COLOR_ATTACHMENT0,
      gl.RENDERBUFFER,
      gl.getParameter(gl.RENDERBUFFER_BINDING),
    );
    assert.deepEqual([firstPixel(gl), gl.getParameter(gl.COLOR_WRITEMASK)], [[0, 0, 0, 0], [
      false,
      false,
      false,
      false,
    ]]);
    gl.colorMask(true, true, true, true);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.deleteBuffer(bufferOf(gl, gl.ARRAY_BUFFER, new Uint8Array(999).fill(7)));
    bufferOf(gl, gl.ARRAY_BUFFER, 999);
    const contents = new Uint8Array(999).fill(1);
    gl.getBufferSubData(gl.ARRAY_BUFFER, 0, contents);
    assert.ok(!contents.some(Boolean));
  }
});

test("luminance, flipped and premultiplied uploads are WebGL's", (gl) => {
  useProgram(
    gl,
    "void main() { gl_PointSize = 9.0; gl_Position = vec4(0, 0, 0, 1); }",
    "uniform sampler2D t; void main() { gl_FragColor = texture2D(t, vec2(0)); }",
  );
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  for (
    const [format, expected] of [[gl.LUMINANCE, [50, 50, 50, 255]], [gl.ALPHA, [0, 0, 0, 50]], [
      gl.RGBA,
      [10, 20, 40, 51],
    ]]
  ) {
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      format,
      1,
      2,
      0,
      format,
      gl.UNSIGNED_BYTE,
      new Uint8Array([1, 1, 1, 1, 50, 100, 200, 51]),
    );
    gl.drawArrays(gl.POINTS, 0, 1);
    assert.deepEqual(firstPixel(gl), expected);
  }
});

Deno.test("shaders that would crash the driver's compiler are refused", async () => {
  await run(Deno.execPath(), ["run", "-A", "tests/desktop/programs/hazards.ts"]);
});
