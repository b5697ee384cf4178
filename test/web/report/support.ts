import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';

/** Runs `dfpcc report` on the files, and returns the page with the data that it holds. */
export function reportOn(files, args = [], input = '') {
  const cwd = scratchFolder(files);
  const sources = Object.keys(files).filter((name) => name.endsWith('.c'));
  const result = dfpcc(['report', ...sources, '-o', 'page.html', ...args], { cwd, input });
  if (result.status !== 0) throw new Error(result.stderr);
  const path = join(cwd, 'page.html');
  const html = readFileSync(path, 'utf8');
  const [, json] = /type="application\/json">(.*?)<\/script>/s.exec(html);
  return { cwd, path, html, stderr: result.stderr, data: JSON.parse(json) };
}

export const prices = `#include <stdio.h>
static _Decimal64 gross(_Decimal64 net) { return net * 50.5DD; }
int main(int argc, char **argv) {
  _Decimal64 total = argc;
  for (int i = 0; i < 300; i++) {
    total = gross(total);
    total = total / 51;
  }
  printf("%.3De\\n", total);
}
`;
