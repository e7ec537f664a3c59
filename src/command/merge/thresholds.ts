/**
 * Where merging stops paying. "Merging" in docs/performance.md has the break-evens that these are set from, and
 * the benchmark that finds those changes these values while it runs.
 */
export const THRESHOLDS = {
  /** A merge costs an upload and a change of program, which a few draws do not repay. */
  fewestItems: 8,
  /** Each vertex fetches its item's uniforms, so a large item gains less than it pays. */
  mostVertices: 128,
  /** The numbers that differ between items, all of which each vertex fetches. */
  mostNumbers: 1024,
};
