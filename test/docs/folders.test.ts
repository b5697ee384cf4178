// The table of imports in docs/architecture.md.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';

const oneInstruction = ['backend/assembly/encode.ts', 'backend/assembly/print-instruction.ts'];
const below = [
  'diagnostics/',
  'runtime/',
  'ir/',
  'frontend/',
  'backend/',
  'hardware/',
  'simulator/',
];

/** What each folder may import besides itself: folders, files and packages. */
const allowed = {
  diagnostics: ['fastest-levenshtein'],
  runtime: [],
  ir: ['runtime/', 'diagnostics/'],
  frontend: ['ir/', 'runtime/', 'diagnostics/', 'chevrotain'],
  backend: ['ir/', 'runtime/', 'diagnostics/'],
  hardware: ['runtime/decimal/format.ts', 'runtime/decimal/declet.ts', 'backend/isa/'],
  simulator: [
    'backend/isa/',
    'backend/elf/',
    ...oneInstruction,
    'hardware/',
    'runtime/',
    'diagnostics/',
  ],
  driver: below,
  difftest: [...below, 'driver/'],
  web: [...below, 'driver/', 'difftest/', '@codemirror/', '@lezer/'],
  cli: [...below, 'driver/', 'difftest/', 'web/', 'commander', 'node:'],
};

/** Its contracts use the reference arithmetic, which the rest of the hardware must not reach. */
const catalogue = 'hardware/circuits/';
const contracts = ['runtime/binary/', 'runtime/decimal/arithmetic.ts'];
/** It joins the API to Node, so no folder imports it. */
const nodeEntry = 'driver/index.ts';
const nodeGlobals = [
  'process',
  'Buffer',
  'global',
  'require',
  '__dirname',
  '__filename',
  'setImmediate',
  'clearImmediate',
];
const nodeOnly = [...nodeGlobals.flatMap((name) => [name, `globalThis.${name}`]), 'import.meta'];

function importsOf(file, text) {
  const paths = text.matchAll(
    /(?:^(?:import|export|\})[^'\n]* from |^import |\bimport\(\s*)'(.*?)'/gm,
  );
  return [...paths].map(([, path]) => (path.startsWith('.') ? join(dirname(file), path) : path));
}

/** esbuild replaces a name only where it is the global, and not a variable such as `process`. */
function globalsOf(text) {
  const define = Object.fromEntries(nodeOnly.map((name, index) => [name, `NODE_ONLY_${index}_`]));
  const { code } = transformSync(text, { loader: 'ts', define });
  const used = nodeOnly.filter((_, index) => code.includes(`NODE_ONLY_${index}_`));
  return [...used, ...(text.match(/\bNodeJS\.\w+/g) ?? [])];
}

function violations(file, text) {
  const [folder] = file.split('/');
  const own = [`${folder}/`, ...(file === nodeEntry ? ['cli/compiler-host.ts'] : allowed[folder])];
  const barred = [nodeEntry];
  if (file.startsWith(catalogue)) own.push(...contracts);
  else if (folder === 'hardware') barred.push(catalogue);
  const isIn = (starts, path) => starts.some((start) => path.startsWith(start));
  const isAllowed = (path) => isIn(own, path) && !isIn(barred, path);
  const imports = importsOf(file, text).filter((path) => !isAllowed(path));
  return [...imports, ...(folder === 'cli' ? [] : globalsOf(text))];
}

const present = Object.keys(allowed).filter(
  (folder) => folder !== 'hardware' || existsSync(join(packageRoot, folder)),
);

it.each(present)('%s keeps to its row', (folder) => {
  const files = readdirSync(join(packageRoot, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name));
  expect(files.length).toBeGreaterThan(0);
  const found = files.flatMap((file) =>
    violations(file, readFileSync(join(packageRoot, file), 'utf8')).map((use) => `${file}: ${use}`),
  );
  expect(found).toEqual([]);
});

it.each([
  ["import { join } from 'node:path';", ['node:path']],
  ["import 'fs';", ['fs']],
  ["import type {\n  Output,\n} from '../cli/files.ts';", ['cli/files.ts']],
  ["export * from '../web/report/model.ts';", ['web/report/model.ts']],
  ["await import('node:os');", ['node:os']],
  ["import { run } from '../driver/index.ts';", ['driver/index.ts']],
  [
    'export const all = [process.env, Buffer, import.meta.url];',
    ['process', 'Buffer', 'import.meta'],
  ],
  ['export const { env } = globalThis.process;', ['globalThis.process']],
  ['let signal: NodeJS.Signals;', ['NodeJS.Signals']],
  ['export const heapOf = (process) => process.heap;', []],
])('finds in %j the uses %j', (text, uses) => {
  expect(violations('difftest/sample.ts', text)).toEqual(uses);
});

it.each(['runtime/binary/pack.ts', 'runtime/decimal/arithmetic.ts', 'hardware/circuits/float.ts'])(
  'lets only the catalogue, of all the hardware, import %s',
  (path) => {
    const found = (folder) => violations(`hardware/${folder}/sample.ts`, `import '../../${path}';`);
    expect(['circuits', 'unit', 'blocks', 'netlist'].map(found)).toEqual([
      [],
      [path],
      [path],
      [path],
    ]);
  },
);

it('has the rows that the manual shows', () => {
  const page = readFileSync(join(packageRoot, 'docs', 'architecture.md'), 'utf8');
  const shown = [...page.matchAll(/^- \*\*`(\w+)\/`\*\*/gm)].map(([, folder]) => folder);
  expect(shown.filter((folder) => folder !== 'hardware' || present.includes(folder))).toEqual(
    present,
  );
});
