import { type Degl, prop } from "@degl/degl";
import { assert, fill } from "./scene.ts";

/** Pairs of values, and the bits that the specification gives for them. */
const PACKED: [kind: string, values: number[], bits: number][] = [
  ["Half", [1, -2], 0xc0003c00],
  ["Half", [65504, 2 ** -24], 0x00017bff],
  ["Half", [2 ** -14, 0.333251953125], 0x35550400],
  ["Unorm", [1, 0x3333 / 0xffff], 0x3333ffff],
  ["Snorm", [-1, 0x1234 / 0x7fff], 0x12348001],
];

/** Asserts what the six packing functions give. */
export function assertPacks(degl: Degl): void {
  using framebuffer = degl.framebuffer({ width: 1, height: 1, colorFormat: "rgba32ui" });
  for (const [kind, values, bits] of PACKED) {
    const frag = `#version 300 es
      uniform vec2 values; uniform uint bits; out uvec4 o;
      void main() { o = uvec4(floatBitsToUint(unpack${kind}2x16(bits)), pack${kind}2x16(values), 0); }`;
    using command = fill(degl, { frag, framebuffer, uniforms: { values: prop("values"), bits } });
    command({ values });
    const read = degl.read<Uint32Array>({ framebuffer });
    assert.equal(read[2], bits, kind);
    const unpacked = new Float32Array(read.buffer);
    values.forEach((value, i) => assert.closeTo(unpacked[i] / value, 1, 1e-6, kind));
  }
}
