// The package as npm would ship it, unpacked away from the checkout.

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { bundledFiles } from '../../scripts/bundle.ts';
import { noticesPath, thirdPartyNotices } from '../../scripts/notices.ts';
import { runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';

const user = `import { compile, type Extension, run } from 'dfpcc';
import { Context } from 'dfpcc/decimal';
const status: number = run(compile('int main(void) { return 6.DD * 7; }').executable).status;
console.log(status, typeof Context);
export default {
  instructions: [{
    mnemonic: 'dfroot', opcode: 0xa0, operands: ['decimal64'], result: 'decimal64', latency: 40,
    compute: (context, x) => context.squareRoot(x),
  }],
} satisfies Extension;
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
  const example = (name) => join(installed, 'examples', name);
  const telco = (...flags) => {
    const args = ['run', ...flags, '--stats-json', 'stats.json', example('telco.c'), '--', '200'];
    const output = runTool(process.execPath, [command[0], ...args], { cwd });
    return { output, ...JSON.parse(readFileSync(join(cwd, 'stats.json'), 'utf8')) };
  };
  const [plain, extended] = [telco(), telco('--extension', example('round-to-cents.mjs'))];
  expect(extended.output).toBe(plain.output);
  expect(extended.cycles).toBeLessThan(plain.cycles);

  const tsc = join(packageRoot, 'node_modules', 'typescript', 'bin', 'tsc');
  runTool(process.execPath, [tsc, '--strict', '--module', 'nodenext', 'user.mts'], { cwd });
  expect(runTool(process.execPath, ['user.mjs'], { cwd })).toBe('42 function\n');

  const licence = ['-p', 'require("dfpcc/package.json").license'];
  expect(runTool(process.execPath, licence, { cwd })).toBe('MIT\n');
  expect(readFileSync(join(installed, 'LICENSE'), 'utf8')).toContain('the dfpcc authors');
  expect(readFileSync(join(installed, 'THIRD-PARTY-NOTICES'))).toEqual(readFileSync(noticesPath));
  expect(readdirSync(join(installed, 'dist'))).not.toContain('stamps');
});

it('gives the licence of every package that is bundled (see `npm run docs`)', () => {
  const notices = readFileSync(noticesPath, 'utf8');
  const packages = bundledFiles()
    .filter((path) => path.includes('node_modules/'))
    .map((path) => path.split('node_modules/').at(-1).split('/'))
    .map(([first, second]) => (first.startsWith('@') ? `${first}/${second}` : first));
  expect(packages).toEqual(expect.arrayContaining(['chevrotain', 'commander']));
  expect(packages.filter((name) => !notices.includes(`\n${name}\n`))).toEqual([]);
  expect(notices).toBe(thirdPartyNotices());
});
