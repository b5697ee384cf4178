import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readElf } from '../../backend/elf/read.ts';
import { packageRoot } from '../../cli/installation.ts';
import { describeWith, runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { buildC, dfpcc } from '../support/toolchain.ts';
import { randomProgram } from './random-program.ts';

const read = (path: string) => readFileSync(join(packageRoot, path), 'utf8');
const ledger = read('test/debugger/ledger.c');
const sources = {
  ledger,
  telco: read('examples/telco.c'),
  'every pass': read('test/ir/every-pass.c'),
  random: randomProgram(7),
};

const sectionsOf = (source: string, flags: string[]) =>
  readElf(buildC(source, ['-w', ...flags])).sections;

for (const [name, source] of Object.entries(sources)) {
  it.each(['-O0', '-O2'])(`-g changes no byte of ${name} at %s`, (level) => {
    const [plain, described] = [[level], [level, '-g']].map((flags) => sectionsOf(source, flags));
    const loaded = (sections) =>
      sections
        .filter(({ address }) => address > 0)
        .map(({ bytes }) => Buffer.from(bytes).toString('hex'));
    expect(loaded(described)).toEqual(loaded(plain));
    expect(described.map((section) => section.name)).toContain('.debug_frame');
  });
}

it('-g1 records lines alone', () => {
  const names = sectionsOf(ledger, ['-g1']).map(({ name }) => name);
  expect([names.includes('.debug_line'), names.includes('.debug_frame')]).toEqual([true, false]);
});

describeWith(['sparcGcc'], 'DWARF as the GNU tools see it', () => {
  it('is read without complaint, and is the same through text and through GNU as', () => {
    // readelf cannot apply the relocation of a thread-local variable.
    const spin = 'int spin(int n) { while (n--) asm("nop; nop"); return twice(n); }';
    const source = ledger.replace('_Thread_local', '') + spin;
    const cwd = scratchFolder({ 'main.c': source });
    const flags = ['-w', '-g', '-O2', '-msoft-dfp'];
    dfpcc([...flags, '-c', 'main.c', '-o', 'direct.o'], { cwd });
    dfpcc([...flags, '-S', '--annotate', 'main.c'], { cwd });
    dfpcc(['-c', 'main.s', '-o', 'text.o'], { cwd });
    runTool('sparc64-linux-gnu-as', ['-Av9b', 'main.s', '-o', 'gnu.o'], { cwd });
    const [direct, ...others] = ['direct.o', 'text.o', 'gnu.o'].map((file) => {
      const line = `sparc64-linux-gnu-readelf --debug-dump=info,loc,Ranges,frames ${file} 2>&1`;
      return runTool('sh', ['-c', line], { cwd });
    });
    expect(direct).toMatch(/decimal float.*DW_TAG_inlined_subroutine.*DW_CFA_GNU_window_save/s);
    expect(direct).not.toMatch(/warning|error/i);
    expect(others).toEqual([direct, direct]);
  });
});
