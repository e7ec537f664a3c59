import assert from "node:assert/strict";
import { nagaBinary } from "../../scripts/naga.ts";
import { bundleTest, launch, open, serve, WITH_WEBGPU } from "../support/chromium.ts";
import { runInPage, shareOf } from "../support/harness.ts";
import type { Loose } from "../support/scene.ts";

const filesOf = async (page: string) => ({
  "main.js": await bundleTest(`webgpu/${page}.ts`),
  "naga_bg.wasm": nagaBinary(),
});

Deno.test("WebGPU in Chromium", async (t) => {
  await using site = serve(await filesOf("page"), "wasm");
  await using browser = await launch(...WITH_WEBGPU);
  const page = await open(browser, { url: `${site.url}?share=${shareOf("2/2")}` });
  const warnings: string[] = [];
  page.on(
    "console",
    (message) => message.text().includes("Compilation log") && warnings.push(message.text()),
  );
  await runInPage(t, page);
  assert.deepEqual(warnings, [], "the WGSL that degl writes must not fill the console");
});

Deno.test("with no adapter, or no WebAssembly, the error says what to do and `create` takes over", async () => {
  const files = await filesOf("fallback_page");
  for (
    const [flags, policy, advice] of [
      [WITH_WEBGPU, true, /^unsupported: Cannot create.*'wasm-unsafe-eval'.*create\(\)/s],
      [[], "wasm", /^unsupported: Cannot create.*no adapter.*turned on.*create\(\)/],
    ] as const
  ) {
    await using site = serve(files, policy);
    await using browser = await launch(...flags);
    const page = await open(browser, site);
    const { reason, ...rest } = await (await page.waitForFunction(() =>
      (globalThis as Loose).result
    )).jsonValue();
    assert.match(reason, advice);
    assert.deepEqual(rest, { canvases: 1, pixel: "0,255,0,255" });
  }
});
