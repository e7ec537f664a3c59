import { callable, type Fields } from "../diagnostics/checks.ts";
import { compileCommand, type ReglCommand } from "./commands/command.ts";
import { Variable } from "./commands/dynamic.ts";
import { calling } from "./errors.ts";
import { Callbacks } from "./frames.ts";
import { closeHost } from "./host.ts";
import type { Instance } from "./instance.ts";
import { limitsOf } from "./limits.ts";
import { clear, read, type UseTarget } from "./pixels.ts";
import { HeldBuffer } from "./resources/buffer.ts";
import { HeldElements } from "./resources/elements.ts";
import { HeldFramebuffer, HeldFramebufferCube } from "./resources/framebuffer.ts";
import type { Held } from "./resources/held.ts";
import { HeldRenderbuffer } from "./resources/renderbuffer.ts";
import { HeldTexture } from "./resources/texture.ts";
import { HeldVao } from "./resources/vao.ts";
import { statsOf } from "./stats.ts";
import type { Cancellable } from "./types/instance_types.ts";

export interface Api extends Fields {
  command(config: unknown): ReglCommand;
  draw: ReglCommand;
  destroy(): void;
}

/** The API of an instance. `command` stands for calling it. */
export function apiOf(instance: Instance): Api {
  const { degl, host } = instance;
  const callbacks = new Callbacks(instance);
  const command = (config: unknown): ReglCommand => compileCommand(instance, config);
  const aimed = command({ framebuffer: new Variable("this", "framebuffer") });
  const use: UseTarget = (framebuffer, body) => {
    calling("use a framebuffer", () => callable(body, "the body"));
    aimed.call({ framebuffer }, {}, body);
  };
  const maker = (name: string, make: () => Held) => (...args: unknown[]): unknown =>
    calling(`make ${name}`, () => make().start(...args).handle);
  const variable = (source: Variable["source"]) => (key: unknown): Variable =>
    calling(`refer to ${source}`, () => new Variable(source, key));
  const on = (type: unknown, callback: unknown): Cancellable =>
    calling("add a callback", () => callbacks.on(type, callback));
  instance.settleScissor();

  return {
    command,
    draw: command({}),
    prop: variable("prop"),
    context: variable("context"),
    this: variable("this"),
    buffer: maker("a buffer", () => new HeldBuffer(instance)),
    elements: maker("elements", () => new HeldElements(instance)),
    vao: maker("a vao", () => new HeldVao(instance)),
    texture: maker("a texture", () => new HeldTexture(instance, false)),
    cube: maker("a cube", () => new HeldTexture(instance, true)),
    renderbuffer: maker("a renderbuffer", () => new HeldRenderbuffer(instance)),
    framebuffer: maker("a framebuffer", () => new HeldFramebuffer(instance, use)),
    framebufferCube: maker("a framebuffer", () => new HeldFramebufferCube(instance, use)),
    clear: (options: unknown) => calling("clear", () => clear(instance, use, options)),
    read: (options: unknown) => calling("read pixels", () => read(instance, options)),
    frame: (callback: unknown) => on("frame", callback),
    on,
    poll: () => callbacks.poll(),
    now: () => callbacks.now(),
    hasExtension: (name: unknown) =>
      typeof name === "string" && instance.extensions.has(name.toLowerCase()),
    attributes: host.attributes,
    limits: limitsOf(instance),
    stats: statsOf(instance),
    _gl: degl.gl,
    _refresh(): void {
      if (!instance.isDestroyed) degl.refresh();
      instance.settleScissor();
    },
    // plotly.js's fork of regl stores generated code with these. Here there is none.
    getCachedCode: () => ({}),
    preloadCachedCode(): void {},
    destroy(): void {
      if (instance.isDestroyed) return;
      try {
        callbacks.emit("destroy");
      } finally {
        instance.isDestroyed = true;
        instance.resources.clear();
        instance.programs.clear();
        closeHost(host);
      }
    },
  };
}
