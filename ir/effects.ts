// What an instruction does besides giving a value, which decides whether it may move or go.

import { type Instruction, isInstruction, type Value } from './values.ts';

export type Effect =
  /** Free to move, merge or remove. */
  | 'none'
  /** May be merged or removed, but traps if run where the program would not have run it. */
  | 'mayTrap'
  /** Reads memory. */
  | 'reads'
  /** Writes memory. */
  | 'writes'
  /**
   * Reads the rounding mode and raises flags. It stays even when its value is unused, runs only
   * where the program would run it, and never crosses a call or an `asm`.
   */
  | 'flags'
  /** Stays exactly where it is. */
  | 'pinned';

export function effectOf(instruction: Instruction): Effect {
  switch (instruction.op) {
    case 'add':
    case 'sub':
    case 'mul':
    case 'and':
    case 'or':
    case 'xor':
    case 'shl':
    case 'lshr':
    case 'ashr':
    case 'compare':
    case 'extend':
    case 'truncate':
    case 'popcount':
    case 'select':
    case 'copy':
    case 'phi':
    case 'fneg':
    case 'fabs':
    case 'bitcast':
    case 'high':
    case 'low':
    case 'pair':
    case 'vastart':
    case 'frameaddress':
    case 'returnaddress':
    case 'threadaddress':
    case 'isconstant':
      return 'none';
    case 'sdiv':
    case 'udiv':
    case 'srem':
    case 'urem': {
      const divisor = instruction.operands[1];
      return divisor.op === 'constant' && divisor.value > 0n ? 'none' : 'mayTrap';
    }
    case 'load':
      return instruction.volatile ? 'pinned' : 'reads';
    case 'store':
      return instruction.volatile ? 'pinned' : 'writes';
    case 'blockcopy':
    case 'blockclear':
      return 'writes';
    case 'fadd':
    case 'fsub':
    case 'fmul':
    case 'fdiv':
    case 'fsqrt':
    case 'quantize':
    case 'fma':
    case 'fms':
    case 'fnma':
    case 'fnms':
    case 'fcompare':
    case 'convert':
    case 'fromsigned':
    case 'fromunsigned':
    case 'tosigned':
    case 'tounsigned':
      return 'flags';
    case 'parameter':
    case 'result':
    case 'call':
    case 'asm':
    case 'alloca':
    case 'stacksave':
    case 'stackrestore':
    case 'jump':
    case 'branch':
    case 'switch':
    case 'indirect':
    case 'return':
    case 'unreachable':
      return 'pinned';
  }
}

/** Whether the instruction can go once nothing uses its value. */
export function isRemovable(instruction: Instruction): boolean {
  if (instruction.op === 'parameter' || instruction.op === 'result') return true;
  if (isSilentWidening(instruction)) return true;
  const effect = effectOf(instruction);
  return effect === 'none' || effect === 'mayTrap' || effect === 'reads';
}

/** To widen a `float` raises a flag only for a signalling NaN, which arithmetic never gives. */
export function isSilentWidening(value: Value): boolean {
  if (value.op !== 'convert' || value.type !== 'f64') return false;
  const [source] = value.operands;
  return source.type === 'f32' && isInstruction(source) && effectOf(source) === 'flags';
}

/** Whether it tells of its function's frame, which a copy in another function would not have. */
export function needsOwnFrame({ op }: Instruction): boolean {
  return op === 'vastart' || op === 'alloca' || op === 'frameaddress' || op === 'returnaddress';
}
