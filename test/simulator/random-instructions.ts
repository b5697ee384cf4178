// Seeded instructions, made from the instruction table so that no row is forgotten.

import {
  annulBit,
  displacementBits,
  foldRegister,
  immediateBit,
} from '../../backend/isa/fields.ts';
import type { Row, Slot } from '../../backend/isa/row.ts';
import { rows } from '../../backend/isa/table.ts';
import { describeInstruction } from '../../simulator/describe.ts';
import { eachScratch, g5, g6, randomFsr, scratchLongs, usable } from './random-program.ts';
import type { Values } from './values.ts';

const wordLine = (word: number) => `.word ${word >>> 0} ! ${describeInstruction(word, 0)}`;
const put = (word: number, shift: number, bits: number, value: number) =>
  (word & ~(((1 << bits) - 1) << shift)) | ((value & ((1 << bits) - 1)) << shift);

function accessSize({ name }: Row) {
  if (/^(ld|st)q/.test(name)) return 16;
  if (/^(ldx|stx|ldd|std|casx)/.test(name)) return 8;
  return /^(ld.|st|ldstu)b/.test(name) ? 1 : /^(ld.|st)h/.test(name) ? 2 : 4;
}

export class InstructionMaker {
  readonly random: Values;
  /** Few registers, so that instructions depend on one another. */
  private readonly registers: number[];
  private readonly pool: readonly Row[];

  constructor(random: Values, pool: readonly Row[]) {
    this.random = random;
    this.pool = pool.filter(({ delayed }) => !delayed);
    this.registers = [0, ...Array.from({ length: 7 }, () => random.pick(usable))];
  }

  /** Lines that end with one instance of the row, or with its delay slot and what that skips. */
  instance(row: Row): string[] {
    const { random } = this;
    const register = () => `%r${random.pick(this.registers)}`;
    if (row.name === 'tcc') {
      // The call is sched_yield. QEMU clears only one of the two carries after it.
      const trap = `${row.mnemonic} ${random.pick(['%icc', '%xcc'])}, %g5 + 0x60`;
      return ['mov 245, %g1', 'mov 0xd, %g5', trap, 'tst %o0'];
    }
    if (row.name === 'rd')
      return [`rd ${random.pick(['%y', '%ccr', '%pc', '%gsr'])}, ${register()}`];
    if (row.name === 'wr')
      return [`wr ${register()}, ${register()}, ${random.pick(['%y', '%ccr'])}`];
    if (row.name === 'flush') return ['flush %g6'];
    if (['save', 'restore', 'return'].includes(row.name))
      return this.windowed(row.name === 'return');
    if (row.name === 'jmpl') {
      return ['rd %pc, %g5', `jmpl %g5 + 16, ${register()}`, this.plain(), this.plain()];
    }
    const setUp: string[] = [];
    let word = row.slots.reduce((bits, slot) => this.fill(bits, slot, row, setUp), row.match);
    if (/^[us]div|^t(add|sub)cctv/.test(row.name)) {
      const isDivision = row.name.includes('div');
      setUp.push(isDivision ? `or ${register()}, 1, %g5` : `and ${register()}, 0xffc, %g5`);
      word = put(isDivision ? word : put(word, 14, 5, g5), 0, 14, g5);
    }
    if (/^ldx?fsr/.test(row.name))
      setUp.unshift(
        `setx ${randomFsr(random)}, %g1, %g5`,
        ...eachScratch((at) => `stx %g5, [%g6+${at}]`),
      );
    if (!row.delayed) return [...setUp, wordLine(word)];
    if (row.hints && random.below(2)) word |= annulBit;
    return [wordLine(word), this.plain(), this.plain()];
  }

  /** One instruction that needs nothing set up. */
  plain(): string {
    for (;;) {
      const row = this.random.pick(this.pool);
      const lines = ['save', 'restore'].includes(row.name) ? [] : this.instance(row);
      if (lines.length === 1) return lines[0];
    }
  }

  /** Overlapping forward branches and a counted loop, with an entry into its middle. */
  tangle(length: number): string[] {
    const { random } = this;
    const branches = rows.filter(({ hints }) => hints);
    const lines = ['mov 3, %g5', 'stx %g5, [%g7]'];
    const loopStart = 1 + random.below(length - 1);
    for (let at = 0; at < length; at++) {
      lines.push(`${at + 10}:`, ...this.instance(this.pickByName()));
      const { mnemonic, slots } = random.pick(branches);
      const subjects = {
        integer: `%r${random.pick(this.registers)}`,
        integerCodes: '%xcc',
        floatCodes: '%fcc1',
      };
      const subject = slots.length === 2 ? `${subjects[slots[0].kind]}, ` : '';
      const target = Math.min(length, at + 1 + random.below(4)) + 10;
      const branch = `${mnemonic}${random.pick(['', ',a'])} ${subject}${target}f`;
      if (random.below(2)) lines.push(branch, this.plain());
    }
    lines.push(`${length + 10}:`, 'ldx [%g7], %g5', 'dec %g5', `brgz %g5, ${loopStart + 10}b`);
    return [...lines, 'stx %g5, [%g7]'];
  }

  /** Conditional rows are most of the table, so half of the picks are plain integer ones. */
  private pickByName() {
    const integer = this.pool.filter(
      ({ timing, condition }) => timing === 'integer' && condition === undefined,
    );
    return this.random.pick(this.random.below(2) ? integer : this.pool);
  }

  /** A new window starts undefined, so all of it is set. */
  private windowed(returns: boolean): string[] {
    const register = () => `%r${this.random.pick(this.registers)}`;
    const fresh = usable.filter((number) => number >= 8 && number < 24);
    const body = [...fresh.map((number) => `add %i1, ${number}, %r${number}`), this.plain()];
    const ending = returns
      ? ['rd %pc, %g5', 'return %g5 + 16', this.plain(), this.plain()]
      : [`restore ${register()}, ${register()}, ${register()}`];
    return ['save %sp, -192, %sp', ...body, ...(this.random.below(4) ? [] : ['flushw']), ...ending];
  }

  private fill(word: number, { kind, shift, bits }: Slot, row: Row, setUp: string[]): number {
    const { random } = this;
    const float = random.pick([0, 4, 32, 60]);
    const size = accessSize(row);
    const offset = size * random.below((8 * scratchLongs) / size);
    const space = random.pick(row.timing === 'load' ? [0x80, 0x82, 0x88] : [0x80, 0x88]);
    switch (kind) {
      case 'integer':
        return put(word, shift, 5, random.pick(this.registers));
      case 'integerPair':
        return put(word, shift, 5, random.pick([2, 8, 16, 26]));
      case 'single':
        return put(word, shift, 5, random.below(8));
      case 'double':
        return put(word, shift, 5, foldRegister(float + 2 * random.below(2)));
      case 'quad':
        return put(word, shift, 5, foldRegister(float));
      case 'source':
      case 'count':
        if (random.below(2)) return word | random.pick(this.registers);
        return put(word | immediateBit, 0, bits, Number(BigInt.asUintN(bits, random.integer())));
      case 'address':
      case 'alternateAddress': {
        const isAlternate = kind === 'alternateAddress';
        const isImmediate = random.below(2) === 1;
        if (!isImmediate) setUp.push(`mov ${offset}, %g5`);
        else if (isAlternate) setUp.push(`wr %g0, ${space}, %asi`);
        const second = isImmediate ? immediateBit | offset : g5 | (isAlternate ? space << 5 : 0);
        return word | (g6 << 14) | second;
      }
      case 'swapAddress':
        setUp.push(`add %g6, ${offset}, %g5`);
        if (random.below(2))
          setUp.push(`${size === 4 ? 'stw' : 'stx'} %r${this.registers[1]}, [%g5]`);
        return word | (g5 << 14) | (0x80 << 5);
      case 'displacement':
        return word | displacementBits(3, bits);
      case 'unsigned':
        return put(word, shift, bits, random.below(row.name === 'prefetch' ? 5 : 2 ** bits));
      case 'integerCodes':
        return put(word, shift, 2, 2 * random.below(2));
      case 'floatCodes':
        return put(word, shift, 2, random.below(4));
      default:
        return word;
    }
  }
}
