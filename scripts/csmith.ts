// Checks dfpcc against GCC on Csmith's random programs: at -O0 and -O2, in the simulator and under
// QEMU. A seed counts only if GCC's own build ends normally within a second of CPU time.
//
//   npx tsx scripts/csmith.ts FIRST LAST [FOLDER]
//
// The folder keeps each program and GCC's output, for reducing a fault and for the next run.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compile, run } from '../driver/index.ts';

const headers = '-I/usr/include/csmith';
/** Csmith's own limits take several times as long, much of it on the initialisers of arrays. */
const shape = '--max-funcs 3 --max-block-depth 3 --max-array-len-per-dim 3 --concise'.split(' ');
const referenceSeconds = 1;
const ownSeconds = 30;

function runTool(folder: string, command: string, args: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${command} failed: ${error ?? stderr}`);
  return stdout;
}

/** What the program printed, or nothing if it did not end normally. Removes the executable. */
function underQemu(path: string, cpuSeconds: number): string {
  const script = `ulimit -t ${cpuSeconds}; exec qemu-sparc64 "$0"`;
  const { status, stdout } = spawnSync('sh', ['-c', script, path], { encoding: 'utf8' });
  rmSync(path);
  return status === 0 ? stdout : '';
}

function cached(path: string, make: () => string): string {
  if (!existsSync(path)) writeFileSync(path, make());
  return readFileSync(path, 'utf8');
}

/** The ways in which dfpcc differs from GCC, or undefined if the seed does not count. */
export function checkSeed(seed: number, folder: string): string[] | undefined {
  const executablePath = resolve(folder, `${seed}.out`);
  const source = cached(join(folder, `${seed}.c`), () =>
    runTool(folder, 'csmith', [...shape, '--seed', String(seed)]),
  );
  const expected = cached(join(folder, `${seed}.txt`), () => {
    const flags = ['-w', '-O0', '-mcpu=niagara2', '-fno-pie', '-no-pie', '-static', headers];
    runTool(folder, 'sparc64-linux-gnu-gcc', [...flags, `${seed}.c`, '-o', executablePath]);
    return underQemu(executablePath, referenceSeconds);
  });
  if (expected === '') return undefined;

  return ['-O0', '-O2'].flatMap((level) => {
    try {
      const { executable } = compile(source, { flags: [level, '-w', headers] });
      const { stdout, fault } = run(executable, { maxInstructions: 2e10 });
      writeFileSync(executablePath, executable, { mode: 0o755 });
      const outputs = { simulator: fault ?? stdout, QEMU: underQemu(executablePath, ownSeconds) };
      return Object.entries(outputs)
        .filter(([, output]) => output !== expected)
        .map(([machine, output]) => `${level}, ${machine}: ${output.trim() || 'no checksum'}`);
    } catch (fault) {
      return [`${level}: ${fault}`];
    }
  });
}

function main([first, last, folder = join(tmpdir(), 'dfpcc-csmith')]: string[]): number {
  if (!/^\d+$/.test(first) || !/^\d+$/.test(last)) {
    console.error('usage: tsx scripts/csmith.ts FIRST LAST [FOLDER]');
    return 2;
  }
  mkdirSync(folder, { recursive: true });
  const counts = { agree: 0, differ: 0, skipped: 0 };
  for (let seed = Number(first); seed <= Number(last); seed++) {
    const differences = checkSeed(seed, folder);
    for (const text of differences ?? []) console.log(`${join(folder, `${seed}.c`)}: ${text}`);
    counts[!differences ? 'skipped' : differences.length > 0 ? 'differ' : 'agree']++;
    if (seed % 50 === 0 || seed === Number(last)) {
      const tally = Object.entries(counts).map(([verdict, count]) => `${count} ${verdict}`);
      console.log(`Seeds ${first} to ${seed}: ${tally.join(', ')}`);
    }
  }
  return counts.differ > 0 ? 1 : 0;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  process.exitCode = main(process.argv.slice(2));
}
