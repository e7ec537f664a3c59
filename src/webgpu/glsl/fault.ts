/** What is wrong with the code that was read last. The translator adds the line. */
export class Fault {
  constructor(readonly reason: string) {}
}

export function fault(reason: string): never {
  throw new Fault(reason);
}
