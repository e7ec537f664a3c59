/** A short rendering of any value, for quoting in a message. It runs none of the value's code. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise";
  if (value instanceof Date) return value.toJSON() ?? "an invalid Date";
  if (Array.isArray(value)) {
    const short = value.length <= 4 &&
      value.every((item) => typeof item !== "object" || item instanceof Date);
    return short ? `[${Array.from(value, show).join(", ")}]` : `an array of ${value.length}`;
  }
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" ? "an object" : `${/^[AEIO]/i.test(tag) ? "an" : "a"} ${tag}`;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (from[i] === to[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[to.length];
}

/** The candidate that a wrong word is likeliest to be a slip for, if any is near it. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const wrong = word.slice(0, 60).toLowerCase();
  const costs = candidates.map((candidate) => {
    const right = candidate.toLowerCase();
    const distance = editDistance(wrong, right);
    // "min" for "minFilter" and "fragment" for "frag" are near, however many letters differ.
    const [short, long] = wrong.length < right.length ? [wrong, right] : [right, wrong];
    const related = short.length > 2 && (long.startsWith(short) || long.endsWith(short));
    // Two letters that have changed places count twice.
    const most = short.length > 3 ? Math.max(2, long.length / 3) : short.length > 1 ? 1 : 0;
    if (!related && distance > most) return Infinity;
    return distance / (related ? 4 : 1) - (wrong[0] === right[0] ? 0.1 : 0);
  });
  const least = Math.min(...costs);
  return least < Infinity ? candidates[costs.indexOf(least)] : undefined;
}

/** Names a valid word that is near a wrong one. It lists them all if they are few, or more if none is near. */
export function suggest(word: unknown, valid: readonly string[]): string {
  const near = typeof word === "string" ? nearest(word, valid) : undefined;
  const isListed = valid.length > 0 && valid.length <= (near ? 10 : 32);
  const list = isListed ? ` (valid: ${valid.map(show).join(", ")})` : "";
  return near ? `; did you mean "${near}"?${list}` : list;
}

/** `kind "label"`, or the kind alone. */
export function named(kind: string, label: string | undefined): string {
  return label === undefined ? kind : `${kind} "${label}"`;
}
