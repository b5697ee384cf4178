// What stands around a bare-metal program in place of Linux: memory, a console, and the traps that
// end a test. Window traps and other software traps go to the program's own trap table.

import { privilegedRows } from '../../backend/isa/privileged.ts';
import { o0 } from '../../backend/isa/registers.ts';
import type { Row } from '../../backend/isa/row.ts';
import { closedPipe } from '../../diagnostics/catalogue/simulator.ts';
import { HostError } from '../host.ts';
import { controlSemantics } from '../instructions/control.ts';
import type { Process } from '../linux/process.ts';
import { GuestExit, type GuestFault, GuestKilled } from '../machine/fault.ts';
import { state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import { type Code, i32, i64 } from '../wasm/code.ts';
import { BareCore, trapTypes, WindowTrap } from './core.ts';

// As in `runtime/include/bare-metal/defines.h`.
const consoleAddress = 0xfff0c2c000;
const [goodTrap, badTrap] = [0, 1];

/** Under Linux such a program could not get past its first instruction. */
export const startsBare = (first: Row | undefined) => first && privilegedRows.includes(first);

const [first, second] = [state.operands, state.operands + 8];

export class Bench {
  private readonly process: Process;
  private readonly machine: Machine;
  private readonly core: BareCore;

  constructor(process: Process) {
    const { memory } = process.machine;
    this.process = process;
    this.machine = process.machine;
    this.core = new BareCore(process.machine);
    memory.protect(memory.plan.writable, memory.plan.heapTop, 'writable');
  }

  /** pc stands at the trap instruction. */
  trap(number: number): void {
    if (number === goodTrap) throw new GuestExit(0);
    if (number === badTrap) throw new GuestExit(Number(this.machine.get(o0) & 255n) || 1);
    this.core.enterTrap(trapTypes.software + number);
  }

  /** Any fault but a window's ends the run, since its report says more than a failed test would. */
  catchFault(fault: GuestFault): boolean {
    if (fault instanceof WindowTrap) this.core.enterTrap(fault.type, fault.window);
    else this.core.storeWindows();
    return fault instanceof WindowTrap;
  }

  /** The instructions that differ from a Linux process's, by the row's name. */
  semantics(): Record<string, Semantics> {
    const { core, machine } = this;
    const operand = () => machine.longs[first / 8];
    const leave =
      (retries: boolean): Semantics =>
      (builder) => {
        builder.finale = builder.exitIf(i32.const(1), () => core.leaveTrap(retries));
      };
    return {
      save: (builder) => moveWindow(builder, () => core.save()),
      restore: (builder) => moveWindow(builder, () => core.restore()),
      return: (builder, row) => {
        controlSemantics.jmpl(builder, row);
        act(builder, () => core.restore());
      },
      flushw: (builder) => act(builder, () => core.flushw()),
      saved: (builder) => act(builder, () => core.saved()),
      restored: (builder) => act(builder, () => core.restored()),
      done: leave(false),
      retry: leave(true),
      rdpr: (builder) => {
        const { rs1 } = builder;
        act(builder, () => machine.longs.set([core.read(rs1)], first / 8));
        builder.set(builder.rd, i64.load(first));
      },
      wrpr: (builder) => {
        const { rd } = builder;
        act(builder, () => core.write(rd, operand()), i64.xor(builder.first(), builder.second()));
      },
      stb: (builder) => {
        const { memory } = machine;
        const store = () => this.storeByte(machine.numberAt(first), machine.words[second / 4]);
        builder.emit(i64.store(second, builder.get(builder.rd)));
        act(builder, store, builder.sum());
        const offset = i64.sub(i64.load(first), i64.const(memory.plan.base));
        builder.probe?.accesses('store', offset, 1);
      },
    };
  }

  private storeByte(address: number, value: number): void {
    const { memory } = this.machine;
    const byte = Uint8Array.of(value);
    if (address !== consoleAddress) {
      memory.check('store', address, 1);
      memory.write(address, byte);
      return;
    }
    try {
      this.process.descriptors.get(1).file.write(byte);
    } catch (fault) {
      throw fault instanceof HostError ? new GuestKilled('SIGPIPE', closedPipe()) : fault;
    }
  }
}

/** Runs an action that may read and change any register. It finds `operand` in `state.operands`. */
function act(builder: BlockBuilder, action: () => void, operand?: Code): void {
  if (operand) builder.emit(i64.store(first, operand));
  builder.synchronise();
  builder.emit(builder.callOut(action));
  builder.synchronise();
}

function moveWindow(builder: BlockBuilder, move: () => void): void {
  act(builder, move, builder.sum());
  builder.set(builder.rd, i64.load(first));
}
