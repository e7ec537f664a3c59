import type { CreateOptions, Degl } from "../core.ts";
import type { Fields } from "../diagnostics/checks.ts";
import type { ContextAttributes } from "./types/instance_types.ts";

/** What an instance draws on. */
export interface Host {
  degl: Degl;
  attributes: ContextAttributes;
  /** Whether the drawing buffer is to be emptied after each frame, as a browser does by itself. */
  emptiesAfterFrames: boolean;
  /** Whether it needs frames even with no callback, as a window does to show anything. */
  needsFrames: boolean;
  /** The options that open another host in its place, once it is closed. */
  reopening: Fields;
  /** Frees what was opened besides the context. */
  close(): void;
}

/** Opens a host for `createREGL`'s options. `settings` go to degl's `create`. */
export type OpenHost = (options: Fields, settings: CreateOptions) => Host;

/** Unlike degl's `destroy`, this does not warn of resources that are left, since regl frees them. */
export function closeHost(host: Host): void {
  host.degl[Symbol.dispose ?? Symbol.for("Symbol.dispose")]();
  host.close();
}
