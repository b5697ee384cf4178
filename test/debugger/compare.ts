// What GDB shows at every instruction of an optimised program, against what it shows at -O0.

import { join } from 'node:path';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

type Variables = Record<string, string | null>;
type Frame = [name: string, line: number, variables: Variables];

function samples(cwd: string, flags: string[], startsOnly: boolean): [number, Frame[]][] {
  const commands = [
    `source ${join(import.meta.dirname, 'sample.py')}`,
    `python sample(${startsOnly ? 'True' : 'False'})`,
  ];
  const options = commands.flatMap((command) => ['--ex', command]);
  const run = dfpcc(['debug', '-w', ...flags, '--batch', ...options, 'main.c'], { cwd });
  if (run.status !== 0) throw new Error(run.stderr);
  return [...run.stdout.matchAll(/^sample (.*)/gm)].map((match) => JSON.parse(match[1]));
}

/** A frame is right if all that it shows was so at one time, at that line and under those calls. */
export function compareLevels(source: string, flags = ['-O2']) {
  const cwd = scratchFolder({ 'main.c': source });
  const keyOf = (frames: Frame[]) => frames.map(([name, line]) => `${name}:${line}`).join(' ');
  const seen = new Map<string, Variables[]>();
  for (const [, stack] of samples(cwd, ['-O0'], true)) {
    for (const [at, [name, line, variables]] of stack.entries()) {
      seen.set(`${name}:${line}`, [...(seen.get(`${name}:${line}`) ?? []), variables]);
      if (at === stack.length - 1 && name !== 'main') throw new Error(keyOf(stack));
    }
  }
  const wrong = new Set<string>();
  let [shown, hidden] = [0, 0];
  for (const [pc, stack] of samples(cwd, flags, false)) {
    const place = `0x${pc.toString(16)} ${keyOf(stack)}`;
    if (stack.at(-1)?.[0] !== 'main') wrong.add(`${place} does not lead to main`);
    for (const [name, line, variables] of stack) {
      // A `break` that falls through has no code at -O0, and so nothing to compare with.
      if (source.split('\n')[line - 1] === 'break;' && !seen.has(`${name}:${line}`)) continue;
      // Frames differ between levels, and so do the addresses in them.
      const values = Object.entries(variables).filter(
        ([, value]) => value && !value.startsWith('0x'),
      );
      shown += values.length;
      hidden += Object.values(variables).filter((value) => value === null).length;
      const agrees = (state: Variables) => values.every(([key, value]) => state[key] === value);
      if (values.length > 0 && !seen.get(`${name}:${line}`)?.some(agrees)) {
        wrong.add(`${place}: ${name} ${values.map((pair) => pair.join('=')).join(' ')}`);
      }
    }
  }
  return { wrong: [...wrong], shown, hidden };
}
