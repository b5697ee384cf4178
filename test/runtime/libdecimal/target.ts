// Calls functions of the C runtime on the simulator. One generated program serves a whole batch:
// it reads a record for each call, and writes back the result, the operands and the flags.

import { Flag } from '../../../runtime/decimal/core.ts';
import { runC } from '../../support/toolchain.ts';

const types = {
  d32: ['_Decimal32', 4],
  d64: ['_Decimal64', 8],
  d128: ['_Decimal128', 16],
  f32: ['float', 4],
  f64: ['double', 8],
  f128: ['long double', 16],
  i32: ['int', 4],
  u32: ['unsigned', 4],
  i64: ['long', 8],
  u64: ['unsigned long', 8],
};

export interface Call {
  /** A library function, a unary operator, or a helper with `__` in place of its prefix. */
  name: string;
  /** The types of the result and the operands. `&d64` is passed by address; `text` is a string. */
  signature: string[];
  operands: (bigint | string)[];
  /** The decimal rounding mode, and the binary one as FSR.rd. */
  mode?: number;
  binaryMode?: number;
}

export const builds = {
  dpd: { encoding: 'dpd', flags: ['-msoft-dfp'] },
  bid: { encoding: 'bid', flags: ['-msoft-dfp', '-mdfp-encoding=bid'] },
  hardware: { encoding: 'dpd', flags: ['-mhard-dfp'] },
} as const;

const SLOT = 16;
const RECORD = 5 * SLOT;
const plain = (type: string) => type.replace('&', '');
const keyOf = ({ name, signature }: Call) => `${name} ${signature}`;

function statementFor({ name, signature }: Call, encoding: string) {
  const [result, ...operands] = signature;
  const argument = (type: string, index: number) =>
    type === 'text' ? 'text' : `${type[0] === '&' ? '&' : ''}slots[${index + 1}].${plain(type)}`;
  const isHelper = /^__(?!fpclassify|signbit|is)/.test(name);
  const symbol = isHelper ? `__${encoding}_${name.slice(2)}` : name;
  const declaration = isHelper
    ? `${types[result][0]} ${symbol}(${operands.map((type) => types[type][0])});`
    : '';
  const call = `${symbol}(${operands.map(argument)})`;
  return `{ ${declaration} slots[0].${result} = ${call}; break; }`;
}

const members = Object.entries(types).map(([name, [type]]) => `${type} ${name};`);

const programFor = (statements: string[]) => `
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
union slot { ${members.join(' ')} };
static struct { int function, mode, binary_mode, length; union slot slots[4]; } record;
static char text[1 << 14];
int main(void) {
  static const int binary_modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};
  union slot *slots = record.slots;
  FILE *answers = fopen("answers", "w");
  while (fread(&record, sizeof record, 1, stdin) == 1) {
    text[fread(text, 1, record.length, stdin)] = 0;
    fe_dec_setround(record.mode);
    fesetround(binary_modes[record.binary_mode]);
    feclearexcept(FE_ALL_EXCEPT);
    switch (record.function) {
      ${statements.map((statement, index) => `case ${index}: ${statement}`).join('\n')}
    }
    record.length = fetestexcept(FE_ALL_EXCEPT);
    fwrite(&record, sizeof record, 1, answers);
  }
}`;

function recordFor(call: Call, index: number) {
  const text = Buffer.from(call.operands.find((operand) => typeof operand === 'string') ?? '');
  const record = Buffer.alloc(RECORD);
  [index, call.mode ?? 0, call.binaryMode ?? 0, text.length].forEach((field, position) => {
    record.writeInt32BE(field, 4 * position);
  });
  call.operands.forEach((operand, position) => {
    if (typeof operand === 'string') return;
    const size = types[plain(call.signature[position + 1])][1];
    const hex = BigInt.asUintN(8 * size, operand).toString(16);
    record.write(hex.padStart(2 * size, '0'), SLOT * (position + 2), 'hex');
  });
  return Buffer.concat([record, text]);
}

const fenvFlags = [Flag.inexact, Flag.divideByZero, Flag.underflow, Flag.overflow, Flag.invalid];

function outcomeOf(call: Call, record: Buffer) {
  const read = (type: string, position: number) => {
    const [start, size] = [SLOT * (position + 1), types[plain(type)][1]];
    const bits = BigInt(`0x${record.toString('hex', start, start + size)}`);
    return plain(type)[0] === 'i' ? BigInt.asIntN(8 * size, bits) : bits;
  };
  const raised = record.readInt32BE(12) >> 5;
  return {
    /** The result, then whatever was passed by address. */
    values: call.signature.flatMap((type, at) =>
      at === 0 || type[0] === '&' ? read(type, at) : [],
    ),
    /** In DFSR layout. */
    flags: fenvFlags.reduce((flags, flag, bit) => ((raised >> bit) & 1 ? flags | flag : flags), 0),
  };
}

export function callAll(calls: Call[], build: keyof typeof builds) {
  const { encoding, flags } = builds[build];
  const distinct = new Map(calls.map((call) => [keyOf(call), call]));
  const indices = new Map([...distinct.keys()].map((key, index) => [key, index]));
  const source = programFor([...distinct.values()].map((call) => statementFor(call, encoding)));
  const stdin = Buffer.concat(calls.map((call) => recordFor(call, indices.get(keyOf(call)))));
  const { status, fault, files } = runC(source, [...flags], { stdin });
  if (status !== 0) throw new Error(fault ?? `the program ended with status ${status}`);
  const output = Buffer.from(files.answers);
  return calls.map((call, index) => outcomeOf(call, output.subarray(index * RECORD)));
}
