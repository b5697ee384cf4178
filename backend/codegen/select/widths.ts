// How many bits of its 64-bit register each integer really fills, which shows where an extension
// would change nothing. The rules describe the instructions that selection picks, not the IR: they
// must change together. A width is worked out when first asked for. Phis start out narrow, and
// widen together until nothing changes.

import type { Loops } from '../../../ir/analysis/loops.ts';
import { type IrFunction, type Piece, terminatorOf } from '../../../ir/module.ts';
import { bitsOf, isInteger, type Narrow } from '../../../ir/types.ts';
import {
  type Constant,
  type Instruction,
  isInstruction,
  isIntegerOperation,
  type Value,
} from '../../../ir/values.ts';
import { bitLength } from '../integers.ts';
import { fitsSigned } from '../machine.ts';
import type { Demand } from './survey.ts';

/** The register is what extending this many low bits would give, by sign or with zeros. */
interface Width {
  readonly signed: number;
  readonly unsigned: number;
}

function width(signed: number, unsigned: number): Width {
  const known = unsigned < 0 ? 0 : Math.min(unsigned, 64);
  return { signed: signed < 1 ? 1 : Math.min(signed, known + 1, 64), unsigned: known };
}

const unknown = width(64, 64);
const unvisited = width(1, 0);
const signedWidth = (bits: number) => width(bits, 64);
const unsignedWidth = (bits: number) => width(64, bits);
const narrowWidths: Readonly<Record<Narrow, Width>> = {
  s8: signedWidth(8),
  u8: unsignedWidth(8),
  s16: signedWidth(16),
  u16: unsignedWidth(16),
  s32: signedWidth(32),
  u32: unsignedWidth(32),
};
const widthOfPiece = ({ extension }: Piece) => (extension ? narrowWidths[extension] : unknown);
const either = (a: Width, b: Width) =>
  width(Math.max(a.signed, b.signed), Math.max(a.unsigned, b.unsigned));

function fits({ signed, unsigned }: Width, narrow: Narrow): boolean {
  const widest = narrowWidths[narrow];
  return widest.unsigned < 64 ? unsigned <= widest.unsigned : signed <= widest.signed;
}

/** The widths that a phi may have. Having few makes the iteration converge quickly. */
const phiWidths = [1, 8, 16, 31, 32, 64];

function roundUp(bits: number): number {
  let at = 0;
  while (phiWidths[at] < bits) at++;
  return phiWidths[at];
}

/** A chain of operands is followed this far, so that the stack does not overflow. */
const mostDepth = 200;

/** What a register holds for an integer constant. `sethi` alone leaves the upper half zero. */
export function registerImage({ type, value }: Constant): bigint {
  const isHighOnly = type === 'i32' && !fitsSigned(Number(value)) && (value & 0x3ffn) === 0n;
  return isHighOnly ? BigInt.asUintN(32, value) : value;
}

export class Widths {
  private readonly fn: IrFunction;
  private readonly loops: Loops | undefined;
  private readonly demands: readonly (Demand | undefined)[];
  /** By id. */
  private widths: (Width | undefined)[];
  private phis: Map<Instruction, Width> | undefined;
  private depth = 0;

  constructor(fn: IrFunction, loops: Loops | undefined, demands: readonly (Demand | undefined)[]) {
    this.fn = fn;
    this.loops = loops;
    this.demands = demands;
    this.widths = new Array(fn.valueCount);
  }

  isExtended(value: Value, narrow: Narrow): boolean {
    return fits(this.of(value), narrow);
  }

  isNonNegative(value: Value): boolean {
    return this.of(value).unsigned < bitsOf(value.type);
  }

  /** The value is below two to this power. */
  unsignedBits(value: Value): number {
    return this.of(value).unsigned;
  }

  /** How a load of an `i32` or less fills its register. */
  narrowOfLoad(load: Instruction & { narrow: Narrow | undefined }): Narrow | undefined {
    return load.narrow ?? (load.type === 'i32' ? (this.demands[load.id] ?? 's32') : undefined);
  }

  /** The extension that a phi's operands must be given, where they lack it. */
  requiredExtensionOf(phi: Instruction): Demand | undefined {
    const demand = this.demands[phi.id];
    return demand && this.isExtended(phi, demand) ? demand : undefined;
  }

  private of(value: Value): Width {
    if (isInstruction(value)) return this.widths[value.id] ?? this.find(value);
    if (value.op !== 'constant') return unknown;
    const image = registerImage(value);
    return image < 0n ? signedWidth(bitLength(~image) + 1) : unsignedWidth(bitLength(image));
  }

  private find(instruction: Instruction): Width {
    if (instruction.op === 'phi') {
      return (this.phis ?? this.solvePhis()).get(instruction) ?? unknown;
    }
    this.depth++;
    const found = this.depth < mostDepth ? this.infer(instruction) : unknown;
    this.depth--;
    this.widths[instruction.id] = found;
    return found;
  }

  /** What a round infers from the phis holds only if none of them then widens. */
  private solvePhis(): Map<Instruction, Width> {
    const phis = new Map<Instruction, Width>();
    const pending: Instruction[] = [];
    for (const block of this.loops?.dominators.preorder ?? this.fn.blocks) {
      for (const phi of block.phis) if (isInteger(phi.type)) pending.push(phi);
    }
    for (const phi of pending) phis.set(phi, unvisited);
    this.phis = phis;
    const settled = this.widths;
    for (let changed = true; changed; ) {
      changed = false;
      this.widths = settled.slice();
      for (const phi of pending) changed = this.widen(phi, phis) || changed;
    }
    return phis;
  }

  /** Extending once on the way into a loop is cheaper than extending inside it. */
  private widen(phi: Instruction, phis: Map<Instruction, Width>): boolean {
    const before = phis.get(phi) ?? unknown;
    if (before.signed === 64 && before.unsigned === 64) return false;
    const { loops } = this;
    const { operands, block } = phi;
    const demand = this.demands[phi.id];
    const loop = demand && loops?.of(block);
    let { signed, unsigned } = before;
    for (let at = 0; at < operands.length; at++) {
      let known = this.of(operands[at]);
      const enters = loop?.header === block && !loops?.contains(loop, block.predecessors[at]);
      if (demand && enters && !fits(known, demand)) known = narrowWidths[demand];
      if (known.signed > signed) signed = known.signed;
      if (known.unsigned > unsigned) unsigned = known.unsigned;
    }
    if (signed === before.signed && unsigned === before.unsigned) return false;
    phis.set(phi, { signed: roundUp(signed), unsigned: roundUp(unsigned) });
    return true;
  }

  private infer(instruction: Instruction): Width {
    const { operands } = instruction;
    switch (instruction.op) {
      case 'parameter':
        return widthOfPiece(this.fn.signature.parameters[instruction.index]);
      case 'call':
        return widthOfPiece(instruction.signature.results[0]);
      case 'result': {
        const [call] = operands;
        return call.op === 'call'
          ? widthOfPiece(call.signature.results[instruction.index])
          : unknown;
      }
      case 'load': {
        const narrow = this.narrowOfLoad(instruction);
        return narrow ? narrowWidths[narrow] : unknown;
      }
      case 'extend': {
        const known = this.of(operands[0]);
        return fits(known, instruction.narrow) ? known : narrowWidths[instruction.narrow];
      }
      case 'copy':
      case 'truncate':
        return this.of(operands[0]);
      case 'select':
        return either(this.of(operands[1]), this.of(operands[2]));
      case 'compare':
      case 'fcompare':
        return unsignedWidth(1);
      case 'popcount':
        return unsignedWidth(7);
      case 'tosigned':
      case 'bitcast':
        return instruction.type === 'i32' ? signedWidth(32) : unknown;
      default:
        return isIntegerOperation(instruction) ? this.inferArithmetic(instruction) : unknown;
    }
  }

  private inferArithmetic(instruction: Instruction & { noWrap: boolean }): Width {
    const { op, operands, type } = instruction;
    const a = this.of(operands[0]);
    const b = this.of(operands[1]);
    const bits = bitsOf(type);
    const right = operands[1].op === 'constant' ? operands[1].value : undefined;
    const count = right === undefined ? 0 : Number(right & BigInt(bits - 1));
    switch (op) {
      case 'and':
        return width(Math.max(a.signed, b.signed), Math.min(a.unsigned, b.unsigned));
      case 'or':
      case 'xor':
        return either(a, b);
      case 'add':
      case 'sub': {
        const { signed, unsigned } = either(a, b);
        const sum = op === 'add' ? unsigned + 1 : 64;
        if (bits === 64 || signed > 32 || !cannotWrap(instruction)) return width(signed + 1, sum);
        return width(Math.min(signed + 1, 32), sum <= 32 ? Math.min(sum, 31) : 64);
      }
      case 'mul':
        return width(a.signed + b.signed, a.unsigned + b.unsigned);
      case 'shl':
        return right === undefined ? unknown : width(a.signed + count, a.unsigned + count);
      case 'lshr':
        return unsignedWidth(Math.min(a.unsigned, bits) - count);
      case 'ashr':
        return width(Math.min(a.signed, bits) - count, a.unsigned < bits ? a.unsigned - count : 64);
      case 'udiv':
        return unsignedWidth(Math.min(a.unsigned, bits));
      case 'urem':
        return unsignedWidth(Math.min(b.unsigned, bits));
      case 'sdiv':
      case 'srem':
        if (a.unsigned >= bits || b.unsigned >= bits) return signedWidth(bits);
        return unsignedWidth(op === 'sdiv' ? a.unsigned : b.unsigned);
      default:
        return unknown;
    }
  }
}

/**
 * Counters and index arithmetic are assumed not to overflow, as C allows. A running sum
 * is not: checksums overflow in practice, and their authors expect them to wrap.
 */
function cannotWrap(instruction: Instruction & { noWrap: boolean }): boolean {
  const { operands, noWrap } = instruction;
  if (!noWrap || operands[1].op === 'constant') return noWrap;
  // A sum that its loop goes on to test is a counter with a variable step.
  const [test] = terminatorOf(instruction.block).operands;
  if (test?.op === 'compare' && test.condition[0] === 's' && test.operands[0] === instruction) {
    return operands.every((operand) => operand.op !== 'load');
  }
  return !operands.some((operand) => operand.op === 'load' || isFedBy(operand, instruction));
}

const isFedBy = (value: Value, source: Instruction) =>
  value.op === 'phi' && value.operands.length <= 4 && value.operands.includes(source);
