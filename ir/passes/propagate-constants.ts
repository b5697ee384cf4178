// Sparse conditional constant propagation (Wegman and Zadeck). It assumes the best, that a value is
// constant and an edge never taken, until shown otherwise, and so finds what folding cannot: a
// variable that a loop only changes on a path which that same variable rules out.

import { orderOf } from '../analysis/cache.ts';
import { hasLoops } from '../analysis/loops.ts';
import { addUsers } from '../analysis/uses.ts';
import { chosenSuccessor, evaluate } from '../fold/evaluate.ts';
import { divisionKinds, floatKinds, kinds, pureKinds } from '../kinds.ts';
import { type Block, type IrFunction, terminatorOf } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import type { DecimalEncoding } from '../target.ts';
import { type Constant, type Instruction, sameValue, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

/** Not reached yet, one constant, or more than one. */
type LatticeValue = 'unreached' | Constant | 'varies';

const computedKinds = pureKinds | divisionKinds | floatKinds;
const testKinds = kinds.branch | kinds.switch;

export function propagateConstants(fn: IrFunction, { target }: PassContext): boolean {
  if (fn.isFolded && !hasLoops(fn)) return false;
  if (!fn.blocks.some(({ phis }) => phis.some(hasConstantOperand))) return false;
  const propagation = new Propagation(fn, target.encoding);

  // Folding takes it from the phis onward, and simplifying then drops the edges never taken.
  const replacements = new Replacements();
  for (const block of fn.blocks) {
    if (block.phis.length === 0) continue;
    block.phis = block.phis.filter((phi) => {
      const fact = propagation.factOf(phi);
      if (typeof fact === 'object') replacements.set(phi, fact);
      return typeof fact !== 'object';
    });
  }
  return replacements.applyTo(fn);
}

const isConstantValue = (value: Value): boolean => value.op === 'constant';
const hasConstantOperand = ({ operands }: Instruction): boolean => operands.some(isConstantValue);

class Propagation {
  private readonly encoding: DecimalEncoding;
  /** By instruction id. Most have no entry: one look shows that they vary. */
  private readonly facts: (LatticeValue | undefined)[];
  /** Of the instructions that have one, and the tests of their values. */
  private readonly users: (Instruction[] | undefined)[];
  private readonly candidatesIn: (Instruction[] | undefined)[];
  /** By block id, the indices of the predecessors from which it can be entered, if it has phis. */
  private readonly entered: (number[] | undefined)[];
  private readonly reached: Block[] = [];
  private readonly pending: Instruction[] = [];

  constructor(fn: IrFunction, encoding: DecimalEncoding) {
    this.encoding = encoding;
    this.facts = new Array(fn.valueCount);
    this.users = new Array(fn.valueCount);
    this.candidatesIn = new Array(fn.blockCount);
    this.entered = new Array(fn.blockCount);
    for (const block of orderOf(fn)) this.findCandidates(block);
    this.entered[fn.blocks[0].id] = [];
    this.reached.push(fn.blocks[0]);
    for (const block of this.reached) {
      for (const instruction of this.candidatesIn[block.id] ?? []) this.visit(instruction);
      this.visit(terminatorOf(block));
      for (let next = this.pending.pop(); next; next = this.pending.pop()) this.visit(next);
    }
  }

  factOf(value: Value): LatticeValue {
    if (value.id >= 0) return this.facts[value.id] ?? 'varies';
    return value.op === 'constant' ? value : 'varies';
  }

  /** A phi needs one operand that may be constant, and the others need all. */
  private findCandidates(block: Block): void {
    const candidates: Instruction[] = [];
    for (const phi of block.phis) {
      if (this.countVarying(phi) === phi.operands.length) continue;
      this.facts[phi.id] = 'unreached';
      addUsers([phi], this.users);
    }
    for (const instruction of block.instructions) {
      const { kind, operands } = instruction;
      if (operands.length === 0 || this.factOf(operands[0]) === 'varies') continue;
      if (!(kind & (computedKinds | testKinds)) || this.countVarying(instruction) > 0) continue;
      this.facts[instruction.id] = 'unreached';
      candidates.push(instruction);
    }
    if (candidates.length === 0) return;
    this.candidatesIn[block.id] = candidates;
    addUsers(candidates, this.users);
  }

  private countVarying({ operands }: Instruction): number {
    let count = 0;
    for (const operand of operands) if (this.factOf(operand) === 'varies') count++;
    return count;
  }

  private visit(instruction: Instruction): void {
    const { kind, operands, block } = instruction;
    if (kind & testKinds) {
      const fact = this.factOf(operands[0]);
      if (fact === 'varies') for (const to of block.successors) this.markExecutable(block, to);
      else if (fact !== 'unreached') this.markExecutable(block, chosenSuccessor(block, fact.value));
    } else if (kind === kinds.otherTerminator) {
      for (const to of block.successors) this.markExecutable(block, to);
    } else if (this.facts[instruction.id] === 'varies') return;
    else if (kind === kinds.phi) {
      for (const edge of this.entered[block.id] ?? []) {
        this.meet(instruction, this.factOf(operands[edge]));
      }
    } else this.meet(instruction, this.computed(instruction));
  }

  private computed(instruction: Instruction): LatticeValue {
    const constants: Constant[] = [];
    for (const operand of instruction.operands) {
      const fact = this.factOf(operand);
      if (typeof fact === 'string') return fact;
      constants.push(fact);
    }
    return evaluate(instruction, constants, this.encoding) ?? 'varies';
  }

  private meet(instruction: Instruction, fact: LatticeValue): void {
    const before = this.factOf(instruction);
    if (fact === 'unreached' || before === 'varies') return;
    if (before !== 'unreached' && fact !== 'varies' && sameValue(before, fact)) return;
    this.facts[instruction.id] = before === 'unreached' ? fact : 'varies';
    for (const user of this.users[instruction.id] ?? []) {
      if (this.entered[user.block.id]) this.pending.push(user);
    }
  }

  private markExecutable(from: Block, to: Block): void {
    let edges = this.entered[to.id];
    if (!edges) {
      edges = this.entered[to.id] = [];
      this.reached.push(to);
    }
    if (to.phis.length === 0) return;
    const edge = to.predecessors.indexOf(from);
    if (edges.includes(edge)) return;
    edges.push(edge);
    for (const phi of to.phis) this.meet(phi, this.factOf(phi.operands[edge]));
  }
}
