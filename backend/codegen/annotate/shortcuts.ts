// Explains the code in line that `ir/lowering/decimal-shortcuts.ts` puts in place of a call.

import {
  coefficientMasks,
  exponentMask,
  leadingOne,
  shortAmount,
  signBit,
} from '../../../ir/lowering/decimal-shortcuts.ts';
import type { Block } from '../../../ir/module.ts';
import type { DecimalEncoding } from '../../../ir/target.ts';
import type { Instruction, Position } from '../../../ir/values.ts';
import { spellDecimal } from '../../explain/constants.ts';

type Shortcut = NonNullable<Position['shortcut']>;
type Path = 'usual' | 'negative' | 'rare';

const headings: Readonly<Record<Shortcut, Partial<Record<Path, string>>>> = {
  quantize: {
    usual: 'quantize in line: add 10^15 quanta, so that the unit rounds to one, and subtract them',
    negative: 'rare path: the same quantize for a negative number',
    rare: 'rare path: a call, for operands that the quantize in line cannot take',
  },
  compare: {
    usual: 'comparison in line: the sign of the number, or of an exact difference, decides',
    rare: 'rare path: a call, for operands that the comparison in line cannot take',
  },
};

/** What a shortcut uses an integer constant for. */
export function nameOfMask(
  value: bigint,
  shortcut: Shortcut,
  encoding: DecimalEncoding,
): string | undefined {
  const bits = BigInt.asUintN(64, value);
  const spelled = (number: bigint) => spellDecimal({ width: 64, encoding, bits: number });
  if (shortcut === 'quantize') {
    if (bits === exponentMask) return 'exponent mask';
    if (bits === leadingOne) return 'leading digit 1';
    const isExponent = bits !== 0n && (bits & ~exponentMask) === 0n;
    return isExponent ? `exponent of ${spelled(bits | 1n)}` : undefined;
  }
  const names = new Map([
    [signBit, 'sign bit'],
    [coefficientMasks[encoding], 'coefficient mask'],
    [signBit | coefficientMasks[encoding], 'sign and coefficient mask'],
    [shortAmount.mask, 'short-amount mask'],
    [shortAmount.bits, 'short-amount pattern'],
  ]);
  return names.get(bits);
}

function pathIn({ instructions }: Block, position: Position | undefined): Path {
  const has = (op: string) =>
    instructions.some((each) => each.op === op && each.position === position);
  if (has('call')) return 'rare';
  return has('fneg') ? 'negative' : 'usual';
}

/** The question that a shortcut's branch asks. */
export function shortcutQuestion(branch: Instruction): string | undefined {
  const { position, block } = branch;
  if (!position?.shortcut) return undefined;
  const paths = block.successors.map((next) => pathIn(next, position));
  if (paths.includes('negative')) return 'is it negative?';
  return `can the ${position.shortcut} be done in line?`;
}

export interface ShortcutHeading {
  readonly text: string;
  readonly isRare: boolean;
}

/** Gives each path of each shortcut in a function one heading. */
export class ShortcutHeadings {
  /** The instructions of one shortcut share their position. */
  private readonly given = new Map<Position, Set<Path>>();
  private readonly paths = new Map<Block, Map<Position, Path>>();

  /** Takes the function's instructions in order. */
  above(origin: Instruction | undefined): ShortcutHeading | undefined {
    const position = origin?.position;
    if (!position?.shortcut || !origin) return undefined;
    const inBlock = this.paths.get(origin.block) ?? new Map<Position, Path>();
    const path = inBlock.get(position) ?? pathIn(origin.block, position);
    this.paths.set(origin.block, inBlock.set(position, path));
    const given = this.given.get(position) ?? new Set();
    const text = headings[position.shortcut][path];
    if (given.has(path) || !text) return undefined;
    this.given.set(position, given.add(path));
    return { text, isRare: path !== 'usual' };
  }
}
