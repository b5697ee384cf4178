import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildWithGcc, runC, runUnderQemu } from '../../support/toolchain.ts';

const folder = join(packageRoot, 'runtime', 'include');
const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
  /^(sys.|arpa.|netinet.)?\w+\.h$/.test(name),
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
  const newerThanGlibc = new RegExp(
    `^(${[
      'BITINT_MAXWIDTH|memset_explicit|nullptr(_t)?|unreachable|TIME_(MONOTONIC|(THREAD_)?ACTIVE)',
      '(PRI|SCN)[bB].*|once_flag|ONCE_FLAG_INIT|call_once|free(_aligned)?_sized|memalignment',
      '(a?(sin|cos|tan)2?pi|(exp2|exp10)m1|log(2|10)?p1|pow[nr]|compoundn|rootn|rsqrt)[fl]?',
    ].join('|')})$`,
  );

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

describeWith(['sparcGcc', 'qemu'], "the headers' numbers", () => {
  const posix = names.filter(
    (name) => !/^(std|tgmath|complex|float|math|features|threads)/.test(name),
  );
  /** Limits that are the library's own to choose, or that glibc works out at run time. */
  const own = /^(PTHREAD_STACK_MIN|(MIN)?SIGSTKSZ)$/;
  /** C23's time bases, which Debian 12's glibc lacks. */
  const newer = /^TIME_(MONOTONIC|(THREAD_)?ACTIVE)$/;
  const structures = `stat dirent flock pollfd termios winsize rlimit itimerval utsname passwd group
    sockaddr_storage sockaddr_in sockaddr_in6 sockaddr_un addrinfo`.split(/\s+/);
  const types = `fd_set glob_t regex_t siginfo_t stack_t sem_t pthread_mutex_t pthread_cond_t
    pthread_rwlock_t pthread_attr_t`.split(/\s+/);

  it("are glibc's", () => {
    const constants = [...posix, 'bits/status.h', 'bits/wait.h'].flatMap((name) => {
      const text = readFileSync(join(folder, name), 'utf8');
      return [...text.matchAll(/^#define (_?[A-Z]\w+) \(?-?\d\w*\)?$/gm)].map((match) => match[1]);
    });
    expect(constants).toEqual(expect.arrayContaining(['F_SETLK', 'ENOTSOCK', 'O_SYNC']));
    const values = [
      ...constants.filter(
        (name) => !own.test(name) && !newer.test(name) && name !== '_POSIX_MONOTONIC_CLOCK',
      ),
      ...[...structures.map((name) => `struct ${name}`), ...types].map((type) => `sizeof(${type})`),
    ];
    const lines = values.map((value) => `printf("${value} %ld\\n", (long)${value});`);
    const source = `${including([...posix, 'stdio.h'])}int main(void) { ${lines.join('\n')} }`;
    const theirs = runUnderQemu(buildWithGcc(source, ['-D_GNU_SOURCE'])).stdout;
    expect(runC(source, ['-D_GNU_SOURCE']).stdout.split('\n')).toEqual(theirs.split('\n'));
  });
});
