import assert from "node:assert/strict";
import { createHeadlessGL } from "@degl/degl/ffi";
import createREGL from "@degl/degl/regl";
import { startDisplay } from "../support/display.ts";
import { runHere } from "../support/harness.ts";
import { Child } from "../support/programs.ts";
import { RED } from "../support/scene.ts";
import { plantFailures } from "../support/stray_errors.ts";
import { cases } from "./all.ts";
import { assertColor, ATTRIBUTES, fill, test } from "./cases.ts";

const SIZE = { width: 8, height: 8 };

plantFailures(test);

Deno.test("/regl on desktop", (t) =>
  runHere(
    t,
    cases.map(({ name, run }) => ({
      name,
      async run() {
        using gl = createHeadlessGL(SIZE);
        await run((options) => createREGL({ gl, ...options }));
      },
    })),
  ));

Deno.test("/regl headless: the picture stays after a frame only if that is asked for", async () => {
  for (const preserveDrawingBuffer of [true, false]) {
    const attributes = { ...ATTRIBUTES, preserveDrawingBuffer };
    const regl = createREGL({ headless: true, ...SIZE, attributes });
    const paint = fill(regl, { viewport: { x: regl.context("tick"), y: 0, width: 1, height: 1 } });
    const row = await new Promise((resolve) =>
      regl.frame(({ tick }) => {
        paint({ color: RED });
        if (tick === 2) {
          resolve([...regl.read({ width: 3, height: 1 })].filter((_, i) => i % 4 === 0));
        }
      })
    );
    regl.destroy();
    assert.deepEqual(row, [0, preserveDrawingBuffer ? 255 : 0, 255]);
  }
});

Deno.test("/regl follows a resized GL, as it does headless-gl's", () => {
  using gl = createHeadlessGL(SIZE);
  const regl = createREGL(gl);
  gl.resize(20, 10);
  regl.poll();
  fill(regl)({ color: RED });
  assertColor(regl, 19, 9, RED);
  regl.destroy();
});

Deno.test("/regl gives a failure to onDone", () => {
  let failure: Error | null = null;
  createREGL({ headless: true, extensions: "no_such", onDone: (error) => failure = error });
  assert.match(String(failure), /lacks the extension "no_such"/);
});

Deno.test("/regl opens a window, shows a draw that is in no frame, and ends when it is closed", async () => {
  await using display = await startDisplay();
  await using program = Child.deno("tests/regl/window_program.ts", [], display.env);
  const window = await display.find("regl");
  await display.shows(window, [400, 300, 255, 0, 255], [5, 5, 0, 0, 255]);
  await display.close(window);
  await program.endsWell();
});
