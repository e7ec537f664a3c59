import { ROOT } from "./programs.ts";

/** The programs in one of the guides. */
export function samplesOf(guide: string): string[] {
  const text = Deno.readTextFileSync(`${ROOT}docs/guides/${guide}.md`);
  return [...text.matchAll(/^```tsx?\n([^]*?)^```/gm)].map(([, code]) => code);
}
