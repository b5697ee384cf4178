// What an instruction's semantics are written against. A block is translated as though all integer
// registers were in locals. The builder notes which it reads and writes, and `residency.ts` later
// decides where they are loaded and stored.

import { immediateBit, registerIn, signedField } from '../../backend/isa/fields.ts';
import type { Row, Slot } from '../../backend/isa/row.ts';
import { doubleOffset, singleOffset, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { Access } from '../machine/memory.ts';
import type { AccessObserver } from '../types.ts';
import type { DecimalOperation } from '../units/unit.ts';
import {
  branchIf,
  type Code,
  drop,
  i32,
  i64,
  type Label,
  nothing,
  unlikely,
} from '../wasm/code.ts';
import type { Block, CodeSource, Instruction, Key } from './discover.ts';
import { type Facts, noFacts } from './facts.ts';
import {
  allRegisters,
  codesBit,
  locals,
  services,
  storeCounters,
  windowRegisters,
} from './frame.ts';

/** A stretch of a block within which registers keep their places. */
export interface Part {
  /** Registers that must be in memory before it starts. */
  readonly flushes: number;
  /** Registers whose locals are stale when it starts. */
  readonly forgets: number;
  readonly code: Code[];
  /** Registers that it reads before it writes them. */
  reads: number;
  writes: number;
}

/** A place where translated code hands over to TypeScript. */
export interface Site {
  readonly action: () => void;
  readonly block: Block;
  /** Which of the block's instructions it belongs to. */
  readonly index: number;
}

/** Adds code around the instructions without changing what they do. */
export interface Probe {
  watch(builder: BlockBuilder): BlockProbe;
}

/** Whether a block's transfer is taken, and whether its slot is annulled because it is not. */
export interface BranchOutcome {
  readonly taken?: Code;
  readonly annulled?: Code;
}

export interface BlockProbe {
  before(row: Row): void;
  /** The instruction loads or stores this far above the guest's base. */
  accesses(access: Access, offset: Code, size: number): void;
  /** The instruction divides, and its quotient can have this many bits. That may be negative. */
  divides(quotientBits: Code): void;
  /** Puts the current instruction's cycle where TypeScript can read it. */
  showClock(): void;
  end(outcome: BranchOutcome): void;
}

/** What the blocks of one region share. */
export interface RegionContext {
  readonly machine: Machine;
  readonly source: CodeSource;
  readonly sites: Site[];
  readonly operations: DecimalOperation[];
  readonly onAccess: AccessObserver | undefined;
  /** Branching here with a site's number leaves the region by that site. */
  readonly siteExit: Label;
  readonly entry: Key;
  /** The places outside that the region names. See `linkTo`. */
  readonly links: Key[];
}

export type Semantics = (builder: BlockBuilder, row: Row) => void;

export class BlockBuilder implements Facts {
  readonly machine: Machine;
  readonly block: Block;
  readonly parts: Part[] = [];
  index = 0;
  word = 0;
  codes: Facts['codes'];
  checked: Facts['checked'];
  probe: BlockProbe | undefined;
  /** Code that the block's last instruction leaves until the probe has finished. */
  finale: Code = nothing;
  readonly context: RegionContext;
  private part: Part;

  constructor(context: RegionContext, block: Block, facts = noFacts) {
    this.codes = facts.codes;
    this.checked = facts.checked;
    this.context = context;
    this.machine = context.machine;
    this.block = block;
    this.part = this.startPart(0, 0);
  }

  get instruction(): Instruction {
    return this.block.instructions[this.index];
  }

  get rs1(): number {
    return (this.word >>> 14) & 31;
  }

  get rd(): number {
    return (this.word >>> 25) & 31;
  }

  emit(...code: Code[]): void {
    this.part.code.push(code);
  }

  get(register: number): Code {
    if (register === 0) return i64.const(0);
    this.part.reads |= (1 << register) & ~this.part.writes;
    return locals.registers[register].get;
  }

  /** Never conditional: a conditional write selects between the new value and the old. */
  set(register: number, value: Code): void {
    this.emit(register === 0 ? drop(value) : locals.registers[register].set(value));
    if (register === 0) return;
    this.part.writes |= 1 << register;
    if (this.checked.length > 0) {
      this.checked = this.checked.filter((access) => access.register !== register);
    }
  }

  first(): Code {
    return this.get(this.rs1);
  }

  /** The constant of an instruction that has one in place of rs2. */
  immediate(bits = 13): number | undefined {
    return this.word & immediateBit ? signedField(this.word, bits) : undefined;
  }

  second(bits = 13): Code {
    const immediate = this.immediate(bits);
    return immediate === undefined ? this.get(this.word & 31) : i64.const(immediate);
  }

  /** The constant of `sethi`. */
  highBits(): Code {
    return i64.const((this.word << 10) >>> 0);
  }

  /** The instruction's own. */
  address(): Code {
    return i64.const(this.instruction.address);
  }

  /** Where the floating-point register or condition code in a slot is. */
  floatOffset(slot: Slot): number {
    const register = registerIn(this.word, slot);
    if (slot.kind === 'floatCodes') return state.floatCodes + 4 * register;
    return slot.kind === 'single' ? singleOffset(register) : doubleOffset(register);
  }

  /** The second operand if it is a constant or %g0. */
  displacement(): number | undefined {
    return this.immediate() ?? ((this.word & 31) === 0 ? 0 : undefined);
  }

  /** The sum of the two operands, less `bias`. */
  sum(bias = 0): Code {
    const immediate = this.displacement();
    if (immediate !== undefined) return i64.add(this.first(), i64.const(immediate - bias));
    const sum = i64.add(this.first(), this.second());
    return bias === 0 ? sum : i64.sub(sum, i64.const(bias));
  }

  readsCodes(): void {
    this.part.reads |= codesBit & ~this.part.writes;
  }

  writesCodes(form: Facts['codes']): void {
    this.part.writes |= codesBit;
    this.codes = form;
  }

  /** Runs code that changes `locals.window`, once the registers that survive it are in memory. */
  moveWindow(survivors: number, code: Code): void {
    this.startPart(survivors, windowRegisters).code.push(code);
    this.startPart(0, 0);
  }

  /** Puts every register in memory, where TypeScript may read or change it. */
  synchronise(): void {
    this.startPart(allRegisters, allRegisters);
  }

  /** Leaves the region, and has `action` run. Unless that throws, the block must end here. */
  exitIf(condition: Code, action: () => void): Code {
    return this.exitIfAny([condition], action);
  }

  exitIfAny(conditions: readonly Code[], action: () => void): Code {
    const exits = conditions.map((each) => branchIf(this.context.siteExit, unlikely(each)));
    return drop([this.site(action), exits]);
  }

  /** Runs `action` and goes on. It may throw a fault, and sees no register that is in a local. */
  callOut(action: () => void): Code {
    return [storeCounters, drop(services.callOut(this.site(action), i32.const(0)))];
  }

  /** Runs an operation of the decimal unit on `state.ports`, and gives its flags. */
  operate(operation: DecimalOperation, rounding: Code): Code {
    return services.operate(i32.const(this.context.operations.push(operation) - 1), rounding);
  }

  private startPart(flushes: number, forgets: number): Part {
    this.part = { flushes, forgets, code: [], reads: 0, writes: 0 };
    this.parts.push(this.part);
    if (forgets & codesBit) this.codes = undefined;
    if (forgets) this.checked = noFacts.checked;
    return this.part;
  }

  private site(action: () => void): Code {
    return i32.const(this.context.sites.push({ action, block: this.block, index: this.index }) - 1);
  }
}
