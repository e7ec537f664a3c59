import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import { loadImage } from "@degl/degl/image";
import { Child, eventually, run, temporaryFolder } from "./programs.ts";

/** An X server of its own, with a window manager, so that windows get focus and can be closed. */
export async function startDisplay() {
  const server = new Child(
    "Xvfb",
    ["-displayfd", "1", "-screen", "0", "1280x960x24", "-nolisten", "tcp"],
    {},
    "null",
  );
  const env = {
    DISPLAY: `:${await server.line()}`,
    WAYLAND_DISPLAY: "",
    SDL_VIDEODRIVER: "x11",
    XDG_RUNTIME_DIR: tmpdir(),
  };
  const manager = new Child("openbox", ["--sm-disable", "--startup", "echo ready"], env, "null");
  while (await manager.line() !== "ready");
  const xdotool = (...args: (string | number)[]) => run("xdotool", args.map(String), { env });

  async function screenshot(window: string) {
    using folder = temporaryFolder();
    await run("import", ["-silent", "-window", window, `png:${folder.path}/shot.png`], { env });
    const { width, height, data } = await loadImage(`${folder.path}/shot.png`);
    /** From the top left, as a window counts. */
    const at = (
      x: number,
      y: number,
    ) => [...data.subarray(4 * ((height - 1 - y) * width + x)).subarray(0, 3)];
    return { width, height, data, at };
  }

  return {
    env,
    xdotool,
    screenshot,
    find: (title: string) =>
      eventually(() => xdotool("search", "--onlyvisible", "--name", `^${title}$`)),
    /** Waits until a window shows the given colours, each as x, y, red, green and blue. */
    shows: (window: string, ...pixels: number[][]) =>
      eventually(async () => {
        const { at } = await screenshot(window);
        for (const [x, y, ...color] of pixels) assert.deepEqual(at(x, y), color, `at ${x}, ${y}`);
      }),
    /** As the user would, through the window manager. */
    close: (window: string) => run("wmctrl", ["-i", "-c", window], { env }),
    async [Symbol.asyncDispose]() {
      await manager[Symbol.asyncDispose]();
      await server[Symbol.asyncDispose]();
    },
  };
}
