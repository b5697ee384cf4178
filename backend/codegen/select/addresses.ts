// The addresses that no instruction can hold: those of position-independent code, which come from
// the global offset table, and those of thread-local variables, which lie below %g7.

import { isInteger } from '../../../ir/types.ts';
import {
  constant,
  type InlineAssembly,
  type Instruction,
  type Leaf,
  symbolAddress,
} from '../../../ir/values.ts';
import { printName } from '../../assembly/print-instruction.ts';
import { stepsFor } from '../integers.ts';
import {
  fitsSigned,
  type MachineConstant,
  type MachineInstruction,
  newRegister,
  operation,
  pseudo,
} from '../machine.ts';
import type { Register } from '../registers.ts';
import { pooled } from '../unit.ts';
import { loadFor } from './memory.ts';
import type { Selection } from './selection.ts';

const table = symbolAddress('_GLOBAL_OFFSET_TABLE_');

/** Such a value takes the table's address to make, so it is kept or spilled like any other. */
export function needsOffsetTable({ unit }: Selection, leaf: MachineConstant): boolean {
  if (!unit.options.pic || leaf.op === 'slot') return false;
  if (leaf.op !== 'constant') return true;
  return isInteger(leaf.type) ? !stepsFor(leaf.value) : leaf.value !== 0n;
}

/** The instructions that put the leaf in `to`. `use` gives the other leaves that they need. */
export function loadIndependently(
  selection: Selection,
  leaf: MachineConstant,
  to: Register,
  use: (other: Leaf) => Register,
): MachineInstruction[] {
  const { fn, unit, origin } = selection;
  if (leaf.op === 'slot') throw new Error('a slot is not in the global offset table');
  if (leaf.op === 'constant') {
    const label = pooled(unit, leaf);
    const name = loadFor(leaf.type);
    return [loadConstant(operation(name, [to], [use(symbolAddress(label))], 0, origin), label)];
  }
  const { name, offset } = leaf;
  if (name === table.name) return [findTable(selection, to)];
  if (offset !== 0) {
    const base = use(symbolAddress(name));
    if (fitsSigned(offset)) return [operation('add', [to], [base], offset, origin)];
    return [operation('add', [to], [base, use(constant('i64', offset))], undefined, origin)];
  }
  const [high, entry] = [newRegister(fn, 'integer'), newRegister(fn, 'integer')];
  return [
    operation('sethi', [high], [], { kind: 'gdop_hix22', name, offset }, origin),
    operation('xor', [entry], [high], { kind: 'gdop_lox10', name, offset }, origin),
    loadConstant(
      operation('ldx', [to], [use(table), entry], { kind: 'gdop', name, offset }, origin),
      table.name,
    ),
  ];
}

function loadConstant(load: MachineInstruction, object: string): MachineInstruction {
  load.memory = { object, base: object, offset: 0, size: 8, access: 'constant' };
  return load;
}

/** Each addend is its instruction's distance from the `rd`. Unlike `call`, that suits a leaf. */
function findTable(selection: Selection, to: Register): MachineInstruction {
  const lines = [
    'rd %pc, {1}',
    `sethi %pc22(${table.name}+4), {0}`,
    `or {0}, %pc10(${table.name}+8), {0}`,
    'add {0}, {1}, {0}',
  ];
  return fixedSequence(selection, lines, [to, newRegister(selection.fn, 'integer')], []);
}

/**
 * The local-exec model serves a variable that is sure to be in the executable, and initial exec any
 * other. Neither calls `__tls_get_addr`.
 */
export function selectThreadAddress(selection: Selection, { operands }: Instruction): Register {
  const [variable] = operands;
  if (variable.op !== 'symbol') throw new Error('threadaddress takes a symbol');
  const { fn, unit } = selection;
  const name = printName(variable.name);
  const to = newRegister(fn, 'integer');
  const isOwn = !unit.options.pic && unit.threadLocals.has(variable.name);
  const distance = isOwn
    ? [`sethi %tle_hix22(${name}), {0}`, `xor {0}, %tle_lox10(${name}), {0}`]
    : [
        `sethi %tie_hi22(${name}), {0}`,
        `add {0}, %tie_lo10(${name}), {0}`,
        `ldx [{1}+{0}], {0}, %tie_ldx(${name})`,
      ];
  const uses = isOwn ? [] : [selection.use(table)];
  selection.append(fixedSequence(selection, [...distance, 'add %g7, {0}, {0}'], [to], uses));
  return variable.offset === 0
    ? to
    : selection.combine('add', to, constant('i64', variable.offset));
}

/** Instructions that must stay together, as inline assembly. `{n}` counts defs, and then uses. */
function fixedSequence(
  { fn, origin }: Selection,
  lines: readonly string[],
  defs: Register[],
  uses: Register[],
): MachineInstruction {
  fn.hasAssembly = true;
  const assembly: InlineAssembly = {
    template: lines
      .map((line) => line.replace(' ', '\t'))
      .join('\n\t')
      .split(/\{(\d)\}/)
      .map((part, at) => (at % 2 === 0 ? part : { operand: Number(part), modifier: '' })),
    outputs: defs.map(() => ({ kind: 'integer', type: 'i64', early: true })),
    inputs: uses.map(() => ({ kind: 'integer' })),
    clobbers: [],
  };
  return pseudo('asm', defs, uses, { ...origin, op: 'asm', type: 'void', operands: [], assembly });
}
