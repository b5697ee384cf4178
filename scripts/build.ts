// Builds what is out of date in dist/: the bundled command and API, their types, the target's
// libraries, which dfpcc compiles itself, and the start-up cache. Parts or single libraries that
// are named, as in `npm run build -- bundle libc soft`, are built regardless, and nothing else is.

import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { tuneForCompiling } from '../cli/tuning.ts';
import { gatesFile, packageLayout, runtimeVariants } from '../driver/installation.ts';
import {
  bundle,
  bundledFiles,
  bundleOutputs,
  importedFiles,
  programNames,
  saveStart,
} from './bundle.ts';
import { type Part, Stamps } from './stamps.ts';

const libraries = ['libc', 'sanitizers', ...Object.keys(runtimeVariants)];

/** What every part depends on. */
const recipe = [
  'package.json',
  'tsconfig.json',
  'scripts/build.ts',
  'scripts/bundle.ts',
  'scripts/index-arrays.ts',
  'node_modules/esbuild/package.json',
  'node_modules/typescript/package.json',
];

const typesProject = 'scripts/tsconfig.types.json';

function buildTypes(): void {
  const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  rmSync(join(packageRoot, 'dist', 'types'), { recursive: true, force: true });
  execFileSync(process.execPath, [join(typescript, 'bin', 'tsc'), '-p', typesProject], {
    cwd: packageRoot,
    stdio: 'inherit',
  });
}

async function buildLibraries(names: readonly string[]): Promise<void> {
  const delay = names.length === libraries.length ? ' This takes about half a minute.' : '';
  console.error(`Compiling the target's libraries: ${names.join(', ')}.${delay}`);
  // Loading the compiler takes longer than finding that there is nothing to do.
  const { buildRuntime } = await import('./build-runtime.ts');
  tuneForCompiling();
  if (!buildRuntime(names)) process.exit(1);
}

const sourceFolders = (): string[] =>
  JSON.parse(readFileSync(join(packageRoot, 'tsconfig.json'), 'utf8')).include;

const parts: Readonly<Record<string, Part>> = {
  bundle: { inputs: () => [...recipe, ...bundledFiles()], outputs: bundleOutputs, make: bundle },
  types: {
    inputs: () => [...recipe, typesProject, ...sourceFolders()],
    outputs: ['dist/types'],
    make: buildTypes,
  },
  libraries: {
    inputs: () => [
      ...recipe,
      'runtime',
      packageLayout.adapters,
      ...importedFiles(['scripts/build-runtime.ts']),
    ],
    outputs: [packageLayout.libraries],
    make: () => buildLibraries(libraries),
  },
  gates: {
    inputs: () => [...recipe, ...importedFiles(['hardware/unit/added-gates.ts'])],
    outputs: [gatesFile],
    async make() {
      const { addedGates } = await import('../hardware/unit/added-gates.ts');
      writeFileSync(join(packageRoot, gatesFile), JSON.stringify(addedGates()));
    },
  },
  start: {
    inputs: () => [...recipe, ...bundleOutputs],
    outputs: [...programNames, 'plain'].map(
      (name) => `dist/start/${name}-${process.arch}-${process.versions.v8}`,
    ),
    make: saveStart,
  },
};

const named = process.argv.slice(2);
const known = [...Object.keys(parts), ...libraries];
if (!named.every((name) => known.includes(name))) {
  console.error(`The parts are: ${known.join(' ')}`);
  process.exit(1);
}

const stamps = new Stamps(packageRoot);
const namedLibraries = libraries.filter((name) => named.includes(name));
for (const [name, part] of Object.entries(parts)) {
  const isWanted = named.length > 0 ? named.includes(name) : !stamps.isFresh(name, part);
  if (isWanted) await stamps.make(name, part);
  else if (name === 'libraries' && namedLibraries.length > 0) await buildLibraries(namedLibraries);
}
