// The table of imports in docs/architecture.md.

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';

const oneInstruction = ['backend/assembly/encode.ts', 'backend/assembly/print-instruction.ts'];

const allowed = {
  diagnostics: [],
  runtime: [],
  ir: ['runtime', 'diagnostics'],
  frontend: ['ir', 'runtime', 'diagnostics'],
  backend: ['ir', 'runtime', 'diagnostics'],
  simulator: ['backend/isa', 'backend/elf', ...oneInstruction, 'runtime', 'diagnostics'],
  difftest: ['driver', 'simulator', 'backend', 'frontend', 'ir', 'runtime', 'diagnostics'],
};

it.each(Object.entries(allowed))('%s imports only %j, and nothing of Node', (folder, others) => {
  const imports = readdirSync(join(packageRoot, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name))
    .flatMap((file) =>
      [
        ...readFileSync(join(packageRoot, file), 'utf8').matchAll(/ from '((?:\.|node:).*)';$/gm),
      ].map(([, path]) => ({
        file,
        target: path.startsWith('.') ? join(dirname(file), path) : path,
      })),
    );
  const isAllowed = ({ target }) => [folder, ...others].some((at) => target.startsWith(at));
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter((found) => !isAllowed(found))).toEqual([]);
});
