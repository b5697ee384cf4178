// Sparse conditional constant propagation (Wegman and Zadeck). It assumes the best, that a value is
// constant and an edge never taken, until shown otherwise, and so finds what folding cannot: a
// variable that a loop only changes on a path which that same variable rules out.

import { usersOf } from '../analysis/cache.ts';
import { effectOf } from '../effects.ts';
import { chosenSuccessor, evaluate } from '../fold/evaluate.ts';
import type { Block, IrFunction } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import { type Constant, type Instruction, sameValue, type Value } from '../values.ts';
import type { PassContext } from './context.ts';

/** Not reached yet, one constant, or more than one. */
type LatticeValue = undefined | Constant | 'varies';

export function propagateConstants(fn: IrFunction, { target }: PassContext): boolean {
  const hasConstantPhi = fn.blocks.some(({ phis }) =>
    phis.some(({ operands }) => operands.some(({ op }) => op === 'constant')),
  );
  if (!hasConstantPhi) return false;
  const users = usersOf(fn);
  const known: LatticeValue[] = new Array(fn.valueCount);
  /** By block id, the predecessors from which it can be entered. */
  const entered: (Set<Block> | undefined)[] = new Array(fn.blockCount);
  const pending = [...fn.blocks[0].instructions].reverse();
  entered[fn.blocks[0].id] = new Set();

  const latticeValueOf = (value: Value): LatticeValue => {
    if (value.op === 'constant') return value;
    return value.op === 'symbol' || value.op === 'slot' ? 'varies' : known[value.id];
  };
  const meet = (instruction: Instruction, fact: LatticeValue): void => {
    const before = known[instruction.id];
    if (!fact || before === 'varies') return;
    if (before && fact !== 'varies' && sameValue(before, fact)) return;
    known[instruction.id] = before ? 'varies' : fact;
    for (const user of users[instruction.id] ?? []) if (entered[user.block.id]) pending.push(user);
  };
  const markExecutable = (from: Block, to: Block): void => {
    let sources = entered[to.id];
    if (!sources) {
      sources = entered[to.id] = new Set();
      for (const instruction of to.instructions.toReversed()) pending.push(instruction);
    }
    if (sources.has(from)) return;
    sources.add(from);
    const index = to.phis.length > 0 ? to.predecessors.indexOf(from) : 0;
    for (const phi of to.phis) meet(phi, latticeValueOf(phi.operands[index]));
  };

  for (let next = pending.pop(); next; next = pending.pop()) {
    const { op, operands, block } = next;
    if (known[next.id] === 'varies') continue;
    if (op === 'phi') {
      for (const [index, from] of block.predecessors.entries()) {
        if (entered[block.id]?.has(from)) meet(next, latticeValueOf(operands[index]));
      }
      continue;
    }
    const facts = operands.map(latticeValueOf);
    if (facts.includes(undefined) && next.type !== 'void') continue;
    if (op === 'jump' || op === 'branch' || op === 'switch' || op === 'indirect') {
      const [fact] = facts;
      if (op === 'jump' || op === 'indirect' || fact === 'varies')
        for (const to of block.successors) markExecutable(block, to);
      else if (fact) markExecutable(block, chosenSuccessor(block, fact.value));
    } else if (facts.length === 0 || facts.includes('varies') || !isComputed(next)) {
      meet(next, 'varies');
    } else meet(next, evaluate(next, facts as Constant[], target.encoding) ?? 'varies');
  }

  // Folding takes it from the phis onward, and simplifying then drops the edges never taken.
  const replacements = new Replacements(fn);
  for (const block of fn.blocks) {
    block.phis = block.phis.filter((phi) => {
      const fact = known[phi.id];
      if (fact && fact !== 'varies') replacements.set(phi, fact);
      return !fact || fact === 'varies';
    });
  }
  return replacements.applyTo(fn);
}

function isComputed(instruction: Instruction): boolean {
  const effect = effectOf(instruction);
  return effect === 'none' || effect === 'mayTrap' || effect === 'flags';
}
