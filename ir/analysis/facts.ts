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
  if (fact.right.op === 'constant' && right.op === 'constant') {
    return impliesOfConstants(fact.condition, fact.right.value, condition, right.value);
  }
  if (!sameValue(fact.right, right)) return undefined;
  const answers = orders
    .filter(([a, b]) => holds(fact.condition, a, b))
    .map(([a, b]) => holds(condition, a, b));
  return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
}

/** Where the signed order and the unsigned one wrap. */
const wrappingPoints = [-1n, 0n, -(1n << 63n), (1n << 63n) - 1n];

/** What `x given known` says of `x asked bound`. */
function impliesOfConstants(
  given: IntegerCondition,
  known: bigint,
  asked: IntegerCondition,
  bound: bigint,
): boolean | undefined {
  if (given === 'eq') return holds(asked, known, bound);
  if ((asked === 'eq' || asked === 'ne') && !holds(given, bound, known)) return asked === 'ne';
  let answer: boolean | undefined;
  for (const edge of [
    bound - 1n,
    bound,
    bound + 1n,
    known - 1n,
    known,
    known + 1n,
    ...wrappingPoints,
  ]) {
    const value = BigInt.asIntN(64, edge);
    if (!holds(given, value, known)) continue;
    if (answer === !holds(asked, value, bound)) return undefined;
    answer ??= holds(asked, value, bound);
  }
  return answer;
}
