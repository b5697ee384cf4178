// Programs and scripts written against release 0.1.0 still work.

import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { packageRoot } from '../../cli/installation.ts';
import { runTool } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { dfpcc } from '../support/toolchain.ts';

function userFolder() {
  const cwd = scratchFolder();
  cpSync(fileURLToPath(new URL('0.1.0', import.meta.url)), cwd, { recursive: true });
  return cwd;
}

it('a program that uses both exports type-checks and runs', () => {
  const cwd = userFolder();
  const modules = join(packageRoot, 'node_modules');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packageRoot, join(cwd, 'node_modules', 'dfpcc'));
  const types = ['--types', 'node', '--typeRoots', join(modules, '@types'), '--skipLibCheck'];
  const tsc = [join(modules, 'typescript', 'bin', 'tsc'), '--strict', '--module', 'nodenext'];
  runTool(process.execPath, [...tsc, ...types, 'user.mts'], { cwd });
  expect(runTool(process.execPath, ['user.mjs'], { cwd })).toBe('all as released\n');
});

const bare = '-nostdlib bare.s';
const cases = '--count 20 --seed 2 --shard 1/2 --isa full --operations dfaddd --rounding 0,ceiling';
const machine = '--unit fma:3 --timing timing.json --dir . --max-instructions 1e6';

/** A command line, its status, and what it prints or writes to `out`. Later flags undo earlier. */
const commandLines = [
  [
    `-S -o out hello.c -O0 -O1 -O -Og -O3 -O4 -Os -Oz -O2 -g -g1 -g2 -g3 -ggdb -ggdb1 -ggdb2 -ggdb3
     -gdwarf -gdwarf-2 -gdwarf-3 -gdwarf-4 -gdwarf-5 -g0 -I . -iquote . -isystem . -idirafter .
     -DA=1 -D B -UA -include invoice.h -imacros invoice.h -trigraphs -ansi -std=c89 -std=c99
     -std=c11 -std=c17 -std=c23 -std=gnu89 -std=gnu23 --std=gnu17 -fwrapv -fno-wrapv
     -fno-strict-overflow -fstrict-overflow -fstrict-aliasing -fno-strict-aliasing -fno-builtin
     -fno-builtin-abs -ffreestanding -fbuiltin -fhosted -fgnu89-inline -fno-gnu89-inline -fcommon
     -fno-common -funsigned-char -fno-signed-char -fsigned-char -fno-unsigned-char -Wall -Wextra -W
     -Wshadow -Wno-unused -pedantic -pedantic-errors -Werror -w -fdiagnostics-color
     -fcolor-diagnostics -fno-diagnostics-color -fno-color-diagnostics -fdiagnostics-color=always
     -fdiagnostics-color=never -fdiagnostics-color=auto -fchecking -mno-dfp -msoft-dfp -mdfp
     -mhard-dfp -mno-dfma -msoft-dfma -mdfma -mhard-dfma -msoft-float -mno-fpu -mfpu -mhard-float
     -mdfp-isa=ext -mdfp-isa=full -mdfp-isa=base -mdfp-encoding=bid -mdfp-encoding=dpd
     -mdfp-asm=word -mdfp-asm=mnemonic -ffp-contract=off -ffp-contract=fast -ffp-contract=on`,
    0,
    /dfmaddd/,
  ],
  [
    `hello.c -o out -mdfp-emulate -L . -l invoice -lm -lc -ldfp -static -no-pie -rdynamic -pipe -s
     -m64 -mcpu=niagara2 -mtune=v9 -mcmodel=medlow -funroll-loops -fomit-frame-pointer -fno-pic
     -fno-stack-protector -ffunction-sections -fvisibility=hidden --param a=1 -Wl,-rpath,.
     -Wl,--gc-sections -Xlinker --as-needed -Wa,--noexecstack -Wp,-DA`,
    0,
    /^.ELF/,
  ],
  ['-nostartfiles -nodefaultlibs --entry=_start -e _start bare.s -o out', 0, /^.ELF/],
  ['-c -x assembler-with-cpp -x ir -x c -x assembler bare.s -x none -o out', 0, /^.ELF/],
  ['-fsyntax-only -nostdinc hello.c', 1, /unistd\.h/],
  ['-E -P -C main.c', 0, /Compiled afresh/],
  ['-E -dM hello.c', 0, /#define __DEC64_MANT_DIG__ 16/],
  ['-M -MM -MT all -MP main.c', 0, /^all: main\.c.*invoice\.h.*invoice\.h:/s],
  ['-c -MD -MMD -MQ all -MF out main.c', 0, /^all: main\.c.*invoice\.h/s],
  ['--emit-ir hello.c -o out', 0, /function @main/],
  ['-S --annotate -mdfp-asm=word hello.c -o -', 0, /hello\.c:5.*\.word/s],
  [`run ${bare} ${machine} --memory 64M --strands 2 --stats --stats-json out`, 16, /"fguCycles"/],
  [`run ${bare} --trace --trace-function _start --trace-decimal`, 16, /dfaddd/],
  [`diff hello.c --no-bid ${machine} --junit out --json -- a`, 0, /<testsuite/],
  ['diff hello.c --alternatives', 0, /\bext\b/],
  ['diff --random --count 9 --seed 2 --shard 1/3 --jobs 1 --no-shrink --print', 0, /main\(/],
  ['diff --random 9 --program 4 --print', 0, /main\(/],
  [`report hello.c ${machine} --output out -- a`, 0, /<html/],
  [
    `verify --target software ${cases} --uniform --any-nan --jobs 1 --timeout 60 --fail-fast
     --no-shrink --junit out --json`,
    0,
    /"status": "passed"/,
  ],
  [['verify', '--command', 'exit 0', '--case', 'dfaddd 0 1 2', '--json'], 2, /"status": "trouble"/],
  [['verify', '--unit', 'online', '--explain', 'dfaddd 0 1.25 2.5'], 0, /3\.75/],
  [`vectors ${cases} --uniform --json --output out`, 0, /"operation":"dfaddd"/],
  ['inspect --format 64 --encoding bid --json 0x31a00000000001f9', 0, /"50\.5"/],
].map(([line, status, output]) => ({
  args: Array.isArray(line) ? line : line.split(/\s+/),
  status,
  output,
}));

it.each(commandLines)('the command line $args', ({ args, status, output }) => {
  const cwd = userFolder();
  const result = dfpcc(args, { cwd });
  expect(result.status, result.stderr).toBe(status);
  const written = args.includes('out') ? readFileSync(join(cwd, 'out'), 'utf8') : '';
  expect(written + result.stdout + result.stderr).toMatch(output);
});
