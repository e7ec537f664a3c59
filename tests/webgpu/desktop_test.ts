import assert from "node:assert/strict";
import { startDisplay } from "../support/display.ts";
import { Child, ROOT, run, temporaryFolder } from "../support/programs.ts";

const [GREEN, BLUE] = [[0, 255, 0], [0, 0, 255]];

for (const options of [{ own: true }, { samples: 4, pixelRatio: 0.5, mergeCalls: true }]) {
  Deno.test(`a window on WebGPU draws, resizes, outlives its device and closes: ${JSON.stringify(options)}`, async () => {
    await using display = await startDisplay();
    await using program = Child.deno(
      "tests/webgpu/programs/window.ts",
      [JSON.stringify(options)],
      display.env,
    );
    const window = await display.find("one");
    await display.shows(window, [103, 46, ...GREEN], [96, 46, ...BLUE], [103, 53, ...BLUE]);
    await display.xdotool("windowactivate", "--sync", window, "key", "a");
    await program.until(({ type }) => type === "contextrestored");
    await display.xdotool("windowsize", window, 300, 240);
    const { width } = await program.until(({ type }) => type === "resize");
    assert.equal(width, 300 * (options.pixelRatio ?? 1));
    await display.shows(window, [299, 0, ...GREEN], [153, 116, ...GREEN], [146, 116, ...BLUE]);
    await display.close(window);
    await program.until(({ type }) => type === "close");
    await program.endsWell();
  });
}

Deno.test("a script elsewhere runs WebGPU from a clone, headless with no permission", async () => {
  using folder = temporaryFolder();
  const source = Deno.readTextFileSync(`${ROOT}tests/webgpu/programs/one_pixel.ts`);
  Deno.writeTextFileSync(
    `${folder.path}/main.ts`,
    source.replaceAll("../../../", `file://${ROOT}`),
  );
  const result = (options: object, flags: string[] = [], env = {}) =>
    run(Deno.execPath(), ["run", "--no-prompt", ...flags, "main.ts", JSON.stringify(options)], {
      cwd: folder.path,
      env,
    });
  assert.equal(await result({ headless: true }, ["--check"]), "51,102,0,255");
  assert.match(await result({}), /^unsupported: .*--unstable-webgpu/);
  assert.match(await result({}, ["--unstable-webgpu"]), /^permission: .*--allow-ffi/);
  for (const backend of ["vulkan", "gl"]) {
    assert.match(
      await result({ headless: true }, [], {
        VK_ICD_FILENAMES: "none.json",
        DENO_WEBGPU_BACKEND: backend,
      }),
      /^unsupported: .*no adapter.*mesa-vulkan-drivers.*create\(\)/,
    );
  }
});
