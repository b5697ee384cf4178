// The package as npm would ship it, unpacked away from the checkout.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';

const user = `import { compile, run } from 'dfpcc';
import { Context } from 'dfpcc/decimal';
const status: number = run(compile('int main(void) { return 6.DD * 7; }').executable).status;
console.log(status, typeof Context);
`;

it('runs, imports and type-checks with nothing else installed', () => {
  const cwd = scratchFolder({ 'user.mts': user });
  const installed = join(cwd, 'node_modules', 'dfpcc');
  mkdirSync(installed, { recursive: true });
  const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', cwd];
  const [{ filename }] = JSON.parse(runTool('npm', pack, { cwd: packageRoot }));
  runTool('tar', ['-xzf', filename, '-C', installed, '--strip-components=1'], { cwd });

  const command = [
    join(installed, 'dist', 'dfpcc.cjs'),
    'run',
    join(installed, 'examples', 'prices.c'),
  ];
  expect(runTool(process.execPath, command, { cwd })).toContain('44.3275');
  const tsc = join(packageRoot, 'node_modules', 'typescript', 'bin', 'tsc');
  runTool(process.execPath, [tsc, '--strict', '--module', 'nodenext', 'user.mts'], { cwd });
  expect(runTool(process.execPath, ['user.mjs'], { cwd })).toBe('42 function\n');
});
