// Tests that are written once, and run on desktop GL and in Chromium.

import { create, type CreateOptions, type Degl } from "@degl/degl";

export interface Case {
  name: string;
  run(): Promise<void>;
}

export const cases: Case[] = [];

/** Registers a test that gets a headless 8 x 8 context, on which any GL error throws. */
export function test(name: string, body: (degl: Degl) => unknown, options: CreateOptions = {}) {
  cases.push({
    name,
    async run() {
      using degl = create({ headless: true, width: 8, height: 8, debug: true, ...options });
      // With `debug`, every small batch would say that it is small.
      await logged("info", () => body(degl));
    },
  });
}

/** What `work` writes to one of the console's methods, which is kept off the console. */
export async function logged(method: "info" | "warn", work: () => unknown): Promise<string[]> {
  const lines: string[] = [];
  const original = console[method];
  console[method] = (...parts: unknown[]) => void lines.push(parts.join(" "));
  try {
    await work();
  } finally {
    console[method] = original;
  }
  return lines;
}
