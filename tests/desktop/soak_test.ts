import assert from "node:assert/strict";
import { create, createLines } from "@degl/degl";
import { loadImage } from "@degl/degl/image";
import { Child, run } from "../support/programs.ts";
import { assertPixel, NOTHING, WHITE } from "../support/scene.ts";

Deno.test("memory stays flat over 1,000 contexts and 100,000 resources", async () => {
  const printed = await run(Deno.execPath(), [
    "run",
    "-A",
    "--v8-flags=--expose-gc",
    "tests/desktop/programs/soak.ts",
  ]);
  console.log(printed);
  // Leaked contexts, buffers, textures or renderbuffers would each add over 30 MB.
  const growth = printed.split("\n").map((line) => JSON.parse(line).megabytes).map((
    [early, late],
  ) => late - early);
  assert.ok(growth.length === 2 && Math.max(...growth) < 30, printed);
});

Deno.test("the heap stays flat as shaders are reloaded, and scopes and commands come and go", async () => {
  const args = ["run", "-A", "--v8-flags=--expose-gc", "tests/desktop/programs/long_life.ts"];
  const printed = await run(Deno.execPath(), args);
  const results = printed.split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(results.map(({ programs }) => programs), [0, 1, 1, 1]);
  // Keeping a program or a plan from each round would add over 1,000 kB.
  assert.ok(results.every(({ growth }) => growth < 400), printed);
});

Deno.test("lines give their points' memory back when they are destroyed or emptied", async () => {
  const args = ["run", "-A", "--v8-flags=--expose-gc", "tests/desktop/programs/freed_points.ts"];
  const printed = await run(Deno.execPath(), args);
  const results = printed.split("\n").map((line) => JSON.parse(line));
  assert.equal(results.length, 4);
  assert.ok(results.every(({ held, left }) => held > 16 && left < 3), printed);
});

Deno.test("headless contexts draw in several Workers at once, which may end at any time", async () => {
  assert.equal(
    await run(Deno.execPath(), ["run", "-A", "tests/desktop/programs/workers.ts"]),
    "0,1,2,3\n0,1,2,3\n0,1,2,3",
  );
});

Deno.test("the chart server keeps overlapping requests' pictures apart", async () => {
  await using server = Child.deno("examples/desktop/chart_server.ts", ["0"]);
  const { origin } = new URL((await server.line()).split(" ")[1]);
  await Promise.all(Array.from({ length: 24 }, async (_, request) => {
    const values = Array.from({ length: 7 }, (_, i) => Number(i === request % 7));
    const { width, data } = await loadImage(`${origin}/?values=${values}`);
    // The one point that is on the top rule is blue.
    assert.deepEqual(
      values.map((_, i) => Number(data[4 * (362 * width + 32 + 96 * i)] < 100)),
      values,
    );
  }));
  const refusal = await fetch(`${origin}/?values=a,b`);
  assert.deepEqual([refusal.status, (await refusal.text()).length > 0], [400, true]);
});

Deno.test("five million points are set and drawn, in 20 bytes or less each on the device", () => {
  using degl = create({ headless: true, width: 8, height: 8, debug: true });
  const count = 5e6;
  const points = new Float32Array(2 * count).map((_, i) => i % 2 ? 2 : i % 1000);
  points.set([NaN, 0, -1, 0.125, 1, 0.125], 2 * count - 6);
  const lines = createLines(degl, { dimension: 2 });
  lines.setLines([{ points }]);
  lines.render();
  assertPixel(degl, 4, 4, WHITE);
  assertPixel(degl, 4, 5, NOTHING);
  assert.ok(degl.stats.bytes <= 20 * count && degl.stats.drawCalls === 1);
});
