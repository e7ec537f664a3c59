import * as C from "../../src/gl/constants.ts";
import * as X from "../../src/gl/extensions.ts";
import type { GL, GLActiveInfo } from "../../src/gl/gl.ts";
import { GLSL_TYPES } from "../../src/shader/glsl_types.ts";
import { cString } from "../signature.ts";
import { amount, lengthOf, listOf, oneOf, refuse, string, uint } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { LocationRecord, ProgramRecord } from "./objects.ts";
import { driverText, MAX_LOG } from "./shaders.ts";

const STATUSES = [C.LINK_STATUS, C.DELETE_STATUS, C.VALIDATE_STATUS];
const COUNTS = [
  C.ACTIVE_ATTRIBUTES,
  C.ACTIVE_UNIFORMS,
  C.ACTIVE_UNIFORM_BLOCKS,
  C.ATTACHED_SHADERS,
];
const UNIFORM_PROPERTIES = [
  C.UNIFORM_TYPE,
  C.UNIFORM_SIZE,
  C.UNIFORM_BLOCK_INDEX,
  C.UNIFORM_OFFSET,
  C.UNIFORM_ARRAY_STRIDE,
  C.UNIFORM_MATRIX_STRIDE,
  C.UNIFORM_IS_ROW_MAJOR,
];
const BLOCK_PROPERTIES = [
  C.UNIFORM_BLOCK_BINDING,
  C.UNIFORM_BLOCK_DATA_SIZE,
  C.UNIFORM_BLOCK_ACTIVE_UNIFORMS,
];
const MAX_NAME = 4096;

export function programCalls(driver: Driver): Partial<GL> {
  const bindingPoints = driver.integers(C.MAX_UNIFORM_BUFFER_BINDINGS)[0];
  const open = (call: string, handle: unknown): ProgramRecord =>
    surveyed(driver.open(call, "program", handle));
  const nameOf = (call: string, name: unknown): Uint8Array =>
    cString(string(call, name).slice(0, MAX_NAME));

  function query({ name }: ProgramRecord, parameter: number): number {
    const result = new Int32Array(1);
    driver.native.glGetProgramiv(name, parameter, result);
    return result[0];
  }

  function queryBlock(
    { name }: ProgramRecord,
    index: number,
    parameter: number,
    length = 1,
  ): Uint32Array {
    const result = new Uint32Array(Math.max(length, 1));
    driver.native.glGetActiveUniformBlockiv(name, index, parameter, result);
    return result.subarray(0, length);
  }

  function active(
    program: ProgramRecord,
    getter: "glGetActiveAttrib" | "glGetActiveUniform",
    index: number,
  ): GLActiveInfo | null {
    const [size, type] = [new Int32Array(1), new Uint32Array(1)];
    const name = driverText(
      MAX_NAME,
      (capacity, length, text) =>
        driver.native[getter](program.name, index, capacity, length, size, type, text),
    );
    return type[0] ? { name, size: size[0], type: type[0] } : null;
  }

  function blockIndex(call: string, { blocks }: ProgramRecord, index: number): number {
    return amount(call, "the block's index", index) < blocks.length
      ? index | 0
      : refuse(call, `the program has no block ${index}`);
  }

  function surveyed(program: ProgramRecord): ProgramRecord {
    if (program.linking) survey(program);
    return program;
  }

  /** Notes what the program reads from buffers, for the checks of draws. */
  function survey(program: ProgramRecord): void {
    program.locations = [];
    program.blocks = [];
    program.linking = false;
    program.links++;
    driver.epoch++;
    program.linked = query(program, C.LINK_STATUS) !== 0;
    if (!program.linked) return;
    for (let i = query(program, C.ACTIVE_ATTRIBUTES) - 1; i >= 0; i--) {
      const { name, size, type } = active(program, "glGetActiveAttrib", i)!;
      const first = driver.native.glGetAttribLocation(program.name, cString(name));
      // A built-in input of the compatibility profile, such as gl_Vertex, reads location 0.
      if (first < 0 && !/^gl_(Vertex|Instance)ID$/.test(name)) program.locations.push(0);
      // A type that WebGL2 lacks takes at most 8 locations: a dmat4.
      const span = size * (GLSL_TYPES.get(type)?.columns ?? 8);
      for (let at = 0; first >= 0 && at < span; at++) program.locations.push(first + at);
    }
    program.blocks = Array.from(
      { length: query(program, C.ACTIVE_UNIFORM_BLOCKS) },
      (_, index) => ({
        binding: queryBlock(program, index, C.UNIFORM_BLOCK_BINDING)[0],
        byteLength: queryBlock(program, index, C.UNIFORM_BLOCK_DATA_SIZE)[0],
      }),
    );
  }

  return {
    createProgram: () =>
      new ProgramRecord(driver, "program", driver.native.glCreateProgram()).handle,
    deleteProgram(handle): void {
      const program = driver.retire("deleteProgram", "program", handle);
      if (program) driver.native.glDeleteProgram(program.name);
    },
    attachShader: (program, shader) =>
      driver.native.glAttachShader(
        open("attachShader", program).name,
        driver.open("attachShader", "shader", shader).name,
      ),
    bindAttribLocation: (program, index, name) =>
      driver.native.glBindAttribLocation(
        open("bindAttribLocation", program).name,
        uint(index),
        nameOf("bindAttribLocation", name),
      ),
    linkProgram(handle): void {
      const program = open("linkProgram", handle);
      driver.refuseIfCapturing("linkProgram");
      driver.native.glLinkProgram(program.name);
      program.linking = true;
      if (program === driver.program) survey(program);
    },
    useProgram(handle): void {
      const program = driver.openOrNull<ProgramRecord>("useProgram", "program", handle);
      driver.refuseIfCapturing("useProgram");
      if (program && !surveyed(program).linked) refuse("useProgram", "the program is not linked");
      driver.native.glUseProgram(program?.name ?? 0);
      driver.program = program;
    },

    getProgramParameter(handle, name): unknown {
      const call = "getProgramParameter";
      if (name === X.COMPLETION_STATUS) {
        return query(driver.open(call, "program", handle), name) !== 0;
      }
      const value = query(
        open(call, handle),
        oneOf(call, "the name", name, [...STATUSES, ...COUNTS]),
      );
      return STATUSES.includes(name) ? value !== 0 : value;
    },
    getProgramInfoLog(handle): string {
      const { name } = open("getProgramInfoLog", handle);
      return driverText(MAX_LOG, (...out) => driver.native.glGetProgramInfoLog(name, ...out));
    },
    getActiveAttrib: (handle, index) =>
      active(open("getActiveAttrib", handle), "glGetActiveAttrib", uint(index)),
    getActiveUniform: (handle, index) =>
      active(open("getActiveUniform", handle), "glGetActiveUniform", uint(index)),
    getAttribLocation: (handle, name) =>
      driver.native.glGetAttribLocation(
        open("getAttribLocation", handle).name,
        nameOf("getAttribLocation", name),
      ),
    getFragDataLocation: (handle, name) =>
      driver.native.glGetFragDataLocation(
        open("getFragDataLocation", handle).name,
        nameOf("getFragDataLocation", name),
      ),
    getUniformLocation(handle, name): object | null {
      const program = open("getUniformLocation", handle);
      const index = driver.native.glGetUniformLocation(
        program.name,
        nameOf("getUniformLocation", name),
      );
      if (index < 0) return null;
      const location = new LocationRecord(driver, "uniform location", index);
      location.program = program;
      location.link = program.links;
      return location.handle;
    },

    getActiveUniforms(handle, indices, name): unknown {
      const call = "getActiveUniforms";
      const list = listOf(call, indices, Uint32Array);
      const result = new Int32Array(lengthOf(list));
      oneOf(call, "the name", name, UNIFORM_PROPERTIES);
      driver.native.glGetActiveUniformsiv(
        open(call, handle).name,
        result.length,
        list,
        name,
        result,
      );
      return Array.from(result, (value) => name === C.UNIFORM_IS_ROW_MAJOR ? value !== 0 : value);
    },
    getActiveUniformBlockName(handle, index): string {
      const program = open("getActiveUniformBlockName", handle);
      const block = blockIndex("getActiveUniformBlockName", program, index);
      return driverText(
        MAX_NAME,
        (...out) => driver.native.glGetActiveUniformBlockName(program.name, block, ...out),
      );
    },
    getActiveUniformBlockParameter(handle, index, name): unknown {
      const call = "getActiveUniformBlockParameter";
      const program = open(call, handle);
      const block = blockIndex(call, program, index);
      if (name !== C.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES) {
        return queryBlock(program, block, oneOf(call, "the name", name, BLOCK_PROPERTIES))[0];
      }
      return queryBlock(
        program,
        block,
        name,
        queryBlock(program, block, C.UNIFORM_BLOCK_ACTIVE_UNIFORMS)[0],
      );
    },
    uniformBlockBinding(handle, index, binding): void {
      const call = "uniformBlockBinding";
      const program = open(call, handle);
      const block = blockIndex(call, program, index);
      const point = amount(call, "the binding", binding, bindingPoints - 1);
      driver.native.glUniformBlockBinding(program.name, block, point);
      program.blocks[block].binding = point;
    },
  };
}
