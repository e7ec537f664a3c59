// The races in Chromium. Each contender has a canvas of its own.

import createRegl from "npm:regl@2.1.1";
import reglLines from "npm:regl-gpu-lines@2.4.1";
import * as twgl from "npm:twgl.js@^7";
import { create, createLines, JoinType, prop } from "@degl/degl";
import createOurRegl from "@degl/degl/regl";
import type { Loose } from "../support/scene.ts";
import { breakEvens } from "./break_evens.ts";
import { raceMultiDraw } from "./multi_draw.ts";
import { type Contender, on, race } from "./race.ts";
import { signals } from "./signals.ts";
import {
  byHand,
  CLEAR,
  CORNERS,
  SHADERS,
  SIDE,
  triangles,
  triangleSpec,
  withDegl,
} from "./triangles.ts";

function context(kind: string, side = SIDE): Loose {
  const attributes = { antialias: false, depth: true, stencil: true, preserveDrawingBuffer: true };
  return new OffscreenCanvas(side, side).getContext(kind as Loose, attributes);
}
const newDegl = (side = SIDE, mergeCalls = false) =>
  create({ headless: true, width: side, height: side, mergeCalls });
const newRegl = (side = SIDE): Loose =>
  createRegl({ gl: context("webgl", side), extensions: ["ANGLE_instanced_arrays"] });

function withRegl(items: Loose[], batched: boolean, regl = newRegl()): Contender {
  const draw = regl(triangleSpec(regl, regl.prop));
  return on(regl._gl, () => {
    regl.clear(CLEAR);
    if (batched) draw(items);
    else for (let i = 0; i < items.length; i++) draw(items[i]);
  });
}

function withTwgl(items: Loose[]): Contender {
  const gl = context("webgl2");
  const program = twgl.createProgramInfo(gl, [SHADERS.vert, SHADERS.frag]);
  const buffers = twgl.createBufferInfoFromArrays(gl, {
    corner: { numComponents: 2, data: CORNERS },
  });
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, buffers);
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0, 0, 0, 1);
  return on(gl, () => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (let i = 0; i < items.length; i++) {
      twgl.setUniforms(program, items[i]);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  });
}

/** The two libraries behind one face, for scenes that are written the same in both. */
function libraries(): Record<string, Loose> {
  const [degl, regl] = [newDegl(), newRegl()];
  const { buffer, texture, clear } = regl;
  return {
    degl: { ...degl, prop },
    regl: { command: regl, prop: regl.prop, gl: regl._gl, buffer, texture, clear },
  };
}

function forBoth(scene: (library: Loose) => () => void) {
  const entries = Object.entries(libraries()).map((
    [name, library],
  ) => [name, library.gl, scene(library)]);
  return {
    entries,
    contenders: Object.fromEntries(entries.map(([name, gl, draw]) => [name, on(gl, draw)])),
  };
}

function mixedScene({ command, prop, buffer, texture, clear }: Loose) {
  const items = triangles(2000);
  const camera = command({ uniforms: { view: prop("view") } });
  const commands = Array.from({ length: 20 }, (_, i) =>
    command({
      vert: SHADERS.vert.replace("vec4(", "view * vec4(").replace(
        "void",
        "uniform mat4 view; void",
      ),
      frag: `precision highp float; uniform vec4 color; uniform sampler2D map;
        void main() { gl_FragColor = color * texture2D(map, vec2(0.${i % 4})); }`,
      attributes: { corner: buffer(CORNERS.map((value) => value * (1 + i / 10))) },
      uniforms: {
        offset: prop("offset"),
        color: prop("color"),
        map: texture({ width: 1, height: 1, data: [255, 12 * i, 200, 160] }),
      },
      count: 3,
      blend: {
        enable: i % 2 === 0,
        func: { src: "src alpha", dst: i % 4 ? "one" : "one minus src alpha" },
      },
      depth: { enable: i % 3 === 0, func: "lequal" },
      cull: { enable: i % 5 === 0 },
    }));
  const props = { view: [0.9, 0, 0, 0, 0, 0.9, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] };
  const body = () => {
    for (let i = 0; i < items.length; i++) commands[i % 20](items[i]);
  };
  return () => {
    clear(CLEAR);
    camera(props, body);
  };
}

function countCalls(gl: Loose, draw: () => void): number {
  let calls = 0;
  for (const name in gl) {
    const method = gl[name];
    if (typeof method === "function") {
      gl[name] = (...args: unknown[]) => (calls++, method.apply(gl, args));
    }
  }
  draw();
  return calls;
}

/** regl-gpu-lines draws all the signals at once, from one buffer with a NaN between lines. */
function peerLines(regl: Loose, nested: number[][][], join: string) {
  const xy = regl.buffer({ usage: "dynamic" });
  const points = [[NaN, NaN], ...nested.flatMap((line) => [...line, [NaN, NaN]])];
  const draw = reglLines(regl, {
    vert: `precision highp float;
      #pragma lines: attribute vec2 xy;
      #pragma lines: position = place(xy);
      #pragma lines: width = thickness();
      vec4 place(vec2 xy) { return vec4(xy, 0, 1); }
      float thickness() { return 2.0; }`,
    frag: "void main() { gl_FragColor = vec4(1); }",
    depth: { enable: false },
  });
  const data = {
    join,
    joinResolution: 2,
    cap: "none",
    insertCaps: true,
    vertexCount: points.length,
    vertexAttributes: { xy },
  };
  return { upload: () => xy(points), render: () => (regl.clear(CLEAR), draw(data)) };
}

function ownLines(join: "bevel" | "round", batch: Loose) {
  const degl = newDegl(1024);
  const lines = createLines(degl, {
    dimension: 2,
    width: 2,
    join: JoinType[join],
    depth: { enable: false },
  });
  return {
    gl: degl.gl,
    upload: () => lines.setLines(batch),
    render: () => (degl.clear(CLEAR), lines.render()),
  };
}

/** The libraries overlap short segments differently, which moves some edge pixels. */
const LINE_TOLERANCE = 0.1;

const races = {
  triangles() {
    const items = triangles(10000);
    return race({
      "by hand": byHand(context("webgl2"), items),
      "degl batch": withDegl(newDegl(), items, true),
      "degl calls": withDegl(newDegl(), items, false),
      "degl merged calls": withDegl(newDegl(SIDE, true), items, false),
      "regl batch": withRegl(items, true),
      "regl calls": withRegl(items, false),
      "twgl": withTwgl(items),
    });
  },

  /** Submitting is short beside the noise of drawing, so this has more rounds than the others. */
  calls() {
    const items = triangles(10000);
    const byFunction = (key: string) => (_: unknown, props: Loose) => props[key];
    return race({
      degl: withDegl(newDegl(), items, false),
      regl: withRegl(items, false),
      functions: withDegl(newDegl(), items, false, byFunction),
    }, { rounds: 61 });
  },

  /** One program, on regl and on /regl. */
  aliased(batched: boolean) {
    const items = triangles(10000);
    return race({
      degl: withRegl(items, batched, createOurRegl(context("webgl2"))),
      regl: withRegl(items, batched),
    }, { rounds: batched ? 21 : 61 });
  },

  breakEvens,
  multiDraw: () => raceMultiDraw(context("webgl2")),

  async mixed() {
    const { entries, contenders } = forBoth(mixedScene);
    const times = await race(contenders, { rounds: 31, warmUp: 15 });
    return {
      times,
      calls: Object.fromEntries(entries.map(([name, gl, draw]) => [name, countCalls(gl, draw)])),
    };
  },

  compile() {
    const items = triangles(200);
    return race(
      forBoth((library) => {
        const spec = triangleSpec(library, library.prop);
        return () => {
          library.clear(CLEAR);
          for (const item of items) library.command({ ...spec })(item);
        };
      }).contenders,
    );
  },

  lines(join: "bevel" | "round") {
    const [nested, regl] = [signals(64, 2000), newRegl(1024)];
    const [ours, theirs] = [
      ownLines(join, nested.map((points) => ({ points }))),
      peerLines(regl, nested, join),
    ];
    ours.upload();
    theirs.upload();
    return race({ degl: on(ours.gl, ours.render), peer: on(regl._gl, theirs.render) }, {
      rounds: 5,
      warmUp: 1,
      tolerance: LINE_TOLERANCE,
    });
  },

  /** The cost of each way to draw antialiased lines, in 2D with a camera and in 3D. */
  smoothLines() {
    const nested = signals(16, 2000);
    const ways = {
      "no depth": { depth: { enable: false } },
      "blend": {},
      "blend in 3D": { dimension: 3 },
      "once, no depth": { overlap: "once", depth: { enable: false } },
      "once": { overlap: "once" },
    };
    const contenders = Object.entries(ways).map(([name, options]: Loose) => {
      const degl = newDegl(1024);
      const lines = createLines(degl, {
        dimension: 2,
        width: 2,
        antialias: true,
        cameraTransformGLSL: "vec4 cameraTransform(vec4 p) { return p; }",
        ...options,
      });
      const lifted = (points: number[][]) => points.map(([x, y]) => [x, y, 0]);
      lines.setLines(
        nested.map((points) => ({ points: options.dimension ? lifted(points) : points })),
      );
      return [name, on(degl.gl, () => (degl.clear(CLEAR), lines.render()))];
    });
    // The ways differ at the edges of overlapping strokes, which is what "once" is for.
    return race(Object.fromEntries(contenders), {
      rounds: 5,
      warmUp: 1,
      levels: 96,
      tolerance: 0.05,
    });
  },

  upload() {
    const [nested, regl] = [signals(64, 2000), newRegl(1024)];
    const all = {
      nested: ownLines("bevel", nested.map((points) => ({ points }))),
      typed: ownLines(
        "bevel",
        nested.map((points) => ({ points: new Float32Array(points.flat()) })),
      ),
      peer: { gl: regl._gl, ...peerLines(regl, nested, "bevel") },
    };
    const contenders = Object.entries(all).map(([name, { gl, upload, render }]) => {
      const contender = on(gl, upload);
      return [name, { ...contender, picture: () => (render(), contender.picture()) }];
    });
    return race(Object.fromEntries(contenders), {
      rounds: 41,
      warmUp: 15,
      tolerance: LINE_TOLERANCE,
    });
  },
};

Object.assign(globalThis, { races });
