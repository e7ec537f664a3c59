const FIRST_LIMIT = 2 ** 12;
const LAST_LIMIT = 2 ** 16;
/** The limit doubles if this share of the plans that reached it had been made before. */
const RECURRING_SHARE = 0.6;
const REMEMBERED_BITS = 18;

/** A hash of a chain of scopes, from that of the outer scopes and the innermost call's number. */
export function fingerprintOf(outer: number, id: number): number {
  const mixed = Math.imul(outer + id, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 1;
}

/**
 * Bounds the plans of a context, of which scopes that nest in ever new orders would make no end.
 * Past the limit, all are dropped and are made again when needed. That calls no GL, since plans own
 * nothing on the device. A large scene needs the same plans in each frame, so the limit rises when
 * the dropped plans keep coming back.
 */
export class PlanBudget {
  /** A `PlanCache` that was filled in an earlier generation counts as empty. */
  generation = 0;
  #limit = FIRST_LIMIT;
  #counted = 0;
  #recurring = 0;
  /** The fingerprints of recent plans, kept from the first time that the limit is passed. */
  #recent: Int32Array | undefined = undefined;

  count(fingerprint: number): void {
    if (this.#recent) {
      const at = fingerprint >>> (32 - REMEMBERED_BITS);
      if (this.#recent[at] === fingerprint) this.#recurring++;
      this.#recent[at] = fingerprint;
    }
    if (++this.#counted <= this.#limit) return;
    this.#recent ??= new Int32Array(2 ** REMEMBERED_BITS);
    const comeBack = this.#recurring > RECURRING_SHARE * this.#counted;
    if (comeBack && this.#limit < LAST_LIMIT) this.#limit *= 2;
    else this.dropAll();
  }

  dropAll(): void {
    this.generation++;
    this.#counted = this.#recurring = 0;
  }
}
