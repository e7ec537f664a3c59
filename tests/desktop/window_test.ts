import assert from "node:assert/strict";
import { startDisplay } from "../support/display.ts";
import { GESTURE, type Hands } from "../support/expected_input.ts";
import { Child, eventually, run, temporaryFolder } from "../support/programs.ts";

const PROGRAMS = "tests/desktop/programs";
const [GREEN, BLUE] = [[0, 255, 0], [0, 0, 255]];

for (const options of [{}, { samples: 4, vsync: false }]) {
  Deno.test(`a window shows its frames, resizes and closes: ${JSON.stringify(options)}`, async () => {
    await using display = await startDisplay();
    await using program = Child.deno(
      `${PROGRAMS}/window.ts`,
      [JSON.stringify(options)],
      display.env,
    );
    const window = await display.find("one");
    await display.shows(window, [100, 49, ...GREEN], [99, 49, ...BLUE], [100, 50, ...BLUE]);
    await display.xdotool("windowsize", window, 300, 240);
    assert.deepEqual(await program.until(({ type }) => type === "resize"), {
      type: "resize",
      width: 300,
      height: 240,
      pixelRatio: 1,
    });
    await display.shows(window, [299, 0, ...GREEN], [150, 119, ...GREEN], [149, 119, ...BLUE], [
      150,
      120,
      ...BLUE,
    ]);
    await display.close(window);
    await program.until(({ type }) => type === "close");
    await program.endsWell();
  });
}

Deno.test("a program resizes its window, whose drawing buffer may have a pixelRatio of its own", async () => {
  await using display = await startDisplay();
  const options = { pixelRatio: 0.5, alpha: false, samples: 4 };
  await using program = Child.deno(
    `${PROGRAMS}/window.ts`,
    [JSON.stringify(options), "[300, 240]"],
    display.env,
  );
  const { width, height, pixelRatio } = await program.until(({ type }) => type === "resize");
  assert.deepEqual([width, height, pixelRatio], [150, 120, 0.5]);
  const window = await display.find("one");
  await display.shows(window, [299, 0, ...GREEN], [153, 116, ...GREEN], [146, 116, ...BLUE], [
    299,
    239,
    ...BLUE,
  ]);
});

Deno.test("on a high-DPI display the drawing buffer has a pixel for each of the display's", async () => {
  await using display = await startDisplay();
  using folder = temporaryFolder();
  // X11 has no scale, so a Wayland compositor that has one runs inside it.
  const env = { ...display.env, XDG_RUNTIME_DIR: folder.path };
  const flags = [
    "--backend=x11-backend.so",
    "--scale=2",
    "--width=500",
    "--height=400",
    "--use-pixman",
    "--socket=scaled",
  ];
  await using _compositor = new Child("weston", flags, env, "null");
  await eventually(() => Deno.stat(`${folder.path}/scaled`));
  const program = `import { create } from "./mod.ts";
    using degl = create({ width: 200, height: 100 });
    await degl.frame(({ tick, viewportWidth, viewportHeight, pixelRatio }) =>
      tick === 9 && console.log([viewportWidth, viewportHeight, pixelRatio, degl.read().length].join()), { maxFrames: 10 });`;
  const printed = await run(Deno.execPath(), ["eval", program], {
    env: { ...env, WAYLAND_DISPLAY: "scaled", SDL_VIDEODRIVER: "wayland" },
  });
  assert.equal(printed, "400,200,2,320000");
});

Deno.test("real input in a window has the DOM's fields and values", async () => {
  await using display = await startDisplay();
  await using program = Child.deno(`${PROGRAMS}/window.ts`, [], display.env);
  const window = await display.find("one");
  await display.shows(window, [0, 0, ...BLUE]);
  const keys = {
    Shift: "Shift_L",
    KeyA: "a",
    Digit1: "1",
    ArrowLeft: "Left",
    Space: "space",
    Enter: "Return",
  };
  const hands: Hands = {
    move: (x, y) => display.xdotool("mousemove", "--window", window, x, y),
    button: (which, down) =>
      display.xdotool(down ? "mousedown" : "mouseup", { left: 1, middle: 2, right: 3 }[which]),
    wheelDown: () => display.xdotool("click", 5),
    key: (name, down) => display.xdotool(down ? "keydown" : "keyup", keys[name]),
  };
  await display.xdotool("windowactivate", "--sync", window);
  await hands.move(40, 30);
  await program.until(({ offsetX, offsetY }) => offsetX === 40 && offsetY === 30);
  for (const [act, event] of GESTURE) {
    await act(hands);
    // On a slow machine, a key may be down for long enough to repeat.
    assert.deepEqual(await program.until(({ repeat }) => !repeat), event);
  }
});

Deno.test("a window tells of crossings and double clicks, and sets its title, cursor and fullscreen", async () => {
  await using display = await startDisplay();
  await display.xdotool("mousemove", 0, 0);
  await using program = Child.deno(`${PROGRAMS}/controls.ts`, [], display.env);
  const window = await display.find("before");
  await display.shows(window, [0, 0, ...BLUE]);
  await display.xdotool("windowactivate", "--sync", window);
  const next = (wanted: string) => program.until(({ type, key }) => (type ?? key) === wanted);
  const press = async (key: string) => (await display.xdotool("key", key), next(key));

  await display.xdotool("mousemove", "--window", window, 40, 30);
  assert.partialDeepStrictEqual(await next("pointerenter"), {
    offsetX: 40,
    offsetY: 30,
    buttons: 0,
  });
  await display.xdotool("click", "--repeat", 2, "--delay", 20, 1);
  assert.partialDeepStrictEqual(await next("dblclick"), { offsetX: 40, button: 0, buttons: 0 });
  const [before, cross, none] = [await press("t"), await press("c"), await press("n")];
  assert.notEqual(cross.cursor, before.cursor);
  assert.deepEqual([cross.shown, none.shown], [1, 0]);
  assert.equal(await display.find("after"), window);
  await display.xdotool("mousemove", 0, 0);
  await next("pointerleave");

  for (const [key, size] of [["f", 1280], ["w", 200]] as const) {
    await display.xdotool("key", key);
    await program.until(({ width, across }) => width === size && across === size);
  }
  await run("wmctrl", ["-i", "-r", window, "-b", "add,maximized_vert,maximized_horz"], {
    env: display.env,
  });
  await program.until(({ width }) => width > 1000);
  await press("r");
  await eventually(async () => assert.equal((await display.screenshot(window)).width, 320));
  await display.close(window);
  await program.endsWell();
});

Deno.test("two windows run at once, and close one by one", async () => {
  await using display = await startDisplay();
  await using program = Child.deno(`${PROGRAMS}/two_windows.ts`, [], display.env);
  for (const [title, color] of [["green", GREEN], ["red", [255, 0, 0]]] as const) {
    const window = await display.find(title);
    await display.xdotool("windowactivate", "--sync", window);
    await display.shows(window, [50, 50, ...color]);
    await display.close(window);
    assert.equal(await program.line(), title);
  }
  await program.endsWell();
});

Deno.test("an adopted window is drawn in, and stays its owner's", async () => {
  await using display = await startDisplay();
  await using program = Child.deno(`${PROGRAMS}/adopted.ts`, [], display.env);
  const window = await display.find("theirs");
  await display.shows(window, [0, 0, ...GREEN], [119, 79, ...GREEN]);
  await display.xdotool("windowactivate", "--sync", window, "key", "q");
  await program.endsWell();
});

Deno.test("a WebGPU window draws, resizes and takes input", async () => {
  await using display = await startDisplay();
  await using program = Child.deno("examples/desktop/webgpu.ts", [], display.env);
  const window = await display.find("degl WebGPU");
  const showsTriangle = (size: number[]) =>
    eventually(async () => {
      const { width, height, at } = await display.screenshot(window);
      assert.deepEqual([width, height], size);
      const [tip, foot, beside] = [[0.5, 0.2], [0.5, 0.8], [0.1, 0.2]].map(([x, y]) =>
        at(width * x, height * y)
      );
      assert.ok(
        tip[0] > 220 && tip[1] < 190 && foot[1] > 140 && beside[0] < 80 && beside[2] > 15,
        `${[tip, foot, beside].join(" / ")}`,
      );
    });
  await showsTriangle([800, 600]);
  await display.xdotool("windowsize", window, 400, 500);
  await showsTriangle([400, 500]);
  await display.xdotool("windowactivate", "--sync", window, "key", "Escape");
  await program.endsWell();
});

Deno.test("the demo opens the globe, which can be dragged and zoomed", async () => {
  await using display = await startDisplay();
  await using program = Child.deno("scripts/demo.ts", [], display.env);
  const window = await display.find("degl globe");
  const sees = (x: number, y: number, test: (color: number[]) => boolean) =>
    eventually(async () => assert.ok(test((await display.screenshot(window)).at(x, y))));
  await sees(400, 100, ([, , blue]) => blue > 40);
  // Far enough up to put the south pole in the middle, however the globe has turned.
  await display.xdotool(
    "mousemove",
    "--window",
    window,
    400,
    590,
    "sleep",
    0.3,
    "mousedown",
    1,
    "mousemove",
    "--window",
    window,
    400,
    5,
    "mouseup",
    1,
  );
  await display.xdotool(
    "mousemove",
    "--window",
    window,
    400,
    590,
    "mousedown",
    1,
    "mousemove",
    "--window",
    window,
    400,
    5,
    "mouseup",
    1,
  );
  await sees(400, 320, (color) => Math.min(...color) > 20 && color[0] > 0.8 * color[2]);
  await sees(20, 300, ([, , blue]) => blue < 12);
  await display.xdotool("click", "--repeat", 12, 4);
  await sees(20, 20, ([, , blue]) => blue > 12);
  await display.close(window);
  await program.endsWell();
});

Deno.test("with no display, the demo writes a PNG and prints its path", async () => {
  const printed = await run("sh", ["scripts/run", "demo"], {
    env: { DISPLAY: "", WAYLAND_DISPLAY: "" },
  });
  assert.ok(Deno.statSync(printed.split("\n").at(-1)!).size > 50000);
});
