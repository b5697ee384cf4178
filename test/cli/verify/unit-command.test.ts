import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';

const modelPath = fileURLToPath(new URL('model.mjs', import.meta.url));
const model = (words) => ['--unit-command', `"${process.execPath}" "${modelPath}" ${words}`];

const source = `#include <stdio.h>
volatile _Decimal64 price = 50.5DD, rate = 0.45DD;
int main(void) {
  _Decimal64 sum = price + rate;
  printf("%Da %Da\\n", sum, price * rate);
}
`;
const command = (...args) => dfpcc([...args, 'a.c'], { cwd: scratchFolder({ 'a.c': source }) });

it('runs a program on the results that the command gives', () => {
  expect(command('run', ...model('products flush'))).toEqual({
    status: 0,
    stdout: '50.95 23.725\n',
    stderr: '',
  });
});

it('lets diff name the instruction that the command gets wrong', () => {
  const { status, stdout } = command('diff', '--no-bid', ...model('products flush'));
  expect(stdout).toMatch(/a\.c:5: dfmuld\n.*hardware -O0 +23\.725 .*software library +22\.725/s);
  expect(status).toBe(1);
});

it('says how many instructions the command declined', () => {
  expect(command('run', '--unit-command', 'while read line; do echo skip; done')).toMatchObject({
    stdout: '50.95 22.725\n',
    stderr: expect.stringContaining("'skip' to 2 of 2 instructions"),
  });
});

it.each([
  [['sed s/.*/skip/', '--unit-timeout', '0.5'], /buffers its answers.*flush/],
  [['sleep 60', '--unit-timeout', '0.2'], /no answer for 0.2 s/],
  [['read line; exit 3'], /exited with status 3 before/],
  [['cat'], /answered 'dfaddd 0 .*expected 16 hex digits/],
])('stops with the request where the command breaks down: %j', (args, message) => {
  const { status, stderr } = command('run', '--unit-command', ...args);
  expect(stderr).toMatch(message);
  expect(stderr).toContain("the request was 'dfaddd 0 2234000000000285 2230000000000045 ");
  expect(status).toBe(1);
});

it('is trouble in a campaign of random programs too', () => {
  const { status, stderr } = dfpcc(['diff', '--random', '3', '--unit-command', 'true']);
  expect(stderr).toMatch(/^dfpcc: error: the command exited with status 0 before/);
  expect(status).toBe(2);
});
