// Builds dist/: the bundled command and API, their types, and the target's libraries, which dfpcc
// compiles itself. Parts may be named, as in `npm run build -- bundle libc soft`.

import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { packageRoot } from '../driver/installation.ts';
import { buildRuntime, runtimeParts } from './build-runtime.ts';

const dist = join(packageRoot, 'dist');
const entryPoints = {
  dfpcc: 'driver/main.ts',
  index: 'driver/index.ts',
  decimal: 'runtime/decimal/index.ts',
};

function bundle(): void {
  rmSync(join(dist, 'chunks'), { recursive: true, force: true });
  buildSync({
    absWorkingDir: packageRoot,
    entryPoints,
    outdir: dist,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Commander is CommonJS, and asks for Node's own modules by `require`.
    banner: {
      js: `import { createRequire as requireAt } from 'node:module';
const require = requireAt(import.meta.url);`,
    },
    logLevel: 'warning',
  });
}

function types(): void {
  const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  const project = join(packageRoot, 'scripts', 'tsconfig.types.json');
  execFileSync(process.execPath, [join(typescript, 'bin', 'tsc'), '-p', project], {
    stdio: 'inherit',
  });
}

const known = ['bundle', 'types', ...runtimeParts];
const parts = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!parts.every((part) => known.includes(part))) {
  console.error(`The parts are: ${known.join(' ')}`);
  process.exit(1);
}
if (parts.includes('bundle')) bundle();
if (parts.includes('types')) types();
if (!buildRuntime(parts)) process.exit(1);
