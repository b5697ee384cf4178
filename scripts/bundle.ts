// Bundles the command, the API, the decimal arithmetic and the pages, each with what it imports.

import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';
import { packageRoot } from '../cli/installation.ts';

const dist = join(packageRoot, 'dist');

const inBrowser: BuildOptions = {
  platform: 'browser',
  format: 'iife',
  target: 'es2023',
  minify: true,
};

const bundles: Readonly<Record<string, BuildOptions>> = {
  'index.js': { entryPoints: ['driver/index.ts'] },
  'decimal.js': { entryPoints: ['runtime/decimal/index.ts'], platform: 'neutral' },
  'worker.js': { entryPoints: ['cli/campaign/worker.ts'] },
  'report/page.js': { entryPoints: ['web/report/page.ts'], ...inBrowser },
  'report/page.css': { entryPoints: ['web/components/page.css'], ...inBrowser },
  'playground/playground.js': { entryPoints: ['web/playground/page.ts'], ...inBrowser },
  'playground/playground.css': { entryPoints: ['web/playground/page.css'], ...inBrowser },
  'playground/worker.js': { entryPoints: ['web/playground/worker.ts'], ...inBrowser },
  'dfpcc.cjs': { entryPoints: ['cli/launcher.ts'], format: 'cjs' },
  'import-file.cjs': { entryPoints: ['cli/import-file.ts'], format: 'cjs' },
  // One function, which the launcher calls.
  'command.js': {
    entryPoints: ['cli/main.ts'],
    format: 'cjs',
    minify: true,
    lineLimit: 200,
    legalComments: 'eof',
    define: { 'import.meta.url': 'ownUrl' },
    banner: {
      js: `(function (require, ownPath) { 'use strict';
const ownUrl = require('node:url').pathToFileURL(ownPath).href;`,
    },
    footer: { js: '})' },
  },
};

const common: BuildOptions = {
  absWorkingDir: packageRoot,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

export const bundleOutputs = Object.keys(bundles).map((name) => `dist/${name}`);

function filesRead(options: BuildOptions): string[] {
  const settings = { outdir: dist, write: false, metafile: true, logLevel: 'error' } as const;
  return Object.keys(buildSync({ ...common, ...options, ...settings }).metafile.inputs);
}

/** The entry points and all that they import, other packages included, relative to the root. */
export const importedFiles = (entryPoints: string[]): string[] => filesRead({ entryPoints });

/** Every file that goes into a bundle. */
export function bundledFiles(): string[] {
  return [...new Set(Object.values(bundles).flatMap(filesRead))];
}

export function bundle(): void {
  rmSync(join(dist, 'start'), { recursive: true, force: true });
  for (const [name, options] of Object.entries(bundles)) {
    buildSync({ ...common, outfile: join(dist, name), ...options });
  }
}

/** Runs a typical command, so that the launcher can save the functions that it compiled. */
export function saveStart(): void {
  mkdirSync(join(dist, 'start'), { recursive: true });
  execFileSync(process.execPath, [join(dist, 'dfpcc.cjs'), 'run', 'examples/telco.c', '--', '10'], {
    cwd: packageRoot,
    env: { ...process.env, DFPCC_SAVE_START: '1' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
