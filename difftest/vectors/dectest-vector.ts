// Vectors from and to decTest cases.
//
// decTest has no fused subtraction. So that any reader can use our files, it is written as `fma`
// with the addend negated, under a name that starts with its mnemonic; reading undoes that.

import { hexDigits } from '../../diagnostics/wording.ts';
import * as core from '../../runtime/decimal/core.ts';
import { type DecTestCase, readOperand, roundingNames, settingsOf } from './dectest.ts';
import {
  type Domain,
  type Encoding,
  fromText,
  longestText,
  readNumber,
  toText,
} from './domains.ts';
import { bad, type Entry, skipped } from './entry.ts';
import { inEncoding, type Operation, operations } from './operations.ts';
import {
  type OperationResult,
  recoded,
  type Vector,
  vectorOfBits,
  withExpected,
} from './vector.ts';

const conditionNames: Readonly<Record<core.FlagName, string>> = {
  underflow: 'Underflow',
  overflow: 'Overflow',
  invalid: 'Invalid_operation',
  inexact: 'Inexact',
  divideByZero: 'Division_by_zero',
};

/** A NaN passes through a subtraction with its own sign. */
function negatedAddend({ format, inputs }: Operation, operands: readonly bigint[]): bigint[] {
  const [a, b, c] = operands;
  const addend = inputs[2].decode(c);
  return [a, b, core.isNan(addend) ? c : core.withSignBit(format, c, !addend.negative)];
}

function readString(domain: Domain, text: string) {
  const x = readNumber(text);
  if (!x || !domain.holds(x) || text.length > longestText) return 'unfit';
  // C has the payload in brackets.
  return /nan\d/i.test(text) ? domain.encode(x) : fromText(text);
}

/** Encoded, or why it cannot be: it is no number, or no number of this type. */
export function readValue(domain: Domain, text: string): bigint | 'number' | 'unfit' {
  const { type, width } = domain;
  if (type.kind === 'string') return readString(domain, text);
  if ((type.kind === 'decimal' || type.kind === 'binary') && text.startsWith('#')) {
    const isWhole = /^#[\da-f]+$/i.test(text) && text.length === 1 + width / 4;
    return isWhole ? BigInt(`0x${text.slice(1)}`) : 'number';
  }
  const x = core.parseExact(text, core.decimal128.precision + 12);
  if (type.kind === 'code') {
    const formats = Object.values(core.formats);
    const value = x ?? formats.map((format) => readOperand(format, text)).find(Boolean);
    const spelled = value && (core.isNan(value) ? 'NaN' : core.print(value));
    const code = type.names.indexOf(type.names.includes(text) ? text : (spelled ?? ''));
    return code < 0 ? 'number' : domain.encode(core.exactInteger(BigInt(code)));
  }
  if (!x) return 'number';
  if (type.kind !== 'decimal') return domain.holds(x) ? domain.encode(x) : 'unfit';
  const context = core.newContext(type.format);
  const fitted = x.kind === 'finite' ? core.round(context, x) : x;
  return context.flags === 0 && domain.holds(fitted) ? domain.encode(fitted) : 'unfit';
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
  for (const [place, text] of texts.entries()) {
    const bits = readValue(operation.inputs[place], text);
    if (bits === 'number') return bad('number', text);
    if (bits === 'unfit') return skipped('operand');
    operands.push(bits);
  }
  const vector = vectorOfBits({ operation, rounding, operands }, 0);
  const bits = readValue(operation.output, result);
  if (typeof bits === 'string') return bad(bits, result);
  return { kind: 'vector', vector: withExpected(vector, { bits, flags }) };
}

/** `apply` converts among text and encodings, which are three operations in C. */
function withoutApply(test: DecTestCase): DecTestCase {
  if (test.operation !== 'apply') return test;
  if (!test.operands[0].startsWith('#')) return { ...test, operation: 'tosci' };
  const x = readNumber(test.result);
  // C prints neither a NaN's payload nor whether it signals.
  if (x?.kind !== 'finite') return { ...test, operation: 'canonical' };
  return { ...test, operation: 'totext', result: core.print(x).toLowerCase() };
}

const byDecTestName = new Map<string, Operation[]>();
for (const operation of operations) {
  const named = byDecTestName.get(operation.decTest) ?? [];
  byDecTestName.set(operation.decTest, [...named, operation]);
}

/** Our own cases are named after their mnemonic, and mean what it does. */
const isOurs = ({ id }: DecTestCase, { mnemonic }: Operation) => id.startsWith(mnemonic);

export function decTestEntry(written: DecTestCase): Entry {
  const test = withoutApply(written);
  const find = (name: string) => {
    const found = byDecTestName.get(name)?.find(({ format }) => format === test.format);
    return found && inEncoding(found, test.encoding);
  };
  if (!byDecTestName.has(test.operation)) return skipped('operation');
  const operation = find(test.operation);
  if (!operation) return skipped('format');
  if (test.rounding === core.Rounding.zeroFiveUp) return skipped('rounding');
  if (test.operands.includes('#')) return skipped('null');
  if (test.result === '?') return skipped('undefined');
  const entry = entryOf(operation, test.rounding, test.operands, test.result, test.flags);
  if (entry.kind !== 'vector') return entry;
  const { values, expected } = entry.vector;
  if (!isOurs(test, operation) && operation.departs?.(values, test.flags))
    return skipped('unlikeC');
  const subtraction = test.operation === 'fma' && find('fms');
  if (!subtraction || !isOurs(test, subtraction)) return entry;
  const operands = negatedAddend(operation, entry.vector.operands);
  const vector = vectorOfBits({ operation: subtraction, rounding: test.rounding, operands }, 0);
  return { kind: 'vector', vector: withExpected(vector, expected) };
}

/** As a number, unless only its bits can tell it from the canonical encoding. */
export function valueText(domain: Domain, bits: bigint): string {
  const { type, width } = domain;
  if (type.kind === 'string') return toText(bits);
  const x = domain.decode(bits);
  if (type.kind === 'code') return type.names[Number(core.print(x))] ?? core.print(x);
  const isPlain = type.kind !== 'binary' && domain.encode(x) === bits;
  return isPlain ? core.print(x) : `#${hexDigits(bits, width)}`;
}

export function outcomeText(operation: Operation, { bits, flags }: OperationResult): string {
  const conditions = core.flagNames(flags).map((name) => conditionNames[name]);
  return [valueText(operation.output, bits), ...conditions].join(' ');
}

export function roundingName(rounding: core.Rounding): string {
  return [...roundingNames].find(([, code]) => code === rounding)?.[0] ?? String(rounding);
}

/** Writes cases, each after the directives that it needs and the last did not. */
export class DecTestWriter {
  private format: core.Format | undefined;
  private rounding: core.Rounding | undefined;
  private encoding: Encoding = 'dpd';

  /** `isBrief` leaves out the directives for decimal64, which is the reader's default. */
  constructor(isBrief = false) {
    if (isBrief) this.format = core.decimal64;
  }

  write(given: Vector): string {
    const vector = given.operation.encoding === 'text' ? recoded(given, 'dpd') : given;
    const { operation, rounding, operands, expected, index } = vector;
    const { format, decTest, mnemonic, encoding, inputs } = operation;
    const settings = Object.entries(format === this.format ? {} : settingsOf(format));
    const lines = settings.map(([name, value]) => `${name}: ${value}`);
    if (encoding !== this.encoding) lines.push(`encoding: ${encoding}`);
    if (rounding !== this.rounding) lines.push(`rounding: ${roundingName(rounding)}`);
    this.encoding = encoding;
    this.format = format;
    this.rounding = rounding;
    const written = decTest === 'fms' ? negatedAddend(operation, operands) : operands;
    const texts = written.map((bits, place) => valueText(inputs[place], bits));
    const name = decTest === 'fms' ? 'fma' : decTest;
    lines.push(
      `${mnemonic.replace(/\d$/, '$&_')}${index} ${name} ${texts.join(' ')} -> ${outcomeText(operation, expected)}`,
    );
    return `${lines.join('\n')}\n`;
  }
}
