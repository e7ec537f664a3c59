/** A short rendering of any value, for quoting in a message. It runs none of the value's code. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) {
    const short = value.length <= 4 && value.every((item) => typeof item !== "object");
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

export function nearest(word: string, candidates: readonly string[]): string {
  const wrong = word.slice(0, 60).toLowerCase();
  const costs = candidates.map((candidate) => {
    const right = candidate.toLowerCase();
    // "min" for "minFilter" and "fragment" for "frag" are near, however many letters differ.
    const related = wrong.length > 2 && (right.startsWith(wrong) || wrong.startsWith(right));
    return editDistance(wrong, right) / (related ? 4 : 1) - (wrong[0] === right[0] ? 0.1 : 0);
  });
  return candidates[costs.indexOf(Math.min(...costs))];
}

/** Names the valid word nearest to a wrong one, and lists them all when they are few. */
export function suggest(word: unknown, valid: readonly string[]): string {
  const list = valid.length <= 10 ? ` (valid: ${valid.map(show).join(", ")})` : "";
  if (typeof word !== "string" || valid.length === 0) return list;
  return `; did you mean "${nearest(word, valid)}"?${list}`;
}

/** `kind "label"`, or the kind alone. */
export function named(kind: string, label: string | undefined): string {
  return label === undefined ? kind : `${kind} "${label}"`;
}
