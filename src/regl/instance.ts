import type { AnyTexture, Command, Degl, Framebuffer, FrameContext } from "../core.ts";
import type { Fields } from "../diagnostics/checks.ts";
import { fail } from "../diagnostics/error.ts";
import { Warnings } from "./errors.ts";
import { ContextValues } from "./frame_context.ts";
import type { Host } from "./host.ts";

/** A resource, as far as its instance needs to know it. */
export interface Counted {
  readonly kind: string;
  /** Its size in bytes. */
  readonly size: number;
}

/** A framebuffer, as far as the draws that go to it need to know it. */
export interface DrawTarget {
  readonly framebuffer: Framebuffer;
  /** Its textures that are stored in another form than regl's, and so must be told of draws. */
  readonly emulated: readonly { isChanged: boolean; restoreAlpha(): void }[];
  /** The type of its first colour, if that is a texture and so can be read. */
  readonly readType: string | undefined;
  readonly isLive: boolean;
}

/** A vertex array's values, in degl's terms. */
export interface VertexValues {
  readonly attributes: readonly unknown[];
  readonly parameters: Fields;
}

const UNSCISSORED = { scissor: { enable: false } };
const BLANK = { color: [0, 0, 0, 0], depth: 1, stencil: 0, framebuffer: null };

/** What the commands and the resources of one instance share. */
export class Instance {
  readonly degl: Degl;
  /** degl's own frame context. */
  readonly live: FrameContext;
  readonly context: ContextValues;
  readonly warnings: Warnings = new Warnings();
  readonly resources: Set<Counted> = new Set();
  /** The commands that have shaders of their own. */
  readonly programs: Set<Command> = new Set();
  /** What the calls that are under way have chosen, as is `profile`. `null` is the screen. */
  target: DrawTarget | null = null;
  vao: VertexValues | null = null;
  /** The stats of the profiled commands that are under way. */
  readonly profiled: { gpuTime: number }[] = [];
  isLost = false;
  isDestroyed = false;
  /** Whether the screen still holds a frame that has been shown, and is to be emptied before a draw. */
  screenIsStale = false;
  readonly #unscissored: Command;
  readonly #black: { texture?: AnyTexture; cube?: AnyTexture } = {};

  /** `current` gives this instance, or once it is destroyed, the one that takes its place. */
  constructor(
    readonly host: Host,
    readonly extensions: ReadonlySet<string>,
    public profile: boolean,
    readonly current: () => Instance,
  ) {
    this.degl = host.degl;
    this.#unscissored = host.degl.command(UNSCISSORED);
    let live: FrameContext | undefined;
    this.#unscissored((context) => live = context);
    this.live = live!;
    this.context = new ContextValues(live!);
  }

  /** Whether a draw needs nothing done before it. */
  get isQuiet(): boolean {
    const { target } = this;
    return !this.isLost && !this.isDestroyed && !this.profile && !this.screenIsStale &&
      (!target || (target.isLive && target.emulated.length === 0));
  }

  /** What WebGL samples in place of a texture that is gone. */
  black(kind: "texture" | "cube"): AnyTexture {
    return this.#black[kind] ??= this.degl[kind]({ format: "rgb" });
  }

  /** Goes before a draw or a clear. */
  willDrawTo(target: DrawTarget | null): void {
    if (target?.isLive === false) fail("destroyed", "the framebuffer is destroyed");
    if (target) { for (const texture of target.emulated) texture.isChanged = true; }
    if (target || !this.screenIsStale) return;
    this.screenIsStale = false;
    this.#unscissored(() => this.degl.clear(BLANK));
  }

  /**
   * Gives GL the enclosing scope's scissor now. regl does so at `read`, `poll` and `_refresh`, and a
   * scissor that is then set through `_gl` holds for the next `clear`. plotly.js relies on that.
   */
  settleScissor(): void {
    if (!this.isDestroyed) this.degl.clear({ framebuffer: null });
  }
}
