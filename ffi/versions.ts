import type { SurfaceOptions } from "../src/context/options.ts";
import { fail } from "../src/diagnostics/error.ts";

/** With no version given: the newest that macOS has, and then the oldest that degl can use. */
const DEFAULTS = [[4, 1], [3, 3]];

/** The first context that `create` makes among the versions that the options allow. */
export function firstContext<T>(
  { version, profile = "core" }: SurfaceOptions,
  create: (major: number, minor: number) => T | null,
  reason: () => string,
): T {
  const versions = version ? [version] : DEFAULTS;
  for (const [major, minor] of versions) {
    const context = create(major, minor);
    if (context) return context;
  }
  const lowest = versions.at(-1)!.join(".");
  const advice = lowest !== "3.3"
    ? "leave out version to take what it has"
    : profile === "core"
    ? "degl needs a driver with at least that"
    : 'try the profile "core"';
  fail("unsupported", `the driver has no GL ${lowest} ${profile} (${reason()}); ${advice}`);
}
