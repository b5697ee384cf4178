// Cases whose numbers are written as text, as the Python generators and the tables give them.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import {
  decode,
  encode,
  formats,
  newContext,
  parse,
  print,
} from '../../../runtime/decimal/core.ts';
import { builds, callAll } from './target.ts';

export type WrittenCase = [
  name: string,
  signature: string[],
  operands: string[],
  mode: number,
  binaryMode: number,
  values: string[],
  flags: number,
];

const formatOf = (type: string) => formats[/d(\d+)/.exec(type)?.[1]];

/** Runs a generator. DFPCC_SEED and DFPCC_SCALE turn a test into a longer campaign. */
export function generatedCases(script: string, count: number): WrittenCase[] {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { DFPCC_SEED = '754', DFPCC_SCALE = '1' } = process.env;
  const output = execFileSync('python3', ['-B', path, DFPCC_SEED, String(count * +DFPCC_SCALE)], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Describes each case that gives other bits or flags than it should. */
export function failuresIn(cases: WrittenCase[], build: keyof typeof builds) {
  const { encoding } = builds[build];
  const toBits = (type: string, text: string) => {
    const format = formatOf(type);
    if (type === 'text') return text;
    return format ? encode(format, encoding, parse(newContext(format), text)) : BigInt(text);
  };
  const toText = (type: string, bits: bigint) =>
    formatOf(type) ? print(decode(formatOf(type), encoding, bits)) : String(bits);

  const calls = cases.map(([name, signature, operands, mode, binaryMode]) => {
    const bits = operands.map((text, index) => toBits(signature[index + 1], text));
    return { name, signature, operands: bits, mode, binaryMode };
  });
  return callAll(calls, build).flatMap((outcome, index) => {
    const [name, signature, operands, mode, binaryMode, values, flags] = cases[index];
    const types = signature.filter((type, position) => position === 0 || type[0] === '&');
    const right = values.every((text, at) => toBits(types[at], text) === outcome.values[at]);
    if (right && flags === outcome.flags) return [];
    const gave = outcome.values.map((bits, at) => toText(types[at], bits));
    const call = `${name}(${operands.join(', ')}) in modes ${mode} and ${binaryMode}`;
    return `${call} gave ${gave} with flags ${outcome.flags}, not ${values} with ${flags}`;
  });
}
