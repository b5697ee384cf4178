// Damaged copies of our own files must be either accepted or refused with a message.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { disassemble } from '../../../backend/disassembly/disassemble.ts';
import { writeArchive } from '../../../backend/elf/archive.ts';
import { readElf } from '../../../backend/elf/read.ts';
import { memoryImage } from '../../../backend/link/image.ts';
import { assembleText, diagnosed, linkFiles, Refused } from '../../support/assembly.ts';
import { samples } from '../assembly/samples.ts';

const runs = Number(process.env.DFPCC_MUTATIONS ?? 1200);

/** Runs each stage on mutants, and returns how many of the runs were refused. */
function refusals<T>(mutants: fc.Arbitrary<T>, ...stages: ((mutant: T) => unknown)[]) {
  let refused = 0;
  const property = fc.property(fc.noBias(mutants), (mutant) => {
    for (const stage of stages) {
      try {
        stage(mutant);
      } catch (thrown) {
        if (!(thrown instanceof Refused)) throw thrown;
        refused++;
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: runs, endOnFailure: true });
  return refused / stages.length;
}

function damaged(original: Uint8Array) {
  // Padding would soak up most changes, so they are aimed near bytes that are not zero.
  const places = [...original.keys()].filter((at) =>
    original.subarray(at, at + 8).some((byte) => byte !== 0),
  );
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
  const changes = fc.array(fc.tuple(fc.nat(places.length - 1), byte), {
    minLength: 1,
    maxLength: 4,
  });
  return fc.tuple(changes, fc.nat(original.length * 20)).map(([list, length]) => {
    const copy = original.slice(0, length);
    for (const [place, value] of list) copy[places[place]] = value;
    return copy;
  });
}

const object = assembleText(`.file "a.c"; .file 1 "a.c"; .global _start; _start:
  .loc 1 1; set value, %o0; ldd [%o0], %f0; dfaddd %f0, %f0, %f0; call once; nop
  .loc 1 9; sethi %gdop_hix22(pool), %o1; xor %o1, %gdop_lox10(pool), %o1; brz %o0, _start; nop
  .section .rodata; value: .xword 1, _start; .common pool, 8, 8; .bss; .skip 8
  .section .text.once, "axG", @progbits, once, comdat; .weak once; once: retl; nop`);
const list = (bytes) =>
  diagnosed((diagnostics) => disassemble({ name: 'a', bytes }, {}, diagnostics));
const linkAlone = (bytes) => readElf(linkFiles({ a: bytes }));
const image = (bytes) =>
  diagnosed((diagnostics) => memoryImage({ name: 'a', bytes }, 'opensparc', diagnostics));

describe('mutants', () => {
  it.each([
    ['an object', object, [list, linkAlone]],
    [
      'an archive',
      writeArchive([{ name: 'a member with a long name.o', bytes: object }]),
      [list, linkAlone],
    ],
    ['an executable', linkFiles({ a: object }), [list, image]],
  ])(
    'of %s',
    (_, original, stages) => {
      const refused = refusals(damaged(original), ...stages);
      expect(refused).toBeGreaterThan(runs / 10);
      expect(refused).toBeLessThan(runs);
    },
    600_000,
  );

  it('of assembly text', () => {
    const split = Object.values(samples).map((text) => text.match(/\s+|[\w.%]+|./g));
    const token = fc.constantFrom(
      '',
      '\0',
      '\xff',
      '"',
      "'",
      '\\',
      '/*',
      '.',
      '-1',
      '99999',
      ...new Set(split.flat()),
    );
    const changes = fc.array(fc.tuple(fc.nat(), token), { minLength: 1, maxLength: 2 });
    const mutants = fc
      .tuple(fc.constantFrom(...split), changes)
      .map(([tokens, list]) =>
        list
          .reduce((changed, [at, text]) => changed.with(at % tokens.length, text), tokens)
          .join(''),
      );
    const refused = refusals(mutants, (text) => list(assembleText(text)));
    expect(refused).toBeGreaterThan(runs / 10);
    expect(refused).toBeLessThan(runs);
  }, 600_000);
});
