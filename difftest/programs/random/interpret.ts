// Works out what a random program prints, from its tree and the reference arithmetic alone.

import * as decimal from '../../../runtime/decimal/core.ts';
import { add, type Evaluation, multiply, negate, subtract } from './operators.ts';
import {
  arrayLength,
  type Block,
  type Expression,
  isGlobal,
  type Lvalue,
  literal,
  loopMask,
  type Operation,
  operation,
  type Pragmas,
  type Program,
  recordType,
  type Scalar,
  type Statement,
  type Type,
  type Variable,
} from './tree.ts';
import {
  type Contexts,
  convert,
  type DecimalType,
  decimalTypes,
  type IntegerType,
  isDecimalType,
  printed,
  type ScalarType,
  widthOf,
  wrap,
} from './types.ts';

/** An expression's value when it was first evaluated, and the state in which it was. */
export interface Witness {
  readonly value: Scalar;
  readonly rounding: decimal.Rounding;
  readonly pragmas: Pragmas;
}

export interface Interpretation {
  readonly output: string;
  readonly witnesses: ReadonlyMap<Expression, Witness>;
}

/** Where an object starts. A pointer parameter shares the scalars of what it points to. */
interface Location {
  readonly scalars: Scalar[];
  readonly offset: number;
}

const stepLimit = 4000;

class TooLong extends Error {}

/** Nothing if the program runs too long to be worth its time. */
export function interpret(program: Program): Interpretation | undefined {
  const interpreter = new Interpreter(program);
  try {
    interpreter.call('main', []);
    return interpreter;
  } catch (fault) {
    if (fault instanceof TooLong) return undefined;
    throw fault;
  }
}

class Interpreter {
  output = '';
  readonly witnesses = new Map<Expression, Witness>();
  private readonly program: Program;
  private readonly globals = new Map<Variable, Location>();
  private locals = new Map<Variable, Location>();
  private pragmas: Pragmas = {};
  private rounding: decimal.Rounding = decimal.Rounding.tiesToEven;
  /** The contexts handed out since the flags were cleared, which hold the flags among them. */
  private readonly used = new Map<string, decimal.Context>();
  private steps = 0;

  constructor(program: Program) {
    this.program = program;
  }

  private readonly contexts: Contexts = (type) => {
    const rounding = this.pragmas.rounding ?? this.rounding;
    const key = type + rounding;
    const context = this.used.get(key) ?? decimal.newContext(decimalTypes[type].format, rounding);
    this.used.set(key, context);
    return context;
  };

  call(name: string, operands: readonly Expression[]): Scalar[] {
    const routine = this.program.routines.find((routine) => routine.name === name);
    if (!routine) throw new RangeError(`there is no routine ${name}`);
    const bound = routine.parameters.map((parameter, at): [Variable, Location] => [
      parameter,
      parameter.storage === 'pointer'
        ? this.locate(operands[at] as Lvalue)
        : { scalars: this.scalarsAs(operands[at], parameter.type), offset: 0 },
    ]);
    const { locals, pragmas } = this;
    [this.locals, this.pragmas] = [new Map(bound), {}];
    this.run(routine.body);
    const result = routine.result ? this.scalarsAs(routine.result, routine.result.type) : [];
    [this.locals, this.pragmas] = [locals, pragmas];
    return result;
  }

  /** Gives the `break` or `continue` that ended the block early. */
  private run(block: Block): 'break' | 'continue' | undefined {
    for (const statement of block) {
      const { kind, operands } = statement;
      if (kind !== 'break' && kind !== 'continue') this.execute(statement);
      else if (this.isTrue(operands[0])) return kind;
    }
    return undefined;
  }

  private execute(statement: Statement): void {
    const { operands, bodies } = statement;
    const [first, second = literal('int', 1n)] = operands;
    switch (statement.kind) {
      case 'assign':
      case 'step': {
        const { operator } = statement;
        const common = (widthOf(second.type) > widthOf(first.type) ? second : first).type;
        const value = operator && operation(operator, common as ScalarType, [first, second]);
        const { scalars, offset } = this.locate(first as Lvalue);
        const stored = this.scalarsAs(value ?? second, first.type);
        scalars.splice(offset, stored.length, ...stored);
        break;
      }
      case 'print': {
        const texts = operands.map((operand) => printed(this.evaluate(operand)));
        this.output += `${texts.join(' ')}\n`;
        break;
      }
      case 'clearFlags':
        this.used.clear();
        break;
      case 'setRounding':
        this.rounding = statement.rounding;
        break;
      case 'procedure':
        this.call(statement.callee, operands);
        break;
      case 'if':
        this.run(bodies[this.isTrue(first) ? 0 : 1]);
        break;
      case 'switch':
        for (let at = this.masked(first, loopMask); at < bodies.length; at++) {
          this.run(bodies[at]);
          if (!(statement.fallsThrough & (1 << at))) break;
        }
        break;
      case 'loop': {
        const counter = this.storageOf(statement.counter).scalars;
        for (let count = 0; ; count++) {
          counter[0] = BigInt(count);
          if (count >= this.masked(first, loopMask) || this.run(bodies[0]) === 'break') break;
        }
        break;
      }
      case 'pragma': {
        const outer = this.pragmas;
        this.pragmas = { ...outer, ...statement.pragmas };
        this.run(bodies[0]);
        this.pragmas = outer;
      }
    }
  }

  private storageOf(variable: Variable): Location {
    const scope = isGlobal(variable) ? this.globals : this.locals;
    const location = scope.get(variable) ?? { scalars: [...variable.initial], offset: 0 };
    scope.set(variable, location);
    return location;
  }

  private locate({ variable, field = 0, operands: [index] }: Lvalue): Location {
    const { scalars, offset } = this.storageOf(variable);
    const element = index ? this.masked(index, arrayLength - 1) : 0;
    const size = variable.type === recordType ? this.program.fields.length : 1;
    return { scalars, offset: offset + element * size + field };
  }

  private masked(expression: Expression, mask: number): number {
    return Number((this.evaluate(expression) as bigint) & BigInt(mask));
  }

  /** A structure's fields, or else the one scalar converted. */
  private scalarsAs(expression: Expression, type: Type): Scalar[] {
    if (type !== recordType) return [this.valueAs(expression, type)];
    if (expression.kind === 'call') return this.call(expression.callee, expression.operands);
    const { scalars, offset } = this.locate(expression as Lvalue);
    return scalars.slice(offset, offset + this.program.fields.length);
  }

  private valueAs(expression: Expression, type: ScalarType): Scalar {
    return convert(this.evaluate(expression), expression.type as ScalarType, type, this.contexts);
  }

  private isTrue(expression: Expression): boolean {
    const value = this.evaluate(expression);
    if (typeof value === 'bigint') return value !== 0n;
    const context = this.contexts(expression.type as DecimalType);
    return decimal.compare(context, value, decimal.exactInteger(0n)) !== 0;
  }

  private evaluate(expression: Expression): Scalar {
    if (++this.steps > stepLimit) throw new TooLong();
    const value = this.compute(expression);
    const { witnesses, rounding, pragmas } = this;
    if (!witnesses.has(expression)) witnesses.set(expression, { value, rounding, pragmas });
    return value;
  }

  private compute(expression: Expression): Scalar {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'place': {
        const { scalars, offset } = this.locate(expression);
        return scalars[offset];
      }
      case 'call':
        return this.call(expression.callee, expression.operands)[0];
      case 'operation':
        return (this.pragmas.contracts && this.contracted(expression)) || this.apply(expression);
    }
  }

  private apply({ operator, common, type, operands }: Operation): Scalar {
    const value = (at: number) =>
      this.valueAs(operands[at], operator.takes[at] === 'int' ? 'int' : common);
    const result = operator.evaluate({
      context: this.contexts(isDecimalType(common) ? common : '_Decimal64'),
      value,
      number: value as Evaluation['number'],
      integer: value as Evaluation['integer'],
      isTrue: (at) => this.isTrue(operands[at]),
      raised: () => [...this.used.values()].reduce((all, { flags }) => all | flags, 0),
    });
    return typeof result === 'object' ? result : wrap(type as IntegerType, BigInt(result));
  }

  /**
   * C leaves open which expressions are fused. The manual's rule is a sum with a product of its
   * own type, the left one for choice, together with a minus sign around it.
   */
  private contracted(expression: Operation): Scalar | undefined {
    const isNegated = expression.operator === negate;
    const sum = isNegated ? expression.operands[0] : expression;
    if (sum.kind !== 'operation' || (sum.operator !== add && sum.operator !== subtract)) return;
    const side = sum.operands.findIndex(
      (term) => term.kind === 'operation' && term.operator === multiply && term.type === sum.type,
    );
    if (side < 0) return;
    const [a, b, c] = [...sum.operands[side].operands, sum.operands[1 - side]].map(
      (operand) => this.valueAs(operand, sum.type) as decimal.DecimalNumber,
    );
    const context = this.contexts(sum.type as DecimalType);
    const [plus, minus] = isNegated ? [decimal.fnma, decimal.fnms] : [decimal.fma, decimal.fms];
    if (sum.operator === add) return plus(context, a, b, c);
    return side === 0 ? minus(context, a, b, c) : plus(context, decimal.negate(a), b, c);
  }
}
