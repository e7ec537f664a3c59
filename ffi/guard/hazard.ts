/** Something in a shader that a driver's compiler is known not to survive. */
export class Hazard {
  constructor(readonly line: number, readonly reason: string) {}
}

/** A token, and the line that a driver would give for it. */
export interface Word {
  text: string;
  line: number;
}
