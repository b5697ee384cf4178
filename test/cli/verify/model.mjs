// A program for `verify --command`, with the fault that its argument names.

import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Context } from '../../../dist/decimal.js';

const roundings = [
  'tiesToEven',
  'awayFromZero',
  'towardPositive',
  'towardNegative',
  'towardZero',
  'tiesToAway',
  'tiesTowardZero',
];
const flagBits = { underflow: 1, overflow: 2, invalid: 4, inexact: 8, divideByZero: 16 };
const methods = { dfaddd: 'add', dfsubd: 'subtract', dfmuld: 'multiply' };
const [, , fault, flushes] = process.argv;

let earlierFlags = 0;

function answer(line) {
  const [mnemonic, mode, ...words] = line.split(' ');
  const isMisrounded = fault === 'ties' && mnemonic === 'dfaddd' && mode === '6';
  const context = new Context({ rounding: roundings[isMisrounded ? 5 : mode] });
  const [a, b, c] = words.map((word) => context.decode(BigInt(`0x${word}`), 'dpd'));
  const addend = mnemonic === 'dfmsubd' && !c.isNaN() ? c.negate() : c;
  let result = context[methods[mnemonic] ?? 'fma'](a, b, addend);
  if (fault === 'products' && mnemonic === 'dfmuld') result = context.add(result, 1);
  if (fault === 'payloads' && result.isNaN()) result = 'NaN';
  const flags = context.flags.reduce((all, name) => all | flagBits[name], earlierFlags);
  if (fault === 'remembers') earlierFlags = flags;
  const bits = context.encode(result, 'dpd').toString(16).padStart(16, '0');
  return `${bits} ${flags.toString(16).padStart(2, '0')}\n`;
}

// Like most programs that write to a pipe, this one holds its answers back.
let held = '';
for await (const line of createInterface({ input: process.stdin })) {
  const isFatal = line.startsWith('dfmuld 3');
  if (isFatal && fault === 'dies') process.exit(3);
  held += isFatal && fault === 'babbles' ? 'no idea\n' : answer(line);
  if ((held.length < 8192 && flushes !== 'flush') || fault === 'hoards') continue;
  writeSync(1, held);
  held = '';
}
process.stdout.write(held);
