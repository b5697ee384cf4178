// Builds dist/: the bundled command and API, their types, and the target's libraries, which dfpcc
// compiles itself. Parts may be named, as in `npm run build -- bundle libc soft`.

import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { tuneForCompiling } from '../cli/tuning.ts';
import { buildRuntime, runtimeParts } from './build-runtime.ts';
import { bundle, saveStart } from './bundle.ts';

function types(): void {
  const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  const project = join(packageRoot, 'scripts', 'tsconfig.types.json');
  execFileSync(process.execPath, [join(typescript, 'bin', 'tsc'), '-p', project], {
    stdio: 'inherit',
  });
}

const known = ['bundle', 'types', ...runtimeParts, 'start'];
const parts = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!parts.every((part) => known.includes(part))) {
  console.error(`The parts are: ${known.join(' ')}`);
  process.exit(1);
}
if (parts.includes('bundle')) bundle();
if (parts.includes('types')) types();
tuneForCompiling();
if (!buildRuntime(parts)) process.exit(1);
if (parts.includes('start')) saveStart();
