// Charges the cycles that a program spends in the libraries to the routines that it called. A
// routine's cost includes whatever it calls in turn, since an instruction would replace all of it.

import type { Row } from '../../backend/isa/row.ts';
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
  /** A call or a jump by which the program may leave. */
  readonly isExit: boolean;
  /** A library's call through a pointer, which may lead to the program. */
  readonly mayCallBack: boolean;
}

/** What was being charged when a library routine called the program. */
interface Interrupted {
  readonly routine: RoutineCost;
  readonly site: number | undefined;
}

/** A call returns to the instruction after its delay slot. */
const returnDistance = 8;

/** `call`, or `jmpl` into %o7. */
const isCall = (word: number) => word >>> 30 === 1 || word >>> 19 === 0b10_01111_111000;

/** The routines that call `main`, and that it returns to. */
export const isStartUp = (name: string): boolean => /^_+(start|call_main)/.test(name);

export class LibraryCosts implements Tracer {
  /** The same cycles, by the address of the program's call that led to them. */
  readonly callSites = new Map<number, number>();
  private readonly guest: () => Guest;
  private readonly routines = new Map<string, RoutineCost>();
  private readonly crossings = new Map<number, Crossing>();
  private current: RoutineCost | undefined;
  private since = 0;
  /** The program's latest exit. */
  private site: number | undefined;
  /** Set from a library's call through a pointer until the next crossing: where it will return. */
  private returnAddress: number | undefined;
  /** The callbacks in progress, by where they will return. */
  private readonly interrupted = new Map<number, Interrupted[]>();

  /** A guest is made with its tracer, so the tracer asks for it later. */
  constructor(guest: () => Guest) {
    this.guest = guest;
  }

  wants(address: number, row: Row): boolean {
    const { symbols, machine } = this.guest();
    const { function: name, offset, source } = symbols.locate(address);
    const isReturn =
      offset >= returnDistance && isCall(machine.memory.word(address - returnDistance));
    const isExit = source !== undefined && (row.name === 'call' || row.name === 'jmpl');
    const mayCallBack = !source && row.name === 'jmpl' && isCall(machine.memory.word(address));
    if (name === undefined || (offset > 0 && !isReturn && !isExit && !mayCallBack)) return false;
    const routine = source ? undefined : this.routineNamed(name);
    this.crossings.set(address, { routine, isEntry: offset === 0, isExit, mayCallBack });
    return true;
  }

  issue(address: number, _: number, cycle: number): void {
    const { routine, isEntry, isExit, mayCallBack } = this.crossings.get(address) ?? {};
    const { current, site, returnAddress } = this;
    this.returnAddress = mayCallBack ? address + returnDistance : undefined;
    const resumed = this.interrupted.get(address)?.pop();
    if (current && routine && !resumed) return;
    this.charge(cycle);
    if (current && !routine && isEntry && returnAddress !== undefined) {
      const pending = this.interrupted.get(returnAddress) ?? [];
      this.interrupted.set(returnAddress, pending);
      pending.push({ routine: current, site });
    }
    if (isExit) this.site = address;
    else if (routine && !isEntry) this.site = resumed?.site;
    this.current = resumed?.routine ?? routine;
    if (routine && isEntry) routine.calls++;
  }

  /** The most expensive first. */
  ranking(lastCycle: number): RoutineCost[] {
    this.charge(lastCycle);
    const used = [...this.routines.values()].filter(({ cycles }) => cycles > 0);
    return used.sort((first, second) => second.cycles - first.cycles);
  }

  private charge(cycle: number): void {
    const { current, site, callSites } = this;
    const cycles = cycle - this.since;
    this.since = cycle;
    if (!current) return;
    current.cycles += cycles;
    if (site !== undefined) callSites.set(site, (callSites.get(site) ?? 0) + cycles);
  }

  private routineNamed(name: string): RoutineCost {
    const routine = this.routines.get(name) ?? { name, calls: 0, cycles: 0 };
    this.routines.set(name, routine);
    return routine;
  }
}
