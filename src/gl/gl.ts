import type * as constants from "./constants.ts";

/** A buffer, texture, program or other object of one GL. */
export type GLObject = object;

/** An active attribute or uniform. */
export type GLActiveInfo = { readonly name: string; readonly size: number; readonly type: number };

/**
 * The part of `WebGL2RenderingContext` that degl uses, with the same names, arguments, meaning and
 * constants. A browser's context is one as it is.
 */
export type GL = { readonly [Name in keyof typeof constants]: number } & {
  readonly drawingBufferWidth: number;
  readonly drawingBufferHeight: number;

  getError(): number;
  getParameter(name: number): unknown;
  getExtension(name: string): unknown;
  getSupportedExtensions(): string[] | null;
  isContextLost(): boolean;
  finish(): void;
  flush(): void;

  enable(capability: number): void;
  disable(capability: number): void;
  isEnabled(capability: number): boolean;
  blendColor(red: number, green: number, blue: number, alpha: number): void;
  blendEquation(mode: number): void;
  blendEquationSeparate(rgb: number, alpha: number): void;
  blendFunc(src: number, dst: number): void;
  blendFuncSeparate(srcRGB: number, dstRGB: number, srcAlpha: number, dstAlpha: number): void;
  colorMask(red: boolean, green: boolean, blue: boolean, alpha: boolean): void;
  cullFace(face: number): void;
  depthFunc(func: number): void;
  depthMask(write: boolean): void;
  depthRange(near: number, far: number): void;
  frontFace(winding: number): void;
  lineWidth(width: number): void;
  polygonOffset(factor: number, units: number): void;
  sampleCoverage(value: number, invert: boolean): void;
  scissor(x: number, y: number, width: number, height: number): void;
  stencilFunc(func: number, ref: number, mask: number): void;
  stencilFuncSeparate(face: number, func: number, ref: number, mask: number): void;
  stencilMask(mask: number): void;
  stencilOp(fail: number, zfail: number, zpass: number): void;
  stencilOpSeparate(face: number, fail: number, zfail: number, zpass: number): void;
  viewport(x: number, y: number, width: number, height: number): void;

  clear(mask: number): void;
  clearColor(red: number, green: number, blue: number, alpha: number): void;
  clearDepth(depth: number): void;
  clearStencil(value: number): void;
  clearBufferfv(buffer: number, index: number, values: Float32Array | number[]): void;
  clearBufferiv(buffer: number, index: number, values: Int32Array | number[]): void;
  clearBufferuiv(buffer: number, index: number, values: Uint32Array | number[]): void;

  createBuffer(): GLObject | null;
  deleteBuffer(buffer: GLObject | null): void;
  bindBuffer(target: number, buffer: GLObject | null): void;
  bindBufferBase(target: number, index: number, buffer: GLObject | null): void;
  bufferData(target: number, size: number, usage: number): void;
  bufferData(target: number, data: ArrayBufferView | ArrayBuffer, usage: number): void;
  bufferSubData(target: number, offset: number, data: ArrayBufferView | ArrayBuffer): void;
  getBufferSubData(target: number, offset: number, into: ArrayBufferView): void;
  copyBufferSubData(read: number, write: number, from: number, to: number, size: number): void;

  createVertexArray(): GLObject | null;
  deleteVertexArray(array: GLObject | null): void;
  bindVertexArray(array: GLObject | null): void;
  enableVertexAttribArray(index: number): void;
  disableVertexAttribArray(index: number): void;
  vertexAttribPointer(
    index: number,
    size: number,
    type: number,
    normalized: boolean,
    stride: number,
    offset: number,
  ): void;
  vertexAttribIPointer(
    index: number,
    size: number,
    type: number,
    stride: number,
    offset: number,
  ): void;
  vertexAttribDivisor(index: number, divisor: number): void;
  vertexAttrib4f(index: number, x: number, y: number, z: number, w: number): void;
  vertexAttribI4i(index: number, x: number, y: number, z: number, w: number): void;
  vertexAttribI4ui(index: number, x: number, y: number, z: number, w: number): void;

  drawArrays(mode: number, first: number, count: number): void;
  drawArraysInstanced(mode: number, first: number, count: number, instances: number): void;
  drawElements(mode: number, count: number, type: number, offset: number): void;
  drawElementsInstanced(
    mode: number,
    count: number,
    type: number,
    offset: number,
    instances: number,
  ): void;

  createTexture(): GLObject | null;
  deleteTexture(texture: GLObject | null): void;
  activeTexture(unit: number): void;
  bindTexture(target: number, texture: GLObject | null): void;
  texParameteri(target: number, name: number, value: number): void;
  texParameterf(target: number, name: number, value: number): void;
  generateMipmap(target: number): void;
  pixelStorei(name: number, value: number | boolean): void;
  texImage2D(
    target: number,
    level: number,
    internalFormat: number,
    width: number,
    height: number,
    border: number,
    format: number,
    type: number,
    pixels: ArrayBufferView | null,
  ): void;
  texImage3D(
    target: number,
    level: number,
    internalFormat: number,
    width: number,
    height: number,
    depth: number,
    border: number,
    format: number,
    type: number,
    pixels: ArrayBufferView | null,
  ): void;
  texSubImage2D(
    target: number,
    level: number,
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    type: number,
    pixels: ArrayBufferView,
  ): void;
  texSubImage3D(
    target: number,
    level: number,
    x: number,
    y: number,
    z: number,
    width: number,
    height: number,
    depth: number,
    format: number,
    type: number,
    pixels: ArrayBufferView,
  ): void;

  createRenderbuffer(): GLObject | null;
  deleteRenderbuffer(renderbuffer: GLObject | null): void;
  bindRenderbuffer(target: number, renderbuffer: GLObject | null): void;
  renderbufferStorage(target: number, format: number, width: number, height: number): void;
  renderbufferStorageMultisample(
    target: number,
    samples: number,
    format: number,
    width: number,
    height: number,
  ): void;

  createFramebuffer(): GLObject | null;
  deleteFramebuffer(framebuffer: GLObject | null): void;
  bindFramebuffer(target: number, framebuffer: GLObject | null): void;
  checkFramebufferStatus(target: number): number;
  framebufferRenderbuffer(
    target: number,
    attachment: number,
    renderbufferTarget: number,
    renderbuffer: GLObject | null,
  ): void;
  framebufferTexture2D(
    target: number,
    attachment: number,
    textureTarget: number,
    texture: GLObject | null,
    level: number,
  ): void;
  framebufferTextureLayer(
    target: number,
    attachment: number,
    texture: GLObject | null,
    level: number,
    layer: number,
  ): void;
  drawBuffers(buffers: number[]): void;
  readBuffer(buffer: number): void;
  blitFramebuffer(
    srcX0: number,
    srcY0: number,
    srcX1: number,
    srcY1: number,
    dstX0: number,
    dstY0: number,
    dstX1: number,
    dstY1: number,
    mask: number,
    filter: number,
  ): void;
  readPixels(
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    type: number,
    into: ArrayBufferView,
  ): void;

  createShader(type: number): GLObject | null;
  deleteShader(shader: GLObject | null): void;
  shaderSource(shader: GLObject, source: string): void;
  compileShader(shader: GLObject): void;
  getShaderParameter(shader: GLObject, name: number): unknown;
  getShaderInfoLog(shader: GLObject): string | null;

  createProgram(): GLObject | null;
  deleteProgram(program: GLObject | null): void;
  attachShader(program: GLObject, shader: GLObject): void;
  bindAttribLocation(program: GLObject, index: number, name: string): void;
  linkProgram(program: GLObject): void;
  useProgram(program: GLObject | null): void;
  getProgramParameter(program: GLObject, name: number): unknown;
  getProgramInfoLog(program: GLObject): string | null;
  getActiveAttrib(program: GLObject, index: number): GLActiveInfo | null;
  getAttribLocation(program: GLObject, name: string): number;
  getFragDataLocation(program: GLObject, name: string): number;
  getActiveUniform(program: GLObject, index: number): GLActiveInfo | null;
  getActiveUniforms(program: GLObject, indices: number[], name: number): unknown;
  getUniformLocation(program: GLObject, name: string): GLObject | null;
  getActiveUniformBlockName(program: GLObject, index: number): string | null;
  getActiveUniformBlockParameter(program: GLObject, index: number, name: number): unknown;
  uniformBlockBinding(program: GLObject, index: number, binding: number): void;

  uniform1f(location: GLObject | null, x: number): void;
  uniform2f(location: GLObject | null, x: number, y: number): void;
  uniform3f(location: GLObject | null, x: number, y: number, z: number): void;
  uniform4f(location: GLObject | null, x: number, y: number, z: number, w: number): void;
  uniform1i(location: GLObject | null, x: number): void;
  uniform2i(location: GLObject | null, x: number, y: number): void;
  uniform3i(location: GLObject | null, x: number, y: number, z: number): void;
  uniform4i(location: GLObject | null, x: number, y: number, z: number, w: number): void;
  uniform1ui(location: GLObject | null, x: number): void;
  uniform2ui(location: GLObject | null, x: number, y: number): void;
  uniform3ui(location: GLObject | null, x: number, y: number, z: number): void;
  uniform4ui(location: GLObject | null, x: number, y: number, z: number, w: number): void;
  uniform1fv(location: GLObject | null, values: Float32Array | number[]): void;
  uniform2fv(location: GLObject | null, values: Float32Array | number[]): void;
  uniform3fv(location: GLObject | null, values: Float32Array | number[]): void;
  uniform4fv(location: GLObject | null, values: Float32Array | number[]): void;
  uniform1iv(location: GLObject | null, values: Int32Array | number[]): void;
  uniform2iv(location: GLObject | null, values: Int32Array | number[]): void;
  uniform3iv(location: GLObject | null, values: Int32Array | number[]): void;
  uniform4iv(location: GLObject | null, values: Int32Array | number[]): void;
  uniform1uiv(location: GLObject | null, values: Uint32Array | number[]): void;
  uniform2uiv(location: GLObject | null, values: Uint32Array | number[]): void;
  uniform3uiv(location: GLObject | null, values: Uint32Array | number[]): void;
  uniform4uiv(location: GLObject | null, values: Uint32Array | number[]): void;
  uniformMatrix2fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix3fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix4fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix2x3fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix2x4fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix3x2fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix3x4fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix4x2fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
  uniformMatrix4x3fv(
    location: GLObject | null,
    transpose: boolean,
    values: Float32Array | number[],
  ): void;
};
