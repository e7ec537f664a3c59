import type { Body } from "./body.ts";

/** The statements of a switch from one run of labels to the next. */
export interface Clause {
  /** As WGSL, with "default" as one of them. */
  labels: string[];
  lines: string[];
  /** Whether it ends with a jump, and so never falls through to the next. */
  leaves: boolean;
}

function writeCases(body: Body, selector: string, clauses: readonly Clause[]): void {
  body.emit(`switch ${selector} {`);
  for (const { labels, lines } of clauses) {
    body.emit(`case ${labels.join(", ")}: {`);
    body.append(lines);
    body.emit("}");
  }
  if (!clauses.some(({ labels }) => labels.includes("default"))) body.emit("default: {}");
  body.emit("}");
}

/**
 * WGSL has no falling through. Where a clause does that, one switch only finds the clause to start
 * at, and a second with a single case runs all from there on, until one of them breaks out of it.
 */
export function writeSwitch(body: Body, selector: string, clauses: readonly Clause[]): void {
  if (clauses.slice(0, -1).every(({ leaves }) => leaves)) {
    return writeCases(body, selector, clauses);
  }
  const start = body.freshName();
  body.emit(`var ${start} = ${clauses.length};`);
  writeCases(body, selector, clauses.map((each, i) => ({ ...each, lines: [`${start} = ${i};`] })));
  body.emit(`switch ${start} { default: {`);
  clauses.forEach(({ lines }, i) => {
    body.emit(`if ${start} <= ${i} {`);
    body.append(lines);
    body.emit("}");
  });
  body.emit("} }");
}
