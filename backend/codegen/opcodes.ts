// What the code generator needs to know of each row of the instruction table.

import type { Row, Slot } from '../isa/row.ts';
import { interlocks, type Result, stepOf } from '../isa/step.ts';
import { rows } from '../isa/table.ts';
import { defaultPipeline, timings } from '../isa/timing.ts';
import type { RegisterClass } from './registers.ts';

export type Codes = 'ccr' | 'fcc0';

export interface Opcode {
  readonly name: string;
  readonly row: Row;
  /** From its issue until a dependent can issue, and until anything can. */
  readonly latency: number;
  readonly hold: number;
  /** The interlocks that it waits for, and those that it sets. */
  readonly awaits: readonly number[];
  readonly sets: readonly Result[];
  /** The class of the register that it writes. */
  readonly result: RegisterClass | undefined;
  readonly hasQuads: boolean;
  readonly readsCodes: Codes | undefined;
  readonly writesCodes: Codes | undefined;
  /** `traps` is division, and `flags` is arithmetic that raises floating-point exceptions. */
  readonly effect: 'none' | 'load' | 'store' | 'traps' | 'flags';
}

export function classOfSlot({ kind }: Slot): RegisterClass | undefined {
  const isRegister = kind === 'integer' || kind === 'single' || kind === 'double';
  return isRegister || kind === 'quad' ? kind : undefined;
}

function effectOf(row: Row): Opcode['effect'] {
  if (row.timing === 'load' || row.timing === 'store') return row.timing;
  if (row.timing === 'divide') return 'traps';
  const isArithmetic = timings[row.timing].unit === 'fgu' && row.timing !== 'multiply';
  return isArithmetic && !/^f(mov|neg|abs|zero)/.test(row.name) ? 'flags' : 'none';
}

function codesOf(row: Row, role: 'read' | 'write'): Codes | undefined {
  const named = row.slots.find((slot) => slot.role === role && slot.kind.endsWith('Codes'));
  if (named) return named.kind === 'floatCodes' ? 'fcc0' : 'ccr';
  return (role === 'read' ? row.reads : row.writes).includes('ccr') ? 'ccr' : undefined;
}

const isInterlock = (resource: number) =>
  resource >= interlocks.fused && resource !== interlocks.fguEmpty;

function describe(name: string, row: Row): Opcode {
  const written = row.slots.find((slot) => slot.role !== 'read');
  // Any destination but %g0 will do.
  const word = written && classOfSlot(written) ? row.match | (4 << 25) : row.match;
  const { hold, needs, results } = stepOf(word, row, defaultPipeline);
  const values = results.filter(({ resource }) => resource < interlocks.fused);
  return {
    name,
    row,
    latency: Math.max(hold, ...values.map(({ latency }) => latency)),
    hold,
    awaits: needs.filter(isInterlock),
    sets: results.filter(({ resource }) => isInterlock(resource)),
    result: written && classOfSlot(written),
    hasQuads: row.slots.some((slot) => slot.kind === 'quad'),
    readsCodes: codesOf(row, 'read'),
    writesCodes: codesOf(row, 'write'),
    effect: effectOf(row),
  };
}

/** A conditional instruction goes by its mnemonic, marked if it tests %fcc0. Others use `name`. */
function nameOf({ name, mnemonic, condition, slots }: Row): string {
  if (condition === undefined) return name;
  return slots[0].kind === 'floatCodes' ? `${mnemonic} fcc` : mnemonic;
}

// Reversed, so that a branch that names its condition codes wins over the older form.
const rowsByName = new Map(rows.toReversed().map((row) => [nameOf(row), row]));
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
