// Writes `if` and `switch` in WGSL.

import type { Body } from "../body.ts";
import type { Value } from "../value.ts";

/** One arm of `if ... else if ... else`. The test of a plain `else` is the constant `true`. */
export interface Arm {
  /** The statements that the test needs. */
  before: string[];
  test: Value;
  lines: string[];
  /** Whether it ends with a jump. */
  leaves: boolean;
}

/** WGSL limits how deeply statements nest, so more arms than this are written one after another. */
const MOST_NESTED_ARMS = 8;

/** Tells whether WGSL can see that every path ends with a jump. */
export function writeIf(body: Body, arms: readonly Arm[]): boolean {
  const isOpen = arms.length > MOST_NESTED_ARMS ? body.freshName() : undefined;
  const isElse = ({ test }: Arm): boolean => test.numbers?.[0] === 1;
  if (isOpen) body.emit(`var ${isOpen} = true;`);
  arms.forEach((arm, i) => {
    if (isOpen) body.emit(`if ${isOpen} {`);
    body.append(arm.before);
    body.emit(
      `${isElse(arm) ? "" : `if ${arm.test.code} `}{${isOpen ? ` ${isOpen} = false;` : ""}`,
    );
    body.append(arm.lines);
    body.emit(isOpen ? "} }" : i < arms.length - 1 ? "} else {" : "}".repeat(arms.length));
  });
  return !isOpen && arms.some(isElse) && arms.every(({ leaves }) => leaves);
}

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
