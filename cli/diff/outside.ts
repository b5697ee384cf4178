// QEMU and the host's GCC, for `diff --with`. Each run has a temporary folder of its own.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative, sep } from 'node:path';
import * as messages from '../../diagnostics/catalogue/diff.ts';
import { libdfpFlags, libdfpLibraries } from '../../difftest/diff/outside/compare.ts';
import type { Executed, Execution, OutsideHost } from '../../difftest/diff/outside/host.ts';
import { Failure } from '../../driver/failure.ts';
import { temporary } from '../temporary.ts';

const emulator = 'qemu-sparc64';
const longestOutput = 2 ** 30;

function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = fs.mkdtempSync(join(tmpdir(), 'dfpcc-'));
  const remove = temporary(folder);
  try {
    return work(folder);
  } finally {
    remove();
  }
}

/** The program's environment has no `PATH` in which to look. */
const onPath = (tool: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, tool))
    .find((path) => fs.existsSync(path));

const compile: OutsideHost['compile'] = (args, input) =>
  inTemporaryFolder((folder) => {
    const path = join(folder, 'program');
    const options = { input, encoding: 'utf8', maxBuffer: longestOutput } as const;
    const { status, stderr, error } = spawnSync('gcc', [...args, '-o', path], options);
    return status === 0 ? fs.readFileSync(path) : stderr || `${error?.message}\n`;
  });

function* walk(folder: string): Generator<[path: string, stats: fs.Stats]> {
  for (const name of fs.readdirSync(folder)) {
    const path = join(folder, name);
    const stats = fs.lstatSync(path);
    yield [path, stats];
    if (stats.isDirectory()) yield* walk(path);
  }
}

/** The copies lie as deep under `root` as the originals under `/`, so that `..` finds them. */
function layOut(root: string, cwd: string, files: Execution['files']): Set<string> {
  fs.mkdirSync(cwd, { recursive: true });
  for (const [name, bytes] of files) {
    const path = join(cwd, name);
    if (!`${path}${sep}`.startsWith(root + sep)) throw new Failure(messages.absolutePath(), name);
    fs.mkdirSync(bytes ? dirname(path) : path, { recursive: true });
    if (!bytes) continue;
    fs.writeFileSync(path, bytes);
    // So that any write shows, even of the same bytes.
    fs.utimesSync(path, 0, 0);
  }
  return new Set(Array.from(walk(root), ([path]) => path));
}

function execute(execution: Execution, folder: string): Executed {
  const { party, executable, args, environment: env, stdin: input, files, seconds } = execution;
  const [program, root] = [join(folder, 'program'), join(folder, 'root')];
  const cwd = join(root, process.cwd());
  fs.writeFileSync(program, executable, { mode: 0o755 });
  const before = layOut(root, cwd, files);
  const [argv0, ...rest] = args;
  const [command, ...words] =
    party === 'qemu'
      ? [onPath(emulator) ?? emulator, '-0', argv0, program, ...rest]
      : [program, ...rest];
  const { status, signal, output, error } = spawnSync(command, words, {
    ...{ cwd, env, input, argv0, timeout: 1000 * seconds, maxBuffer: longestOutput },
    killSignal: 'SIGKILL',
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
  if (error && !output) throw new Failure(messages.cannotRun(party, error.message));
  const [, stdout, errors, log] = output.map((bytes) => bytes ?? Buffer.alloc(0));
  const nameOf = (path: string) =>
    path.startsWith(cwd + sep) ? relative(cwd, path) : path.slice(root.length);
  const written = new Map<string, Uint8Array | null>();
  for (const [path, stats] of walk(root)) {
    const isNew = !before.delete(path);
    const isDump = isNew && signal && /\/(core(\.\d+)?|qemu_.*\.core)$/.test(path);
    if (stats.isDirectory() && isNew) written.set(nameOf(path), null);
    if (stats.isFile() && stats.mtimeMs !== 0 && !isDump)
      written.set(nameOf(path), fs.readFileSync(path));
  }
  const remark = signal ? errors.lastIndexOf('qemu: uncaught target signal') : -1;
  return {
    ...{ ending: signal ?? status ?? 0, stdout, log, written, removed: [...before].map(nameOf) },
    stderr: remark < 0 ? errors : errors.subarray(0, remark),
    // A program need not read all its input.
    isFinished: !error || (error as NodeJS.ErrnoException).code === 'EPIPE',
  };
}

const trial = '#include <stdlib.h>\nint main(void) { return strtod64("0", 0) != 0; }\n';

export const outsideHost: OutsideHost = {
  require(party) {
    const tool = party === 'qemu' ? emulator : 'gcc';
    const debian = party === 'qemu' ? 'qemu-user' : 'gcc and libdfp-dev';
    if (!onPath(tool))
      throw new Failure(messages.missingTool(party, `'${tool}' on the PATH`, debian));
    if (party === 'qemu') return;
    const built = compile([...libdfpFlags, '-xc', '-', ...libdfpLibraries], Buffer.from(trial));
    if (typeof built !== 'string') return;
    throw new Failure(messages.missingTool(party, 'a GCC with decimal types, and libdfp', debian));
  },
  compile,
  execute: (execution) => inTemporaryFolder((folder) => execute(execution, folder)),
};
