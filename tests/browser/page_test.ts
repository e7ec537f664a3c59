import assert from "node:assert/strict";
import { bundleTest, launch, open, serve } from "../support/chromium.ts";
import { GESTURE, type Hands } from "../support/expected_input.ts";
import type { Loose } from "../support/scene.ts";

Deno.test("in a page", async (t) => {
  await using site = serve({ "main.js": await bundleTest("browser/page.ts") });
  await using browser = await launch();

  await t.step("real input has the same fields and values as on desktop", async () => {
    const page = await open(browser, site);
    await page.evaluate(
      `globalThis.seen = []; globalThis.degl = create({ width: 200, height: 100 });
      globalThis.stops = INPUT_TYPES.map((type) => degl.on(type, (event) => seen.push(JSON.stringify(event))));`,
    );
    const next = async () =>
      JSON.parse(
        await (await page.waitForFunction(() => (globalThis as Loose).seen.shift())).jsonValue(),
      );
    const hands: Hands = {
      move: (x, y) => page.mouse.move(x, y),
      button: (button, down) => page.mouse[down ? "down" : "up"]({ button }),
      wheelDown: () => page.mouse.wheel(0, 120),
      key: (name, down) => page.keyboard[down ? "down" : "up"](name),
    };
    await hands.move(40, 30);
    await next();
    for (const [act, event] of GESTURE) {
      await act(hands);
      assert.deepEqual(await next(), event);
    }
    await page.evaluate("stops.forEach((stop) => stop())");
    await page.keyboard.press("a");
    assert.deepEqual(await page.evaluate("seen"), []);
  });

  await t.step(
    "the drawing buffer follows devicePixelRatio, and the canvas keeps its size",
    async () => {
      const page = await open(browser, site, { deviceScaleFactor: 2 });
      await page.evaluate(
        `globalThis.canvas = document.body.appendChild(document.createElement("canvas"));
      create({ canvas }).frame((frame) => globalThis.size = [frame.viewportWidth, frame.pixelRatio, canvas.clientWidth].join()); 0`,
      );
      const becomes = (size: string) =>
        page.waitForFunction((wanted) => (globalThis as Loose).size === wanted, size);
      await becomes("600,2,300");
      const session = await page.context().newCDPSession(page);
      await session.send("Emulation.setDeviceMetricsOverride", {
        width: 800,
        height: 600,
        deviceScaleFactor: 1.5,
        mobile: false,
      });
      await becomes("450,1.5,300");
    },
  );

  await t.step("crossings, double clicks, and fullscreen after a click", async () => {
    const page = await open(browser, site);
    const refusal = await page.evaluate(`globalThis.seen = [];
      globalThis.degl = create({ width: 200, height: 100 });
      for (const type of ["pointerenter", "pointerleave", "dblclick"]) {
        degl.on(type, ({ type, offsetX, button }) => seen.push([type, offsetX, button].join()));
      }
      degl.canvas.requestFullscreen = () => Promise.reject(new TypeError("no gesture"));
      degl.setFullscreen(true).catch(({ code, message }) => code + message);`);
    assert.match(`${refusal}`, /^permissionCannot set fullscreen: .*no gesture/);
    await page.mouse.move(300, 300);
    await page.evaluate("seen.length = 0");
    await page.mouse.dblclick(40, 30);
    await page.mouse.move(300, 30);
    await page.waitForFunction(() => (globalThis as Loose).seen.length === 3);
    assert.deepEqual(await page.evaluate("seen"), [
      "pointerenter,40,-1",
      "dblclick,40,0",
      "pointerleave,300,-1",
    ]);
    const sizes = await page.evaluate(`(async () => {
      delete degl.canvas.requestFullscreen;
      const sizes = [];
      for (const fullscreen of [true, false]) {
        await degl.setFullscreen(fullscreen);
        await degl.frame(() => {}, { maxFrames: 2 });
        sizes.push(degl.width === innerWidth, degl.width === 200);
      }
      return sizes;
    })()`);
    assert.deepEqual(sizes, [true, false, false, true]);
  });

  await t.step("presses arrive with no error while the pointer is locked", async () => {
    const page = await open(browser, site);
    await page.evaluate(`globalThis.seen = [];
      onerror = (message) => seen.push(message);
      const degl = create({ width: 100, height: 100 });
      degl.on("pointerdown", () => document.pointerLockElement || degl.canvas.requestPointerLock());
      degl.on("pointerup", ({ type }) => seen.push(type)); 0`);
    await page.mouse.click(30, 30);
    await page.waitForFunction(() => (globalThis as Loose).document.pointerLockElement !== null);
    await page.mouse.click(30, 30);
    await page.waitForFunction(() => (globalThis as Loose).seen.length >= 2);
    assert.deepEqual(await page.evaluate("seen"), ["pointerup", "pointerup"]);
  });

  await t.step("a worker draws on a transferred canvas, and headless", async () => {
    const page = await open(browser, site);
    for (const options of ["{ canvas }, [canvas]", "{ headless: true }"]) {
      const pixel = await page.evaluate(`new Promise((resolve, reject) => {
        const canvas = document.body.appendChild(document.createElement("canvas")).transferControlToOffscreen();
        const worker = Object.assign(new Worker("main.js", { type: "module" }), { onmessage: ({ data }) => resolve(data), onerror: reject });
        worker.postMessage(${options});
      })`);
      assert.deepEqual(pixel, [0, 255, 0, 255]);
    }
  });
});
