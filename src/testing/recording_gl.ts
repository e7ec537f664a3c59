import { fields, integer } from "../diagnostics/checks.ts";
import { attempt } from "../diagnostics/error.ts";
import { DEFAULT_SIZE } from "../context/options.ts";
import * as C from "../gl/constants.ts";
import type { GL } from "../gl/gl.ts";
import { snapshot } from "../resources/data/snapshot.ts";
import { standIns } from "./stand_ins.ts";

/** One call that was made. */
export interface RecordedCall {
  /** The method, such as `"drawArrays"`. */
  readonly name: string;
  /** Its arguments, with arrays as they were at the time. */
  readonly args: readonly unknown[];
}

/** A GL, and the calls made on it so far. `reset` forgets them. */
export type RecordingGL = GL & { readonly calls: readonly RecordedCall[]; reset(): void };

/** The options of `createRecordingGL`. */
export interface RecordingOptions {
  /** The drawing buffer's width. Default 800. */
  width?: number;
  /** The drawing buffer's height. Default 600. */
  height?: number;
  /** A real GL to pass the calls on to. */
  gl?: GL;
}

const METHOD =
  /^(active|attach|begin|bind|blend|blit|buffer|check|clear|client|color|compile|compressed|copy|create|cull|delete|depth|disable|draw[A-Z]|enable|end|fence|finish|flush|framebuffer|front|generate|get|is|line|link|pixel|polygon|read|renderbuffer|sample|scissor|shader|stencil|tex|transform|uniform|use|vertex|viewport)/;

/**
 * A GL that draws nothing and lists its calls. It reads the declarations in shaders, so missing or
 * wrong uniforms and attributes fail as they would on a driver. It compiles nothing, follows no
 * `#if`, and leaves the pixels of a `read` zero.
 *
 * ```ts
 * import { create } from "@degl/degl";
 * import { createRecordingGL } from "@degl/degl/testing";
 *
 * const gl = createRecordingGL();
 * using degl = create({ gl });
 * degl.clear({ depth: 1 });
 * console.log(gl.calls.at(-1)); // { name: "clear", args: [256] }
 * ```
 */
export function createRecordingGL(options: RecordingOptions = {}): RecordingGL {
  const [width, height] = attempt("create a recording GL", () => {
    fields(options, ["width", "height", "gl"], "the options");
    return (["width", "height"] as const).map((key) =>
      integer(options[key] ?? DEFAULT_SIZE[key], key, 1)
    );
  });
  const inner = (options.gl ??
    { ...standIns(), drawingBufferWidth: width, drawingBufferHeight: height }) as Record<
      string,
      unknown
    >;
  const calls: RecordedCall[] = [];
  let objects = 0;

  const recorder = (name: string) => (...args: unknown[]): unknown => {
    calls.push({
      name,
      args: args.map((arg) => Array.isArray(arg) || ArrayBuffer.isView(arg) ? snapshot(arg) : arg),
    });
    const method = inner[name];
    if (typeof method === "function") return method.apply(inner, args);
    return name.startsWith("create")
      ? { kind: name.slice("create".length), id: ++objects }
      : undefined;
  };
  const own: Record<string | symbol, unknown> = {
    ...C,
    calls,
    reset: () => void (calls.length = 0),
  };
  return new Proxy(own, {
    get(_, key): unknown {
      if (key in own || typeof key === "symbol") return own[key];
      return METHOD.test(key) ? own[key] = recorder(key) : inner[key];
    },
  }) as RecordingGL;
}
