/** The least multiple of `step` that is at least `size`. */
export function roundUp(size: number, step: number): number {
  return Math.ceil(size / step) * step;
}
