// Position-independent code and thread-local storage, under GNU's linkers and our own.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { compileToAssembly } from '../../../driver/index.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc, runC } from '../../support/toolchain.ts';

/** It needs every kind of address: data, functions, constants, labels, and each thread's. */
const library = `
  extern int outside[5000];
  extern __thread long theirs;
  extern int absent(void) __attribute__((weak));
  int callback(int);
  __thread long ours = 5;
  static __thread char first, second[3];
  int counter = 2;
  static int table[3] = {1, 2, 3};
  static const char *const names[] = {"zero", "one"};
  __attribute__((visibility("hidden"), noinline)) int private(int n) { return table[n] += counter; }
  int forward(int n) { return callback(n + 1); }
  double scale(double x) { return x * 2.5 + (long)(x + 0x123456789abcdef1 / 0x1p60); }
  int jump(int n) {
    static void *const labels[] = {&&even, &&odd};
    goto *(n < 0 ? &&negative : labels[n & 1]);
    even: return 10;
    odd: return 11;
    negative: return 12;
  }
  long pick(int n) {
    switch (n) {
      case 0: return outside[4999] + outside[1];
      case 1: return names[counter - 1][1];
      case 2: return private(2);
      case 3: return absent ? absent() : 0x123456789abcdef1;
      case 4: return ++first + (second[2] += 2) + ours++ + theirs;
      default: return -1;
    }
  }`;

const main = `
  int outside[5000] = {[1] = 3, [4999] = 4};
  __thread long theirs = 100;
  extern __thread long ours;
  extern int counter;
  long pick(int);
  double scale(double);
  int forward(int), jump(int);
  int callback(int n) { return 2 * n; }
  int main(void) {
    if (pick(0) != 7 || pick(1) != 'n' || pick(3) != 0x123456789abcdef1 || pick(9) != -1) return 1;
    if (jump(2) != 10 || jump(3) != 11 || jump(-1) != 12) return 4;
    counter = 10;
    if (pick(2) != 13 || forward(3) != 8 || scale(2) != 8) return 2;
    return pick(4) != 108 || ours != 6 || pick(4) != 112 ? 3 : 0;
  }`;

const files = { 'library.c': library, 'main.c': main };

describe('our linker', () => {
  it.each(['-O0 -fPIC', '-O2 -fPIC', '-O2 -fpie', '-O2'])('links our %s code', (flags) => {
    expect(runC(files, flags.split(' ')).status).toBe(0);
  });

  it.each([
    ['__thread int n;', 'extern int n;', "'n' is defined as thread-local"],
    ['int n;', 'extern __thread int n;', "'n' is not defined as thread-local"],
  ])('refuses %s beside %s', (definition, declaration, message) => {
    const user = `${declaration} int main(void) { return n; }`;
    expect(() => runC({ 'a.c': definition, 'b.c': user })).toThrow(message);
  });
});

it.each([
  ['-fPIC', '2 __PIE__'],
  ['-fpie', '1 1'],
  ['-fPIE -fno-pie', '__PIC__ __PIE__'],
])('%s chooses the macros that GCC does', (flags, text) => {
  const { stdout } = dfpcc(['-E', '-P', ...flags.split(' '), '-'], { input: '__PIC__ __PIE__' });
  expect(stdout.trim()).toBe(text);
});

describeWith(['sparcGcc', 'qemu'], "with GNU's tools", () => {
  const gcc = (cwd, line) => runTool('sparc64-linux-gnu-gcc', line.split(' '), { cwd });
  const ours = (cwd, line) => expect(dfpcc(line.split(' '), { cwd })).toMatchObject({ status: 0 });
  const runDynamic = (cwd) => {
    const args = ['-L', '/usr/sparc64-linux-gnu', '-E', 'LD_LIBRARY_PATH=.', 'a.out'];
    return spawnSync('qemu-sparc64', args, { cwd, encoding: 'utf8', timeout: 60_000 });
  };
  // `-z text` refuses any relocation of code or constants at load time.
  const strict = '-Wl,-z,text,--fatal-warnings';

  it.each(['-O0', '-O2'])('%s code makes a PIE, and a shared library', (level) => {
    const cwd = scratchFolder(files);
    ours(cwd, `${level} -fchecking -fPIC -c library.c main.c`);
    gcc(cwd, `-pie ${strict} library.o main.o`);
    expect(runDynamic(cwd)).toMatchObject({ status: 0 });
    gcc(cwd, `-shared ${strict} library.o -o libours.so`);
    gcc(cwd, 'main.c -L. -lours');
    expect(runDynamic(cwd)).toMatchObject({ status: 0 });
    const exported = runTool('sparc64-linux-gnu-nm', ['-D', 'libours.so'], { cwd });
    expect(exported).toMatch(/T pick/);
    expect(exported).not.toMatch(/private/);
  });

  it("code at a fixed address uses the variables of GCC's shared library", () => {
    const cwd = scratchFolder(files);
    gcc(cwd, '-O2 -shared -fPIC library.c -o libtheirs.so');
    ours(cwd, '-O2 -c main.c');
    gcc(cwd, '-no-pie main.o -L. -ltheirs');
    expect(runDynamic(cwd)).toMatchObject({ status: 0 });
  });

  it("a shared library takes decimal routines from the executable, beside glibc's own", () => {
    const cwd = scratchFolder({
      'share.c': '_Decimal64 share(_Decimal64 x) { return x / 3 + 0.5DD; }',
      'main.c': `
        #include <stdio.h>
        _Decimal64 share(_Decimal64);
        int main(void) { printf("%ld", (long)(share(10) * 1000)); }`,
    });
    ours(cwd, '-O2 -msoft-dfp -fPIC -c share.c main.c');
    gcc(cwd, `-shared ${strict} share.o -o libshare.so`);
    const [decimal, c] = ['libdecimal-soft.a', 'libc.a'].map((name) =>
      join(packageRoot, 'dist/lib', name),
    );
    runTool('sparc64-linux-gnu-gcc', ['-no-pie', 'main.o', '-L.', '-lshare', decimal, '-lc', c], {
      cwd,
    });
    expect(runDynamic(cwd)).toMatchObject({ status: 0, stdout: '3833' });
  });

  it('GNU as takes the assembly', () => {
    const cwd = scratchFolder(files);
    const { assembly } = compileToAssembly(library, { flags: ['-O2', '-fPIC'] });
    writeFileSync(join(cwd, 'ours.s'), assembly);
    gcc(cwd, `-fPIC -shared ${strict} ours.s -o libours.so`);
    gcc(cwd, 'main.c -L. -lours');
    expect(runDynamic(cwd)).toMatchObject({ status: 0 });
  });

  // Between them, these use all four models of thread-local storage.
  it.each(['-O2 -fPIC -g', '-O0 -fpic', '-O2 -fPIE', '-O2 -fno-pie -mcmodel=medlow'])(
    "we link and assemble GCC's %s code",
    (flags) => {
      const cwd = scratchFolder(files);
      gcc(cwd, `${flags} -c -save-temps library.c`);
      for (const name of ['library.o', 'library.s']) {
        const theirs = readFileSync(join(cwd, name));
        expect(runC({ [name]: theirs, 'main.c': main }).status, name).toBe(0);
      }
    },
  );

  it("GNU ld takes our object of GCC's assembly", () => {
    const cwd = scratchFolder(files);
    gcc(cwd, '-O2 -fPIC -S library.c');
    ours(cwd, '-c library.s');
    gcc(cwd, `-shared ${strict} library.o -o libtheirs.so`);
    gcc(cwd, 'main.c -L. -ltheirs');
    expect(runDynamic(cwd)).toMatchObject({ status: 0 });
  });

  it("glibc's threads each have their own variables, and lose no atomic update", () => {
    const worker = `
      _Atomic unsigned char bytes[4];
      _Atomic double sum;
      static __thread long own = 7;
      void *work(void *unused) {
        for (int i = 0; i < 20001; i++) bytes[1]++, bytes[2]--, sum += 0.5, own++;
        return (void *)own;
      }`;
    const starter = `
      #include <pthread.h>
      extern _Atomic unsigned char bytes[4];
      extern _Atomic double sum;
      void *work(void *), *own;
      int main(void) {
        pthread_t threads[4];
        for (int i = 0; i < 4; i++) pthread_create(&threads[i], 0, work, 0);
        for (int i = 0; i < 4; i++) if (pthread_join(threads[i], &own), (long)own != 20008) return 1;
        return sum != 40002 || bytes[1] != 80004 % 256 || bytes[2] != 256 - 80004 % 256;
      }`;
    const cwd = scratchFolder({ 'worker.c': worker, 'main.c': starter });
    ours(cwd, '-O2 -fPIC -c worker.c');
    gcc(cwd, 'main.c worker.o -pthread');
    expect(runDynamic(cwd)).toMatchObject({ status: 0 });
  });
});
