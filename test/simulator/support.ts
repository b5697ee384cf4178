import { expect } from 'vitest';
import { Guest } from '../../simulator/guest.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { run } from '../../simulator/run.ts';
import type { RunOptions } from '../../simulator/types.ts';
import { linkFiles } from '../support/assembly.ts';

type Options = Partial<RunOptions>;

const small = { memory: 2 ** 25, maxInstructions: 1e8 };

export function simulate(executable: Uint8Array, options: Options = {}, host = new MemoryHost()) {
  const result = run(executable, { host, ...small, ...options });
  return { ...result, stdout: host.text(), output: host.output() };
}

/** A program that runs `text` and exits with %o0. `rest` may hold functions and data. */
export const programWith = (text: string, rest = '') =>
  linkFiles({ 'test.s': `.global _start\n_start:\n${text}\nmov 1, %g1\nta 0x6d\n${rest}\n` });

/** Code that runs only once is interpreted, unless a test says this. */
export const translated = { interpretedRuns: 0 };

/** Runs that nothing watches are made twice, and must end alike. */
export function runText(text: string, rest = '', options: Options = {}) {
  const executable = programWith(text, rest);
  const result = simulate(executable, options);
  if (!result.isCutOff && Object.keys(options).length === 0) {
    const ending = ({ status, fault, instructions, fsr, output }: typeof result) => {
      return { status, cause: fault?.cause, at: fault?.backtrace[0], instructions, fsr, output };
    };
    expect(ending(simulate(executable, translated))).toEqual(ending(result));
  }
  return result;
}

/**
 * A leaf routine as a function of up to three doublewords, which it finds in %o0 to %o2 and in %f0,
 * %f2 and %f4. `%o5` points at 256 bytes. It gives %o0, %f6 and %f8, and FSR and DFSR.
 */
export function routine(text: string, options: Options = {}) {
  const moves = [0, 1, 2].map((k) => `stx %o${k}, [%o5]; ldd [%o5], %f${2 * k}`).join('\n');
  const executable = programWith(
    '',
    `test: set cells, %o5\n${moves}\n${text}
    set cells, %o5; std %f6, [%o5]; std %f8, [%o5+8]; stx %fsr, [%o5+16]
    rd %dfsr, %o1; stx %o1, [%o5+24]; retl; nop
    .section .data; .align 64; cells: .skip 256`,
  );
  const start = (how: Options) => {
    const settings = { host: new MemoryHost(), ...small, set: 'ext', ...options, ...how } as const;
    const guest = new Guest(executable, settings);
    return (...operands: bigint[]) => {
      const o0 = guest.call('test', ...operands);
      const cells = Buffer.from(guest.read(guest.addressOf('cells'), 32));
      const [f6, f8, fsr, dfsr] = [0, 8, 16, 24].map((at) => cells.readBigUInt64BE(at));
      return { o0, f6, f8, fsr, dfsr };
    };
  };
  const usual = start({});
  if (Object.keys(options).length > 0) return usual;
  const other = start(translated);
  return (...operands: bigint[]) => {
    const result = usual(...operands);
    expect(other(...operands)).toEqual(result);
    return result;
  };
}
