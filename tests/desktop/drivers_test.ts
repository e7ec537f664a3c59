// Other drivers and systems, as far as Mesa and stand-in libraries can play them.

import assert from "node:assert/strict";
import { startDisplay } from "../support/display.ts";
import { run, temporaryFolder } from "../support/programs.ts";

const DRAWN = "10,20,0,255";
const GL_33 = { MESA_GL_VERSION_OVERRIDE: "3.3", MESA_GLSL_VERSION_OVERRIDE: "330" };

function program(name: string, argument: string, env: Record<string, string>) {
  const args = ["run", "-A", "--no-check", `tests/desktop/programs/${name}.ts`, argument];
  return run(Deno.execPath(), args, { env: { DISPLAY: "", WAYLAND_DISPLAY: "", ...env } });
}

async function standIn(name: string, ...libraries: string[]) {
  const folder = temporaryFolder();
  const file = `${folder.path}/${name}.so`;
  const source = `tests/desktop/stand_ins/${name}.c`;
  await run("gcc", ["-shared", "-fPIC", source, "-o", file, "-Wl,--no-as-needed", ...libraries]);
  return { ...folder, file };
}

Deno.test("the pixel tests pass on GL 3.3", async () => {
  assert.match(await program("pixel_cases", "debug", GL_33), /^3\.3 .*\n\d+ cases passed$/);
});

Deno.test("the pixel tests pass on zink, as a forward-compatible GL 4.1 like that of macOS", async () => {
  using runtime = temporaryFolder();
  const report = await program("pixel_cases", "", {
    GALLIUM_DRIVER: "zink",
    LIBGL_ALWAYS_SOFTWARE: "1",
    MESA_GL_VERSION_OVERRIDE: "4.1FC",
    XDG_RUNTIME_DIR: runtime.path,
  });
  assert.match(report, /^4\.1 .* zink .*\d+ cases passed$/s);
});

Deno.test("on GL 3.3 with none of the later queries, a window opens and the limits are right", async () => {
  await using display = await startDisplay();
  const script = `import { create } from "./mod.ts";
    using degl = create();
    const { maxVertexUniforms, maxFragmentUniforms, maxVaryingVectors } = degl.limits;
    console.log([maxVertexUniforms, maxFragmentUniforms, maxVaryingVectors, degl.gl.getError()].join());`;
  const limits = (env: object) =>
    run(Deno.execPath(), ["eval", script], { env: { ...display.env, ...env } });
  const old = await limits({ ...GL_33, MESA_EXTENSION_OVERRIDE: "-GL_ARB_ES2_compatibility" });
  assert.match(old, /^\d{3,},\d{3,},\d\d,0$/);
  assert.equal(old, await limits({}));
  assert.match(
    await program("one_pixel", '{ "headless": true, "version": [4, 1] }', GL_33),
    /^unsupported: .*no GL 4\.1.*leave out version/,
  );
  assert.match(
    await program("one_pixel", '{ "headless": true }', { MESA_GL_VERSION_OVERRIDE: "3.1" }),
    /^unsupported: .*no GL 3\.3.*degl needs/,
  );
});

Deno.test("on macOS, headless uses CGL, and a window is refused off the main thread", async () => {
  using library = await standIn("macos", "-lEGL", "-l:libGL.so.1");
  const attempt = (options: object, env = {}) =>
    program("as_macos", JSON.stringify(options), { STAND_IN: library.file, ...env });
  // With SDL out of reach, nothing but CGL can draw.
  const noSdl = { DEGL_SDL_LIBRARY: "/absent.so" };
  assert.equal(await attempt({ headless: true }, noSdl), DRAWN);
  assert.equal(await attempt({ headless: true }, { ...noSdl, OLD_MAC: "1" }), DRAWN);
  assert.match(
    await attempt({ headless: true, version: [4, 1] }, { OLD_MAC: "1" }),
    /^unsupported: .*GL 4\.1/,
  );
  assert.match(await attempt({ headless: true, version: [4, 5] }), /^unsupported: .*up to GL 4\.1/);
  assert.match(await attempt({}), /^unsupported: .*main thread.*headless: true/);
});

Deno.test("headless takes a device's display where EGL has no surfaceless platform", async () => {
  using library = await standIn("device_egl", "-lEGL");
  const env = { DEGL_EGL_LIBRARY: library.file, DEGL_SDL_LIBRARY: "/absent.so" };
  assert.equal(await program("one_pixel", '{ "headless": true }', env), DRAWN);
});

Deno.test("a window is paced for the display that it is on now", async () => {
  await using display = await startDisplay();
  const script = `import { startVideo } from "./ffi/sdl/library.ts";
    import { SdlWindow } from "./ffi/sdl/window.ts";
    let index = 0;
    const window = SdlWindow.open({
      ...startVideo(true),
      SDL_GetWindowDisplayIndex: () => index,
      SDL_GetCurrentDisplayMode: (display, mode) => mode[3] = [144, 50, 0][display],
    }, {}, 0);
    console.log([0, 1, 2].map((display) => (index = display, window.refreshRate)).join());`;
  assert.equal(await run(Deno.execPath(), ["eval", script], { env: display.env }), "144,50,60");
});
