// What the code generator needs to know of each row of the instruction table.

import type { Field } from '../assembly/encode.ts';
import type { Row, Slot } from '../isa/row.ts';
import { interlocks, type Result, stepOf } from '../isa/step.ts';
import { rows } from '../isa/table.ts';
import { defaultPipeline, timings } from '../isa/timing.ts';
import type { RegisterClass } from './registers.ts';

export type Codes = 'ccr' | 'fcc0';

export interface Opcode {
  readonly name: string;
  readonly row: Row;
  /** The class of the register that it writes. */
  readonly result: RegisterClass | undefined;
  readonly hasQuads: boolean;
  readonly readsCodes: Codes | undefined;
  readonly writesCodes: Codes | undefined;
  /** `traps` is division, and `flags` is arithmetic that raises floating-point exceptions. */
  readonly effect: 'none' | 'load' | 'store' | 'traps' | 'flags';
  readonly format: Format;
  /** Filled in by `timingOf`. */
  timing: OpcodeTiming | undefined;
}

/** Where an instruction's word holds its operands. */
export interface Format {
  /** For each of the first uses. */
  readonly shifts: number[];
  /** For the immediate. */
  field: Field | undefined;
  /** The next use takes the place of an immediate that is absent, or of an address's zero. */
  alternative: 'register' | 'index' | undefined;
  codesShift: number;
}

export interface OpcodeTiming {
  /** From its issue until a dependent can issue, and until anything can. */
  readonly latency: number;
  readonly hold: number;
  /** The interlocks that it waits for, and those that it sets. */
  readonly awaits: readonly number[];
  readonly sets: readonly Result[];
}

function classOfSlot({ kind }: Slot): RegisterClass | undefined {
  const isRegister = kind === 'integer' || kind === 'single' || kind === 'double';
  return isRegister || kind === 'quad' ? kind : undefined;
}

function effectOf({ name, timing }: Row): Opcode['effect'] {
  if (timing === 'load' || timing === 'store') return timing;
  if (timing === 'divide') return 'traps';
  const isArithmetic = timings[timing].unit === 'fgu' && timing !== 'multiply';
  return isArithmetic && !/^f(mov|neg|abs|zero)/.test(name) ? 'flags' : 'none';
}

function codesOf(row: Row, role: 'read' | 'write'): Codes | undefined {
  for (const slot of row.slots) {
    if (slot.role === role && slot.kind === 'floatCodes') return 'fcc0';
    if (slot.role === role && slot.kind === 'integerCodes') return 'ccr';
  }
  return (role === 'read' ? row.reads : row.writes).includes('ccr') ? 'ccr' : undefined;
}

function formatOf({ slots }: Row): Format {
  const format: Format = { shifts: [], field: undefined, alternative: undefined, codesShift: 0 };
  for (const slot of slots) {
    const { kind, role, shift, bits } = slot;
    if (kind === 'integerCodes') format.codesShift = shift;
    else if (kind === 'displacement' || kind === 'unsigned') format.field = { kind, shift, bits };
    else if (kind === 'source' || kind === 'count') {
      format.field = { kind: kind === 'source' ? 'signed' : 'unsigned', shift, bits };
      format.alternative = 'register';
    } else if (kind === 'address' || kind === 'sum') {
      format.shifts.push(14);
      format.field = { kind: 'signed', shift, bits };
      format.alternative = 'index';
    } else if (role === 'read' && classOfSlot(slot)) format.shifts.push(shift);
  }
  return format;
}

function describe(name: string, row: Row): Opcode {
  const written = row.slots.find((slot) => slot.role !== 'read');
  return {
    name,
    row,
    result: written && classOfSlot(written),
    hasQuads: row.slots.some((slot) => slot.kind === 'quad'),
    readsCodes: codesOf(row, 'read'),
    writesCodes: codesOf(row, 'write'),
    effect: effectOf(row),
    format: formatOf(row),
    timing: undefined,
  };
}

const isInterlock = (resource: number) =>
  resource >= interlocks.fused && resource !== interlocks.fguEmpty;

export function timingOf(opcode: Opcode): OpcodeTiming {
  if (opcode.timing) return opcode.timing;
  const { row, result } = opcode;
  // Any destination but %g0 will do.
  const word = result ? row.match | (4 << 25) : row.match;
  const { hold, needs, results } = stepOf(word, row, defaultPipeline);
  const values = results.filter(({ resource }) => resource < interlocks.fused);
  opcode.timing = {
    latency: Math.max(hold, ...values.map(({ latency }) => latency)),
    hold,
    awaits: needs.filter(isInterlock),
    sets: results.filter(({ resource }) => isInterlock(resource)),
  };
  return opcode.timing;
}

/**
 * A conditional instruction goes by its mnemonic, marked if it tests %fcc0 or is the older form of
 * branch, which reaches farther. Others use `name`.
 */
function nameOf({ name, mnemonic, condition, slots }: Row): string {
  if (condition === undefined) return name;
  if (slots.length === 1) return `${mnemonic} far`;
  return slots[0].kind === 'floatCodes' ? `${mnemonic} fcc` : mnemonic;
}

const rowsByName = new Map<string, Row>();
for (const row of rows) rowsByName.set(nameOf(row), row);
const described = new Map<string, Opcode>();

export function opcodeNamed(name: string): Opcode {
  let opcode = described.get(name);
  if (!opcode) {
    const row = rowsByName.get(name) ?? rows.findLast((added) => added.name === name);
    if (!row) throw new Error(`no instruction ${name}`);
    opcode = describe(name, row);
    described.set(name, opcode);
  }
  return opcode;
}
