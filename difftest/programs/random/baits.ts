// Statements that every program gets. Each invites a kind of fault that chance alone would show too
// seldom, mostly because a later rounding or an earlier flag would hide it.

import { unitRoundings } from '../../../runtime/decimal/core.ts';
import type { Random } from '../../vectors/random.ts';
import { type Expressions, randomDecimalType } from './expressions.ts';
import { add, allFlags, divide, multiply, quantize, relations, subtract } from './operators.ts';
import {
  type Block,
  type Expression,
  literal,
  operation,
  placeOf,
  type Scalar,
  type Statement,
  statement,
  type Type,
  type Variable,
} from './tree.ts';
import { edgeValue, longValue } from './values.ts';

export interface Tools {
  readonly random: Random;
  readonly expressions: Expressions;
  /** A new one, which no other statement knows. */
  variable(storage: Variable['storage'], type: Type): Variable;
}

const print = (...values: Expression[]) => statement({ kind: 'print' }, values);

const assign = (variable: Variable, value: Expression) =>
  statement({ kind: 'assign' }, [{ ...placeOf(variable), use: 'target' }, value]);

const input = ({ variable }: Tools, type: Type, value: Scalar) =>
  placeOf({ ...variable('volatile', type), initial: [value] });

export const printFlags = print(operation(allFlags, 'int', []));
export const clearFlags = statement({ kind: 'clearFlags' });

/** For algebra that changes a quantum or the sign of a zero. */
export function printTemptations({ random, expressions }: Tools): Statement {
  const one = () => expressions.temptation(randomDecimalType(random), 0);
  return print(...Array.from({ length: 4 }, one));
}

/** For a sum that is fused when it should not be, or the reverse. */
function contractions({ random, expressions }: Tools): Block {
  const one = () => expressions.productSum(randomDecimalType(random), 2);
  const pragmas = { contracts: !random.oneIn(4) };
  return [statement({ kind: 'pragma', pragmas }, [], [[print(one(), one())]])];
}

/** For an operation that mistakes an unusual value, or the flags that it raises. */
function edgeCase(tools: Tools): Block {
  const { random, expressions } = tools;
  const type = randomDecimalType(random);
  const choices = random.oneIn(3) ? [add, subtract, multiply, divide, quantize] : relations;
  const operands = [input(tools, type, edgeValue(random, type)), expressions.of(type, 0)];
  if (random.oneIn(2)) operands.reverse();
  return [clearFlags, print(operation(random.pick(choices), type, operands)), printFlags];
}

/** For an operation that is dropped, run early, or taken across a change of mode. */
function motion(tools: Tools): Block {
  const { random, variable } = tools;
  const type = randomDecimalType(random);
  const [operand, result] = [variable('local', type), variable('local', type)];
  const operands = [placeOf(operand), literal(type, longValue(random, type))];
  const inexact = operation(random.pick([multiply, divide]), type, operands);
  const compute = assign(result, inexact);
  const setRounding = statement({ kind: 'setRounding', rounding: random.pick(unitRoundings) });
  const perhaps = statement(
    { kind: 'if' },
    [input(tools, 'int', BigInt(random.below(2)))],
    [[compute], []],
  );
  return [
    assign(operand, input(tools, type, longValue(random, type))),
    ...random.pick([
      [compute, setRounding, print(placeOf(result), inexact)],
      [clearFlags, compute, printFlags],
      [clearFlags, perhaps, printFlags, print(placeOf(result))],
    ]),
  ];
}

export const baits: readonly ((tools: Tools) => Block)[] = [
  (tools) => [printTemptations(tools)],
  contractions,
  edgeCase,
  motion,
];
