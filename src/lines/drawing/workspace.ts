import type { Degl, Texture } from "../../core.ts";
import { DepthCopy, type Inspector, own } from "../../internals.ts";
import { Layer } from "./layer.ts";

const workspaces = new WeakMap<object, Workspace>();

/** The storage that a render needs only while it lasts. All the lines of a context share it. */
export class Workspace {
  readonly depthCopy: DepthCopy;
  #layer: Layer | undefined;
  #blank: Texture | undefined;
  #users = 0;

  private constructor(readonly degl: Degl, readonly inspector: Inspector) {
    this.depthCopy = new DepthCopy(inspector.device, "lines");
  }

  /** The context's workspace, which is kept until each who took it has released it. */
  static take(degl: Degl, inspector: Inspector): Workspace {
    const workspace = workspaces.get(inspector.device) ?? new Workspace(degl, inspector);
    workspaces.set(inspector.device, workspace);
    workspace.#users++;
    return workspace;
  }

  get layer(): Layer {
    return this.#layer ??= new Layer(this.degl);
  }

  /** For the samplers that a shader has and does not read in a given pass. */
  get blank(): Texture {
    return this.#blank ??= own(this.degl.texture({ label: "lines" }));
  }

  release(): void {
    if (--this.#users > 0) return;
    workspaces.delete(this.inspector.device);
    for (const part of [this.depthCopy, this.#layer, this.#blank]) part?.destroy();
  }
}
