// What the branches on the way to a block have shown about integers.

import { mirrored, negated } from '../conditions.ts';
import { holds } from '../fold/evaluate.ts';
import { type Block, terminatorOf } from '../module.ts';
import { type IntegerCondition, sameValue, type Value } from '../values.ts';
import type { Dominators } from './dominators.ts';

export interface Fact {
  readonly condition: IntegerCondition;
  readonly left: Value;
  readonly right: Value;
}

/** How many dominators are consulted. */
const maxDominators = 12;

export function factOnEdge(from: Block, to: Block): Fact | undefined {
  const { op, operands } = terminatorOf(from);
  if (op !== 'branch') return undefined;
  const [test] = operands;
  if (test.op !== 'compare') return undefined;
  const condition = from.successors[0] === to ? test.condition : negated[test.condition];
  return { condition, left: test.operands[0], right: test.operands[1] };
}

/** Whether `question` holds on entry to `block`, if the branches above it settle that. */
export function decideAt(
  block: Block,
  question: Fact,
  dominators: Dominators,
): boolean | undefined {
  const { condition, left, right } = question;
  if (left.op === 'constant' && right.op === 'constant') {
    return holds(condition, left.value, right.value);
  }
  return searchFacts(block, dominators, (fact) => implies(fact, question));
}

/** The first answer that `ask` gives for a fact that holds on entry to `block`, nearest first. */
export function searchFacts<Answer>(
  block: Block,
  dominators: Dominators,
  ask: (fact: Fact) => Answer | undefined,
): Answer | undefined {
  let current: Block | undefined = block;
  for (let step = 0; current && step < maxDominators; step++) {
    const fact = current.predecessors.length === 1 && factOnEdge(current.predecessors[0], current);
    const answer = fact ? ask(fact) : undefined;
    if (answer !== undefined) return answer;
    current = dominators.parent[current.id];
  }
  return undefined;
}

/** Pairs of numbers in every order, signed and unsigned, that two integers can stand in. */
const orders: readonly (readonly [bigint, bigint])[] = [
  [0n, 0n],
  [0n, 1n],
  [1n, 0n],
  [-1n, 0n],
  [0n, -1n],
];

/** Whether `fact` makes `question` true or false. Testing the boundary cases is enough. */
export function implies(fact: Fact, question: Fact): boolean | undefined {
  const isSwapped = !sameValue(fact.left, question.left);
  if (isSwapped && !sameValue(fact.left, question.right)) return undefined;
  const right = isSwapped ? question.left : question.right;
  const condition = isSwapped ? mirrored[question.condition] : question.condition;
  let answers: boolean[];
  if (fact.right.op === 'constant' && right.op === 'constant') {
    const known = fact.right.value;
    const asked = right.value;
    if (fact.condition === 'eq') return holds(condition, known, asked);
    if (condition === 'eq' || condition === 'ne') {
      if (!holds(fact.condition, asked, known)) return condition === 'ne';
      if (fact.condition === 'ne') return undefined;
    }
    const edges = [known, asked, 0n, 1n << 63n].flatMap((edge) => [edge - 1n, edge, edge + 1n]);
    answers = edges
      .map((value) => BigInt.asIntN(64, value))
      .filter((value) => holds(fact.condition, value, known))
      .map((value) => holds(condition, value, asked));
  } else if (sameValue(fact.right, right)) {
    answers = orders
      .filter(([a, b]) => holds(fact.condition, a, b))
      .map(([a, b]) => holds(condition, a, b));
  } else return undefined;
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}
