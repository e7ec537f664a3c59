import { create } from "@degl/degl";
import { drawRaw, inputsOf, link, type Pair } from "./raw_gl.ts";
import { shareUnlike, SIZE, tryPair } from "./trial.ts";

const degl = create({ headless: true, width: SIZE, height: SIZE });
const gl = new OffscreenCanvas(SIZE, SIZE).getContext("webgl2", { antialias: false })!;

/** `undefined` if raw WebGL refuses the pair. */
function trial(pair: Pair) {
  const program = link(gl, pair);
  if (!program) return undefined;
  try {
    const raw = drawRaw(gl, program, SIZE);
    const { picture, loop, batch, merged } = tryPair(degl, pair, inputsOf(gl, program));
    return {
      inked: raw.some(Boolean),
      unlikeRaw: shareUnlike(picture, raw),
      unlikeLoop: shareUnlike(batch, loop),
      merged,
    };
  } finally {
    gl.deleteProgram(program);
  }
}

Object.assign(globalThis, { trial });
