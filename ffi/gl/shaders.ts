import * as C from "../../src/gl/constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { type Compiler, dialectOf, probeFor, remembered } from "../../src/shader/compiler.ts";
import { cStrings, readCString } from "../signature.ts";
import { oneOf, string } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { ShaderRecord } from "./objects.ts";
import { shaderText } from "./shader_text.ts";

/** Reads a string that the driver writes into memory of a size that it was told. */
export function driverText(
  capacity: number,
  write: (size: number, length: Int32Array, text: Uint8Array) => void,
): string {
  const [length, text] = [new Int32Array(1), new Uint8Array(capacity + 1)];
  write(text.length, length, text);
  return new TextDecoder().decode(text.subarray(0, length[0]));
}

function sendSource({ native }: Driver, shader: number, source: string): void {
  native.glShaderSource(shader, 1, cStrings([source]), null);
}

function nativeCompiler(driver: Driver): Compiler {
  const dialect = dialectOf(readCString(driver.native.glGetString(C.SHADING_LANGUAGE_VERSION)));
  const result = new Int32Array(1);
  driver.native.glGetIntegerv(C.MAX_DRAW_BUFFERS, result);
  return {
    dialect,
    maxDrawBuffers: result[0],
    hasExtension: remembered((name, vertex) => {
      const { native } = driver;
      const shader = native.glCreateShader(vertex ? C.VERTEX_SHADER : C.FRAGMENT_SHADER);
      sendSource(driver, shader, probeFor(dialect, name));
      native.glCompileShader(shader);
      native.glGetShaderiv(shader, C.COMPILE_STATUS, result);
      native.glDeleteShader(shader);
      return result[0] !== 0;
    }),
  };
}

export function shaderCalls(driver: Driver): Partial<GL> {
  const compiler = nativeCompiler(driver);
  const open = (call: string, handle: unknown): ShaderRecord => driver.open(call, "shader", handle);

  function query({ name }: ShaderRecord, parameter: number): number {
    const result = new Int32Array(1);
    driver.native.glGetShaderiv(name, parameter, result);
    return result[0];
  }

  return {
    createShader(type): object {
      oneOf("createShader", "the type", type, [C.VERTEX_SHADER, C.FRAGMENT_SHADER]);
      const shader = new ShaderRecord(driver, "shader", driver.native.glCreateShader(type));
      shader.vertex = type === C.VERTEX_SHADER;
      return shader.handle;
    },
    deleteShader(handle): void {
      const shader = driver.retire("deleteShader", "shader", handle);
      if (shader) driver.native.glDeleteShader(shader.name);
    },

    shaderSource(handle, given): void {
      const shader = open("shaderSource", handle);
      sendSource(
        driver,
        shader.name,
        shaderText(string("shaderSource", given), shader.vertex, compiler),
      );
    },
    compileShader: (handle) => driver.native.glCompileShader(open("compileShader", handle).name),

    getShaderParameter(handle, name): unknown {
      const call = "getShaderParameter";
      const value = query(
        open(call, handle),
        oneOf(call, "the name", name, [C.COMPILE_STATUS, C.DELETE_STATUS, C.SHADER_TYPE]),
      );
      return name === C.SHADER_TYPE ? value : value !== 0;
    },
    getShaderInfoLog(handle): string {
      const { name } = open("getShaderInfoLog", handle);
      return driverText(MAX_LOG, (...out) => driver.native.glGetShaderInfoLog(name, ...out));
    },
  };
}

/** Bytes of a log that are read; the first errors are the ones that matter. */
export const MAX_LOG: number = 1 << 16;
