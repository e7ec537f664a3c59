// Mangled shaders, through the translator, the batch rewriter and the driver.

import { type Degl, prop } from "@degl/degl";
import { assertSamePixels, fill, NOTHING } from "../support/scene.ts";
import type { Dice } from "./dice.ts";

const VERT = `attribute vec2 position; varying vec2 uv;
struct S { float sample; mat2 m; }; uniform S s; uniform float a, b [ 2 ];
#define HALF(x) ( x * 0.5 )
float g = HALF ( a );
void main ( ) { uv = position; gl_Position = vec4 ( position * g + b [ 1 ] * s . sample , 0 , 1 ); }`;
const FRAG = `#version 300 es
#extension GL_OES_standard_derivatives : enable
precision mediump float; in vec2 uv; layout ( location = 0 ) out vec4 o; uniform vec4 color; // note
#if 1
uniform float a;
#endif
void main ( ) { /* */ o = color * a ; }`;
const PIECES = [
  ..."# ## ( ) [ ] { } ; , = . \\ /* */ // - / % << 0 -1 0x80000000 2147483647 1e99 uniform in out const struct layout main texture sample"
    .split(" "),
  ..."gl_VertexID gl_FragData gl_FragColor a color float #define #if #else #endif #undef #version #line #extension __proto__"
    .split(" "),
  "\n",
  "\r",
  "\t",
  "\0",
  "\ufeff",
  "\ud800",
  "é",
  "\\\n",
  "\n#define ",
  "\n#",
];

function mangle(source: string, dice: Dice): string {
  const parts = source.split(/( |\n)/);
  for (let edits = dice.below(3); edits > 0; edits--) {
    const replacement = dice.pick([[], [dice.pick(PIECES)], [" ", dice.pick(PIECES), " "], [
      dice.pick(parts),
    ]]);
    parts.splice(dice.below(parts.length), dice.pick([0, 1, 1, 5]), ...replacement);
  }
  return parts.join("");
}

export function glslOperations(degl: Degl, dice: Dice): () => void {
  return () => {
    const [vert, frag] = [VERT, FRAG].map((source) => mangle(source, dice));
    const uniforms = { a: prop("a"), b: prop("b"), s: { sample: prop("a"), m: [1, 0, 0, 1] } };
    using command = fill(degl, { vert, frag, uniforms });
    const items = Array.from(
      { length: 16 },
      (_, i) => ({ a: 1 - i / 16, b: [0, i / 32], color: [i / 16, 1, 0, 1] }),
    );
    degl.clear({ color: NOTHING });
    command(items);
    if (vert !== VERT || frag !== FRAG || "device" in degl) return;
    // Mangled shaders may read what they never set, so only the clean pair has a right picture.
    const merged = degl.read();
    degl.clear({ color: NOTHING });
    for (const item of items) command(item);
    assertSamePixels(merged, degl.read());
  };
}
