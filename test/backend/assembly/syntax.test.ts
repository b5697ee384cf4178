import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../../backend/assembly/assemble.ts';
import { noteStatements } from '../../../backend/assembly/note.ts';
import { constant, floatRegister, symbol } from '../../../backend/assembly/operands.ts';
import { parseAssembly } from '../../../backend/assembly/parse.ts';
import { printAssembly } from '../../../backend/assembly/print.ts';
import { instruction } from '../../../backend/assembly/statements.ts';
import { symbolName } from '../../../backend/elf/format.ts';
import { readNote } from '../../../backend/elf/note.ts';
import { readElf } from '../../../backend/elf/read.ts';
import { relocationKinds } from '../../../backend/elf/relocations.ts';
import {
  assembleText,
  diagnosed,
  gnuAssemble,
  hexOf,
  linkFiles,
  underQemu,
  wordsOf,
} from '../../support/assembly.ts';
import { describeWith } from '../../support/references.ts';
import { samples } from './samples.ts';

const parse = (text) =>
  diagnosed((diagnostics) => parseAssembly(diagnostics.sources.addFile('a.s', text), diagnostics));
const assembleAll = (statements) =>
  diagnosed((diagnostics) => assemble(statements, { set: 'ext' }, diagnostics));

/** What a linker would take from an object, free of the order and numbering of its tables. */
function essence(object: Uint8Array) {
  const elf = readElf(object);
  const sections = elf.sections
    .filter(({ flags, size }) => flags & 2 && size > 0)
    .map(({ name, type, flags, size, bytes, relocations }) => {
      const fields = relocations.map(({ offset, type, symbol, addend, extra }) => {
        const kind = relocationKinds.get(type).name.replace('_UA', '_');
        return `${offset}: ${kind} ${symbolName(elf, elf.symbols[symbol])} ${addend} ${extra}`;
      });
      return [
        name,
        {
          type,
          flags,
          size,
          bytes: Buffer.from(bytes)
            .toString('hex')
            .match(/.{1,8}/g),
          fields,
        },
      ];
    });
  const symbols = elf.symbols
    .filter(({ name, type }) => name !== '' && type < 3)
    .map((symbol) => [
      symbol.name,
      { ...symbol, section: elf.sections[symbol.section]?.name ?? symbol.section },
    ]);
  return { sections: Object.fromEntries(sections), symbols: Object.fromEntries(symbols) };
}

describeWith(['sparcGcc'], 'GNU as makes the same object', () => {
  it.each(Object.entries(samples))('from %s', (_, text) => {
    const theirs = essence(gnuAssemble(text));
    expect(essence(assembleText(text))).toEqual(theirs);
    expect(essence(gnuAssemble(printAssembly(parse(text))))).toEqual(theirs);
  });

  it('from random expressions', () => {
    const operators = ['+', '-', '*', '&', '|', '^', '<', '>', '==', '<>', '<=', '>=', '&&', '||'];
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.bigInt(0n, 2n ** 63n - 1n).map(String),
        fc.nat(9).map(String),
        fc
          .tuple(tie('expression'), fc.constantFrom(...operators), tie('expression'))
          .map((parts) => parts.join(' ')),
        fc
          .tuple(fc.constantFrom('', '-', '~'), tie('expression'))
          .map(([sign, inner]) => `${sign}(${inner})`),
        fc
          .tuple(
            tie('expression'),
            fc.constantFrom('<<', '>>', '/', '%'),
            fc.integer({ min: 1, max: 63 }),
          )
          .map((parts) => parts.join(' ')),
      ),
    }));
    const lines = fc
      .sample(expression, { seed: 2, numRuns: 1500 })
      .map((text) => `.xword ${text}\n`);
    const values = (object) =>
      hexOf(object)
        .match(/.{16}/g)
        .map((value, at) => lines[at] + value);
    expect(values(assembleText(lines.join('')))).toEqual(values(gnuAssemble(lines.join(''))));
  });

  it('from the note, and from decimal instructions written as words', () => {
    const statements = [
      instruction('dfaddd', ...[2, 8, 2].map(floatRegister)),
      ...noteStatements({ encoding: 'dpd', set: 'full' }),
    ];
    const object = gnuAssemble(printAssembly(statements, { decimalAsWords: true }));
    expect(wordsOf(object)).toEqual(['85b09248']);
    expect(readNote(readElf(object))).toEqual({ encoding: 'dpd', set: 'full' });
  });
});

describeWith(['qemu'], 'set, setsw and setx', () => {
  it('leave the constant in the register', () => {
    const edges = [0n, 10n, 12n, 13n, 31n, 32n, 33n, 42n, 63n].flatMap((power) =>
      [-1n, 0n, 1n].flatMap((step) => [(1n << power) + step, -(1n << power) + step]),
    );
    const values = [
      ...edges,
      ...fc.sample(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), { seed: 3, numRuns: 50 }),
    ];
    const cases = values
      .map((value) => BigInt.asIntN(64, value))
      .flatMap((value, index) => [
        [`setx ${value}, %g1, %l1`, value],
        [`setx later${index}, %g1, %l1; later${index} = ${value}`, value],
        ...(value >= 0n && value < 2n ** 32n ? [[`set ${value}, %l1`, value]] : []),
        ...(value === BigInt.asIntN(32, value) ? [[`setsw ${value}, %l1`, value]] : []),
      ]);
    const body = cases.map(([text], index) => `${text}; stx %l1, [%o1+${8 * index}]`).join('\n');
    const { stdout } = underQemu(
      linkFiles({
        'a.o': `.global _start; _start: set results, %o1\n${body}
        mov 1, %o0; set ${8 * cases.length}, %o2; mov 4, %g1; ta 0x6d; mov 1, %g1; ta 0x6d
        .common results, 4096, 8`,
      }),
    );
    expect(cases.map(([text], index) => [text, stdout.readBigInt64BE(8 * index)])).toEqual(cases);
  });
});

describe('printing', () => {
  it.each(Object.entries(samples))('gives text that assembles to the same bytes: %s', (_, text) => {
    expect(assembleText(printAssembly(parse(text)))).toEqual(assembleText(text));
  });

  it('uses the synthetic forms, and aligns comments', () => {
    const [move, ...rest] = parse(
      'or %g0, 1, %o0; subcc %o0, %o1, %g0; jmpl %i7+8, %g0; sethi 0, %g0; restore %g0, %g0, %g0',
    );
    expect(
      printAssembly([
        { ...move, comment: 'one' },
        { kind: 'label', name: 'a', comment: 'two' },
        ...rest,
      ]),
    ).toBe(
      `\tmov\t1, %o0${' '.repeat(26)}! one\na:${' '.repeat(46)}! two\n` +
        '\tcmp\t%o0, %o1\n\tret\n\tsethi\t0, %g0\n\trestore\n',
    );
  });

  it('keeps any comment from becoming code, and any string intact', () => {
    const text = fc
      .array(
        fc.constantFrom(
          '\n',
          '\r',
          '\0',
          ';',
          '/*',
          '*/',
          '"',
          "'",
          '\\',
          '!',
          '#',
          '1',
          'nop',
          '\xe9',
        ),
      )
      .map((parts) => parts.join(''));
    const property = fc.property(text, text, (comment, bytes) => {
      const statements = [
        { ...instruction('nop'), comment },
        { kind: 'comment', text: comment },
        { kind: 'string', bytes, comment },
      ];
      expect(hexOf(assembleText(printAssembly(statements)))).toBe(
        `01000000${Buffer.from(bytes, 'latin1').toString('hex')}`,
      );
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });
});

describe('statements from the compiler', () => {
  it('share numeric labels and the section stack across inline assembly', () => {
    const object = assembleAll([
      { kind: 'raw', text: '1: ba 1f; .pushsection .data; .word 7; .popsection' },
      instruction('nop'),
      { kind: 'raw', text: '1: ba 1b\n ba .Lend' },
      { kind: 'label', name: '.Lend' },
      { kind: 'data', size: 8, values: [constant(2n ** 64n - 2n)] },
    ]);
    expect(wordsOf(object)).toEqual([
      '10800002',
      '01000000',
      '10800000',
      '10800001',
      'ffffffff',
      'fffffffe',
    ]);
    expect(wordsOf(object, '.data')).toEqual(['00000007']);
  });

  it('may hold a LEB128 number that is known only later', () => {
    expect(hexOf(assembleText('a: .uleb128 b - a; .skip 200; b:')).slice(0, 10)).toBe('cd81808000');
  });

  it('are refused when no row takes their operands', () => {
    expect(() => instruction('add', symbol('x'))).toThrow('no instruction add symbol');
  });
});

describe('the note', () => {
  const noteOf = (text) => readNote(readElf(assembleText(text)));
  const stated = (note) => printAssembly(noteStatements(note));

  it('records the smallest set that hand-written code needs', () => {
    expect(noteOf('nop')).toEqual({});
    expect(noteOf('dfaddd %f0, %f0, %f0')).toEqual({ encoding: 'dpd', set: 'base' });
    expect(noteOf('dfxtod %f0, %f0; dfdivd %f0, %f0, %f0')).toEqual({
      encoding: 'dpd',
      set: 'ext',
    });
  });

  it('grows when code goes beyond what the file states', () => {
    expect(noteOf(`dfdivd %f0, %f0, %f0\n${stated({ encoding: 'dpd', set: 'base' })}`).set).toBe(
      'full',
    );
    expect(noteOf(`dfaddd %f0, %f0, %f0\n${stated({ encoding: 'dpd', set: 'ext' })}`).set).toBe(
      'ext',
    );
  });

  it('cannot say BID beside decimal instructions', () => {
    expect(() => noteOf(`dfaddd %f0, %f0, %f0\n${stated({ encoding: 'bid' })}`)).toThrow(
      'marked as using BID',
    );
  });
});
