// The races of plots and maps in Chromium, with the view moving in every frame.

import uPlot from "npm:uplot@1.6.32";
import { ColorRGBA, WebglLine, WebglPlot } from "npm:webgl-plot@0.7.2";
import atlas from "npm:world-atlas@^2/land-10m.json" with { type: "json" };
import countries from "npm:world-atlas@^2/countries-50m.json" with { type: "json" };
import { mesh } from "npm:topojson-client@^3";
import { create, createLines, prop, type View } from "@degl/degl";
import { type Columns, noisy } from "../support/plot_data.ts";
import { type Loose, seeded } from "../support/scene.ts";
import { type Contender, median, onCanvas, race } from "./race.ts";

const [WIDTH, HEIGHT, LINE_WIDTH] = [1200, 400, 1.5];
const BLACK = { color: [0, 0, 0, 1] };

/** A contender whose view depends on how many frames it has drawn. */
type Views = (frame: number) => View;

function ownPlot(batch: Loose[], views: Views, width = LINE_WIDTH) {
  const degl = create({ headless: true, width: WIDTH, height: HEIGHT });
  const lines = createLines<2, { view: View }>(degl, {
    dimension: 2,
    width,
    antialias: true,
    view: prop("view"),
  });
  lines.setLines(batch);
  let frame = 0;
  return {
    degl,
    lines,
    draw() {
      degl.clear(BLACK);
      lines.render({ view: views(frame++) });
    },
    finish: () => void degl.read({ width: 1, height: 1 }),
    picture: () => degl.read(),
  };
}

// This makes Chromium draw uPlot's canvas in software, which here is far faster than on SwiftShader.
const { getContext } = HTMLCanvasElement.prototype as Loose;
HTMLCanvasElement.prototype.getContext = function (kind: string, options: Loose) {
  return getContext.call(this, kind, kind === "2d" ? { willReadFrequently: true } : options);
};

async function peerPlot({ x, y }: Loose, views: Views, width = LINE_WIDTH) {
  const plot = new uPlot(
    {
      width: WIDTH,
      height: HEIGHT,
      padding: [0, 0, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      axes: [{ show: false }, { show: false }],
      scales: { x: { time: false }, y: { auto: false, range: [-1, 1] } },
      series: [{}, { stroke: "white", width, points: { show: false } }],
    },
    [x, y],
    // In the page, showing it would take time from the next contender, which shares the processor.
    document.createElement("div"),
  );
  // It draws its first picture in a microtask.
  await Promise.resolve();
  let frame = 0;
  const draw = () => {
    const [min, max] = views(frame++).x as number[];
    plot.batch(() => plot.setScale("x", { min, max }));
  };
  return { plot, ...onCanvas(plot.ctx, draw) };
}

/** webgl-plot draws every point, as a line of one pixel with no antialiasing. */
function glPlot({ x, y }: Columns, views: Views): Contender {
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const plot = new WebglPlot(canvas, { preserveDrawing: true });
  const line = new WebglLine(new ColorRGBA(1, 1, 1, 1), x.length);
  x.forEach((_, i) => (line.setX(i, x[i]), line.setY(i, y[i])));
  plot.addLine(line);
  const gl = plot.webgl;
  const read = (width: number, height: number) => {
    const pixels = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels;
  };
  let frame = 0;
  return {
    draw() {
      const [min, max] = views(frame++).x as number[];
      plot.gScaleX = 2 / (max - min);
      plot.gOffsetX = -1 - min * plot.gScaleX;
      plot.update();
    },
    finish: () => void read(1, 1),
    picture: () => read(WIDTH, HEIGHT),
  };
}

/** A pan of about a third of a pixel in each frame, with a share of the series in view. */
const panning = (share: number): Views => (frame) => {
  const left = (1 - share) / 2 + share * frame / 3571;
  return { x: [left, left + share], y: [-1, 1] };
};

/** The libraries place and smooth the tips of noise differently. */
const LIKE = { levels: 127, tolerance: 0.12 };

async function timed(work: () => unknown): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve, 50));
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const plots = {
  /** A share of the readings may be `missing`, which uPlot wants as nulls. */
  async series(count: number, share: number, width = LINE_WIDTH, missing = 0) {
    const [{ x, y: whole }, views, random] = [noisy(count), panning(share), seeded(9)];
    const y = missing ? Array.from(whole, (value) => random() < missing ? null : value) : whole;
    const contenders = {
      degl: ownPlot([{ x, y }], views, width),
      uPlot: await peerPlot({ x, y }, views, width),
    };
    // uPlot leaves out each column of pixels that has a gap, so with gaps the pictures cannot be compared.
    return race(contenders, missing ? { tolerance: Infinity } : LIKE);
  },

  /** A hundredth of many short lines, against as many that are all in view. */
  many() {
    const contenders = [1e5, 1e3].map((count) => {
      const random = seeded(2);
      const batch = Array.from({ length: count }, (_, i) => {
        const [x, y] = [random(), random()].map((share) => i < 1e3 ? share : 1.1 + 9 * share);
        return { x: [x, x + 0.004, x + 0.008], y: [y, y + 0.02, y] };
      });
      // They are in no order.
      for (let i = 0; i < 1e3; i++) {
        [batch[i], batch[i * count / 1e3]] = [batch[i * count / 1e3], batch[i]];
      }
      return [
        count,
        ownPlot(batch, (frame) => ({ x: [frame / 3571, 1 + frame / 3571], y: [0, 1] })),
      ];
    });
    return race(Object.fromEntries(contenders), { tolerance: Infinity });
  },

  allPoints(count: number) {
    const [data, views] = [noisy(count), panning(1)];
    const contenders = { degl: ownPlot([data], views), "webgl-plot": glPlot(data, views) };
    return race(contenders, { ...LIKE, rounds: 3, warmUp: 1 });
  },

  /** Each time is from the columns to the picture, with the canvas, the context and the shaders. */
  async firstPicture(count: number, rounds: number) {
    const [data, views] = [noisy(count), panning(1)];
    const times = { degl: [] as number[], uPlot: [] as number[], copy: [] as number[] };
    for (let round = 0; round < rounds; round++) {
      let ours: Loose, theirs: Loose;
      times.uPlot.push(await timed(async () => (theirs = await peerPlot(data, views)).finish()));
      times.degl.push(await timed(() => ((ours = ownPlot([data], views)).draw(), ours.finish())));
      times.copy.push(await timed(() => [data.x.slice(), data.y.slice()]));
      theirs.plot.destroy();
      ours.degl[Symbol.dispose]();
    }
    return Object.fromEntries(
      Object.entries(times).map(([name, all]) => [name, { frame: median(all) }]),
    );
  },

  map(zoom: number, borders = false) {
    const rings: number[][][] =
      (borders ? mesh(countries, countries.objects.countries) : mesh(atlas, atlas.objects.land))
        .coordinates;
    const width = borders ? 1 : LINE_WIDTH;
    // Zoomed in, it shows the fjords of Norway.
    const [longitude, latitude] = zoom > 1 ? [6, 61] : [0, 0];
    const views: Views = (frame) => ({
      x: [-180, 180].map((edge) => longitude + (edge + frame / 10) / zoom),
      y: [-90, 90].map((edge) => latitude + edge / zoom),
    });
    const pen = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", { willReadFrequently: true })!;
    Object.assign(pen, { lineWidth: width, lineJoin: "bevel" });
    let frame = 0;
    const stroke = () => {
      const { x: [left, right], y: [bottom, top] } = views(frame++) as Loose;
      const [across, down] = [WIDTH / (right - left), HEIGHT / (top - bottom)];
      pen.clearRect(0, 0, WIDTH, HEIGHT);
      pen.beginPath();
      for (const ring of rings) {
        pen.moveTo((ring[0][0] - left) * across, (top - ring[0][1]) * down);
        for (let i = 1; i < ring.length; i++) {
          pen.lineTo((ring[i][0] - left) * across, (top - ring[i][1]) * down);
        }
      }
      pen.stroke();
    };
    const ours = ownPlot(rings.map((points) => ({ points })), views, width);
    return race({ degl: ours, canvas: onCanvas(pen, stroke) }, { ...LIKE, rounds: 9, warmUp: 2 });
  },

  /** Ten points are added and ten dropped in each frame, and the view follows the whole line. */
  append(counts: number[]) {
    const contenders = counts.map((count) => {
      const data = noisy(count);
      let end = count;
      const plot = ownPlot([data], () => ({ x: [end / count - 1, end / count], y: [-1, 1] }));
      const draw = () => {
        const x = new Float64Array(10).map((_, i) => (end + i) / (count - 1));
        const y = data.y.subarray(end - count, (end += 10) - count);
        plot.lines.append(0, { x, y }, { keep: count });
        plot.draw();
      };
      return [count, { ...plot, draw }];
    });
    // More points reach a little further.
    return race(Object.fromEntries(contenders), { ...LIKE, tolerance: 0.25 });
  },

  /** The time of a thousand picks all over the picture. */
  pick(counts: number[]) {
    const contenders = counts.map((count) => {
      const plot = ownPlot([noisy(count)], panning(1));
      plot.draw();
      plot.finish();
      const random = seeded(4);
      const draw = () => {
        for (let i = 0; i < 1000; i++) {
          plot.lines.pick({ offsetX: WIDTH * random(), offsetY: HEIGHT * random() });
        }
      };
      return [count, { ...plot, draw, finish() {} }];
    });
    return race(Object.fromEntries(contenders), { ...LIKE, tolerance: 0.25 });
  },
};

Object.assign(globalThis, { races: plots });
