import { MAX_BINDS, MAX_SCOPE_DEPTH } from "../../diagnostics/bounds.ts";
import { fail } from "../../diagnostics/error.ts";
import { type Screen, type Target, WHOLE_TARGET } from "./target.ts";

/** A choice of target and viewport, or of the viewport alone. */
interface Entry {
  target: Target | undefined;
  viewport: Float64Array;
  /** The number of scopes that were open when it was made. It ends with the innermost of them. */
  depth: number;
  /** Whether `bind` made it, and so `unbind` can take it away. */
  bound: boolean;
}

/** Where draws go. Commands, `use` and `bind` each add an entry, and the latest one counts. */
export class TargetStack {
  current: Target;
  /** x, y, width and height; a negative size reaches the target's edge. */
  viewport: Float64Array = WHOLE_TARGET;
  /** Those from `#size` on are spare, and kept so that a draw allocates nothing. */
  readonly #entries: Entry[];
  #size = 1;
  #depth = 0;

  constructor(readonly screen: Screen) {
    this.current = screen;
    this.#entries = [{ target: screen, viewport: WHOLE_TARGET, depth: -1, bound: false }];
  }

  openScope(): void {
    this.#depth++;
  }

  /** Goes before a scope's body. A draw, which has none, may go one deeper. */
  checkDepth(): void {
    if (this.#depth > MAX_SCOPE_DEPTH) {
      fail("limit", `at most ${MAX_SCOPE_DEPTH} scopes can be open`);
    }
  }

  /** Takes away the entries that were made since the matching `openScope`. */
  closeScope(): void {
    const depth = this.#depth--;
    if (this.#entries[this.#size - 1].depth < depth) return;
    while (this.#entries[this.#size - 1].depth >= depth) this.#size--;
    this.#update();
  }

  /** With no `target`, only the viewport changes. */
  push(target: Target | undefined, viewport: Float64Array, bound = false): void {
    const entry = this.#entries[this.#size++] ??= { target, viewport, depth: 0, bound };
    entry.target = target;
    entry.viewport = viewport;
    entry.depth = this.#depth;
    entry.bound = bound;
    this.#update();
  }

  bind(target: Target): void {
    const top = this.#entries[this.#size - 1];
    if (top.bound && top.target === target && top.depth === this.#depth) return;
    // A program may bind framebuffers in turn for ever, and never unbind.
    const binds = this.#entries.filter(({ bound }, i) => bound && i < this.#size);
    if (binds.length >= MAX_BINDS) this.#remove(this.#entries.indexOf(binds[0]));
    this.push(target, WHOLE_TARGET, true);
  }

  /** Takes away the target's latest `bind`, wherever that is, and tells whether it had one. */
  unbind(target: Target): boolean {
    for (let i = this.#size - 1; i > 0; i--) {
      if (!this.#entries[i].bound || this.#entries[i].target !== target) continue;
      this.#remove(i);
      return true;
    }
    return false;
  }

  #remove(index: number): void {
    this.#entries.splice(index, 1);
    this.#size--;
    this.#update();
  }

  #update(): void {
    let i = this.#size - 1;
    this.viewport = this.#entries[i].viewport;
    while (!this.#entries[i].target) i--;
    this.current = this.#entries[i].target!;
  }
}
