// Compares the pictures of random plots. PICTURES names a folder for those that fail.

import { createCanvas } from "npm:@napi-rs/canvas@^1";
import type { Loose } from "../support/scene.ts";
import { HEIGHT, WIDTH } from "./plot_maker.ts";
import { difference } from "./reference.ts";

export const PICTURES = Deno.env.get("PICTURES");

export type Picture = Uint8Array | Float32Array;
const channel = (picture: Picture, first: number) =>
  Float32Array.from({ length: picture.length / 4 }, (_, i) => picture[4 * i + first]);
export const inkOf = (picture: Picture) =>
  channel(picture, 3).reduce((sum, value) => sum + value / 255, 0);

/** The difference in ink, and the share of pixels that are off in the worst of some channels. */
export function compare(ours: Picture, theirs: Picture, alpha: number, channels = [3, 0, 1, 2]) {
  const found = channels.map((i) =>
    difference(channel(ours, i), channel(theirs, i).map((value) => value / 255), alpha)
  );
  return { ink: Math.abs(found[0].ink), off: Math.max(...found.map(({ off }) => off)) };
}

export const inWords = ({ ink, off }: Loose) =>
  `ink ${(100 * ink).toFixed(1)}%, off ${(100 * off).toFixed(1)}%`;

/** Writes two pictures side by side, enlarged. */
export function save(name: string, pictures: Picture[]) {
  const ZOOM = 5, canvas = createCanvas(2 * ZOOM * WIDTH, ZOOM * HEIGHT);
  const pen = canvas.getContext("2d");
  pictures.forEach((picture, side) => {
    for (let i = 0; i < WIDTH * HEIGHT; i++) {
      const [x, y] = [side * WIDTH + i % WIDTH, HEIGHT - 1 - Math.floor(i / WIDTH)];
      pen.fillStyle = `rgb(${Array.from(picture.subarray(4 * i, 4 * i + 3), Math.round)})`;
      pen.fillRect(ZOOM * x, ZOOM * y, ZOOM, ZOOM);
    }
  });
  Deno.writeFileSync(`${PICTURES}/${name}.png`, canvas.toBuffer("image/png"));
}
