import * as C from "../../src/gl/constants.ts";
import * as X from "../../src/gl/extensions.ts";
import type { GL } from "../../src/gl/gl.ts";
import { readCString } from "../signature.ts";
import { string, unknownEnum } from "./arguments.ts";
import type { DrawingBuffer } from "./drawing_buffer.ts";
import type { Driver } from "./driver.ts";
import { integerParameter, lineWidthRange } from "./limits.ts";
import { DESKTOP } from "./native.ts";
import type { PixelStore } from "./pixel_store.ts";
import { CAPABILITIES } from "./state.ts";

function matching(pattern: RegExp): number[] {
  return Object.entries(C).filter(([name]) => pattern.test(name)).map(([, value]) => value);
}

// Only parameters whose size is known can be asked for: the driver writes with no bound.
const INTEGERS = matching(
  /^(MAX_(?!VARYING_COMP|TEXTURE_LOD|VIEWPORT|ELEMENT_INDEX)\w+|ACTIVE_TEXTURE|BLEND_(SRC|DST|EQUATION)_\w+|CULL_FACE_MODE|DEPTH_FUNC|FRONT_FACE|SAMPLES|SAMPLE_BUFFERS|SUBPIXEL_BITS|UNIFORM_BUFFER_OFFSET_ALIGNMENT|STENCIL_(BACK_)?(FUNC|FAIL|PASS_\w+|REF|VALUE_MASK|WRITEMASK|CLEAR_VALUE))$/,
);
const STRINGS = [C.VENDOR, C.RENDERER, C.VERSION, C.SHADING_LANGUAGE_VERSION];
const INTEGER_LISTS = new Map([[C.VIEWPORT, 4], [C.SCISSOR_BOX, 4], [C.MAX_VIEWPORT_DIMS, 2]]);
const FLOATS = new Map([
  [C.LINE_WIDTH, 1],
  [C.DEPTH_CLEAR_VALUE, 1],
  [C.POLYGON_OFFSET_FACTOR, 1],
  [C.POLYGON_OFFSET_UNITS, 1],
  [C.SAMPLE_COVERAGE_VALUE, 1],
  [X.MAX_TEXTURE_MAX_ANISOTROPY, 1],
  [C.DEPTH_RANGE, 2],
  [C.ALIASED_POINT_SIZE_RANGE, 2],
  [C.BLEND_COLOR, 4],
  [C.COLOR_CLEAR_VALUE, 4],
]);
const BOOLEANS = [...CAPABILITIES, C.DEPTH_WRITEMASK, C.SAMPLE_COVERAGE_INVERT];

export function queryCalls(
  driver: Driver,
  screen: DrawingBuffer,
  store: PixelStore,
  extensions: () => Set<string>,
): Partial<GL> {
  /** The drawing buffer always has depth and stencil. Core profiles no longer answer these queries. */
  const bits = new Map([
    ...[C.RED_BITS, C.GREEN_BITS, C.BLUE_BITS].map((name) => [name, 8] as const),
    [C.ALPHA_BITS, screen.hasAlpha ? 8 : 0],
    [C.DEPTH_BITS, 24],
    [C.STENCIL_BITS, 8],
  ]);

  const bindings = new Map<number, () => { handle: object; deleted: boolean } | undefined>([
    [C.CURRENT_PROGRAM, () => driver.program],
    [
      C.VERTEX_ARRAY_BINDING,
      () => driver.vertexArray === driver.defaultVertexArray ? undefined : driver.vertexArray,
    ],
    [C.ARRAY_BUFFER_BINDING, () => driver.buffers.get(C.ARRAY_BUFFER)],
    [C.UNIFORM_BUFFER_BINDING, () => driver.buffers.get(C.UNIFORM_BUFFER)],
    [C.ELEMENT_ARRAY_BUFFER_BINDING, () => driver.vertexArray.elements],
    [C.DRAW_FRAMEBUFFER_BINDING, () => driver.drawFramebuffer],
    [C.READ_FRAMEBUFFER_BINDING, () => driver.readFramebuffer],
    [C.RENDERBUFFER_BINDING, () => driver.renderbuffer],
  ]);
  for (const name of matching(/^TEXTURE_BINDING_/)) {
    bindings.set(name, () => driver.textures.get(driver.integers(name)[0]));
  }

  return {
    getError(): number {
      const [owed] = driver.errors;
      return driver.errors.delete(owed) ? owed : driver.native.glGetError();
    },
    isContextLost: () => !driver.alive,
    getSupportedExtensions: () => [...extensions()],
    getExtension: (name) => extensions().has(string("getExtension", name)) ? {} : null,

    getParameter(name): unknown {
      if (INTEGERS.includes(name)) return integerParameter(driver, name);
      if (name === C.ALIASED_LINE_WIDTH_RANGE) return lineWidthRange(driver);
      if (STRINGS.includes(name)) return readCString(driver.native.glGetString(name));
      if (BOOLEANS.includes(name)) return driver.integers(name)[0] !== 0;
      if (INTEGER_LISTS.has(name)) return driver.integers(name).slice(0, INTEGER_LISTS.get(name));
      if (name === C.COLOR_WRITEMASK) {
        return Array.from(driver.integers(name).subarray(0, 4), Boolean);
      }
      if (bits.has(name) && !driver.drawFramebuffer) return bits.get(name);
      if (name === X.GPU_DISJOINT) return false;
      if (store.values.has(name)) return store.values.get(name);
      if (bindings.has(name)) {
        const record = bindings.get(name)!();
        return record && !record.deleted ? record.handle : null;
      }
      const length = FLOATS.get(name) ?? unknownEnum("getParameter", "the name", name);
      const floats = new Float32Array(4);
      driver.native.glGetFloatv(
        name === C.ALIASED_POINT_SIZE_RANGE ? DESKTOP.POINT_SIZE_RANGE : name,
        floats,
      );
      return length === 1 ? floats[0] : floats.slice(0, length);
    },
  };
}
