import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildC, runC } from '../../support/toolchain.ts';

const folder = join(packageRoot, 'runtime', 'include');
const refused = ['threads.h', 'pthread.h'];
const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
  (name) => /^(sys.)?\w+\.h$/.test(name) && !refused.includes(name),
);
const including = (list) => list.map((name) => `#include <${name}>\n`).join('');

describe('the headers', () => {
  it('each stand alone', () => {
    const files = Object.fromEntries(names.map((name, at) => [`${at}.c`, including([name])]));
    expect(runC({ ...files, 'main.c': 'int main(void) {}' }, ['-Werror']).status).toBe(0);
  });

  it.each(['c89', 'c17', 'gnu17', 'c23'])('go together, twice over, in %s', (standard) => {
    const source = `${including([...names, ...names])}int main(void) { return 0; }`;
    expect(runC(source, [`-std=${standard}`, '-Werror']).status).toBe(0);
  });

  it.each(refused)('refuse %s by name', (name) => {
    expect(() => buildC(including([name]))).toThrow(`<${name}> is not supported`);
  });

  it('declare no function that the libraries lack', () => {
    const declared = names.flatMap((name) => {
      const text = readFileSync(join(folder, name), 'utf8');
      const prototypes = text.replace(/^(#|typedef| ).*$|\/\*.*?\*\//gm, '');
      return [...prototypes.matchAll(/(\w+)\((?!\()[^;]*;/g)].map((match) => match[1]);
    });
    expect(declared).toEqual(expect.arrayContaining(['qsort', 'setjmp', 'lgammal', 'getopt']));
    const table = `void *volatile all[] = { ${declared.join(', ')} };`;
    expect(
      runC(`${including(names)}${table} int main(void) { return !all[0]; }`, [
        '-D_GNU_SOURCE',
        '-std=gnu23',
      ]).status,
    ).toBe(0);
  });
});

describeWith(['sparcGcc'], "the headers beside glibc's", () => {
  const iso = `assert ctype errno fenv float inttypes limits math setjmp signal stdarg stddef stdint
    stdio stdlib string time uchar wchar wctype`
    .split(/\s+/)
    .map((name) => `${name}.h`);
  // The first two are newer than glibc 2.36, and the third names the decimal functions.
  const comparable = names.filter((name) => !/^(stdbit|stdckdint|tgmath)/.test(name));
  const harmless = /^(NULL|size_t|const|extern|int|long|return|static|struct|void|unsigned)$/;
  const newerThanGlibc = /^(BITINT_MAXWIDTH|memset_explicit|nullptr(_t)?|unreachable)$/;

  /** For each header, the names in its text and of its macros that are not reserved. */
  function namesIn(headers, flags) {
    const files = Object.fromEntries(headers.map((name, at) => [`${at}.c`, including([name])]));
    const cwd = scratchFolder(files);
    const command = ['-E', '-dD', ...flags, ...Object.keys(files)];
    const units = runTool('sparc64-linux-gnu-gcc', command, { cwd }).split(/^# 0 "\d+\.c"$/m);
    return units.slice(1).map((unit) => {
      const text = unit.replace(/^#(?:define (\w+))?.*/gm, '$1');
      return new Set(text.match(/\b[a-z]\w*/gi));
    });
  }

  it.each([
    ['-std=gnu17', comparable],
    ['-std=c89', iso],
    ['-std=c99', iso],
    ['-std=c17', iso],
    ['-std=c2x', iso],
    ['-D_POSIX_C_SOURCE=200809L', iso],
  ])('take no further name from a program under %s', (flag, headers) => {
    const theirs = namesIn(headers, [flag]);
    const ours = namesIn(headers, [flag, '-nostdinc', '-I', folder]);
    expect(ours[headers.indexOf('stdio.h')]).toContain('fopen');
    const taken = headers.flatMap((header, at) =>
      [...ours[at]]
        .filter((name) => !theirs[at].has(name) && !harmless.test(name))
        .filter((name) => !(flag === '-std=c2x' && newerThanGlibc.test(name)))
        .map((name) => `${header}: ${name}`),
    );
    expect(taken).toEqual([]);
  });
});
