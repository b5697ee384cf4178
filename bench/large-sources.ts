// Large C files for timing the compiler.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { keywordSpellings } from '../frontend/syntax/vocabulary.ts';

const kernels = join(packageRoot, 'bench', 'kernels');
const words = /\b[A-Za-z_]\w*/g;
const fromHeaders = /_t$|_MAX$|_MIN$|^(NULL|bool|kernel)$/;

/** Its names and large numbers are its own, so that no compiler can merge it with another copy. */
function copyOf(kernel: string, copy: number): string {
  const outerText = kernel.match(/^[a-z}].*|^#define \w+|\b[A-Z_]{2,}\b/gm)?.join(' ') ?? '';
  const own = new Set(outerText.match(words));
  for (const word of ['define', ...keywordSpellings()]) own.delete(word);
  const renamed = (word: string): string =>
    own.has(word) && !fromHeaders.test(word) ? `${word}_${copy}` : word;
  return kernel
    .replace(/'(\\.|[^'])'|"(\\.|[^"])*"|\b[A-Za-z_]\w*/g, renamed)
    .replace(/\b[1-9]\d{2,8}\b/g, (digits) => `${Number(digits) + copy}`)
    .replace('static unsigned long kernel(', `unsigned long kernel_${copy}(`);
}

/** Copies of the integer kernels: dense code, with a loop every few lines. */
export function ordinaryCode(lines: number): string {
  const texts = readdirSync(kernels)
    .filter((name) => name.endsWith('.c'))
    .map((name) => readFileSync(join(kernels, name), 'utf8').replace('#include "kernel.h"', ''));
  const header = readFileSync(join(kernels, 'kernel.h'), 'utf8');
  const parts = [header.replace(/^static unsigned long kernel.*^\}/ms, '')];
  for (let copy = 0, count = 0; count < lines; copy++) {
    const text = copyOf(texts[copy % texts.length], copy);
    count += text.split('\n').length - 1;
    parts.push(text);
  }
  return parts.join('');
}

const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** One function of about this many lines, with branches, loops, calls and 40 live variables. */
export function hugeFunction(lines: number): string {
  const statement = (index: number): string => {
    const [a, b, c] = [7, 11, 17].map((step) => `v${(index * step + step) % 40}`);
    return [
      `${a} += ${b} * ${index} + data[${index % 97}];`,
      `if (${a} > ${b}) ${c} ^= next(${a}); else ${b} += ${index};`,
      `for (int i = 0; i < count; i++) data[i] += ${a} >> (i & 7);`,
      `data[${b} & 63] = ${c} - ${a};`,
      `${a} = ${b} & 1 ? ${c} + ${index} : ${a} - 1;`,
    ][index % 5];
  };
  return `long next(long);
long huge(long *data, int count) {
${times(40, (index) => `long v${index} = data[${index}];`)}
${times(lines, statement)}
return ${times(40, (index) => `v${index} ^`)} 0;
}
`;
}

export function hugeSwitch(cases: number): string {
  const arm = (index: number): string =>
    `case ${3 * index + (index % 3)}: x = next(x + ${index}) ^ y;${index % 4 ? ' break;' : ''}`;
  return `long next(long);
long choose(int key, long x, long y) {
switch (key) {
${times(cases, arm)}
}
return x + y;
}
`;
}

export function hugeInitialiser(elements: number): string {
  return `int table[] = {\n${times(elements, (index) => `${(index * 7919) % 100003},`)}\n};\n`;
}
