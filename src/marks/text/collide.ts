/** A rectangle on screen that may be turned: its centre, its half sides, and the direction of its width. */
export interface Plate {
  x: number;
  y: number;
  across: number;
  up: number;
  cosine: number;
  sine: number;
}

/** Whether one of the first plate's sides has all of the second beyond it. */
function separates(a: Plate, b: Plate): boolean {
  const dx = b.x - a.x, dy = b.y - a.y;
  const cosine = Math.abs(a.cosine * b.cosine + a.sine * b.sine);
  const sine = Math.abs(a.cosine * b.sine - a.sine * b.cosine);
  return Math.abs(dx * a.cosine + dy * a.sine) >= a.across + b.across * cosine + b.up * sine ||
    Math.abs(dy * a.cosine - dx * a.sine) >= a.up + b.across * sine + b.up * cosine;
}

export const overlap = (a: Plate, b: Plate): boolean => !separates(a, b) && !separates(b, a);

/** The side of the cells that plates are listed by, in pixels, and the most cells for one plate. */
const CELL = 64, MOST_CELLS = 256;

/** The cells that a plate reaches; `undefined` if they are too many, or too far away to count. */
function cellsOf({ x, y, across, up, cosine, sine }: Plate): number[] | undefined {
  const wide = across * Math.abs(cosine) + up * Math.abs(sine);
  const high = across * Math.abs(sine) + up * Math.abs(cosine);
  const left = Math.floor((x - wide) / CELL), columns = Math.floor((x + wide) / CELL) - left + 1;
  const bottom = Math.floor((y - high) / CELL), rows = Math.floor((y + high) / CELL) - bottom + 1;
  const cells: number[] = [];
  if (!(columns * rows <= MOST_CELLS)) return;
  for (let i = 0; i < columns * rows; i++) {
    cells.push(Math.imul(bottom + (i / columns | 0), 40_503) + left + i % columns & 0x3fffffff);
  }
  return cells;
}

/** For each plate in turn, whether it is clear of all the earlier ones that were. */
export function clearOf(plates: (Plate | undefined)[]): boolean[] {
  const grid = new Map<number, Plate[]>(), all: Plate[] = [], vast: Plate[] = [];
  return plates.map((plate) => {
    if (!plate) return false;
    const cells = cellsOf(plate), hits = (other: Plate): boolean => overlap(plate, other);
    if (
      cells ? vast.some(hits) || cells.some((cell) => grid.get(cell)?.some(hits)) : all.some(hits)
    ) return false;
    for (const cell of cells ?? []) grid.get(cell)?.push(plate) ?? grid.set(cell, [plate]);
    if (!cells) vast.push(plate);
    all.push(plate);
    return true;
  });
}
