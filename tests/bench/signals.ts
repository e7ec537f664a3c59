import { seeded } from "../support/scene.ts";

/** Noisy waves, one above another, as nested points. */
export function signals(lines: number, points: number): [number, number][][] {
  const random = seeded(2);
  return Array.from(
    { length: lines },
    (_, line) =>
      Array.from({ length: points }, (_, i): [number, number] => {
        const wave = 0.01 * Math.sin(i / 20 + line) + 0.004 * (random() - 0.5);
        return [1.96 * i / (points - 1) - 0.98, 1.9 * (line + 0.5) / lines - 0.95 + wave];
      }),
  );
}
