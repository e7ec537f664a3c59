// With `origin`, the device subtracts doubles exactly. A double is its nearest float, which is in the
// record, and a residue, which is a whole number of units of 2 ** -53 of that float's power of two.

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

/** Residues in 1, by the exponent of the nearest float. */
const PER_UNIT = Float64Array.from({ length: 256 }, (_, exponent) => 2 ** (180 - exponent));

function perUnit(value: number): number {
  float[0] = value;
  return PER_UNIT[bits[0] >>> 23 & 255];
}

export function residueOf(value: number): number {
  return (value - Math.fround(value)) * perUnit(value) | 0;
}

/** The bits of a residue that go to the last of three floats. */
export const LOW_BITS = 0x7fff;

/** Three floats that add up to a double, split as the vertex shader splits a point. */
export function splitDouble(value: number): [number, number, number] {
  const residue = residueOf(value);
  const unit = 1 / perUnit(value);
  return [Math.fround(value), (residue & ~LOW_BITS) * unit, (residue & LOW_BITS) * unit];
}
