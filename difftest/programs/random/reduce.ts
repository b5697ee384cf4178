// Makes a failing random program small. Each round lists every program that is one step simpler,
// and takes the shortest that still fails. The expected output is worked out afresh for each.

import { printFlags } from './baits.ts';
import type { Case } from './generate.ts';
import { interpret, type Witness } from './interpret.ts';
import { printProgram } from './print.ts';
import {
  type Block,
  type Expression,
  literal,
  mainRoutine,
  type Program,
  placeOf,
  type Routine,
  type Statement,
  statement,
} from './tree.ts';
import type { ScalarType } from './types.ts';

/** Gives the index of the first case that fails, if any does. */
export type FirstFailure = (cases: readonly Case[]) => number | undefined;

/** Candidates are tried together, up to about this many characters of them. */
const batchLength = 12000;

export function reduce(failing: Case, firstFailure: FirstFailure): Case {
  const tried = new Set<string>();
  let smallest = failing;
  for (;;) {
    const smaller = smallerFailure(smallest.program, tried, firstFailure);
    if (!smaller) return smallest;
    smallest = smaller;
  }
}

function smallerFailure(program: Program, tried: Set<string>, firstFailure: FirstFailure) {
  const { length } = printProgram(program);
  const byText = new Map(new Steps(program).all().map((each) => [printProgram(each), each]));
  const candidates = [...byText].filter(([text]) => text.length < length && !tried.has(text));
  candidates.sort(([first], [second]) => second.length - first.length);
  while (candidates.length > 0) {
    const batch: [text: string, Case][] = [];
    for (let total = 0; total < batchLength && candidates.length > 0; ) {
      const [text, program] = candidates.pop() as [string, Program];
      const expected = interpret(program)?.output;
      if (expected !== undefined) batch.push([text, { program, expected }]);
      total += text.length;
    }
    const index = batch.length > 0 ? firstFailure(batch.map(([, each]) => each)) : undefined;
    for (const [text] of batch.slice(0, index)) tried.add(text);
    if (index !== undefined) return batch[index][1];
  }
  return undefined;
}

/** The lists that differ from `items` in one item, by one of its variants. */
function varying<T>(items: readonly T[], variants: (item: T) => T[]): T[][] {
  return items.flatMap((item, at) => variants(item).map((variant) => items.with(at, variant)));
}

/** The lists that lack a half of `items`, a quarter, and so on down to one item. */
function shortened<T>(items: readonly T[]): T[][] {
  const lists: T[][] = [];
  for (let size = items.length; size > 0; size >>= 1) {
    for (let at = 0; at < items.length; at += size) lists.push(items.toSpliced(at, size));
  }
  return lists;
}

const leavesLoop = ({ kind }: Statement) => kind === 'break' || kind === 'continue';

class Steps {
  private readonly program: Program;
  private readonly witnesses: ReadonlyMap<Expression, Witness>;
  private readonly names: Set<string>;

  constructor(program: Program) {
    this.program = program;
    this.witnesses = interpret(program)?.witnesses ?? new Map();
    this.names = new Set(printProgram(program).match(/\w+/g));
  }

  all(): Program[] {
    const { routines } = this.program;
    const others = routines.slice(0, -1);
    const reached = ({ name }: Routine) => this.names.has(name);
    const bodies = [...this.isolated(), ...others.filter(reached).map(({ body }) => body)];
    return [
      ...bodies.map((body) => [...others, mainRoutine(body)]),
      ...varying(routines, (routine) => (reached(routine) ? this.routines(routine) : [])),
    ].map((routines) => ({ ...this.program, routines }));
  }

  /** The long leap: one operation by itself, with the operands and the mode that it had. */
  private isolated(): Block[] {
    return [...this.witnesses].flatMap(([expression, { rounding, pragmas }]) => {
      if (expression.kind !== 'operation' && expression.kind !== 'call') return [];
      return [1, 2].map((depth) => {
        const print = statement({ kind: 'print' }, [this.cutAt(depth, expression, this.inputs())]);
        const hasPragma = Object.keys(pragmas).length > 0;
        return [
          ...(rounding ? [statement({ kind: 'setRounding', rounding })] : []),
          hasPragma ? statement({ kind: 'pragma', pragmas }, [], [[print]]) : print,
          printFlags,
        ];
      });
    });
  }

  /** Gives names that the program does not use yet. */
  private inputs(): () => string {
    let count = 0;
    return () => {
      while (this.names.has(`x${++count}`));
      return `x${count}`;
    };
  }

  /** What lies deeper is read from volatile variables, and so is still unknown to the compiler. */
  private cutAt(depth: number, expression: Expression, name: () => string): Expression {
    const value = this.witnesses.get(expression)?.value;
    if (expression.kind === 'literal') return expression;
    if (value !== undefined && (depth <= 0 || expression.kind === 'place')) {
      const { type } = expression;
      return placeOf({ name: name(), type, isArray: false, storage: 'volatile', initial: [value] });
    }
    const operands = expression.operands.map((operand) => this.cutAt(depth - 1, operand, name));
    return { ...expression, operands };
  }

  private routines(routine: Routine): Routine[] {
    const results = routine.result ? this.expressions(routine.result) : [];
    return [
      ...this.blocks(routine.body).map((body) => ({ ...routine, body })),
      ...results.map((result) => ({ ...routine, result })),
      { ...routine, isInlinable: true },
    ];
  }

  private blocks(block: Block): Block[] {
    const unwrapped = block.flatMap(({ bodies }, at) =>
      bodies.map((body) => block.toSpliced(at, 1, ...body.filter((each) => !leavesLoop(each)))),
    );
    return [...shortened(block), ...unwrapped, ...varying(block, (each) => this.statements(each))];
  }

  private statements(original: Statement): Statement[] {
    const { kind, operands, bodies } = original;
    const operandLists = [
      ...(kind === 'print' ? shortened(operands).filter(({ length }) => length > 0) : []),
      ...varying(operands, (operand) => this.expressions(operand)),
    ];
    return [
      ...operandLists.map((operands) => ({ ...original, operands })),
      ...varying(bodies, (body) => this.blocks(body)).map((bodies) => ({ ...original, bodies })),
    ];
  }

  private expressions(expression: Expression): Expression[] {
    const { type, operands } = expression;
    const inner = varying(operands, (operand) => this.expressions(operand));
    const variants = inner.map((operands): Expression => ({ ...expression, operands }));
    if (expression.kind === 'place' && expression.use !== 'value') return variants;
    variants.push(...operands.filter((operand) => operand.type === type));
    const value = this.witnesses.get(expression)?.value;
    if (value === undefined || expression.kind === 'literal') return variants;
    const input = this.cutAt(0, expression, this.inputs());
    return [...variants, literal(type as ScalarType, value), input];
  }
}
