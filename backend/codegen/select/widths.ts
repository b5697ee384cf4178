// How many bits of its 64-bit register each integer really fills, which shows where an extension
// would change nothing. The rules describe the instructions that selection picks, not the IR: they
// must change together. Phis start out narrow and widen until nothing changes.

import type { Loops } from '../../../ir/analysis/loops.ts';
import { type IrFunction, type Piece, terminatorOf } from '../../../ir/module.ts';
import { bitsOf, isInteger, isSigned, type Narrow } from '../../../ir/types.ts';
import {
  type Constant,
  type Instruction,
  isInstruction,
  isIntegerOperation,
  type Value,
} from '../../../ir/values.ts';
import { bitLength } from '../integers.ts';
import { fitsSigned } from '../machine.ts';
import { type Demand, findDemands } from './demands.ts';

/** The register is what extending this many low bits would give, by sign or with zeros. */
interface Width {
  readonly signed: number;
  readonly unsigned: number;
}

function width(signed: number, unsigned: number): Width {
  const known = Math.max(0, Math.min(unsigned, 64));
  return { signed: Math.max(1, Math.min(signed, known + 1, 64)), unsigned: known };
}

const unknown = width(64, 64);
const unvisited = width(1, 0);
const signedWidth = (bits: number) => width(bits, 64);
const unsignedWidth = (bits: number) => width(64, bits);
const widthOfNarrow = (narrow: Narrow) =>
  isSigned(narrow) ? signedWidth(bitsOf(narrow)) : unsignedWidth(bitsOf(narrow));
const widthOfPiece = ({ extension }: Piece) => (extension ? widthOfNarrow(extension) : unknown);
const either = (a: Width, b: Width) =>
  width(Math.max(a.signed, b.signed), Math.max(a.unsigned, b.unsigned));
const fits = ({ signed, unsigned }: Width, narrow: Narrow) =>
  (isSigned(narrow) ? signed : unsigned) <= bitsOf(narrow);

/** The widths that a phi may have. Having few makes the iteration converge quickly. */
const phiWidths = [1, 8, 16, 31, 32, 64];
const roundUp = (bits: number) => phiWidths.find((step) => step >= bits) ?? 64;

/** What a register holds for an integer constant. `sethi` alone leaves the upper half zero. */
export function registerImage({ type, value }: Constant): bigint {
  const isHighOnly = type === 'i32' && !fitsSigned(value) && (value & 0x3ffn) === 0n;
  return isHighOnly ? BigInt.asUintN(32, value) : value;
}

export class Widths {
  private readonly fn: IrFunction;
  private readonly loops: Loops;
  private readonly demands: (Demand | undefined)[];
  private readonly widths: Width[];

  constructor(fn: IrFunction, loops: Loops) {
    this.fn = fn;
    this.loops = loops;
    this.demands = findDemands(fn);
    this.widths = new Array<Width>(fn.valueCount).fill(unvisited);
    do {
      for (const block of loops.dominators.preorder) {
        for (const phi of block.phis) this.widen(phi);
        for (const instruction of block.instructions) {
          if (isInteger(instruction.type)) this.widths[instruction.id] = this.infer(instruction);
        }
      }
    } while (fn.blocks.some((block) => block.phis.some((phi) => this.widen(phi))));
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
    if (isInstruction(value)) return this.widths[value.id];
    if (value.op !== 'constant') return unknown;
    const image = registerImage(value);
    return image < 0n ? signedWidth(bitLength(~image) + 1) : unsignedWidth(bitLength(image));
  }

  /** Extending once on the way into a loop is cheaper than extending inside it. */
  private widen(phi: Instruction): boolean {
    if (!isInteger(phi.type)) return false;
    const before = this.widths[phi.id];
    const demand = this.demands[phi.id];
    const loop = this.loops.of(phi.block);
    let merged = before;
    phi.operands.forEach((operand, at) => {
      const known = this.of(operand);
      const enters =
        loop?.header === phi.block && !this.loops.contains(loop, phi.block.predecessors[at]);
      const isMended = demand && enters && !fits(known, demand);
      merged = either(merged, isMended ? widthOfNarrow(demand) : known);
    });
    const after = { signed: roundUp(merged.signed), unsigned: roundUp(merged.unsigned) };
    this.widths[phi.id] = after;
    return after.signed !== before.signed || after.unsigned !== before.unsigned;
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
        return narrow ? widthOfNarrow(narrow) : unknown;
      }
      case 'extend': {
        const known = this.of(operands[0]);
        return fits(known, instruction.narrow) ? known : widthOfNarrow(instruction.narrow);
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
