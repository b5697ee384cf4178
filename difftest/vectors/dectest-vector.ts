// Vectors from and to decTest cases.
//
// decTest has no fused subtraction. So that any reader can use our files, it is written as `fma`
// with the addend negated, under a name that starts with its mnemonic; reading undoes that.

import { hexDigits } from '../../diagnostics/wording.ts';
import * as core from '../../runtime/decimal/core.ts';
import { type DecTestCase, readOperand, roundingNames, settingsOf } from './dectest.ts';
import { bad, type Entry, skipped } from './entry.ts';
import { decodeValue, encodeValue, type Operation, operations } from './operations.ts';
import { type Outcome, type Vector, vectorOfBits, withExpected } from './vector.ts';

/** By condition code. */
const orders = ['0', '-1', '1', 'NaN'];

const conditionNames: Readonly<Record<core.FlagName, string>> = {
  underflow: 'Underflow',
  overflow: 'Overflow',
  invalid: 'Invalid_operation',
  inexact: 'Inexact',
  divideByZero: 'Division_by_zero',
};

/** A NaN passes through a subtraction with its own sign. */
function negatedAddend(format: core.Format, operands: readonly bigint[]): bigint[] {
  const [a, b, c] = operands;
  const addend = core.decode(format, 'dpd', c);
  return [a, b, core.isNan(addend) ? c : core.withSignBit(format, c, !addend.negative)];
}

/** Encoded, or why it cannot be: it is no number, or no number of this type. */
export function readValue(operation: Operation, side: 'operandType' | 'resultType', text: string) {
  const { format } = operation;
  const type = operation[side];
  if (type === 'decimal' && text.startsWith('#')) {
    return readOperand(format, text) ? BigInt(`0x${text.slice(1)}`) : 'number';
  }
  const x = core.parseExact(text, core.decimal128.precision + 1);
  if (type === 'order') {
    const value = x ?? readOperand(format, text);
    const code = value ? orders.indexOf(core.isNan(value) ? 'NaN' : core.print(value)) : -1;
    return code < 0 ? 'number' : BigInt(code);
  }
  if (!x) return 'number';
  if (type === 'integer') {
    const value = x.kind === 'finite' && x.exponent === 0 ? core.truncate(x) : undefined;
    const isInRange = value !== undefined && BigInt.asIntN(64, value) === value;
    return isInRange ? BigInt.asUintN(64, value) : 'unfit';
  }
  const context = core.newContext(format);
  const fitted = x.kind === 'finite' ? core.round(context, x) : x;
  return context.flags === 0 && core.fits(format, fitted)
    ? encodeValue(format, type, fitted)
    : 'unfit';
}

/** The entry for operands and a result that are written as decTest writes them. */
export function entryOf(
  operation: Operation,
  rounding: core.Rounding,
  texts: readonly string[],
  result: string,
  flags: number,
): Entry {
  if (texts.length !== operation.arity) return bad('operandCount', String(operation.arity));
  const operands: bigint[] = [];
  for (const text of texts) {
    const bits = readValue(operation, 'operandType', text);
    if (bits === 'number') return bad('number', text);
    if (bits === 'unfit') return skipped('operand');
    operands.push(bits);
  }
  const bits = readValue(operation, 'resultType', result);
  if (typeof bits === 'string') return bad(bits, result);
  const vector = vectorOfBits({ operation, rounding, operands }, 0);
  return { kind: 'vector', vector: withExpected(vector, { bits, flags }) };
}

export function decTestEntry(test: DecTestCase): Entry {
  const named = operations.filter(({ decTest }) => decTest === test.operation);
  if (named.length === 0) return skipped('operation');
  const operation = named.find(({ format }) => format === test.format);
  if (!operation) return skipped('format');
  if (test.rounding === core.Rounding.zeroFiveUp) return skipped('rounding');
  if (test.operands.includes('#')) return skipped('null');
  if (test.result === '?') return skipped('undefined');
  const entry = entryOf(operation, test.rounding, test.operands, test.result, test.flags);
  if (entry.kind !== 'vector' || test.operation !== 'fma') return entry;
  const subtraction = operations.find(
    ({ decTest, format, mnemonic }) =>
      decTest === 'fms' && format === test.format && test.id.startsWith(mnemonic),
  );
  if (!subtraction) return entry;
  const operands = negatedAddend(operation.format, entry.vector.operands);
  const vector = vectorOfBits({ operation: subtraction, rounding: test.rounding, operands }, 0);
  return { kind: 'vector', vector: withExpected(vector, entry.vector.expected) };
}

/** As a number, unless only its bits can tell it from the canonical encoding. */
export function valueText(operation: Operation, side: 'operandType' | 'resultType', bits: bigint) {
  const { format } = operation;
  const type = operation[side];
  if (type === 'order') return orders[Number(bits)] ?? `#${hexDigits(bits, 64)}`;
  const x = decodeValue(format, type, bits);
  return encodeValue(format, type, x) === bits
    ? core.print(x)
    : `#${hexDigits(bits, format.width)}`;
}

export function outcomeText(operation: Operation, { bits, flags }: Outcome): string {
  const conditions = core.flagNames(flags).map((name) => conditionNames[name]);
  return [valueText(operation, 'resultType', bits), ...conditions].join(' ');
}

export function roundingName(rounding: core.Rounding): string {
  return [...roundingNames].find(([, code]) => code === rounding)?.[0] ?? String(rounding);
}

/** Writes cases, each after the directives that it needs and the last did not. */
export class DecTestWriter {
  private format: core.Format | undefined;
  private rounding: core.Rounding | undefined;

  write({ operation, rounding, operands, expected, index }: Vector): string {
    const { format, decTest, mnemonic } = operation;
    const settings = Object.entries(format === this.format ? {} : settingsOf(format));
    const lines = settings.map(([name, value]) => `${name}: ${value}`);
    if (rounding !== this.rounding) lines.push(`rounding: ${roundingName(rounding)}`);
    this.format = format;
    this.rounding = rounding;
    const written = decTest === 'fms' ? negatedAddend(format, operands) : operands;
    const texts = written.map((bits) => valueText(operation, 'operandType', bits));
    const name = decTest === 'fms' ? 'fma' : decTest;
    lines.push(
      `${mnemonic}${index} ${name} ${texts.join(' ')} -> ${outcomeText(operation, expected)}`,
    );
    return `${lines.join('\n')}\n`;
  }
}
