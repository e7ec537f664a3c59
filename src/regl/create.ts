// Puts an instance together.

import { callable, type Fields, fields, optional, record } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { type Api, apiOf } from "./api.ts";
import type { ReglCommand } from "./commands/command.ts";
import { convertUniform } from "./commands/uniforms.ts";
import { calling } from "./errors.ts";
import { loadExtensions } from "./extensions.ts";
import { closeHost, type OpenHost } from "./host.ts";
import { Instance } from "./instance.ts";
import type { InitializationOptions, Regl } from "./types/instance_types.ts";

const KEYS = [
  "gl",
  "canvas",
  "container",
  "attributes",
  "pixelRatio",
  "extensions",
  "optionalExtensions",
  "profile",
  "onDone",
  "cachedCode",
  "headless",
  "title",
  "width",
  "height",
];

function readOptions(source: unknown): Fields {
  if (typeof source === "string") return { container: source };
  const given = record(source || {}, "the argument");
  if (typeof given.drawArrays === "function") return { gl: given };
  if (typeof given.getContext === "function") return { canvas: given };
  if (typeof given.nodeName === "string") return { container: given };
  optional(given.onDone, callable, "onDone");
  return fields(given, KEYS, "the options");
}

function open(openHost: OpenHost, options: Fields, current: () => Instance): Instance {
  const gl = options.gl as Fields | undefined;
  if (typeof gl?.drawArrays === "function" && typeof gl.createVertexArray !== "function") {
    fail(
      "unsupported",
      'gl is a WebGL 1 context, and degl needs WebGL2. Use getContext("webgl2"); or if a library makes the context, call createREGL.upgradeWebGL1() before it does; or in place of headless-gl, use createHeadlessGL',
    );
  }
  const pixelRatio = options.pixelRatio ? Number(options.pixelRatio) : undefined;
  const host = openHost(options, {
    convertUniform: (value, input) => convertUniform(instance, value, input),
    pixelRatio,
  });
  let instance: Instance;
  try {
    const extensions = loadExtensions(host.degl, options);
    return instance = new Instance(host, extensions, Boolean(options.profile), current);
  } catch (error) {
    closeHost(host);
    throw error;
  }
}

/** The functions that make or do something, as opposed to those that only answer. */
const ACTIONS = [
  "buffer",
  "elements",
  "vao",
  "texture",
  "cube",
  "renderbuffer",
  "framebuffer",
  "framebufferCube",
  "clear",
  "read",
  "frame",
  "on",
];

/**
 * regl's `destroy` frees what there is, and programs go on to use the instance, as when a late
 * callback clears it. So the first such use opens another context, on the same GL if that is left.
 */
function assemble(openHost: OpenHost, options: Fields): Regl {
  const current = (): Instance => (alive(), instance);
  let instance = open(openHost, options, current);
  let api = apiOf(instance);
  const alive = (): Api => {
    if (!instance.isDestroyed) return api;
    instance = calling(
      "use a destroyed instance",
      () => open(openHost, { ...options, ...instance.host.reopening }, current),
    );
    api = apiOf(instance);
    install();
    return api;
  };
  const regl = (config: unknown): ReglCommand => alive().command(config);
  const actions = ACTIONS.map((
    name,
  ) => [name, (...args: unknown[]) => (alive()[name] as (...args: unknown[]) => unknown)(...args)]);
  const install = (): unknown => {
    const { command: _, ...members } = api;
    return Object.assign(regl, members, Object.fromEntries(actions));
  };
  return install() as Regl;
}

/** With `onDone`, a failure goes to that, and the result is `null`. */
export function createInstance(openHost: OpenHost, source: unknown): Regl {
  const action = "create an instance";
  const options = calling(action, () => readOptions(source));
  const onDone = options.onDone as InitializationOptions["onDone"];
  let regl: Regl;
  try {
    regl = calling(action, () => assemble(openHost, options));
  } catch (error) {
    if (!onDone) throw error;
    onDone(error as Error);
    return null as never;
  }
  onDone?.(null, regl);
  return regl;
}
