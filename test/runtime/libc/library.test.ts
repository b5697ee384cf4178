// What a self-checking program cannot see: its output, its end, and what it links.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { buildC, runC } from '../../support/toolchain.ts';

const headers = ['assert', 'fenv', 'float', 'stdio', 'stdlib'];
const program = (body) =>
  `${headers.map((name) => `#include <${name}.h>\n`).join('')}int main(void) { ${body} }`;

describe('decimal formats', () => {
  it.each([
    ['%Da %Da %Da %Da', '1.20DD, 123E-8DD, 123E-9DD, 123E1DD', '1.20 0.00000123 1.23e-7 1.23e+3'],
    ['%Da %Da %Da %DA', '0E2DD, -0.DD, 0E-2DD, 1E-398DD', '0e+2 -0 0.00 1E-398'],
    ['%.2Da %.2Da %.0Da %.9Da', '1.250DD, 999.DD, 1.25DD, 1.25DD', '1.2 1.0e+3 1.25 1.25'],
    ['%Hf %.1Hf %.0Hf %#.0Hf', '1.5DF, 0.25DF, 0.04DF, 12E2DF', '1.500000 0.2 0 1200.'],
    ['%.2Df %.2Df %.2Df %.0Df', '-1E-9DD, 9.995DD, 0.006DD, 0E5DD', '-0.00 10.00 0.01 0'],
    ['%De %.0DE %.1De', '0E-7DD, 95.DD, 1E300DD', '0.000000e+00 1E+02 1.0e+300'],
    ['%Dg %Dg %Dg %#.3Dg', '1.250DD, 1E5DD, 9999995E-1DD, 1.DD', '1.25 100000 1e+06 1.00'],
    ['[%+08.2Df] [%-6Da] [%05DF]', '1.5DD, 1.5DD, 1E384DD * 100', '[+0001.50] [1.5   ] [  INF]'],
    ['%d %DDa %Ha %d', '1, DEC128_MAX, -DEC_NAN, 2', `1 9.${'9'.repeat(33)}e+6144 -nan 2`],
  ])('prints %s', (format, values, expected) => {
    expect(runC(program(`printf("${format}", ${values});`)).stdout).toBe(expected);
  });

  it('reads a decimal in a program that never loads one', () => {
    const source = program(`
      union { _Decimal64 value; long bits; } x;
      sscanf("50.5", "%Df", &x.value);
      printf("%lx", x.bits);`);
    expect(runC(source).stdout).toBe('2234000000000285');
  });

  it.each([[[]], [['-msoft-dfp', '-mdfp-encoding=bid']]])('reads and rounds with %j', (flags) => {
    const source = program(`
      _Decimal32 a; _Decimal64 b; _Decimal128 c;
      int count = scanf("%Hf %De %DDg", &a, &b, &c);
      fenv_t saved;
      fe_dec_setround(FE_DEC_UPWARD);
      fegetenv(&saved);
      fesetenv(FE_DFL_ENV);
      printf("%d %Ha %Da %DDa %.1Df", count, a, b, c, b);
      fesetenv(&saved);
      printf(" %.1Df %.1f", b, 2.51);`);
    const { stdout } = runC(source, flags, { stdin: '1.23456789 2.510\n-7e+3' });
    expect(stdout).toBe('3 1.234568 2.510 -7e+3 2.5 2.6 2.5');
  });
});

describe('the end of a program', () => {
  it('flushes output at exit, but not at _Exit', () => {
    const ending = (call) => runC(program(`printf("out"); fputs("err", stderr); ${call}(3);`));
    expect(ending('exit')).toMatchObject({ status: 3, stdout: 'out', stderr: 'err' });
    expect(ending('_Exit')).toMatchObject({ status: 3, stdout: '', stderr: 'err' });
  });

  it('names a failed assertion', () => {
    const { status, stderr } = runC(program('assert(1 + 1 == 3);'));
    expect(stderr).toBe("a.out: main.c:6: main: Assertion `1 + 1 == 3' failed.\n");
    expect(status).toBe(134);
  });

  it('aborts in a program that has its own raise and signal', () => {
    const source = '#include <assert.h>\nint raise, signal; int main(void) { assert(raise); }';
    expect(runC(source).status).toBe(134);
  });

  it.each([24, 5000])('catches a block of %i bytes being freed twice', (size) => {
    const result = runC(
      program(`void *volatile block = malloc(${size}); free(block); free(block);`),
    );
    expect(result.stderr).toContain('not to an allocated block');
    expect(result.status).toBe(134);
  });

  it('sorts when memory has run out', () => {
    const source = `#include <stdlib.h>
      void *malloc(size_t size) { return 0; }
      void free(void *block) {}
      static int order(const void *a, const void *b) { return *(int *)a - *(int *)b; }
      int main(void) {
        static int values[1009];
        for (int at = 0; at < 1009; at++) values[at] = at * 331 % 1009;
        qsort(values, 1009, sizeof *values, order);
        for (int at = 0; at < 1009; at++) if (values[at] != at) return 1;
      }`;
    expect(runC(source).status).toBe(0);
  });
});

describe('C23', () => {
  it('has the rest of its library', () => {
    const source = readFileSync(new URL('c23.c', import.meta.url), 'utf8');
    expect(runC(source, ['-std=c23'])).toMatchObject({ status: 0, stderr: '' });
  });

  it('leaves the prefix 0b out of the earlier dialects', () => {
    const body = 'int x; sscanf("0b1", "%i", &x); return x + strtol("0b1", 0, 0);';
    expect(runC(program(body)).status).toBe(0);
  });
});

describe('what a lone process cannot do', () => {
  it('fails with a cause', () => {
    const more = ['dlfcn', 'errno', 'pthread', 'pwd', 'string', 'sys/socket', 'syslog', 'unistd'];
    const source = `${more.map((name) => `#include <${name}.h>\n`).join('')}${program(`
      pthread_t thread;
      puts(strerror(pthread_create(&thread, 0, 0, 0)));
      if (fork() < 0 && !popen("true", "r") && execlp("true", "") < 0) puts(strerror(errno));
      if (socket(AF_INET, SOCK_STREAM, 0) < 0) puts(strerror(errno));
      if (symlink("a", "b") < 0) puts(strerror(errno));
      if (!dlopen("libm.so", RTLD_NOW) && dlerror() && !dlerror()) puts(getpwuid(getuid())->pw_dir);
      openlog("tool", LOG_PERROR, LOG_USER);
      syslog(LOG_ERR, "code %d", 7);`)}`;
    const { stdout, stderr } = runC(source, ['-pthread'], { environment: { HOME: '/home' } });
    expect(stdout.split('\n')).toEqual([
      'Resource temporarily unavailable',
      'Function not implemented',
      'Address family not supported by protocol',
      'Operation not permitted',
      '/home',
      '',
    ]);
    expect(stderr).toBe('tool: code 7\n');
  });

  it.each([
    'int ends[2]; pipe(ends); read(ends[0], ends, 1);',
    'static pthread_mutex_t mutex; pthread_mutex_lock(&mutex); pthread_mutex_lock(&mutex);',
  ])('is stopped in the endless wait of %s', (body) => {
    const { fault } = runC(`#include <pthread.h>\n#include <unistd.h>\n${program(body)}`);
    expect(fault).toContain('the program waits');
  });
});

describe('linking', () => {
  it('leaves out what a program does not use', () => {
    const has = (body, symbol) => Buffer.from(buildC(program(body))).includes(symbol);
    expect(has('puts("");', '__format')).toBe(false);
    expect(has('printf("%d", rand());', '__format')).toBe(true);
    expect(has('printf("%d", rand());', 'malloc')).toBe(false);
    expect(has('printf("%f", atof(getenv("")));', '__conventions')).toBe(false);
  });

  it('leaves out the unused functions of a file that it uses', () => {
    const executable = Buffer.from(buildC(program('fopen("a", "r");')));
    const kept = ['fopen', 'freopen', 'calloc'].filter((name) => executable.includes(name));
    expect(kept).toEqual(['fopen']);
  });
});

describeWith(['sparcGcc'], "an object compiled by GCC with glibc's headers", () => {
  it('finds the names that it refers to', () => {
    const source = `
      #define _FILE_OFFSET_BITS 64
      #include <assert.h>
      #include <ctype.h>
      #include <errno.h>
      #include <fcntl.h>
      #include <setjmp.h>
      #include <stdio.h>
      #include <stdlib.h>
      volatile long word = 0x1200;
      volatile __int128 large = -((__int128)1 << 100) - 5;
      int main(int count, char **words) {
        jmp_buf target;
        long double third;
        if (!setjmp(target)) longjmp(target, 1);
        assert(sscanf("1", "%Lf", &third) == 1);
        assert(fseeko(fopen("/dev/null", "r"), 0, SEEK_SET) == 0 && open("", O_RDONLY) < 0);
        strtol("99999999999999999999", NULL, 10);
        printf("%d %d", errno == ERANGE, !!isalpha(**words));
        printf(" %d %c", !!ispunct(**words), toupper(**words));
        printf(" %d %d %lx", __builtin_clzl(word), __builtin_ctzl(word), __builtin_bswap64(word));
        printf(" %ld %ld", (long)(large / (large >> 60)), (long)(large * large % 1000));
        printf(" %.3Lf", third / 3);
      }`;
    const cwd = scratchFolder({ 'main.c': source });
    runTool('sparc64-linux-gnu-gcc', ['-O2', '-fno-pie', '-fwrapv', '-c', 'main.c'], { cwd });
    const large = -(1n << 100n) - 5n;
    const wide = `${large / (large >> 60n)} ${BigInt.asIntN(128, large * large) % 1000n}`;
    const { stdout } = runC({ 'main.o': readFileSync(join(cwd, 'main.o')) });
    expect(stdout).toBe(`1 1 0 A 51 9 12000000000000 ${wide} 0.333`);
  });

  it('finds the functions of _Float128 and its kin', () => {
    const source = `
      #define _GNU_SOURCE
      #include <complex.h>
      #include <math.h>
      #include <stdio.h>
      #include <stdlib.h>
      int main(void) {
        char text[50];
        strfromf128(text, sizeof text, "%.30f", sqrtf128(strtof128("2", NULL)));
        printf("%s %g %g", text, (double)powf32(2, 10), (double)ldexpf32x(3, 2));
        printf(" %g %g", (double)cabsf64(3 + 4 * I), (double)fmaf64x(2, 3, 4));
      }`;
    const cwd = scratchFolder({ 'main.c': source });
    runTool('sparc64-linux-gnu-gcc', ['-fno-builtin', '-fno-pie', '-c', 'main.c'], { cwd });
    const { stdout } = runC({ 'main.o': readFileSync(join(cwd, 'main.o')) });
    expect(stdout).toBe('1.414213562373095048801688724210 1024 12 5 10');
  });
});
