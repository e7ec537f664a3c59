// Programs in processes of their own, for what needs a display, other flags, or might crash.

import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import type { Loose } from "./scene.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

export async function run(
  command: string,
  args: string[],
  options: Deno.CommandOptions = {},
): Promise<string> {
  const { success, signal, stdout, stderr } = await new Deno.Command(command, {
    args,
    cwd: ROOT,
    ...options,
  }).output();
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.ok(
    success,
    `${command} ${args.join(" ").slice(0, 200)} failed ${signal ?? ""}\n${out.slice(-3000)}${
      err.slice(-3000)
    }`,
  );
  return out.trim();
}

export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.makeTempDirSync({ prefix: "degl-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** A running program whose output is read line by line. */
export class Child implements AsyncDisposable {
  readonly #process: Deno.ChildProcess;
  readonly #isDeno: boolean;
  readonly #lines: AsyncIterator<string>;

  constructor(
    command: string,
    args: string[],
    env: Record<string, string> = {},
    stderr: "inherit" | "null" = "inherit",
  ) {
    this.#process = new Deno.Command(command, { args, env, cwd: ROOT, stdout: "piped", stderr })
      .spawn();
    this.#isDeno = command === Deno.execPath();
    this.#lines = createInterface(Readable.fromWeb(this.#process.stdout as Loose))
      [Symbol.asyncIterator]();
  }

  /** Runs a module of this project with Deno. */
  static deno(path: string, args: string[] = [], env: Record<string, string> = {}): Child {
    return new Child(Deno.execPath(), [
      "run",
      "--quiet",
      "--allow-all",
      "--unstable-webgpu",
      path,
      ...args,
    ], env);
  }

  async line(): Promise<string> {
    const { value, done } = await within(this.#lines.next(), "a line of output");
    assert.ok(!done, "the program ended early");
    return value;
  }

  /** The next line of JSON that `wanted` accepts. */
  async until(wanted: (message: Loose) => boolean): Promise<Loose> {
    while (true) {
      const message = JSON.parse(await this.line());
      if (wanted(message)) return message;
    }
  }

  async endsWell() {
    assert.equal((await within(this.#process.status, "the program's end")).code, 0);
  }

  /** Stops it. Deno ends with code 1 for an uncaught error, so a program that has done so has failed. */
  async [Symbol.asyncDispose]() {
    await this.#process[Symbol.asyncDispose]();
    if (this.#isDeno) assert.notEqual((await this.#process.status).code, 1, "the program failed");
  }
}

const PATIENCE = 60000;

export async function within<T>(work: Promise<T>, what: string): Promise<T> {
  let timer;
  const late = new Promise<never>((_, reject) =>
    timer = setTimeout(() => reject(new Error(`gave up waiting for ${what}`)), PATIENCE)
  );
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Tries until `check` passes, for things that another process does in its own time. */
export async function eventually<T>(check: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
