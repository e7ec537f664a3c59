import assert from "node:assert/strict";
import { startDisplay } from "../support/display.ts";
import { run, temporaryFolder } from "../support/programs.ts";

const DRAWN = "10,20,0,255";
const HEADLESS = { headless: true };
const NO_DISPLAY = { DISPLAY: "", WAYLAND_DISPLAY: "" };

function attempt(
  options: object,
  env: Record<string, string> = {},
  flags = ["--allow-ffi", "--allow-env"],
) {
  const args = [
    "run",
    "--no-prompt",
    ...flags,
    "tests/desktop/programs/one_pixel.ts",
    JSON.stringify(options),
  ];
  return run(Deno.execPath(), args, { env: { ...NO_DISPLAY, ...env } });
}

Deno.test("headless needs --allow-ffi alone, and neither SDL nor a display", async () => {
  assert.equal(await attempt(HEADLESS, {}, ["--allow-ffi"]), DRAWN);
  assert.equal(await attempt(HEADLESS, { DEGL_SDL_LIBRARY: "/absent.so" }), DRAWN);
  assert.match(await attempt(HEADLESS, {}, []), /^permission: .*--allow-ffi/);
});

Deno.test("other versions and profiles draw, and one that the driver lacks says so", async () => {
  for (const options of [{ version: [3, 3] }, { profile: "compatibility" }]) {
    assert.equal(await attempt({ ...HEADLESS, ...options }), DRAWN);
  }
  assert.equal(
    await attempt({ ...HEADLESS, version: [3, 3] }, {
      MESA_GL_VERSION_OVERRIDE: "3.3",
      MESA_GLSL_VERSION_OVERRIDE: "330",
    }),
    DRAWN,
  );
  assert.match(await attempt({ ...HEADLESS, version: [9, 9] }), /^unsupported: .*GL 9\.9/);
});

Deno.test("a missing library or display says what to install or pass", async () => {
  assert.match(await attempt({}), /^no-display: .*headless: true/);
  assert.match(
    await attempt({}, { DEGL_SDL_LIBRARY: "/absent.so" }),
    /^missing-library: .*libsdl2-2\.0-0.*headless: true/,
  );
  assert.match(
    await attempt(HEADLESS, { DEGL_GL_LIBRARY: "/absent.so" }),
    /^missing-library: .*DEGL_GL_LIBRARY is \/absent\.so.*libgl1/,
  );
  assert.match(
    await attempt(HEADLESS, { DEGL_EGL_LIBRARY: "/absent.so", DEGL_SDL_LIBRARY: "libm.so.6" }),
    /^missing-library: .*libegl1.*SDL_/,
  );
});

Deno.test("a library that does not load gives the loader's reason, and no advice that was taken", async () => {
  const broken = await attempt(HEADLESS, { DEGL_GL_LIBRARY: "./README.md" });
  assert.match(broken, /invalid ELF header/);
  assert.doesNotMatch(broken, /\bset DEGL_GL_LIBRARY/);
  const absent = { DEGL_EGL_LIBRARY: "/absent.so", DEGL_SDL_LIBRARY: "/absent.so" };
  assert.doesNotMatch(await attempt(HEADLESS, absent), /headless: true/);
  assert.match(await attempt({}, { DISPLAY: "/absent:0" }), /DISPLAY, which is \/absent:0/);
});

Deno.test("get-proc-address supplies what the library does not export, and SDL stands in for EGL", async () => {
  await using display = await startDisplay();
  // The maths library exports no GL function at all.
  for (
    const forced of [{ DEGL_GL_PROC_ADDRESS: "1" }, { DEGL_GL_LIBRARY: "libm.so.6" }] as Record<
      string,
      string
    >[]
  ) {
    assert.equal(await attempt(HEADLESS, forced), DRAWN);
    assert.equal(await attempt({}, { ...display.env, ...forced }), DRAWN);
  }
  for (const env of [display.env, NO_DISPLAY]) {
    assert.equal(await attempt(HEADLESS, { ...env, DEGL_EGL_LIBRARY: "/absent.so" }), DRAWN);
  }
});

Deno.test("a window uses GLX where EGL has no driver", async () => {
  await using display = await startDisplay();
  for (
    const env of [{ __EGL_VENDOR_LIBRARY_FILENAMES: "/absent.json" }, {
      SDL_VIDEO_EGL_DRIVER: "libm.so.6",
    }]
  ) {
    assert.equal(await attempt({}, { ...display.env, ...env }), DRAWN);
  }
});

Deno.test("importing needs no permission", async () => {
  using folder = temporaryFolder();
  const entries = ["mod.ts", "ffi/mod.ts", "src/testing/mod.ts", "src/image/mod.ts"].map((path) =>
    new URL(`../../${path}`, import.meta.url)
  );
  Deno.writeTextFileSync(
    `${folder.path}/main.ts`,
    `${entries.map((url) => `import "${url}";`).join("")} console.log("in");`,
  );
  assert.equal(await run(Deno.execPath(), ["run", "--no-prompt", `${folder.path}/main.ts`]), "in");
});

Deno.test("the packing functions work on a driver that lacks them", async () => {
  const env = {
    MESA_GL_VERSION_OVERRIDE: "3.3",
    MESA_GLSL_VERSION_OVERRIDE: "330",
    MESA_EXTENSION_OVERRIDE: "-GL_ARB_shading_language_packing",
  };
  const args = ["run", "--allow-all", "tests/desktop/programs/packing.ts"];
  assert.equal(await run(Deno.execPath(), args, { env }), "packed");
});

Deno.test("GL goes on after other code has changed the thread's current context", async () => {
  await using display = await startDisplay();
  for (const kind of ["headless", "window"]) {
    const args = ["run", "-A", "--unstable-webgpu", "tests/desktop/programs/foreign_context.ts"];
    const printed = await run(Deno.execPath(), [...args, kind], { env: display.env });
    assert.equal(printed, "102,153,204,255,51,102", kind);
  }
});
