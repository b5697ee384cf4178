// The timing model beside cycles that were counted on the OpenSPARC T2's RTL.

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Guest } from '../../simulator/guest.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { linkFiles } from '../support/assembly.ts';
import { simulate } from './support.ts';

const read = (name: string) => readFileSync(new URL(`t2/${name}`, import.meta.url), 'utf8');
const paragraphs = (name: string) => read(name).trim().split('\n\n').slice(1);
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/** The cycles from each instruction to the next, in the last pass between two named labels. */
function traceOf(file: string) {
  const start = '.global _start\n_start: call main; nop; mov 1, %g1; ta 0x6d\n';
  const executable = linkFiles({ [file]: read(file), 'start.s': start });
  const issues = [];
  const issue = (address, _, cycle) => issues.push({ address, cycle });
  simulate(executable, { tracer: { wants: () => true, issue } });
  const guest = new Guest(executable, { host: new MemoryHost() });
  return (name: string): number[] => {
    const [first, last] = [`s_${name}`, `e_${name}`].map((label) => {
      const labelled = guest.addressOf(label);
      return issues.findLastIndex(({ address }) => address === labelled);
    });
    return issues
      .slice(first + 1, last + 1)
      .map(({ cycle }, at) => cycle - issues[first + at].cycle);
  };
}

describe('sequences', () => {
  const gaps = traceOf('sequences.s');
  const rows = paragraphs('sequences.txt')[0].split('\n');

  // The stand-in for the second-level cache answers sooner than the T2's own.
  it.each(rows.filter((row) => !row.startsWith('load_miss')))('%s is within a cycle', (row) => {
    const [name, cycles] = row.split(' ');
    expect(Math.abs(sum(gaps(name)) - 1 - Number(cycles))).toBeLessThanOrEqual(1);
  });
});

describe('kernels', () => {
  const gaps = traceOf('kernels.s');
  const kernels = paragraphs('kernels.txt').map((text) => text.split(/:?\s+/));

  it.each(kernels)('%s takes %s cycles, each as measured', (name, cycles, _, ...measured) => {
    expect(sum(gaps(name)) - 1).toBe(Number(cycles));
    expect(gaps(name)).toEqual(measured.map(Number));
  });
});
