import type { Warn } from "../space/columns.ts";

/** Says each kind of thing once, for the lines or marks with a label. */
export function warnOnce(label: string): Warn {
  const said = new Set<string>();
  return (kind, message) => {
    if (!said.has(kind)) console.warn(`degl: in "${label}", ${message}`);
    said.add(kind);
  };
}
