// The races of points and fills in Chromium, with the view moving in every frame.

import createScatterplot from "npm:regl-scatterplot@1.16.0";
import atlas from "npm:world-atlas@^2/countries-50m.json" with { type: "json" };
import { feature } from "npm:topojson-client@^3";
import { create, prop, type View } from "@degl/degl";
import { createFills, createPoints, createText } from "@degl/degl/plot";
import { noisy } from "../support/plot_data.ts";
import { type Loose, seeded } from "../support/scene.ts";
import { type Contender, median, onCanvas, race } from "./race.ts";

const [WIDTH, HEIGHT] = [1200, 600];
const FAINT = [1, 1, 1, 0.3];

type Views = (frame: number) => View;

function ours(createMarks: Loose, options: Loose, views: Views) {
  const degl = create({ headless: true, width: WIDTH, height: HEIGHT });
  const marks = createMarks(degl, { ...options, view: prop("view") });
  let frame = 0;
  return {
    degl,
    marks,
    draw() {
      degl.clear({ color: [0, 0, 0, 1] });
      marks.render({ view: views(frame++) });
    },
    finish: () => void degl.read({ width: 1, height: 1 }),
    picture: () => degl.read(),
  };
}

/** Points all over the box from -2 to 2 and from -1 to 1, in no order. */
function cloud(count: number) {
  const random = seeded(7);
  const column = (half: number) => new Float64Array(count).map(() => half * (2 * random() - 1));
  return { x: column(2), y: column(1) };
}

/** A pan of some pixels in each frame, over a share of the cloud's width and height. */
const panning = (share: number, pixels: number): Views => (frame) => ({
  x: [-2, 2].map((edge) => share * (edge + 4 * pixels * frame / WIDTH)),
  y: [-share, share],
});

function ownPoints(data: Loose, views: Views) {
  const contender = ours(createPoints, { size: 3, color: FAINT }, views);
  contender.marks.setPoints(data);
  return contender;
}

const canvasPen = () =>
  new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", { willReadFrequently: true })!;

/** It draws in an animation frame, whose callbacks are run by hand here, so that no wait is in its time. */
async function scatterplot({ x, y }: Loose, views: Views): Promise<Contender> {
  const waiting: Loose[] = [];
  const runFrame = () => waiting.splice(0).forEach((callback) => callback(performance.now()));
  globalThis.requestAnimationFrame = (callback) => waiting.push(callback);
  const canvas = document.createElement("canvas");
  const plot = createScatterplot({
    canvas,
    width: WIDTH,
    height: HEIGHT,
    pointSize: 3,
    opacity: FAINT[3],
    pointColor: [1, 1, 1, 1],
  });
  const timer = setInterval(runFrame, 20);
  await plot.draw({ x, y });
  clearInterval(timer);
  let frame = 0;
  return onCanvas(canvas.getContext("2d"), () => {
    const [left, right] = views(frame++).x as number[];
    plot.set({ cameraTarget: [(left + right) / 2, 0] });
    plot.redraw();
    runFrame();
  });
}

const marks = {
  async points() {
    const [data, views, pen] = [cloud(1e6), panning(1, 1 / 3), canvasPen()];
    let frame = 0;
    const circles = () => {
      const [left] = views(frame++).x as number[];
      pen.clearRect(0, 0, WIDTH, HEIGHT);
      pen.fillStyle = `rgba(255, 255, 255, ${FAINT[3]})`;
      for (let i = 0; i < data.x.length; i++) {
        pen.beginPath();
        pen.arc((data.x[i] - left) * WIDTH / 4, (1 - data.y[i]) * HEIGHT / 2, 1.5, 0, 2 * Math.PI);
        pen.fill();
      }
    };
    const contenders = {
      degl: ownPoints(data, views),
      "a 2D canvas": onCanvas(pen, circles),
      "regl-scatterplot": await scatterplot(data, views),
    };
    return race(contenders, { rounds: 5, warmUp: 1, levels: 127, tolerance: 0.05 });
  },

  /** The pan is fast enough to leave the points that the device has, now and then. */
  fewInView() {
    const data = cloud(1e6);
    const contenders = {
      all: ownPoints(data, panning(1, 1 / 3)),
      few: ownPoints(data, panning(0.1, 40)),
    };
    return race(contenders, { rounds: 15, warmUp: 1, tolerance: Infinity });
  },

  /** The time of a thousand picks all over the picture. */
  pick(counts: number[]) {
    const contenders = counts.map((count) => {
      const plot = ownPoints(cloud(count), panning(1, 0)), random = seeded(4);
      plot.draw();
      plot.finish();
      const draw = () => {
        for (let i = 0; i < 1000; i++) {
          plot.marks.pick({ offsetX: WIDTH * random(), offsetY: HEIGHT * random() });
        }
      };
      return [count, { ...plot, draw, finish() {} }];
    });
    return race(Object.fromEntries(contenders), { tolerance: Infinity });
  },

  map(zoom: number) {
    const countries: number[][][][] = feature(atlas, atlas.objects.countries).features.map(
      ({ geometry: { type, coordinates } }: Loose) =>
        type === "Polygon" ? coordinates : coordinates.flat(),
    );
    // Zoomed in, it shows the fjords of Norway.
    const [longitude, latitude] = zoom > 1 ? [6, 61] : [0, 0];
    const views: Views = (frame) => ({
      x: [-180, 180].map((edge) => longitude + (edge + frame / 10) / zoom),
      y: [-90, 90].map((edge) => latitude + edge / zoom),
    });
    const pen = canvasPen(), degl = ours(createFills, {}, views);
    degl.marks.setFills(countries.map((rings) => ({ rings })));
    let frame = 0;
    const fill = () => {
      const { x: [left, right], y: [bottom, top] } = views(frame++) as Loose;
      const [across, down] = [WIDTH / (right - left), HEIGHT / (top - bottom)];
      pen.clearRect(0, 0, WIDTH, HEIGHT);
      for (const rings of countries) {
        pen.beginPath();
        for (const ring of rings) {
          pen.moveTo((ring[0][0] - left) * across, (top - ring[0][1]) * down);
          for (let i = 1; i < ring.length; i++) {
            pen.lineTo((ring[i][0] - left) * across, (top - ring[i][1]) * down);
          }
        }
        pen.fill("evenodd");
      }
    };
    return race({ degl, canvas: onCanvas(pen, fill) }, { levels: 64, tolerance: 0.01 });
  },

  band(counts: number[]) {
    const contenders = counts.map((count) => {
      const { x, y } = noisy(count);
      const plot = ours(
        createFills,
        { color: FAINT },
        (frame) => ({ x: [frame / 3571, 1 + frame / 3571], y: [-1, 1] }),
      );
      plot.marks.setFills([{
        x,
        y0: y.map((value) => value - 0.2),
        y1: y.map((value) => value + 0.2),
      }]);
      return [count, plot];
    });
    return race(Object.fromEntries(contenders), { levels: 32, tolerance: 0.01 });
  },

  /** Labels of five or six characters at 12 px, which either stay as the view pans or all change in each frame. */
  text(count: number, changes: boolean) {
    const { x, y } = cloud(count), views = panning(1, 1 / 3), pen = canvasPen();
    const labelsAt = (frame: number) =>
      Array.from(x, (at, i) => ({ text: ((7.31 * i + frame) % 1000).toFixed(2), at: [at, y[i]] }));
    const degl = ours(createText, {}, views), first = labelsAt(0), { draw } = degl;
    degl.marks.setLabels(first);
    let [ourFrame, frame] = [0, 0];
    if (changes) degl.draw = () => (degl.marks.setLabels(labelsAt(ourFrame++)), draw());
    pen.font = "12px sans-serif";
    const fillText = () => {
      const labels = changes ? labelsAt(frame) : first, [left] = views(frame++).x as number[];
      pen.clearRect(0, 0, WIDTH, HEIGHT);
      for (const { text, at } of labels) {
        pen.fillText(text, (at[0] - left) * WIDTH / 4, (1 - at[1]) * HEIGHT / 2);
      }
    };
    // The fonts differ, so the pictures are not compared.
    return race({ degl, canvas: onCanvas(pen, fillText) }, {
      tolerance: Infinity,
      warmUp: changes ? 40 : 5,
    });
  },

  /** The time and the memory to set a million and ten million, with the trees that a first pick makes. */
  async scaling(kind: string) {
    const { gc, performance }: Loose = globalThis;
    const held =
      async () => (gc(),
        await new Promise((resolve) => setTimeout(resolve, 100)),
        gc(),
        performance.memory.usedJSHeapSize);
    const [data, results] = [cloud(1e7), [[], []] as Loose[][]];
    const series = noisy(1e7),
      ring = new Float64Array(2e7).map((_, i) =>
        Math[i & 1 ? "sin" : "cos"](Math.PI * (i >> 1) / 5e6)
      );
    for (let round = 0; round < 5; round++) {
      for (const [i, count] of [1e6, 1e7].entries()) {
        const { degl, marks } = ours(
          kind === "points" ? createPoints : createFills,
          {},
          panning(1, 0),
        );
        const [x, y] = Object.values(kind === "points" ? data : series).map((column) =>
          column.subarray(0, count)
        );
        const before = await held(), start = performance.now();
        if (kind === "points") marks.setPoints({ x, y });
        else {marks.setFills([
            kind === "band" ? { x, y0: 0, y1: y } : { rings: [ring.subarray(0, 2 * count)] },
          ]);}
        marks.pick({ offsetX: 880, offsetY: 250 }, 5, { view: panning(1, 0)(0) });
        results[i].push({ time: performance.now() - start, bytes: await held() - before });
        marks.destroy();
        degl[Symbol.dispose]();
      }
    }
    return results.map((all) => ({
      time: median(all.map(({ time }) => time)),
      bytes: median(all.map(({ bytes }) => bytes)),
    }));
  },
};

Object.assign(globalThis, { races: marks });
