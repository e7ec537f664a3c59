import type { Degl, Texture } from "../../core.ts";
import { type Inspector, own } from "../../internals.ts";

const workspaces = new WeakMap<object, Workspace>();

/** The storage that a render needs only while it lasts. All the lines of a context share it. */
export class Workspace {
  readonly #kept = new Map<string, { destroy(): void }>();
  #users = 0;

  private constructor(readonly degl: Degl, readonly inspector: Inspector) {}

  /** The context's workspace, which is kept until each who took it has released it. */
  static take(degl: Degl, inspector: Inspector): Workspace {
    const workspace = workspaces.get(inspector.device) ?? new Workspace(degl, inspector);
    workspaces.set(inspector.device, workspace);
    workspace.#users++;
    return workspace;
  }

  /** What is kept under a name, made on first use. */
  keep<T extends { destroy(): void }>(name: string, make: () => T): T {
    if (!this.#kept.has(name)) this.#kept.set(name, make());
    return this.#kept.get(name) as T;
  }

  /** For the samplers that a shader has and does not read in a given pass. */
  get blank(): Texture {
    return this.keep("blank", () => own(this.degl.texture({ label: "lines" })));
  }

  release(): void {
    if (--this.#users > 0) return;
    workspaces.delete(this.inspector.device);
    for (const part of [...this.#kept.values()].reverse()) part.destroy();
  }
}
