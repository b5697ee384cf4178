// Charges the cycles that a program spends in the libraries to the routines that it called. A
// routine's cost includes whatever it calls in turn, since an instruction would replace all of it.

import type { Guest } from '../../simulator/guest.ts';
import type { Tracer } from '../../simulator/types.ts';

export interface RoutineCost {
  readonly name: string;
  calls: number;
  cycles: number;
}

/** A place where control may cross between the program and the libraries. */
interface Crossing {
  /** Missing in the program's own code, which is what has source lines. */
  readonly routine: RoutineCost | undefined;
  readonly isEntry: boolean;
}

/** A call returns to the instruction after its delay slot. */
const returnDistance = 8;

/** `call`, or `jmpl` into %o7. */
const isCall = (word: number) => word >>> 30 === 1 || word >>> 19 === 0b10_01111_111000;

export class LibraryCosts implements Tracer {
  private readonly guest: () => Guest;
  private readonly routines = new Map<string, RoutineCost>();
  private readonly crossings = new Map<number, Crossing>();
  private current: RoutineCost | undefined;
  private since = 0;

  /** A guest is made with its tracer, so the tracer asks for it later. */
  constructor(guest: () => Guest) {
    this.guest = guest;
  }

  wants(address: number): boolean {
    const { symbols, machine } = this.guest();
    const { function: name, offset, source } = symbols.locate(address);
    const isReturn =
      offset >= returnDistance && isCall(machine.memory.word(address - returnDistance));
    if (name === undefined || (offset > 0 && !isReturn)) return false;
    const routine = source ? undefined : this.routineNamed(name);
    this.crossings.set(address, { routine, isEntry: offset === 0 });
    return true;
  }

  issue(address: number, _: number, cycle: number): void {
    const { routine, isEntry } = this.crossings.get(address) ?? {};
    if (this.current && routine) return;
    this.charge(cycle);
    this.current = routine;
    if (routine && isEntry) routine.calls++;
  }

  /** The dearest first. */
  ranking(lastCycle: number): RoutineCost[] {
    this.charge(lastCycle);
    const used = [...this.routines.values()].filter(({ cycles }) => cycles > 0);
    return used.sort((first, second) => second.cycles - first.cycles);
  }

  private charge(cycle: number): void {
    if (this.current) this.current.cycles += cycle - this.since;
    this.since = cycle;
  }

  private routineNamed(name: string): RoutineCost {
    const routine = this.routines.get(name) ?? { name, calls: 0, cycles: 0 };
    this.routines.set(name, routine);
    return routine;
  }
}
