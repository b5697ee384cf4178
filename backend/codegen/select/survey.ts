// What selection needs to know beforehand of how each value is used, gathered in one walk.

import { needsOwnFrame } from '../../../ir/effects.ts';
import { divisionKinds } from '../../../ir/kinds.ts';
import type { IrFunction, Piece } from '../../../ir/module.ts';
import { isInteger } from '../../../ir/types.ts';
import { type Instruction, isConstant, isInstruction, type Value } from '../../../ir/values.ts';

/** The ways in which a value is used, as bits. */
export const asAddress = 1;
/** A constant is added to it. */
export const withOffset = 2;
/** A branch or a `select` tests it. */
export const asTest = 4;
export const inPhi = 8;
export const storedWhole = 16;
export const convertedToFloat = 32;
/** Its bits are taken as a value of the other register file. */
export const castAcross = 64;
const otherwise = 128;
/** The count of uses stands above those bits. */
const countShift = 8;

/** Which way an `i32` is going to be extended, so that it can be made that way to begin with. */
export type Demand = 's32' | 'u32';

export class Survey {
  /** By instruction id. The first demand found wins, and those of real extensions come first. */
  readonly demands: (Demand | undefined)[];
  /** For each symbol, the one offset that it is named with, or nothing if there are several. */
  readonly soleOffsets = new Map<string, number | undefined>();
  /** A pointer into the frame may exist, so that the frame must outlast every call. */
  exposesFrame = false;
  hasVastart = false;
  private readonly fn: IrFunction;
  private readonly notesLeaves: boolean;
  private readonly uses: number[];
  private readonly comparedWithZero: Value[] = [];

  /** `soleOffsets` and `exposesFrame` are found only with `notesLeaves`. */
  constructor(fn: IrFunction, notesLeaves: boolean) {
    this.fn = fn;
    this.notesLeaves = notesLeaves;
    this.demands = new Array(fn.valueCount);
    this.uses = new Array<number>(fn.valueCount).fill(0);
    for (const { phis, instructions } of fn.blocks) {
      for (const { operands } of phis) for (const operand of operands) this.note(operand, inPhi);
      for (const instruction of instructions) this.visit(instruction);
    }
    for (const value of this.comparedWithZero) this.demand(value, 's32');
  }

  useCount({ id }: Instruction): number {
    return this.uses[id] >> countShift;
  }

  isUsed({ id }: Instruction, ways: number): boolean {
    return (this.uses[id] & ways) !== 0;
  }

  isOnlyUsed({ id }: Instruction, ways: number): boolean {
    return (this.uses[id] & ~ways & ((1 << countShift) - 1)) === 0;
  }

  private visit(user: Instruction): void {
    const { operands } = user;
    let first = otherwise;
    let rest = otherwise;
    switch (user.op) {
      case 'load':
        this.note(operands[0], asAddress);
        return;
      case 'store':
        first = asAddress;
        if (!user.narrow) rest = storedWhole;
        break;
      case 'add':
        if (operands[1].op === 'constant') first = withOffset;
        break;
      case 'jump':
        return;
      case 'branch':
      case 'select':
        first = asTest;
        break;
      case 'compare':
        if (isConstant(operands[1], 0n)) this.comparedWithZero.push(operands[0]);
        break;
      case 'call':
        this.demandOfPieces(operands, 1, user.signature.parameters);
        break;
      case 'extend':
        if (user.narrow === 's32' || user.narrow === 'u32') this.demand(operands[0], user.narrow);
        break;
      case 'return':
        this.demandOfPieces(operands, 0, this.fn.signature.results);
        break;
      case 'fromsigned':
        first = convertedToFloat;
        break;
      case 'bitcast':
        if (isInteger(user.type) !== isInteger(operands[0].type)) first = castAcross;
        break;
      default:
        if (user.kind & divisionKinds) {
          for (const operand of operands) this.demand(operand, user.op[0] === 's' ? 's32' : 'u32');
        } else if (needsOwnFrame(user)) {
          this.exposesFrame = true;
          this.hasVastart ||= user.op === 'vastart';
        }
    }
    for (let at = 0; at < operands.length; at++) this.note(operands[at], at === 0 ? first : rest);
  }

  private note(value: Value, way: number): void {
    const { id } = value;
    if (id >= 0) this.uses[id] = (this.uses[id] + (1 << countShift)) | way;
    else if (!this.notesLeaves) return;
    else if (value.op === 'slot') this.exposesFrame ||= way !== asAddress;
    else if (value.op === 'symbol') {
      const { name, offset } = value;
      const isSole = !this.soleOffsets.has(name) || this.soleOffsets.get(name) === offset;
      this.soleOffsets.set(name, isSole ? offset : undefined);
    }
  }

  private demandOfPieces(values: readonly Value[], first: number, pieces: readonly Piece[]): void {
    for (let at = 0; at < pieces.length; at++) {
      const { extension } = pieces[at];
      if (extension === 's32' || extension === 'u32') this.demand(values[first + at], extension);
    }
  }

  private demand(start: Value, kind: Demand): void {
    const { demands } = this;
    const pending: Value[] = [];
    for (let value: Value | undefined = start; value; value = pending.pop()) {
      if (value.type !== 'i32' || !isInstruction(value) || demands[value.id]) continue;
      demands[value.id] = kind;
      for (const operand of operandsToExtend(value, kind)) pending.push(operand);
    }
  }
}

const none: readonly Value[] = [];

/** The result is extended if all these operands are. */
function operandsToExtend(instruction: Instruction, kind: Demand): readonly Value[] {
  switch (instruction.op) {
    case 'phi':
    case 'copy':
    case 'and':
    case 'or':
    case 'xor':
      return instruction.operands;
    case 'select':
      return instruction.operands.slice(1);
    case 'add':
    case 'sub':
      return instruction.noWrap && kind === 's32' ? instruction.operands : none;
    default:
      return none;
  }
}
