// What a run takes and gives. Guest addresses are plain numbers.

import type { Row } from '../backend/isa/row.ts';
import type { DecimalIsa } from '../backend/isa/subset.ts';
import type { Rounding } from '../runtime/decimal/context.ts';
import type { Host } from './host.ts';
import type { GuestFault } from './machine/fault.ts';
import type { Machine } from './machine/machine.ts';
import type { Access } from './machine/memory.ts';
import type { CoreReport } from './strands/core.ts';
import type { TimingParameters } from './timing/parameters.ts';
import type { Profile } from './timing/profile.ts';
import type { DecimalUnit } from './units/unit.ts';

export interface RunOptions {
  readonly host: Host;
  /** The whole of `argv`, starting with the program's name. */
  readonly args?: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
  /** The run stops soon after this many instructions. */
  readonly maxInstructions?: number;
  /** Bytes for the program, its stack and its heap. The stack takes a quarter. */
  readonly memory?: number;
  /** Whether to count cycles, and with what figures if not the default ones. */
  readonly timing?: boolean | TimingParameters;
  /** Turns timing on. */
  readonly tracer?: Tracer;
  /** Also time this many copies of the program on one core. Turns timing on. */
  readonly strands?: number;
  /** The decimal instructions that exist. By default, those of the executable's note, or `base`. */
  readonly set?: DecimalIsa;
  /** Run it with no Linux. A program whose first instruction is privileged is run so anyway. */
  readonly bareMetal?: boolean;
  /** How many times a block is interpreted before it is translated. */
  readonly interpretedRuns?: number;
  readonly unit?: DecimalUnit;
  readonly onDecimal?: (event: DecimalEvent) => void;
  readonly onAccess?: AccessObserver;
  readonly monitor?: DecimalMonitor;
}

/** Stands outside each decimal instruction, and sees the registers and not the unit's ports. */
export interface DecimalMonitor {
  /** Asked when the instruction is translated. Gives what to call before each execution. */
  watch(machine: Machine, mnemonic: string, word: number): () => void;
  /** Called after the instruction, and at any instruction's fault before a handler has seen it. */
  settle(fault?: GuestFault): void;
}

/** Called before each load or store that names no address space. An exchange counts as a store. */
export type AccessObserver = (access: Access, address: number, size: number) => void;

export interface Tracer {
  /** Asked when an instruction is translated, so that the others cost nothing. */
  wants(address: number, row: Row): boolean;
  /** Called as the instruction issues. The first cycle is cycle 0. */
  issue(address: number, word: number, cycle: number): void;
}

/** One executed decimal instruction. Values are encodings, or integers in two's complement. */
export interface DecimalEvent {
  readonly address: number;
  readonly mnemonic: string;
  readonly operands: readonly bigint[];
  readonly rounding: Rounding;
  /** For a comparison, the value of the condition code. */
  readonly result: bigint;
  /** In DFSR layout. */
  readonly flags: number;
}

/** A place in the guest's code. */
export interface Frame {
  readonly address: number;
  readonly function: string | undefined;
  /** Bytes from the start of the function. */
  readonly offset: number;
  readonly source: { readonly file: string; readonly line: number } | undefined;
}

export interface Fault {
  /** Such as `SIGSEGV`. */
  readonly signal: string;
  /** Such as `load through a null pointer`. */
  readonly cause: string;
  /** Something earlier in the run that may explain it. */
  readonly hint: string | undefined;
  /** The word at `backtrace[0]`, where there is one. */
  readonly instruction: number | undefined;
  /** The place of the fault, and then the calls that led to it. */
  readonly backtrace: readonly Frame[];
  /** Whether there were more calls than `backtrace` shows. */
  readonly isTruncated: boolean;
}

export interface RunResult {
  /** As a shell shows it: 128 plus the signal's number after a fault. */
  readonly status: number;
  readonly fault: Fault | undefined;
  /** Whether the fault is a limit on instructions or output, and not the program's doing. */
  readonly isCutOff: boolean;
  /** The last thing that the simulator refused and Linux would have given, such as memory. */
  readonly refusal: string | undefined;
  readonly instructions: number;
  /** Counted only under `timing`. */
  readonly cycles: number | undefined;
  readonly profile: Profile | undefined;
  /** Given under `strands`. */
  readonly core: CoreReport | undefined;
  /** The low word of the final FSR. Bits 9..5 are the accrued flags. */
  readonly fsr: number;
  /** The first bytes of a global or static variable, if the executable has that symbol. */
  readSymbol(name: string, length: number): Uint8Array | undefined;
}
