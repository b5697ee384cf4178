import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runC } from '../../support/toolchain.ts';

const read = (path: string) => readFileSync(new URL(path, import.meta.url));
const files = {
  'fast-paths.c': read('fast-paths.c'),
  'number.h': read('../../../runtime/libdecimal/core/number.h'),
  'natural.h': read('../../../runtime/libdecimal/core/natural.h'),
};
const { DFPCC_SEED = '754', DFPCC_SCALE = '1' } = process.env;

it.each(['-O0', '-O2', '-mdfp-isa=ext', '-msoft-dfp', '-msoft-dfp -mdfp-encoding=bid'])(
  'each fast path agrees with the general algorithm under %s',
  (flags) => {
    const args = [DFPCC_SEED, String(2100 * +DFPCC_SCALE)];
    const { status, stdout, fault } = runC(files, flags.split(' '), { args });
    expect(fault ?? stdout).toBe('');
    expect(status).toBe(0);
  },
);
