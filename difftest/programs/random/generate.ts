// Makes random programs: their variables, routines and statements.

import { unitRoundings } from '../../../runtime/decimal/core.ts';
import { Random } from '../../vectors/random.ts';
import { baits, clearFlags, printFlags, printTemptations, type Tools } from './baits.ts';
import { Expressions, randomType, weighted } from './expressions.ts';
import { interpret } from './interpret.ts';
import { add, divide, flagTests, multiply, subtract } from './operators.ts';
import {
  arrayLength,
  type Block,
  type Expression,
  type Lvalue,
  literal,
  loopMask,
  mainRoutine,
  operation,
  type Program,
  type Routine,
  recordType,
  type Statement,
  statement,
  type Type,
  type Variable,
} from './tree.ts';
import { isDecimalType, type ScalarType } from './types.ts';
import { randomValue } from './values.ts';

export interface Case {
  readonly program: Program;
  readonly expected: string;
}

/** The same seed and number always give the same program. */
export function randomCase(seed: number, number: number): Case {
  const random = new Random(seed, number);
  for (;;) {
    const program = new ProgramMaker(random).program();
    const expected = interpret(program)?.output;
    if (expected !== undefined) return { program, expected };
  }
}

const times = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

class ProgramMaker {
  readonly random: Random;
  readonly fields: readonly ScalarType[];
  readonly globals: Variable[] = [];
  readonly routines: Routine[] = [];
  /** Those that are assigned to, or whose address is taken. */
  readonly written = new Set<Variable>();
  private names = 0;

  constructor(random: Random) {
    this.random = random;
    this.fields = times(random.between(1, 4), () => randomType(random));
  }

  program(): Program {
    const { random, globals, routines, fields } = this;
    globals.push(
      ...times(4, () => this.variable('volatile', randomType(random))),
      this.variable('static', recordType, random.oneIn(3)),
      this.variable('static', '_Decimal64', true),
      this.variable('static', randomType(random), random.oneIn(3)),
    );
    for (let count = random.between(1, 3); count > 0; count--) routines.push(this.routine());
    const main = new BodyMaker(this, [], true);
    const body = [...main.block(random.between(4, 7), 2)];
    for (const bait of baits) {
      body.splice(random.below(body.length + 1), 0, ...bait(main.tools));
    }
    body.push(...main.printVariables(), printFlags);
    return { fields, routines: [...routines, mainRoutine(body)] };
  }

  variable(storage: Variable['storage'], type: Type, isArray = false): Variable {
    const types = type === recordType ? this.fields : [type];
    const element = () => types.map((type) => randomValue(this.random, type));
    const initial = times(isArray ? arrayLength : 1, element).flat();
    return { name: `${storage[0]}${++this.names}`, type, isArray, storage, initial };
  }

  anyType(): Type {
    return this.random.oneIn(6) ? recordType : randomType(this.random);
  }

  private routine(): Routine {
    const { random } = this;
    const hasEffects = random.oneIn(3);
    // A long list runs out of registers, and goes on to the stack.
    const count = random.oneIn(8) ? random.between(6, 18) : random.between(1, 3);
    const parameters = times(count, () =>
      hasEffects && random.oneIn(3)
        ? this.variable('pointer', random.oneIn(3) ? recordType : '_Decimal64')
        : this.variable('local', this.anyType()),
    );
    const maker = new BodyMaker(this, parameters, hasEffects);
    return {
      name: `f${++this.names}`,
      parameters,
      body: maker.block(random.between(hasEffects ? 2 : 0, 3), 1),
      result: hasEffects ? undefined : maker.expressions.of(this.anyType(), 2),
      isInlinable: random.oneIn(2),
    };
  }
}

interface StatementKind {
  readonly weight: number;
  readonly hasEffects?: boolean;
  readonly nests?: boolean;
  readonly make: (depth: number) => Statement;
}

/** Makes the statements of one routine. */
class BodyMaker {
  readonly expressions: Expressions;
  readonly tools: Tools;
  private readonly maker: ProgramMaker;
  private readonly random: Random;
  private readonly hasEffects: boolean;
  private readonly readable: Variable[];
  /** Loop counters are not among these. */
  private readonly writable: readonly Variable[];

  private readonly kinds: readonly StatementKind[] = [
    { weight: 14, make: () => this.assignment() },
    { weight: 7, hasEffects: true, make: () => this.print() },
    { weight: 3, hasEffects: true, make: () => printTemptations(this.tools) },
    { weight: 2, hasEffects: true, make: () => printFlags },
    { weight: 3, hasEffects: true, make: () => clearFlags },
    { weight: 5, hasEffects: true, make: () => this.setRounding() },
    { weight: 3, hasEffects: true, make: () => this.procedure() },
    { weight: 4, nests: true, make: (depth) => this.conditional(depth) },
    { weight: 4, nests: true, make: (depth) => this.loop(depth) },
    { weight: 1, nests: true, make: (depth) => this.selection(depth) },
    { weight: 4, nests: true, make: (depth) => this.pragma(depth) },
  ];

  constructor(maker: ProgramMaker, parameters: readonly Variable[], hasEffects: boolean) {
    const { random, fields, globals, routines } = maker;
    const locals = times(hasEffects ? 3 : 1, () => maker.variable('local', maker.anyType()));
    this.maker = maker;
    this.random = random;
    this.hasEffects = hasEffects;
    this.readable = [...globals, ...parameters, ...locals];
    this.writable = [...(hasEffects ? globals : []), ...parameters, ...locals];
    const addressable = this.readable.filter(({ storage }) => storage !== 'volatile');
    const scope = { fields, routines, variables: this.readable, addressable };
    this.expressions = new Expressions(random, scope);
    this.tools = { random, expressions: this.expressions, variable: maker.variable.bind(maker) };
  }

  block(length: number, depth: number): Block {
    const kinds = this.kinds.filter(
      ({ hasEffects, nests }) => (this.hasEffects || !hasEffects) && (depth > 0 || !nests),
    );
    return times(length, () => weighted(this.random, kinds, ({ weight }) => weight).make(depth));
  }

  /** Shows every scalar that may have been written, so that no result goes unseen. */
  printVariables(): Statement[] {
    const written = this.writable.filter((variable) => this.maker.written.has(variable));
    return written.map((variable) => {
      const { type, isArray } = variable;
      const indexes = [...Array(isArray ? arrayLength : 1).keys()];
      const places = indexes.flatMap((index) =>
        (type === recordType ? this.maker.fields : [type]).map(
          (part, field): Lvalue => ({
            ...{ kind: 'place', use: 'value', variable, type: part },
            field: type === recordType ? field : undefined,
            operands: isArray ? [literal('int', BigInt(index))] : [],
          }),
        ),
      );
      return statement({ kind: 'print' }, places);
    });
  }

  private inner(depth: number): Block {
    return this.block(this.random.between(1, 3), depth - 1);
  }

  private assignment(): Statement {
    const { random, expressions } = this;
    const variable = random.pick(this.writable);
    this.maker.written.add(variable);
    const isField = variable.type === recordType && !random.oneIn(3);
    const type = isField ? random.pick(this.maker.fields) : variable.type;
    const target: Lvalue = { ...(expressions.place(type, [variable]) as Lvalue), use: 'target' };
    if (!isDecimalType(type) || random.oneIn(2)) {
      return statement({ kind: 'assign' }, [target, expressions.convertibleTo(type, 3)]);
    }
    if (random.oneIn(10)) {
      return statement({ kind: 'step', operator: random.pick([add, subtract]) }, [target]);
    }
    const operator = random.pick([add, add, subtract, multiply, divide]);
    return statement({ kind: 'assign', operator }, [target, expressions.convertibleTo(type, 2)]);
  }

  private print(): Statement {
    const { random, expressions } = this;
    const values = times(random.between(1, 2), () => expressions.of(randomType(random), 2));
    return statement({ kind: 'print' }, values);
  }

  private setRounding(): Statement {
    return statement({ kind: 'setRounding', rounding: this.random.pick(unitRoundings) });
  }

  private procedure(): Statement {
    const procedures = this.maker.routines.filter(({ result }) => !result);
    if (procedures.length === 0) return this.assignment();
    const { name, parameters } = this.random.pick(procedures);
    const operands = this.expressions.argumentsFor(parameters, 2);
    for (const operand of operands) {
      if (operand.kind === 'place' && operand.use === 'address') {
        this.maker.written.add(operand.variable);
      }
    }
    return statement({ kind: 'procedure', callee: name }, operands);
  }

  private condition(): Expression {
    const { random } = this;
    if (this.hasEffects && random.oneIn(4)) return operation(random.pick(flagTests), 'int', []);
    return this.expressions.condition(2);
  }

  private conditional(depth: number): Statement {
    const bodies = [this.inner(depth), this.random.oneIn(2) ? this.inner(depth) : []];
    return statement({ kind: 'if' }, [this.condition()], bodies);
  }

  private selection(depth: number): Statement {
    const { random } = this;
    const bodies = times(random.between(2, 5), () => this.block(1, depth - 1));
    const fallsThrough = random.below(256) & random.below(256);
    return statement({ kind: 'switch', fallsThrough }, [this.expressions.of('int', 1)], bodies);
  }

  private loop(depth: number): Statement {
    const { random } = this;
    const bound = random.oneIn(2)
      ? literal('int', BigInt(random.between(2, loopMask)))
      : this.expressions.of('int', 0);
    const counter = { ...this.maker.variable('local', 'int'), initial: [0n] };
    this.readable.push(counter);
    const body = [...this.inner(depth)];
    if (random.oneIn(3)) {
      const leave = statement({ kind: random.pick(['break', 'continue']) }, [this.condition()]);
      body.splice(random.below(body.length + 1), 0, leave);
    }
    return statement({ kind: 'loop', counter }, [bound], [body]);
  }

  private pragma(depth: number): Statement {
    const { random } = this;
    const pragmas = random.oneIn(3)
      ? { rounding: random.pick(unitRoundings) }
      : { contracts: !random.oneIn(8) };
    // It takes no level of nesting from what it holds, unless by chance.
    const body = this.block(random.between(2, 3), depth - random.below(2));
    return statement({ kind: 'pragma', pragmas }, [], [body]);
  }
}
