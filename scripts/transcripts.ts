// Runs the commands that the manual shows. `npm run docs` writes their output back into its pages,
// and a test checks that this would change nothing.
//
// In a `console` block, a line that starts with `$ ` is a command and the rest is output. A block
// whose language is followed by a file name is saved under that name for the commands after it.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';

export const replayedPages = [
  'README.md',
  'docs/tutorial.md',
  'docs/commands.md',
  'docs/api.md',
  'docs/thesis.md',
  'docs/sanitizers.md',
  'docs/simulator.md',
  'docs/annotations.md',
  'docs/units.md',
];

const preamble = `exec 2>&1
node() { "$NODE" "$@"; }
dfpcc() { node node_modules/dfpcc/dist/dfpcc.cjs "$@"; }
npx() { "$@"; }
`;

function transcript(block: string, cwd: string): string {
  const commands = block.split('\n').filter((line) => line.startsWith('$ '));
  const env = { ...process.env, NODE: process.execPath };
  const outputOf = (line: string): string =>
    spawnSync('sh', ['-c', preamble + line.slice(2)], { cwd, env, encoding: 'utf8' }).stdout;
  return commands.map((line) => `${line}\n${outputOf(line)}`).join('');
}

/** The page, with what its commands print now. They run where the package is installed. */
export function replay(page: string): string {
  const cwd = mkdtempSync(join(tmpdir(), 'dfpcc-'));
  try {
    cpSync(join(packageRoot, 'examples'), join(cwd, 'examples'), { recursive: true });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(packageRoot, join(cwd, 'node_modules', 'dfpcc'));
    return page.replace(/^```(\w+) ?(.*)\n([\s\S]*?)^```$/gm, (whole, language, file, block) => {
      if (file) writeFileSync(join(cwd, file), block);
      return language === 'console' ? `\`\`\`console\n${transcript(block, cwd)}\`\`\`` : whole;
    });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
