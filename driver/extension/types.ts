// What the files of `--extension` and `--unit` export by default. These types are public.

import type { Context, Decimal, DecimalLike } from '../../runtime/decimal/index.ts';

export interface Extension {
  readonly instructions: readonly ExtensionInstruction[];
}

/** All travel in floating-point registers. */
export type OperandType = 'decimal64' | 'decimal128' | 'int64';

export interface InstructionTiming {
  /** Cycles from its issue until its result can be used. */
  readonly latency: number;
  /** Whether other instructions can issue meanwhile. True by default. */
  readonly pipelined?: boolean;
}

export interface ExtensionInstruction extends InstructionTiming {
  readonly mnemonic: string;
  /** The `opf` field of IMPDEP1, or with three operands the `op5` field of IMPDEP2. */
  readonly opcode: number;
  /** One to three, all of one type. */
  readonly operands: readonly OperandType[];
  readonly result: OperandType;
  /**
   * The meaning. `context` has the instruction's format and DFSR's rounding mode, and the flags
   * that it gains are the instruction's. An integer operand comes as a `Decimal` too.
   */
  compute(context: Context, ...operands: Decimal[]): DecimalLike;
  /** The C that the compiler turns into it, such as `a / b` or `quantized64(a, 0.01)`. */
  readonly replaces?: string;
  /** An estimate of the gates that it adds, for `diff --alternatives`. */
  readonly gates?: number;
}

/** A decimal unit. What it leaves out is as in the default one. */
export interface Unit {
  readonly instructions: Readonly<Record<string, UnitInstruction>>;
}

export interface UnitInstruction extends Partial<InstructionTiming> {
  /** As an extension's. A comparison gives -1, 0, 1 or NaN, as `Context.compare` does. */
  compute?(context: Context, ...operands: Decimal[]): DecimalLike;
}
