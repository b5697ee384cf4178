// The decoding table of `-mdfp-emulate`, as C. An instruction's selection pattern says which
// operation it is, and so which helper a software build would call in its place.

import { floatPatterns } from '../backend/codegen/select/float-patterns.ts';
import { decimalRows } from '../backend/isa/decimal.ts';
import type { Row, Slot } from '../backend/isa/row.ts';
import { helperName } from '../ir/lowering/decimal-calls.ts';
import type { Type } from '../ir/types.ts';

/** The C type of the member of emulate.c's `value` that is named after an IR type. */
const cType = (type: Type) => `typeof((value){0}.${type})`;

const sourcesOf = ({ slots }: Row) => slots.filter(({ role }) => role === 'read');
const operand = ({ kind, shift }: Slot) => `{${kind.toUpperCase()}, ${shift}}`;

function routine(row: Row, pattern: string): string {
  const [marked, source, converted] = pattern.split(' ') as [string, Type, Type?];
  const op = marked.replace('!', '');
  const type = op === 'fcompare' ? 'i32' : (converted ?? source);
  const operands = sourcesOf(row).map(() => ({ type: source }));
  // A decimal64 helper may use the unit itself, but its twin on integer registers never does.
  const twin = source === 'd64' || type === 'd64' ? '_bits' : '';
  const [from, to] = [source, type].map((each): Type => (each === 'd64' ? 'i64' : each));
  const helper = `__dpd_${helperName({ op, type, operands })}${twin}`;
  const call = `${helper}(${operands.map((_, at) => `sources[${at}].${from}`).join(', ')})`;
  const result = op === 'fcompare' ? `condition(${call}, ${marked !== op})` : call;
  return `${cType(to)} ${helper}(${operands.map(() => cType(from)).join(', ')});
static void run_${row.name}(value *result, const value *sources) { result->${to} = ${result}; }`;
}

function entry(row: Row): string {
  const destination = row.slots.filter(({ role }) => role === 'write').map(operand);
  const sources = sourcesOf(row).map(operand);
  const code = `${row.mask >>> 0}u, ${row.match >>> 0}u, run_${row.name}`;
  return `  {${code}, ${destination}, ${sources.length}, {${sources.join(', ')}}},`;
}

export function emulatedInstructions(): string {
  const patterns = Object.entries(floatPatterns);
  const emulated = decimalRows.flatMap((row) => {
    const [pattern] = patterns.find(([, name]) => name === row.name) ?? [];
    return pattern === undefined ? [] : { row, pattern };
  });
  return [
    ...emulated.map(({ row, pattern }) => routine(row, pattern)),
    'static const struct instruction instructions[] = {',
    ...emulated.map(({ row }) => entry(row)),
    '};\n',
  ].join('\n');
}
