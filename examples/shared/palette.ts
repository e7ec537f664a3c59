export const NIGHT = [0.05, 0.06, 0.09, 1];

/** Soft colours on a wheel that comes round as `t` goes from 0 to 1. */
export function hue(t: number, alpha = 1): number[] {
  return [...[0, 0.33, 0.6].map((phase) => 0.6 + 0.4 * Math.cos(2 * Math.PI * (t - phase))), alpha];
}
