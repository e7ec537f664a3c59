// Times contenders in turn, round after round, so that a busy moment hits them all alike.

import type { Loose } from "../support/scene.ts";

export interface Contender {
  /** The work whose time is "submit". */
  draw(): void;
  /** Reads one pixel, which waits until the work is drawn. */
  finish(): unknown;
  picture(): Uint8Array | Promise<Uint8Array>;
}

/** Median milliseconds. */
export type Times = Record<string, { submit: number; frame: number }>;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Throws unless all draw the first one's picture to within `levels` of 255, but for `tolerance` of
 * the pixels that it inks.
 */
async function checkPictures(
  contenders: Record<string, Contender>,
  tolerance: number,
  levels: number,
) {
  const [[, model], ...others] = await Promise.all(
    Object.entries(contenders).map(async ([name, each]) => [name, await each.picture()] as const),
  );
  for (const [name, picture] of others) {
    let [inked, differing] = [0, 0];
    for (let at = 0; at < model.length; at += 4) {
      if (model[at] + model[at + 1] + model[at + 2] > 0) inked++;
      if ([0, 1, 2].some((i) => Math.abs(model[at + i] - picture[at + i]) > levels)) differing++;
    }
    if (inked < 1000 || differing > tolerance * inked) {
      throw new Error(`${name} differs in ${differing} of ${inked} pixels`);
    }
  }
}

export async function race(
  contenders: Record<string, Contender>,
  { rounds = 21, warmUp = 5, tolerance = 0, levels = 1 } = {},
): Promise<Times> {
  const entries = Object.entries(contenders).map(([name, contender]) => ({
    name,
    contender,
    submit: [] as number[],
    frame: [] as number[],
  }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { contender, submit, frame } of round % 2 ? entries.toReversed() : entries) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      const start = performance.now();
      contender.draw();
      const submitted = performance.now();
      const waiting = contender.finish();
      if (waiting) await waiting;
      if (round < 0) continue;
      frame.push(performance.now() - start);
      submit.push(submitted - start);
    }
  }
  await checkPictures(contenders, tolerance, levels);
  return Object.fromEntries(
    entries.map((
      { name, submit, frame },
    ) => [name, { submit: median(submit), frame: median(frame) }]),
  );
}

/** A contender that draws on the given GL's square drawing buffer. */
// deno-lint-ignore no-explicit-any
export function on(gl: any, draw: () => void): Contender {
  const read = (side: number) => {
    const pixels = new Uint8Array(4 * side * side);
    gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels;
  };
  return { draw, finish: () => void read(1), picture: () => read(gl.drawingBufferWidth) };
}

/** A 2D canvas's white strokes as a picture of ours: on black, with the bottom row first. */
export function onCanvas(pen: Loose, draw: () => void): Contender {
  return {
    draw,
    finish: () => void pen.getImageData(0, 0, 1, 1),
    picture() {
      const { width, height } = pen.canvas;
      const { data } = pen.getImageData(0, 0, width, height);
      const row = 4 * width;
      return new Uint8Array(data.length).map((_, i) =>
        data[(height - 1 - Math.floor(i / row)) * row + (i % row | 3)]
      );
    },
  };
}
