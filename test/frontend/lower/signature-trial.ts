// Runs generated calls between two halves that we compile, and between ours and GCC's.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, compileToAssembly, type Files, run } from '../../../driver/index.ts';
import { type Call, mainOf, sourceOf } from './signatures.ts';

type Half = 'caller' | 'callee';

const encodings = [[], ['-msoft-dfp'], ['-msoft-dfp', '-mdfp-encoding=bid']];

/** Twelve seeds in a row cover each encoding with each pair of levels. */
function settingsFor(seed: number) {
  const levels = { caller: seed & 1 ? '-O0' : '-O2', callee: seed & 2 ? '-O0' : '-O2' };
  return { levels, target: encodings[seed % encodings.length] };
}

function ourHalf(calls: readonly Call[], half: Half, seed: number, ...more: string[]): Files {
  const { levels, target } = settingsFor(seed);
  const flags = ['-w', '-fchecking', levels[half], ...target, ...more];
  return { [`${half}.s`]: compileToAssembly(sourceOf(calls, half), { flags }).assembly };
}

/** An object, or the number of a call at which GCC stops with an internal error. */
function gccHalf(calls: readonly Call[], half: Half, level: string): Files | number {
  const folder = mkdtempSync(join(tmpdir(), 'dfpcc-calls-'));
  try {
    const object = join(folder, 'half.o');
    const flags = ['-w', '-U__DEC64_MAX__', '-mcpu=niagara2', '-fno-pie', '-fno-stack-protector'];
    const { status, stderr } = spawnSync(
      'sparc64-linux-gnu-gcc',
      [...flags, level, '-xc', '-c', '-o', object, '-'],
      { input: sourceOf(calls, half), encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } },
    );
    if (status === 0) return { [`${half}.o`]: readFileSync(object) };
    const crash =
      /In function '(?:f|call)(\d+)':\n(?:(?!.*In function).*\n)*?.*internal compiler error/.exec(
        stderr,
      );
    if (!crash) throw new Error(`GCC failed: ${stderr}`);
    return Number(crash[1]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** GCC's half of the calls that it can compile. The others are added to `crashes`. */
function gccHalfOfRest(calls: readonly Call[], half: Half, level: string, crashes: Set<number>) {
  for (;;) {
    const rest = calls.filter(({ id }) => !crashes.has(id));
    const made = gccHalf(rest, half, level);
    if (typeof made !== 'number') return made;
    crashes.add(made);
  }
}

/** What went wrong, by the number of the call. A fault ends only the call in which it happens. */
function wrongCalls(calls: readonly Call[], halves: Files, seed: number): Map<number, string> {
  const wrong = new Map<number, string>();
  if (calls.length === 0) return wrong;
  const flags = ['-O0', ...settingsFor(seed).target];
  const { executable } = compile({ 'main.c': mainOf(calls), ...halves }, { flags });
  for (let ids = calls.map(({ id }) => id); ids.length > 0; ) {
    const { stdout, fault } = run(executable, { args: ids.map(String), maxInstructions: 1e8 });
    const lines = [...stdout.split('\n').slice(0, -1), fault ?? 'no answer'].slice(0, ids.length);
    lines.forEach((line, at) => {
      if (line !== 'right') wrong.set(ids[at], line);
    });
    ids = ids.slice(lines.length);
  }
  return wrong;
}

const listed = (wrong: Map<number, string>, pairing: string) =>
  [...wrong].map(([id, what]) => `f${id}, ${pairing}: ${what}`);

/** The faults in calls between our own halves. */
export function tryOwnCalls(calls: readonly Call[], seed: number): string[] {
  const own = (half: Half) => ourHalf(calls, half, seed, '-DBIT_PRECISE');
  const halves = { ...own('caller'), ...own('callee') };
  return listed(wrongCalls(calls, halves, seed), 'ours to ours');
}

/** The calls that GCC cannot compile or gets wrong by itself, from -O0 to -O2 or the other way. */
function wrongUnderGcc(calls: readonly Call[], seed: number): Set<number> {
  const wrong = new Set<number>();
  for (const [from, to] of [
    ['-O0', '-O2'],
    ['-O2', '-O0'],
  ]) {
    const callee = gccHalfOfRest(calls, 'callee', to, wrong);
    const caller = gccHalfOfRest(calls, 'caller', from, wrong);
    const rest = calls.filter(({ id }) => !wrong.has(id));
    for (const id of wrongCalls(rest, { ...caller, ...callee }, seed).keys()) wrong.add(id);
  }
  return wrong;
}

/** The faults in calls to and from GCC's code, and how many calls worked both ways. */
export function tryCallsWithGcc(all: readonly Call[], seed: number) {
  const { levels } = settingsFor(seed);
  const suitable = all.filter(({ suitsGcc }) => suitsGcc);
  const crashes = new Set<number>();
  const callee = gccHalfOfRest(suitable, 'callee', levels.callee, crashes);
  const caller = gccHalfOfRest(suitable, 'caller', levels.caller, crashes);
  const calls = suitable.filter(({ id }) => !crashes.has(id));
  const toGcc = wrongCalls(calls, { ...ourHalf(calls, 'caller', seed), ...callee }, seed);
  const fromGcc = wrongCalls(calls, { ...caller, ...ourHalf(calls, 'callee', seed) }, seed);
  const differing = calls.filter(({ id }) => toGcc.has(id) || fromGcc.has(id));
  for (const id of differing.length > 0 ? wrongUnderGcc(differing, seed) : []) {
    toGcc.delete(id);
    fromGcc.delete(id);
  }
  const faults = [...listed(toGcc, 'ours to GCC'), ...listed(fromGcc, 'GCC to ours')];
  return { faults, agreed: calls.length - differing.length, compiled: calls.length };
}
