import * as C from "../gl/constants.ts";
import type { GL, GLObject } from "../gl/gl.ts";
import type { FlatState } from "./flat_state.ts";
import { DEFAULT_STATE, type Row, ROWS } from "./table.ts";

/** `undefined` stands for "not known", which no wanted value equals. */
type Binding = GLObject | null | undefined;

/**
 * What GL holds now. Every change goes through here, and is sent only if it is one.
 *
 * Bindings are compared by identity and a deleted object is never asked for again, so a dead one
 * left here can only cause the next binding to be sent.
 */
export class StateCache {
  /** The vertex array that is bound, if that is known. */
  vertexArray: Binding;
  readonly #values = new Float64Array(DEFAULT_STATE.length);
  readonly #viewport = new Float64Array(4);
  #version = 0;
  #program: Binding;
  #arrayBuffer: Binding;
  #drawFramebuffer: Binding;
  #readFramebuffer: Binding;
  #unit = -1;
  #textures: Binding[] = [];
  #uniformBuffers: Binding[] = [];
  #constants: Float64Array[] = [];
  #packed = false;

  constructor(readonly gl: GL) {
    this.forget();
  }

  forget(): void {
    this.#values.fill(NaN);
    this.#viewport.fill(NaN);
    this.#version = 0;
    this.#program = this.vertexArray = this.#arrayBuffer = undefined;
    this.#drawFramebuffer = this.#readFramebuffer = undefined;
    this.#unit = -1;
    this.#textures = [];
    this.#uniformBuffers = [];
    this.#constants = [];
    this.#packed = false;
  }

  apply({ values, version }: FlatState): void {
    if (version === this.#version) return;
    const current = this.#values;
    for (let i = 0; i < ROWS.length; i++) {
      const row = ROWS[i];
      const { at, gate } = row;
      if (gate >= 0 && values[gate] !== 1) continue;
      // Most rows are one number, and have not changed.
      if (row.length > 1 || current[at] !== values[at]) this.applyRow(row, values);
    }
    this.#version = version;
  }

  applyRow(row: Row, values: Float64Array): void {
    const current = this.#values;
    const end = row.at + row.length;
    let i = row.at;
    while (i < end && current[i] === values[i]) i++;
    if (i === end) return;
    for (; i < end; i++) current[i] = values[i];
    this.#version = 0;
    row.send(this.gl, values, row.at);
  }

  viewport(x: number, y: number, width: number, height: number): void {
    const box = this.#viewport;
    if (box[0] === x && box[1] === y && box[2] === width && box[3] === height) return;
    this.gl.viewport(x, y, width, height);
    box[0] = x;
    box[1] = y;
    box[2] = width;
    box[3] = height;
  }

  useProgram(program: GLObject): void {
    if (this.#program !== program) this.gl.useProgram(this.#program = program);
  }

  bindVertexArray(array: GLObject | null): void {
    if (this.vertexArray !== array) this.gl.bindVertexArray(this.vertexArray = array);
  }

  bindArrayBuffer(buffer: GLObject | null): void {
    if (this.#arrayBuffer !== buffer) {
      this.gl.bindBuffer(C.ARRAY_BUFFER, this.#arrayBuffer = buffer);
    }
  }

  bindUniformBuffer(index: number, buffer: GLObject | null): void {
    if (this.#uniformBuffers[index] === buffer) return;
    this.gl.bindBufferBase(C.UNIFORM_BUFFER, index, this.#uniformBuffers[index] = buffer);
  }

  bindDrawFramebuffer(framebuffer: GLObject | null): void {
    if (this.#drawFramebuffer === framebuffer) return;
    this.gl.bindFramebuffer(C.FRAMEBUFFER, framebuffer);
    this.#drawFramebuffer = this.#readFramebuffer = framebuffer;
  }

  bindReadFramebuffer(framebuffer: GLObject | null): void {
    if (this.#readFramebuffer === framebuffer) return;
    this.gl.bindFramebuffer(C.READ_FRAMEBUFFER, this.#readFramebuffer = framebuffer);
  }

  /**
   * Deletes a texture or a renderbuffer. If it is attached to the framebuffer that is bound for
   * reading, Chromium turns off the outputs of the one that is bound for drawing.
   */
  deleteImage(kind: "Texture" | "Renderbuffer", image: GLObject | null): void {
    if (this.#readFramebuffer !== this.#drawFramebuffer) this.bindReadFramebuffer(null);
    this.gl[`delete${kind}`](image);
  }

  bindTexture(unit: number, target: number, texture: GLObject | null): void {
    if (this.#textures[unit] === texture) return;
    if (this.#unit !== unit) this.gl.activeTexture(C.TEXTURE0 + (this.#unit = unit));
    this.gl.bindTexture(target, this.#textures[unit] = texture);
  }

  /** Binds a texture on the active unit, in order to change it. */
  editTexture(target: number, texture: GLObject | null): void {
    this.bindTexture(Math.max(this.#unit, 0), target, texture);
  }

  /** Sets the value of an attribute that has no array, from `values[at]` on. */
  constantAttribute(location: number, kind: string, values: Float64Array, at: number): void {
    const held = this.#constants[location] ??= new Float64Array(5).fill(NaN);
    // The first letters of "float", "int" and "uint" differ.
    let same = held[4] === kind.charCodeAt(0);
    held[4] = kind.charCodeAt(0);
    for (let i = 0; i < 4; i++) {
      same &&= held[i] === values[at + i];
      held[i] = values[at + i];
    }
    if (same) return;
    const method = kind === "float"
      ? "vertexAttrib4f"
      : kind === "int"
      ? "vertexAttribI4i"
      : "vertexAttribI4ui";
    this.gl[method](location, held[0], held[1], held[2], held[3]);
  }

  /** Makes uploads and reads take rows with no padding, as they are. */
  packTightly(): void {
    if (this.#packed) return;
    const { gl } = this;
    this.#packed = true;
    gl.bindBuffer(C.PIXEL_PACK_BUFFER, null);
    gl.bindBuffer(C.PIXEL_UNPACK_BUFFER, null);
    gl.pixelStorei(C.PACK_ALIGNMENT, 1);
    gl.pixelStorei(C.UNPACK_ALIGNMENT, 1);
    for (const name of ZERO_WHEN_TIGHT) gl.pixelStorei(name, 0);
  }
}

const ZERO_WHEN_TIGHT = [
  C.PACK_ROW_LENGTH,
  C.PACK_SKIP_PIXELS,
  C.PACK_SKIP_ROWS,
  C.UNPACK_ROW_LENGTH,
  C.UNPACK_IMAGE_HEIGHT,
  C.UNPACK_SKIP_PIXELS,
  C.UNPACK_SKIP_ROWS,
  C.UNPACK_SKIP_IMAGES,
  C.UNPACK_FLIP_Y_WEBGL,
  C.UNPACK_PREMULTIPLY_ALPHA_WEBGL,
];
