import { expect } from 'vitest';
import { compileToAssembly } from '../../../driver/index.ts';

/** The instructions, each as `mnemonic operands`, and the labels among them. */
export function code(source, ...flags) {
  const { assembly } = compileToAssembly(source, { flags: ['-O2', '-fchecking', ...flags] });
  return assembly
    .split('\n')
    .map((line) => line.replace(/!.*/, '').replace(/\s+/g, ' ').trim())
    .filter((line) => /^([a-z]\S*( |$)|\.LB)/.test(line) && !/^\w+:/.test(line));
}

export const rolled = '--disable-pass=copy-loops';
export const mnemonics = (lines) => lines.map((line) => line.split(/[ ,]/)[0]);

/** From the label that the last backward branch names to that branch's delay slot. */
export function loopOf(lines) {
  const startOf = (line) => lines.indexOf(`${/\.LB\d+$/.exec(line)?.[0]}:`);
  const end = lines.findLastIndex((line, at) => startOf(line) >= 0 && startOf(line) < at);
  expect(end).toBeGreaterThan(0);
  return lines.slice(startOf(lines[end]) + 1, end + 2);
}
