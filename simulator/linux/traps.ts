// The software traps that Linux gives a meaning to.

import { o0 } from '../../backend/isa/registers.ts';
import {
  badAccess,
  divisionByZero,
  missingSystemCall,
  softwareTrap,
} from '../../diagnostics/catalogue/simulator.ts';
import { type Host, HostError } from '../host.ts';
import { GuestFault, GuestKilled } from '../machine/fault.ts';
import type { Machine } from '../machine/machine.ts';
import { sigreturnNumber, systemCalls } from './calls.ts';
import { getContext, setContext, storeAllWindows } from './context.ts';
import { Descriptors } from './descriptors.ts';
import { Heap } from './heap.ts';
import type { Process } from './process.ts';
import { deliverSignals, returnFromHandler, Signals } from './signals.ts';

export function newProcess(machine: Machine, host: Host): Process {
  return {
    machine,
    host,
    descriptors: new Descriptors(host),
    heap: new Heap(machine.memory),
    signals: new Signals(),
    mappings: [],
    waited: 0,
    hint: undefined,
  };
}

/** The first 34 are numbered alike on every Linux. */
const commonErrors = `PERM NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD AGAIN NOMEM ACCES FAULT
  NOTBLK BUSY EXIST XDEV NODEV NOTDIR ISDIR INVAL NFILE MFILE NOTTY TXTBSY FBIG NOSPC SPIPE ROFS
  MLINK PIPE DOM RANGE`.split(/\s+/);

const errorNumbers: Record<string, number> = {
  ...Object.fromEntries(commonErrors.map((name, index) => [`E${name}`, index + 1])),
  EOPNOTSUPP: 45,
  ETIMEDOUT: 60,
  ELOOP: 62,
  ENAMETOOLONG: 63,
  ENOTEMPTY: 66,
  EDQUOT: 69,
  ESTALE: 70,
  EDEADLK: 78,
  ENOSYS: 90,
  EOVERFLOW: 92,
  EILSEQ: 122,
};

/** The carry bits of %xcc and %icc tell that a call failed. */
const carries = 0x11;

function systemCall(process: Process): void {
  const { machine } = process;
  const number = machine.number(1);
  if (number === sigreturnNumber) {
    returnFromHandler(process);
    return;
  }
  const operands = [0, 1, 2, 3, 4, 5].map((index) => machine.number(o0 + index));
  try {
    const call = systemCalls[number];
    if (!call) {
      process.hint = missingSystemCall(number);
      throw new HostError('ENOSYS');
    }
    machine.set(o0, call(process, ...operands));
    machine.ccr &= ~carries;
  } catch (fault) {
    if (!(fault instanceof HostError)) throw fault;
    machine.set(o0, errorNumbers[fault.code] ?? errorNumbers.EIO);
    machine.ccr |= carries;
  }
}

const services: Partial<Record<number, (process: Process) => void>> = {
  3: ({ machine }) => storeAllWindows(machine),
  109: systemCall,
  110: getContext,
  111: setContext,
};

const [breakpoint, divideTrap] = [1, 2];

/** pc stands at the trap instruction. */
export function trap(process: Process, number: number): void {
  const { machine } = process;
  const service = services[number];
  if (number === divideTrap) throw new GuestFault('SIGFPE', divisionByZero());
  if (!service) {
    throw new GuestFault(number === breakpoint ? 'SIGTRAP' : 'SIGILL', softwareTrap(number));
  }
  machine.jump(machine.npc);
  serve(process, service);
}

/** Between two instructions, acts on the signals that have come meanwhile. */
export const interrupt = (process: Process) => serve(process, () => {});

function serve(process: Process, service: (process: Process) => void): void {
  const pointer = process.machine.get(o0);
  try {
    service(process);
    deliverSignals(process);
  } catch (fault) {
    // A bad context or signal frame leaves the kernel no way to go on, nor to give an error.
    if (!(fault instanceof HostError)) throw fault;
    throw new GuestKilled('SIGSEGV', badAccess('load', pointer, 'unmapped'));
  }
}
