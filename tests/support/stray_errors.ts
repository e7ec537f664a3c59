// Makes a case fail for an error that nothing in it catches: a promise that is rejected and never
// awaited, or a throw in a callback. A page would only log those. This runs in Deno and in browsers.

import type { Loose } from "./scene.ts";

export interface Runnable {
  name: string;
  run(): unknown;
}

const strays: unknown[] = [];
let isRunning = false;

for (const type of ["error", "unhandledrejection"]) {
  globalThis.addEventListener(type, (event: Loose) => {
    strays.push(event.reason ?? event.error ?? event.message);
    // Between cases, Deno is left to end the process. In a page, the next case fails.
    if (isRunning) event.preventDefault();
  });
}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** The same cases, which also fail for stray errors. */
export function guarded(cases: Runnable[]): { name: string; run(): Promise<void> }[] {
  return cases.map(({ name, run }) => ({
    name,
    async run() {
      const errors: unknown[] = [];
      isRunning = true;
      try {
        await run();
      } catch (error) {
        errors.push(error);
      }
      // A rejection is reported by a task that is queued when the present one ends.
      await nextTask();
      await nextTask();
      isRunning = false;
      errors.push(...strays.splice(0));
      if (errors.length > 0) throw errors[0];
    },
  }));
}

const FAILURES: Record<string, (error: Error) => unknown> = {
  "a throw"(error) {
    throw error;
  },
  "a rejection that is not awaited": (error) => void Promise.reject(error),
  "a throw in a callback": (error) =>
    queueMicrotask(() => {
      throw error;
    }),
};

/** Registers cases that must fail, which shows in each run that their harness can report a failure. */
export function plantFailures(test: (name: string, body: () => unknown) => void) {
  for (const [how, fail] of Object.entries(FAILURES)) {
    test(`planted: ${how}`, () => fail(new Error("this failure is planted")));
  }
}

/** Passes if a case has passed, or if it is a planted one and has failed as it should. */
export async function judge(name: string, outcome: Promise<unknown>): Promise<void> {
  if (!name.includes("planted: ")) return void await outcome;
  const error = await outcome.then(() => "no error", String);
  if (!error.includes("this failure is planted")) throw new Error(`it ended with ${error}`);
}
