import * as C from "../../src/gl/constants.ts";
import type { GL } from "../../src/gl/gl.ts";
import { dialectOf, sourceOf, translateStage } from "../../src/shader/dialect.ts";
import { cString, readCString } from "../signature.ts";
import { oneOf, string } from "./arguments.ts";
import type { Driver } from "./driver.ts";
import { ShaderRecord } from "./objects.ts";
import { shaderHazard } from "../guard/shader_guard.ts";

/** Reads a string that the driver writes into memory of a size that it was told. */
export function driverText(
  capacity: number,
  write: (size: number, length: Int32Array, text: Uint8Array) => void,
): string {
  const [length, text] = [new Int32Array(1), new Uint8Array(capacity + 1)];
  write(text.length, length, text);
  return new TextDecoder().decode(text.subarray(0, length[0]));
}

export function shaderCalls(driver: Driver): Partial<GL> {
  const dialect = dialectOf(readCString(driver.native.glGetString(C.SHADING_LANGUAGE_VERSION)));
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
      let source = string("shaderSource", given);
      const hazard = shaderHazard(source);
      if (hazard) source = `#version ${dialect}\n#line ${hazard.line}\n#error ${hazard.reason}\n`;
      // WebGL's dialects are not a core profile's.
      else if (!/^#version \d+ (core|compatibility)\n/.test(source)) {
        source = sourceOf(translateStage(source, shader.vertex, dialect));
      }
      // The pointer and the text share one buffer, which the call itself keeps alive.
      const text = cString(source);
      const memory = new Uint8Array(new ArrayBuffer(8 + text.length));
      memory.set(text, 8);
      new BigUint64Array(memory.buffer, 0, 1)[0] =
        Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory)) + 8n;
      driver.native.glShaderSource(shader.name, 1, memory, null);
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
