import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeInstruction } from '../../../backend/assembly/encode.ts';
import { printAssembly } from '../../../backend/assembly/print.ts';
import { privilegedRows } from '../../../backend/isa/privileged.ts';
import { isInSet } from '../../../backend/isa/row.ts';
import { decode, rows, rowsByMnemonic } from '../../../backend/isa/table.ts';
import { assembleText, gnuAssemble, gnuOutput, wordsOf } from '../../support/assembly.ts';
import { describeWith } from '../../support/references.ts';

const decimalRows = rows.filter((row) => row.set);
const standardRows = rows.filter((row) => !row.set);
const everyRow = rows.concat(privilegedRows);

/** Operands for a slot, written without the printer's help. `n` varies them. */
function operandText({ kind, bits, shift }, n: number, mnemonic: string) {
  const pick = (...choices) => choices[n % choices.length];
  const integer = (salt = shift) => `%${'oli'[(n + salt) % 3]}${(n * 3 + salt) % 8}`;
  const spread = n * 7 + shift;
  const [lowest, highest] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
  const reach = Math.min(highest, 2 ** 20);
  switch (kind) {
    case 'integer':
      return integer();
    case 'integerPair':
      return `%l${(2 * n) % 8}`;
    case 'single':
      return `%f${spread % 32}`;
    case 'double':
      return `%f${(2 * spread) % 64}`;
    case 'quad':
      return `%f${(4 * spread) % 64}`;
    case 'source':
      return pick(integer(), lowest, highest);
    case 'count':
      return pick(integer(), 1, 2 ** bits - 1);
    case 'address':
      return `[${integer(1)}${pick(`+${integer()}`, '-4096', '+4095', '')}]`;
    case 'alternateAddress':
      return `[${integer(1)}${pick(`+${integer()}] 0x88`, '-8] %asi', '] 255')}`;
    case 'swapAddress':
      return `[${integer(1)}] ${pick('0x80', '%asi')}`;
    case 'sum':
      return integer(1) + pick(`+${integer()}`, '+8', '+127');
    case 'displacement':
      return pick('.+8', '.-4', `.+${4 * reach}`, `.-${4 * reach}`);
    case 'unsigned':
      return pick(1, 2 ** bits - 1, 2);
    case 'integerCodes':
      return pick('%icc', '%xcc');
    case 'floatCodes':
      return `%fcc${n % 4}`;
    case 'state':
      return pick('%y', '%ccr', '%asi', '%fprs', '%gsr', mnemonic === 'rd' ? '%pc' : '%asr29');
    case 'privileged':
      return pick('%tpc', '%tstate', '%pstate', '%tl', '%cwp', '%wstate');
    case 'hyperprivileged':
      return pick('%hpstate', '%htstate', '%hintp', '%htba');
    default:
      return '%fsr';
  }
}

function samples(row, mnemonic = row.mnemonic) {
  return [0, 1, 2, 3, 4, 5].map((n) => {
    const hints = { annul: ['', ',a'], predict: ['', ',a', ',pn', ',a,pt'] }[row.hints] ?? [''];
    const operands = row.slots.map((slot) => operandText(slot, n, mnemonic));
    return `${mnemonic}${hints[n % hints.length]} ${operands.join(', ')}`;
  });
}

const labelled = (lines, object) => wordsOf(object).map((word, at) => `${lines[at]}: ${word}`);

describe('decimal encodings', () => {
  it.each([
    ['dfaddd %f2, %f8, %f2', '85b09248'],
    ['dfsubd %f2, %f8, %f2', '85b092c8'],
    ['dfmuld %f2, %f8, %f2', '85b09348'],
  ])("%s is the thesis's %s", (text, word) => {
    expect(wordsOf(assembleText(text))).toEqual([word]);
  });

  it.each([
    ['dfdivd %f32, %f62, %f4', '10 00100 110110 00001 010011110 11111'],
    ['dfmaddd %f2, %f4, %f6, %f8', '10 01000 110111 00010 00110 0011 00100'],
    ['dfmsubd %f2, %f4, %f34, %f8', '10 01000 110111 00010 00011 0111 00100'],
    ['dfnmsubd %f2, %f4, %f6, %f40', '10 01001 110111 00010 00110 1011 00100'],
    ['dfnmaddd %f2, %f4, %f6, %f8', '10 01000 110111 00010 00110 1111 00100'],
    ['dfaddq %f4, %f8, %f36', '10 00101 110110 00100 010010011 01000'],
    ['dfcmpd %fcc3, %f2, %f4', '10 00011 110110 00010 010010000 00100'],
    ['dfcmped %f2, %f4', '10 00000 110110 00010 010010100 00100'],
    ['dfxtod %f2, %f4', '10 00100 110110 00000 010011100 00010'],
    ['rd %dfsr, %o0', '10 01000 101000 11101 0 0000000000000'],
    ['wr %g0, 64, %dfsr', '10 11101 110000 00000 1 0000001000000'],
  ])('%s has the fields %s', (text, fields) => {
    expect(Number.parseInt(wordsOf(assembleText(text))[0], 16)).toBe(
      Number.parseInt(fields.replaceAll(' ', ''), 2),
    );
  });

  it('puts five instructions in base and three more in full', () => {
    const inSet = (set) =>
      decimalRows.filter((row) => isInSet(row, set)).map((row) => row.mnemonic);
    expect(inSet(undefined)).toEqual([]);
    expect(inSet('base')).toEqual(['dfaddd', 'dfsubd', 'dfmuld', 'dfmaddd', 'dfmsubd']);
    expect(inSet('full').slice(5)).toEqual(['dfdivd', 'dfnmsubd', 'dfnmaddd']);
  });
});

describe('the table', () => {
  it('has no two rows that match one word, but for special cases that come first', () => {
    const overlaps = rows.flatMap((first, at) =>
      rows
        .slice(at + 1)
        .filter((second) => ((first.match ^ second.match) & first.mask & second.mask) === 0)
        .map((second) => `${first.mnemonic} ${second.mnemonic}`),
    );
    expect(overlaps).toEqual(['nop sethi', 'stbar rd', 'membar rd']);
  });

  it('decodes every row, and prints text that assembles to the same word', () => {
    const words = wordsOf(assembleText(rows.flatMap((row) => samples(row)).join('\n')));
    const decoded = words.map((word) => decodeInstruction(Number.parseInt(word, 16)));
    expect(decoded.map((instruction) => rows.indexOf(instruction.row))).toEqual(
      words.map((_, at) => Math.floor(at / 6)),
    );
    expect(wordsOf(assembleText(printAssembly(decoded)))).toEqual(words);
  });

  it('decodes any word as a search of the whole table does', () => {
    const property = fc.property(fc.integer(), (word) => {
      return decode(word >>> 0) === everyRow.find((row) => (word & row.mask) === row.match);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});

/** objdump has names of its own for some things, and sign-extends two unsigned fields. */
function inOurSpelling(line: string) {
  return line
    .replace(/\(255\)|#ASI_(?!P\b|P_L\b)\w+/, '255')
    .replace(/^(edge\d+l?)cc/, '$1')
    .replace('illtrap  0xffffffff', 'illtrap 0x3fffff')
    .replace(/(?<=^t\w+ +%xcc, .*)-\d+$/, (number) => `${Number(number) & 0xff}`)
    .replace(/^fpcmp/, 'fcmp')
    .replace(/^(fzero|fone|f[xn]?n?or|fn?and|f(and|or)?not[12]|fsrc[12])d\b/, '$1');
}

describeWith(['sparcGcc'], 'against the GNU tools', () => {
  const disassembled = (object) =>
    gnuOutput('objdump', ['-d', '-z', '-m', 'sparc:v9b', 'a.o'], { 'a.o': object })
      .split('\n')
      .filter((line) => /^ +[\da-f]+:\t/.test(line))
      .map((line) => line.split('\t').slice(2).join(' ').trim());

  it('encodes every standard row, under every spelling, as GNU as does', () => {
    const lines = [...rowsByMnemonic()].flatMap(([mnemonic, spelled]) =>
      spelled
        .filter((row) => !row.set && !/^brn?e$/.test(mnemonic))
        .flatMap((row) => samples(row, mnemonic)),
    );
    const text = `${lines.join('\n')}\n`;
    expect(labelled(lines, assembleText(text))).toEqual(labelled(lines, gnuAssemble(text)));
  });

  it('prints text that GNU as turns into the same words', () => {
    const words = wordsOf(assembleText(rows.flatMap((row) => samples(row)).join('\n')));
    const decoded = words.map((word) => decodeInstruction(Number.parseInt(word, 16)));
    expect(wordsOf(gnuAssemble(printAssembly(decoded, { decimalAsWords: true })))).toEqual(words);
  });

  it("gives each standard row the meaning that objdump's text has", () => {
    // objdump does not know the register form of stqa, though GNU as does.
    const lines = standardRows
      .filter(
        (row) => row.mnemonic !== 'stqa' && !row.slots.some(({ kind }) => kind === 'displacement'),
      )
      .flatMap((row) => samples(row));
    const object = assembleText(lines.join('\n'));
    const text = disassembled(object).map(inOurSpelling);
    expect(labelled(lines, assembleText(text.join('\n')))).toEqual(labelled(lines, object));
  });

  it('puts the decimal rows on opcodes that the T2 leaves free', () => {
    const lines = decimalRows.flatMap((row) => samples(row));
    const seen = disassembled(assembleText(lines.join('\n')));
    expect(seen).toHaveLength(lines.length);
    expect(seen.filter((line) => !/^(impdep[12]|unknown)/.test(line))).toEqual([]);
  });
});
