// A year of readings: ten million points with timestamps. Drag to pan, zoom with the wheel, and hover.

import { CapType, create, createLines, type Picked, prop, type View } from "@degl/degl";
import { navigate } from "./shared/navigation.ts";
import { hue, NIGHT } from "./shared/palette.ts";

const degl = create({ title: "Ten million points", width: 1200, height: 400 });

const COUNT = 10_000_000;
const DAY = 86_400_000;
const [START, END] = [Date.UTC(2025, 0), Date.UTC(2026, 0)];

let seed = 7;
const random = (): number => (seed = seed * 16807 % 2147483647) / 2147483647 - 0.5;
const [x, y] = [new Float64Array(COUNT), new Float64Array(COUNT)];
for (let i = 0, weather = 0; i < COUNT; i++) {
  x[i] = START + Math.round(i * (END - START) / COUNT);
  const day = (x[i] - START) / DAY;
  weather = 0.999995 * weather + 0.025 * random();
  const glitch = random() > 0.499998 ? 30 * random() : 0;
  y[i] = 11 - 10 * Math.cos(day / 58) + weather + 2.5 * (random() + random()) + glitch;
  // The sensor was off for a week.
  if (day > 240 && day < 247) y[i] = NaN;
}

const style = { dimension: 2, antialias: true, widthUnits: "css", view: prop("view") } as const;
const grid = createLines<2, { view: View }>(degl, { ...style, color: [1, 1, 1, 0.12] });
const months = Array.from({ length: 13 }, (_, month) => Date.UTC(2025, month));
grid.setLines([
  ...months.map((time) => ({ x: [time, time], y: [-100, 100] })),
  ...[-10, 0, 10, 20, 30].map((level) => ({ x: [START, END], y: [level, level] })),
]);
const plot = createLines<2, { view: View }>(degl, { ...style, width: 1.5, color: hue(0.52) });
plot.setLines([{ x, y }]);
const marker = createLines<2, { view: View }>(degl, { ...style, width: 9, cap: CapType.round });

const { view, measure } = navigate(degl, { x: [START - 4 * DAY, END + 4 * DAY], y: [-18, 40] }, [
  "x",
]);

let hovered: Picked<2> | undefined;
degl.on("pointermove", (event) => {
  hovered = plot.pick(event, 20);
  marker.setLines(hovered ? [{ points: [hovered.point] }] : []);
});
degl.on("pointerdown", () => {
  if (hovered) console.log(new Date(hovered.point[0]).toISOString(), hovered.point[1].toFixed(2));
});

await degl.frame((context) => {
  measure(context);
  degl.clear({ color: NIGHT });
  for (const lines of [grid, plot, marker]) lines.render({ view });
});
