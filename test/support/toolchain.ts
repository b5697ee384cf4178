// Building and running C in tests. The compiler is the source tree's; the libraries and the
// bundled command are those in dist/, from `npm run build`.

import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../cli/installation.ts';
import { compile, type Files, type RunOptions, run } from '../../driver/index.ts';
import { runTool } from './references.ts';
import { scratchFolder } from './scratch.ts';

export const hardwareBuilds = [
  ['-O0'],
  ['-O2'],
  ['-O2', '-mdfp-isa=full'],
  ['-O2', '-mdfp-isa=ext'],
];
export const softwareBuilds = [
  ['-O0', '-msoft-dfp'],
  ['-O2', '-msoft-dfp'],
  ['-O2', '-msoft-dfp', '-mdfp-encoding=bid'],
];
export const everyBuild = [...hardwareBuilds, ...softwareBuilds];

/** An executable, built with the compiler's own checks on. */
export function buildC(source: string | Files, flags: string[] = []) {
  return compile(source, { flags: ['-fchecking', ...flags] }).executable;
}

export function runC(source: string | Files, flags: string[] = [], options: RunOptions = {}) {
  return run(buildC(source, flags), { maxInstructions: 2e10, ...options });
}

export function runUnderQemu(executable: Uint8Array, args: string[] = [], input = '') {
  const cwd = scratchFolder({ program: executable });
  chmodSync(join(cwd, 'program'), 0o755);
  const options = { cwd, input, encoding: 'utf8', timeout: 120_000, maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync('qemu-sparc64', ['./program', ...args], options);
  return { status, stdout, stderr };
}

/** The static executable that sparc64 GCC and glibc make of the files. */
export function buildWithGcc(source: string | Files, flags: string[] = ['-O1']) {
  const files = typeof source === 'string' ? { 'main.c': source } : source;
  const cwd = scratchFolder(files);
  const inputs = Object.keys(files).filter((name) => !name.endsWith('.h'));
  const common = ['-w', '-mcpu=niagara2', '-fno-pie', '-no-pie', '-static'];
  runTool('sparc64-linux-gnu-gcc', [...common, ...flags, ...inputs, '-lm', '-latomic'], { cwd });
  return readFileSync(join(cwd, 'a.out'));
}

export const commandPath = join(packageRoot, 'dist', 'dfpcc.cjs');

/** Runs the command line. */
export function dfpcc(
  args: string[],
  options: { cwd?: string; input?: string | Uint8Array; env?: NodeJS.ProcessEnv } = {},
) {
  const settings = {
    cwd: packageRoot,
    input: '',
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [commandPath, ...args], settings);
  return { status, stdout, stderr };
}
