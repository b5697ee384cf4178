// A loaded program, which can be run from its entry or have its functions called one by one.

import { FormatError } from '../backend/elf/format.ts';
import { readElf } from '../backend/elf/read.ts';
import { o0, o7 } from '../backend/isa/registers.ts';
import { memoryRefused, noSuchSymbol } from '../diagnostics/catalogue/simulator.ts';
import { backtrace } from './backtrace.ts';
import { describeFault } from './describe.ts';
import { Engine } from './engine.ts';
import { defaultMemory, load } from './linux/load.ts';
import { storeMappings } from './linux/mappings.ts';
import type { Process } from './linux/process.ts';
import { newProcess } from './linux/traps.ts';
import { GuestExit, GuestFault, LimitReached, signalName } from './machine/fault.ts';
import type { Machine } from './machine/machine.ts';
import { Symbols } from './symbols.ts';
import type { Fault, RunOptions, RunResult } from './types.ts';

const backtraceLimit = 32;

/** A function that `Guest.call` started has exited or faulted instead of returning. */
export class GuestEnded extends Error {
  readonly result: RunResult;

  constructor(result: RunResult) {
    super(result.fault ? describeFault(result.fault) : `exit status ${result.status}`);
    this.result = result;
  }
}

export class Guest {
  readonly machine: Machine;
  readonly symbols: Symbols;
  protected readonly process: Process;
  protected readonly engine: Engine;
  private readonly addresses = new Map<string, number>();

  /** Throws `FormatError` if the file cannot run. */
  constructor(executable: Uint8Array, options: RunOptions) {
    const { args = ['a.out'], environment = {}, memory = defaultMemory } = options;
    const elf = readElf(executable);
    this.machine = load(executable, elf, { args, environment, memory });
    this.symbols = new Symbols(elf);
    this.process = newProcess(this.machine, options.host);
    this.engine = new Engine(this.process, elf, options);
  }

  get instructions(): number {
    return this.engine.instructions;
  }

  /** Runs the program from its entry to its end. */
  run(): RunResult {
    try {
      for (;;) this.engine.run();
    } catch (ending) {
      return this.resultOf(ending);
    } finally {
      this.close();
    }
  }

  /**
   * Calls a function with up to six integers and returns %o0, unsigned. The program's start-up
   * code does not run. A call costs about a microsecond, so bulk work should loop in the guest.
   */
  call(name: string, ...operands: (bigint | number)[]): bigint {
    const { machine } = this;
    const sentinel = machine.memory.plan.stackBottom;
    for (const [index, value] of operands.entries()) machine.set(o0 + index, value);
    machine.set(o7, sentinel - 8);
    machine.jump(this.addressOf(name));
    try {
      this.engine.run(sentinel);
    } catch (ending) {
      throw new GuestEnded(this.resultOf(ending));
    }
    return machine.get(o0);
  }

  addressOf(name: string): number {
    const address = this.addresses.get(name) ?? this.symbols.find(name)?.value;
    if (address === undefined) throw new FormatError(noSuchSymbol(name));
    this.addresses.set(name, Number(address));
    return Number(address);
  }

  /** The address of new zeroed memory. */
  allocate(length: number): number {
    const address = this.process.heap.map(length);
    if (address === undefined) throw new RangeError(memoryRefused(this.machine.memory.plan.limit));
    return address;
  }

  read(address: number, length: number): Uint8Array {
    this.machine.memory.check('load', address, length, 1);
    return this.machine.memory.read(address, length);
  }

  write(address: number, bytes: Uint8Array): void {
    this.machine.memory.check('store', address, bytes.length, 1);
    this.machine.memory.write(address, bytes);
  }

  protected close(): void {
    storeMappings(this.process);
    this.process.descriptors.closeAll();
  }

  protected resultOf(ending: unknown): RunResult {
    if (!(ending instanceof GuestExit || ending instanceof GuestFault)) throw ending;
    const profile = this.engine.timing?.transitions.profile();
    return {
      status: ending instanceof GuestExit ? ending.status : 128 + ending.signal,
      fault: ending instanceof GuestFault ? this.describe(ending) : undefined,
      isCutOff: ending instanceof LimitReached,
      refusal: this.process.hint,
      instructions: this.engine.instructions,
      cycles: profile?.reduce((sum, { cycles }) => sum + cycles, 0),
      profile,
      core: this.engine.core?.finish(),
      fsr: Number(this.machine.fsr & 0xffffffffn),
      readSymbol: (name, length) =>
        this.symbols.find(name) ? this.read(this.addressOf(name), length) : undefined,
    };
  }

  private describe(fault: GuestFault): Fault {
    const { machine } = this;
    const { memory, pc } = machine;
    const frames = backtrace(machine, this.symbols, pc, backtraceLimit + 1);
    const isCode = frames[0].function !== undefined || fault.address !== BigInt(pc);
    return {
      signal: signalName(fault.signal),
      cause: fault.message,
      hint: this.process.hint,
      instruction: isCode && memory.allows('load', pc, 4) ? memory.word(pc) : undefined,
      backtrace: frames.slice(0, backtraceLimit),
      isTruncated: frames.length > backtraceLimit,
    };
  }
}
