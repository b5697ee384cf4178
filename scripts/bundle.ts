// Bundles the command, the API, the decimal arithmetic and the pages, each with what it imports.

import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, buildSync, transformSync } from 'esbuild';
import { packageRoot } from '../cli/installation.ts';
import { analyzeGrammar } from '../frontend/syntax/parse.ts';
import { indexArrays } from './index-arrays.ts';

const dist = join(packageRoot, 'dist');

const inBrowser: BuildOptions = {
  platform: 'browser',
  format: 'iife',
  target: 'es2023',
  minify: true,
};

/** CommonJS has no `import.meta`. */
const withOwnUrl: BuildOptions = {
  format: 'cjs',
  define: { 'import.meta.url': 'ownUrl' },
  banner: {
    js: "'use strict'; const ownUrl = require('node:url').pathToFileURL(__filename).href;",
  },
};

const bundles: Readonly<Record<string, BuildOptions>> = {
  'index.js': { entryPoints: ['driver/index.ts'] },
  'decimal.js': { entryPoints: ['runtime/decimal/index.ts'], platform: 'neutral' },
  'report/page.js': { entryPoints: ['web/report/page.ts'], ...inBrowser },
  'report/page.css': { entryPoints: ['web/components/page.css'], ...inBrowser },
  'playground/playground.js': { entryPoints: ['web/playground/page.ts'], ...inBrowser },
  'playground/playground.css': { entryPoints: ['web/playground/page.css'], ...inBrowser },
  'playground/worker.js': { entryPoints: ['web/playground/worker.ts'], ...inBrowser },
  'dfpcc.cjs': { entryPoints: ['cli/launcher.ts'], format: 'cjs', minify: true },
  'delivery.cjs': { entryPoints: ['cli/server/delivery.ts'], format: 'cjs', minify: true },
  'verifier.cjs': { entryPoints: ['cli/campaign/verifier.ts'], ...withOwnUrl, minify: true },
  'import-file.cjs': { entryPoints: ['cli/import-file.ts'], format: 'cjs' },
};

/** The command line without the commands that are not named. */
function only(...names: string[]): BuildOptions {
  const files = readdirSync(join(packageRoot, 'cli', 'commands'));
  const others = files.filter((file) => !names.includes(basename(file, '.ts')));
  return { external: ['./cli/modules.ts', ...others.map((file) => `./cli/commands/${file}`)] };
}

interface Program {
  readonly options: BuildOptions;
  /** Each adds the functions that it needed to the program's cache. */
  readonly typicalCommands: readonly string[];
}

/** The launcher loads one of these. Leaving code out makes a short command start sooner. */
const programs: Readonly<Record<string, Program>> = {
  compiler: {
    options: only('cc'),
    typicalCommands: [
      '-O2 -Wall runtime/libc/stdio/format.c runtime/libc/stdio/scanf.c -c',
      '-g examples/telco.c',
      '-Wall runtime/libc/stdio/format.c runtime/libc/stdio/scanf.c -c',
      'examples/telco.c',
    ],
  },
  runner: {
    options: only('run', 'building', 'unit-flags'),
    typicalCommands: ['run examples/telco.c -- 3000'],
  },
  command: { options: {}, typicalCommands: ['run --unit default examples/telco.c -- 3000'] },
};

export const programNames = Object.keys(programs);

const commandLine: BuildOptions = {
  entryPoints: ['cli/main.ts'],
  alias: { chevrotain: './frontend/syntax/chevrotain-runtime.ts' },
};

const common: BuildOptions = {
  absWorkingDir: packageRoot,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

export const bundleOutputs = [
  ...Object.keys(bundles).map((name) => `dist/${name}`),
  ...programNames.map((name) => `dist/${name}.js`),
];

function filesRead(options: BuildOptions): string[] {
  const settings = { outdir: dist, write: false, metafile: true, logLevel: 'error' } as const;
  return Object.keys(buildSync({ ...common, ...options, ...settings }).metafile.inputs);
}

/** The entry points and all that they import, other packages included, relative to the root. */
export const importedFiles = (entryPoints: string[]): string[] => filesRead({ entryPoints });

/** Every file that goes into a bundle. */
export function bundledFiles(): string[] {
  return [...new Set([...Object.values(bundles), commandLine].flatMap(filesRead))];
}

/** One function, which the launcher calls. */
function programText(options: BuildOptions): string {
  const define = { ...options.define, 'import.meta.url': 'own.url' };
  const settings = { format: 'cjs', define, minifyIdentifiers: true, write: false } as const;
  const built = buildSync({ ...common, ...options, ...settings });
  const { code } = transformSync(indexArrays(built.outputFiles[0].text), {
    format: 'cjs',
    target: common.target,
    minify: true,
    lineLimit: 200,
    legalComments: 'eof',
  });
  return `(function (require, ownPath) { 'use strict';
const own = { get url() { return require('node:url').pathToFileURL(ownPath).href; } };
${code}})`;
}

export function bundle(): void {
  rmSync(join(dist, 'start'), { recursive: true, force: true });
  const define = { SAVED_LOOKAHEAD: JSON.stringify(JSON.stringify(analyzeGrammar())) };
  for (const [name, options] of Object.entries(bundles)) {
    buildSync({ ...common, define, outfile: join(dist, name), ...options });
  }
  for (const [name, { options }] of Object.entries(programs)) {
    writeFileSync(join(dist, `${name}.js`), programText({ ...commandLine, ...options, define }));
  }
}

/** Runs typical commands, so that the launcher can save the functions that V8 compiled. */
export function saveStart(): void {
  const start = join(dist, 'start');
  const cwd = join(start, 'scratch');
  rmSync(start, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  for (const line of Object.values(programs).flatMap((each) => each.typicalCommands)) {
    const args = line
      .split(' ')
      .map((word) => (word.endsWith('.c') ? join(packageRoot, word) : word));
    execFileSync(process.execPath, [join(dist, 'dfpcc.cjs'), ...args], {
      cwd,
      env: { ...process.env, DFPCC_SAVE_START: '1', DFPCC_SERVER: '', DFPCC_THREADS: '1' },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  rmSync(cwd, { recursive: true });
}
