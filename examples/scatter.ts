// 20,000 US flights by distance and delay, coloured by the hour. Drag a lasso round some to single them out.

import flights from "npm:vega-datasets@^2/data/flights-20k.json" with { type: "json" };
import { create, createLines } from "@degl/degl";
import { createPoints } from "@degl/degl/plot";
import { NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Flights" });

const view = { x: [60, 3200], y: [-70, 330], xScale: "log" } as const;
const columnsOf = (rows: typeof flights) => ({
  x: rows.map(({ distance }) => distance),
  y: rows.map(({ delay }) => delay),
  values: rows.map(({ date }) => Number(date.slice(11, 13))),
});
const style = { view, colormap: "plasma", colorRange: [2, 23] } as const;
const all = createPoints(degl, { ...style, size: 4, opacity: 0.6 });
const chosen = createPoints(degl, { ...style, size: 8, stroke: { color: "white" } });
all.setPoints(columnsOf(flights));

// The lasso is in window units, from the top left.
const outline = createLines(degl, {
  dimension: 2,
  antialias: true,
  widthUnits: "css",
  view: ({ viewportWidth: width, viewportHeight: height, pixelRatio }) => ({
    x: [0, width / pixelRatio],
    y: [height / pixelRatio, 0],
  }),
});
let lasso: number[][] = [];

function choose(): void {
  outline.setLines([{ points: lasso, closed: true }]);
  chosen.setPoints(columnsOf(Array.from(all.within(lasso, { view }), (index) => flights[index])));
}

degl.on("pointerdown", () => {
  lasso = [];
  choose();
});
degl.on("pointermove", ({ buttons, offsetX, offsetY }) => {
  if (buttons & 1) {
    lasso.push([offsetX, offsetY]);
    choose();
  }
  const flight = flights[all.pick({ offsetX, offsetY })?.index ?? -1];
  if (flight) {
    degl.setTitle(`${flight.origin} to ${flight.destination}: ${flight.delay} minutes late`);
  }
});

// It starts with a loop round some long delays.
lasso = Array.from(
  { length: 60 },
  (_, i) => [560 + 150 * Math.cos(i / 9.55), 190 + 90 * Math.sin(i / 9.55)],
);
choose();

await degl.frame(() => {
  degl.clear({ color: NIGHT });
  for (const layer of [all, chosen, outline]) layer.render();
});
