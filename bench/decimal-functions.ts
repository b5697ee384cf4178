// The cycles of decimal64's elementary functions, text and integer conversions, in each build.

import { readFileSync } from 'node:fs';
import { Decimal as Reference } from 'decimal.js';
import { formatTable } from '../diagnostics/table.ts';
import { Random } from '../difftest/vectors/random.ts';
import { compile } from '../driver/index.ts';
import { decode, type Encoding, formats, print } from '../runtime/decimal/core.ts';
import { MemoryHost } from '../simulator/memory-host.ts';
import { run } from '../simulator/run.ts';
import { operandTexts, type Workload, workloads } from './decimal/workloads.ts';

const count = 100;
const rounds = 4;
const Exact = Reference.clone({ precision: 40, rounding: Reference.ROUND_HALF_EVEN });

/** Money has a few digits where a full operand has 16. */
function operandsOf(workload: Workload) {
  const random = new Random(2);
  const digits = () => Array.from({ length: 15 }, () => random.between(0, 9)).join('');
  const shown = workload === 'money' ? 3 : 16;
  const from = (exponent: number) =>
    new Exact(`${random.between(1, 9)}.${digits()}E${exponent}`).toSignificantDigits(shown);
  return operandTexts(workload, count).map((text, index) => ({
    number: new Exact(text),
    numeral: new Exact(text).toFixed(-Number(text.split('E')[1])),
    coefficient: text.split('E')[0],
    rate: from(-3),
    factor: from(-2).plus(1).toSignificantDigits(16),
    power: from(0).times(random.oneIn(4) ? -1 : 1),
    periods: 12 + ((index * 37) % 349),
  }));
}
type Operands = ReturnType<typeof operandsOf>[number];
const operands = workloads.map(operandsOf);

const rounded = (value: Reference) => value.toSignificantDigits(16);

/** Where each leaves its outcome, and the value that this must have. */
const functions = {
  exp: ['results', ({ power }) => rounded(power.exp())],
  log: ['results', ({ number }) => rounded(number.abs().ln())],
  pow: ['results', ({ factor, power }) => rounded(factor.pow(power))],
  compoundn: ['results', ({ rate, periods }) => rounded(rate.plus(1).pow(periods))],
  strfrom: ['written', ({ number }) => number],
  snprintf: ['written', ({ number }) => number.toDecimalPlaces(2)],
  strtod: ['results', ({ number }) => number],
  from_long: ['results', ({ coefficient }) => new Exact(coefficient)],
  to_long: ['integers', ({ number }) => number.trunc()],
} satisfies Record<string, [symbol: string, (operands: Operands) => Reference]>;
type Name = keyof typeof functions;
const names = Object.keys(functions) as Name[];

const builds = {
  hardware: { encoding: 'dpd', flags: [] },
  DPD: { encoding: 'dpd', flags: ['-msoft-dfp'] },
  BID: { encoding: 'bid', flags: ['-msoft-dfp', '-mdfp-encoding=bid'] },
} satisfies Record<string, { encoding: Encoding; flags: string[] }>;
type Build = keyof typeof builds;

function functionSources(): Record<string, string> {
  const table = (declaration: string, cell: (operands: Operands) => string) =>
    `${declaration}[][COUNT] = {${operands.map((row) => `{${row.map(cell)}}`)}};`;
  const literal = (value: Reference) => `${value.toExponential()}DD`;
  return {
    'functions.c': readFileSync(new URL('decimal/functions.c', import.meta.url), 'utf8'),
    'operands.h': [
      `enum { COUNT = ${count} };`,
      table('const char *numerals', ({ numeral }) => `"${numeral}"`),
      table('long coefficients', ({ coefficient }) => coefficient),
      table('_Decimal64 rates', ({ rate }) => literal(rate)),
      table('_Decimal64 factors', ({ factor }) => literal(factor)),
      table('_Decimal64 powers', ({ power }) => literal(power)),
      `long periods[] = {${operands[0].map(({ periods }) => periods)}};`,
    ].join('\n'),
  };
}

function outcomeAt(bytes: Uint8Array, symbol: string, index: number, encoding: Encoding): string {
  if (symbol === 'written') {
    return new TextDecoder().decode(bytes.subarray(32 * index, 32 * index + 32)).split('\0')[0];
  }
  const word = new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(8 * index);
  if (symbol === 'integers') return String(BigInt.asIntN(64, word));
  return print(decode(formats[64], encoding, word));
}

/** The cycles of one call with its loop, less those of a run of no rounds. */
function cyclesOf(executable: Uint8Array, build: Build, name: Name, workload: number) {
  const simulate = (times: number) => {
    const args = ['a.out', name, String(workload), String(times)];
    return run(executable, { host: new MemoryHost({}), args, timing: true });
  };
  const busy = simulate(rounds);
  const [symbol, expected] = functions[name];
  const bytes = busy.readSymbol(symbol, (symbol === 'written' ? 32 : 8) * count);
  const isRight = (each: Operands, index: number) =>
    bytes && expected(each).equals(outcomeAt(bytes, symbol, index, builds[build].encoding));
  if (!operands[workload].every(isRight)) throw new Error(`${name} is wrong in the ${build} build`);
  return ((busy.cycles ?? 0) - (simulate(0).cycles ?? 0)) / (count * rounds);
}

function rowsOf(label: string, build: Build, flags: string[], wanted: Name[]): string[][] {
  const { executable } = compile(functionSources(), { flags: [...builds[build].flags, ...flags] });
  return workloads.map((workload, index) => [
    `${label}, ${workload}`,
    ...names.map((name) =>
      wanted.includes(name) ? cyclesOf(executable, build, name, index).toFixed(0) : '',
    ),
  ]);
}

export function benchDecimalFunctions(): void {
  const rows = (Object.keys(builds) as Build[]).flatMap((build) => rowsOf(build, build, [], names));
  const general = rowsOf('no fast path', 'hardware', ['-DGENERAL_ONLY'], names.slice(0, 4));
  console.log(formatTable([['cycles', ...names], ...rows, ...general]));
}
