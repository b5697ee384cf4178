// A real GDB, driven through `dfpcc debug` and `dfpcc run --gdb`.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { replay } from '../../scripts/transcripts.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { commandPath, dfpcc } from '../support/toolchain.ts';
import { expectSession, session, start, startStub } from './support.ts';

vi.setConfig({ testTimeout: 120_000 });

const ledger = readFileSync(join(import.meta.dirname, 'ledger.c'), 'utf8');
const builds = { hardware: [], DPD: ['-msoft-dfp'], BID: ['-msoft-dfp', '-mdfp-encoding=bid'] };

it('says what to install where there is no GDB', () => {
  const env = { PATH: scratchFolder() };
  const { status, stderr } = dfpcc(['debug', 'examples/prices.c'], { env });
  expect([status, stderr]).toEqual([1, expect.stringContaining('apt install gdb-multiarch')]);
});

describeWith(['gdb'], 'sessions with GDB', () => {
  it.each(Object.entries(builds))('follows and changes decimals in %s', (_, flags) => {
    expectSession(ledger, flags, [
      ['next', '_Decimal32 small'],
      ['break with_tax', 'line 12'],
      ['continue', 'with_tax (price=2.50, percent=10) at main.c:12'],
      ['next', 'return price + tax'],
      ['print tax', '= 0.25'],
      ['backtrace', /#0 +with_tax .*:13\n#1 .* main \(argc=1, argv=0x\w+\) at main.c:39$/],
      ['set var tax = 0.250'],
      ['finish', 'Value returned is $2 = 2.750'],
      ['delete'],
      ['watch total', 'Hardware watchpoint'],
      ['continue', 'Old value = 0.00\nNew value = 2.750'],
      ['delete'],
      ['break 39 if total > 5.00dd'],
      ['continue', 'main.c:39'],
      ['print i', '= 2'],
      ['print total * 2 + first.price', '= 13.500'],
      ['print big', '= 1234567890123456789.012345'],
      ['print with_tax(total, 100)', '= 11.000'],
      ['print halve(1.5, small)', '= 0.75'],
      ['print widen(2, big)', '= 2469135780246913578.024690'],
      ['print pair_of(1.10dd)', '= {count = 2, sum = 1.10}'],
      ['set var total += 0.0001dd'],
      ['set var small = -9.999999e96'],
      ['set var big = 8888888888999999999900000000001234.dl'],
      ['continue', /^8.2501 -9.999999e\+96 8888888888999999999900000000001234\n.*\n.*SIGSEGV/],
    ]);
  });

  it('shows every kind of variable at -O0', () => {
    expectSession(
      ledger,
      ['--', 'sort'],
      [
        ['break 38 if i == 2'],
        ['continue'],
        ['print count', '= 2'],
        ['break level'],
        ['continue'],
        [
          'print it',
          /^= \{name = 0x\w+ "tea", price = 2.50, taxed = 1, level = -7, kind = BOOKS}$/,
        ],
        ['print (*rows)[1] + sizeof *rows', '= 8'],
        ['up'],
        ['print v', '= {{0, 0}, {1, 2}, {2, 4}}'],
        ['print sizeof v', '= 24'],
        ['print count', '= 9'],
        ['print i', 'No symbol "i"'],
        ['print aligned', '= 77'],
        ['print/x both.bytes', '= {0x1, 0x2, 0x3, 0x4}'],
        ['print z', '= 1 + 2i'],
        ['print mine', '= 42'],
        ['print argv[1]', '"sort"'],
        ['whatis total', 'type = money'],
        ['set var first.level = -16'],
        ['print first', 'taxed = 1, level = -16, kind = BOOKS'],
        ['print twice(21)', '= 42'],
        ['break twice'],
        ['continue'],
        ['backtrace -2', /#21 .* depth \(n=20\) at main.c:23\n#22 .* main /],
        ['continue', 'SIGABRT'],
        ['backtrace', /abort \(\)\n.* compare \(.*main.c:25\n(.*\n)*.* main \(argc=2.*main.c:45$/],
        ['continue', 'Program terminated with signal SIGABRT'],
      ],
    );
  });

  it('disassembles decimal instructions, and has %dfsr', () => {
    const source = '_Decimal64 x = 1.DD, y = 1E-20DD;\nint main(void) {\nx += y;\nx += y;\n}';
    expectSession(
      source,
      [],
      [
        ['set disassemble-next-line on'],
        ['disassemble', /\tdfaddd +%f\d+, %f\d+, %f\d+\n/],
        ['print $dfsr', '= 0'],
        ['next', 'dfaddd'],
        ['print $dfsr != 0', '= 1'],
        ['print x', '= 1.000000000000000'],
        ['set $dfsr = 7 << 5'],
        ['next', 'SIGILL'],
      ],
    );
  });

  it('converts between DPD and BID as the compiler does', () => {
    const declets = Array.from({ length: 1000 }, (_, at) => `${at}`.padStart(3, '0'));
    const numbers = Array.from({ length: 200 }, (_, at) => {
      return `${9 - (at % 3)}${declets.slice(5 * at, 5 * at + 5).join('')}E${3 * at - 398}DD`;
    });
    const source = `_Decimal64 all[] = {${numbers}, 1.DD / 0, -0.DD}, copy[202];
      int main(void) { return __builtin_memcmp(all, copy, sizeof all) != 0; }`;
    const copy = 'python [gdb.execute(f"set var copy[{at}] = all[{at}]") for at in range(202)]';
    const commands = ['set print elements unlimited', 'print all', copy, 'continue'];
    const [dpd, bid] = [builds.DPD, builds.BID].map((flags) =>
      session(source, ['-w', ...flags], commands),
    );
    expect(dpd).toEqual(bid);
    expect(dpd[1]).toMatch(/^\$1 = \{9.000001002003004E-383, .*, Infinity, -0}$/s);
    expect(dpd[3]).toContain('exited normally');
  });

  it('shows parameters, locals and inlined calls at -O2', () => {
    const source = `int puts(const char *);
      __attribute__((weak)) long walk(long *p, int n) {
        if (!p) return 0;
        long sum = 0;
        for (int i = 0; i < n; i++) {
          puts("trip");
          sum += p[i] * i;
        }
        return sum;
      }
      static long both(long *p, int n) {
        const int rate = 7;
        return walk(0, n) + walk(p, n) * rate + n;
      }
      int main(int argc, char **argv) {
        long all[3] = { 4, 5, argc };
        return both(all, argc + 2);
      }`;
    expectSession(
      source,
      ['-O2'],
      [
        ['break walk'],
        ['continue', 'walk (p=0x0, n=3)'],
        ['backtrace', /#1 .* both \(p=0x\w+, n=3\) at main.c:13\n#2 .*main \(.* at main.c:17$/],
        ['delete'],
        ['break puts'],
        ['ignore $bpnum 2'],
        ['continue'],
        ['up'],
        ['info locals', 'i = 2\nsum = 5'],
        ['up'],
        ['print rate', '= 7'],
        ['up'],
        ['print all', '= {4, 5, 1}'],
      ],
    );
  });

  it('stops at a fault before its handler, and gives the program its input', () => {
    const source = `#include <signal.h>\n#include <stdio.h>\n#include <stdlib.h>
      int n;
      void leave(int signal) { exit(n); }
      int main(void) { signal(SIGSEGV, leave); scanf("%d", &n); return *(int *)8; }`;
    expectSession(
      source,
      ['--input', 'input'],
      [
        ['continue', /null pointer.*\n.*SIGSEGV/],
        ['rwatch n'],
        ['continue', /Value = 17\n.*leave \(signal=11\)/],
        ['continue', 'exited with code 021'],
      ],
    );
  });

  it('stops an endless loop at Ctrl-C', async () => {
    const source = '#include <unistd.h>\nint main(void) { write(1, "go", 2); for (;;); }';
    const commands = ['continue', 'print 6 * 7'].flatMap((each) => ['--ex', each]);
    const args = [commandPath, 'debug', 'main.c', '--batch', ...commands];
    const run = start(process.execPath, args, scratchFolder({ 'main.c': source }));
    await run.until(/go$/);
    // A terminal signals the whole group, which here has only the command and its GDB.
    process.kill(-(run.child.pid as number), 'SIGINT');
    expect(await run.exit).toBe(0);
    expect(run.text()).toMatch(/Program received signal SIGINT.*\$1 = 42/s);
  });

  const page = readFileSync(join(packageRoot, 'docs/debugging.md'), 'utf8');
  const blocks = (opening: string) =>
    [...page.matchAll(new RegExp(`^\`\`\`${opening}\\n(.*?)^\`\`\`$`, 'gms'))].map(
      ([, text]) => text,
    );
  const [bill] = blocks('c bill.c');

  it("prints what the manual's sessions show", () => {
    expect(replay(page)).toBe(page);
    const withoutAddresses = (text: string) => text.replace(/0x\w+/g, '0x').trim();
    expect(blocks('gdb bill.c')).not.toEqual([]);
    for (const block of blocks('gdb bill.c')) {
      const steps = block
        .split(/^\(gdb\) /m)
        .slice(1)
        .map((step) => step.split(/\n(.*)/s));
      const replies = session(
        bill,
        [],
        steps.map(([command]) => command),
        'bill.c',
      );
      expect(replies.map(withoutAddresses)).toEqual(
        steps.map(([, text]) => withoutAddresses(text)),
      );
    }
  });

  it("works with the manual's settings for VS Code", async () => {
    const cwd = scratchFolder({ 'bill.c': bill });
    dfpcc(['-g', 'bill.c', '-o', 'bill'], { cwd });
    const text = blocks('json launch.json')[0]
      .replace(/\$\{workspaceFolder}\/node_modules\/dfpcc/g, packageRoot)
      .replace(/\$\{workspaceFolder}/g, cwd);
    const [settings] = JSON.parse(text.replace('--gdb 2345', '--gdb 0')).configurations;
    const stub = await startStub(settings.debugServerArgs.split(' '), cwd);
    expect(stub.text()).toMatch(new RegExp(settings.serverStarted));
    const commands = [
      ...settings.setupCommands.map((command) => command.text),
      `-file-exec-and-symbols ${settings.program}`,
      `-target-select remote ${settings.miDebuggerServerAddress.replace('2345', stub.port)}`,
      '-break-insert discounted',
      '-exec-continue',
      '-var-create price * price',
      '-target-detach',
    ];
    const input = `${commands.join('\n')}\n`;
    const gdb = spawnSync('gdb-multiarch', ['-nx', '--interpreter=mi'], {
      input,
      encoding: 'utf8',
    });
    expect(gdb.stdout).toMatch(/name="price",numchild="0",value="2.50"/);
    expect([await stub.exit, stub.text()]).toEqual([0, expect.stringContaining('15.30')]);
  });
});
