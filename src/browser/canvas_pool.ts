/// <reference lib="dom" />

// A page may have only a few WebGL contexts. Beyond that the browser takes the one that has been idle
// longest, which may be a live plot's, and it is slow to collect those of canvases that are gone. So
// degl gives up the contexts that it has finished with. That empties a canvas, and programs count on
// a picture to outlast `destroy`, so it is put off until another context is about to be made.

import type { Canvas } from "../context/surface.ts";

interface Entry {
  gl: WeakRef<WebGL2RenderingContext>;
  /** degl's contexts on it that are not destroyed. */
  users: number;
  wasInPage: boolean;
  /** Set while its context is given up: asks for it back. */
  reclaim?: () => void;
}

const entries = new WeakMap<Canvas, Entry>();
/** Those that hold a context, in the order of their last use. */
const holding = new Set<Entry>();

const isInPage = (canvas: Canvas): boolean => "isConnected" in canvas && canvas.isConnected;

/** Chromium's limits, which are the lowest. */
function mostContexts(): number {
  if (typeof document === "undefined") return 4;
  return /Android/.test(navigator.userAgent) ? 8 : 16;
}

function giveUp(entry: Entry): void {
  holding.delete(entry);
  const gl = entry.gl.deref();
  // A context that is lost has no extensions, and needs no room.
  const losing = gl?.getExtension("WEBGL_lose_context");
  if (!losing) return;
  // It can be restored only after the event of its loss is over.
  const lost = new Promise((resolve) =>
    gl!.canvas.addEventListener("webglcontextlost", () => setTimeout(resolve), { once: true })
  );
  entry.reclaim = () => void lost.then(() => losing.restoreContext());
  losing.loseContext();
}

/** Goes before `getContext`. */
export function makeRoomFor(canvas: Canvas): void {
  if (holding.has(entries.get(canvas)!)) return;
  for (const entry of holding) if (!entry.gl.deref()) holding.delete(entry);
  const idle = [...holding].filter(({ users }) => users === 0);
  const unmounted = idle.filter(({ gl, wasInPage }) => wasInPage && !isInPage(gl.deref()!.canvas));
  // Canvases that have left the page may come back. They get half the room, since other code's
  // contexts cannot be counted.
  unmounted.slice(0, -mostContexts() / 2).forEach(giveUp);
  for (const entry of [...unmounted, ...idle]) {
    if (holding.size >= mostContexts() && holding.has(entry)) giveUp(entry);
  }
  // WebKit goes on counting a context that is given up, and takes the one that was drawn on longest
  // ago. So those in use get a draw that changes nothing.
  if (!globalThis.navigator?.userAgent.match(/AppleWebKit(?!.*Chrome)/)) return;
  for (const { gl, users } of holding) if (users > 0) gl.deref()?.clear(0);
}

/** Counts a use of a context, which is asked back if it was given up. Returns what ends that use. */
export function holdContext(gl: WebGL2RenderingContext): () => void {
  const { canvas } = gl;
  const entry = entries.get(canvas) ?? { gl: new WeakRef(gl), users: 0, wasInPage: false };
  // Without this the browser never restores it, for a later `create` on the same canvas.
  if (!entries.has(canvas)) canvas.addEventListener("webglcontextlost", preventDefault);
  entries.set(canvas, entry);
  entry.reclaim?.();
  entry.reclaim = undefined;
  const count = (change: number): void => {
    entry.users += change;
    entry.wasInPage ||= isInPage(canvas);
    holding.delete(entry);
    if (entry.users > 0 || !gl.isContextLost()) holding.add(entry);
  };
  count(1);
  return () => count(-1);
}

function preventDefault(event: Event): void {
  event.preventDefault();
}
