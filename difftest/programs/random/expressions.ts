// Random expressions over the variables and functions that are in scope.

import type { Random } from '../../vectors/random.ts';
import {
  add,
  cast,
  divide,
  multiply,
  negate,
  type Operator,
  operators,
  quantize,
  relations,
  subtract,
} from './operators.ts';
import {
  type Expression,
  type Lvalue,
  literal,
  operation,
  placeOf,
  type Routine,
  recordType,
  type Type,
  type Variable,
} from './tree.ts';
import {
  type DecimalType,
  integerTypes,
  isDecimalType,
  type ScalarType,
  widthOf,
} from './types.ts';
import { cohortMember, longValue, randomValue } from './values.ts';

export function weighted<T>(random: Random, choices: readonly T[], weight: (choice: T) => number) {
  let rest = random.below(choices.reduce((total, choice) => total + weight(choice), 0));
  return choices.find((choice) => {
    rest -= weight(choice);
    return rest < 0;
  }) as T;
}

/** Decimal64 is the type that has instructions. */
const typeWeights: Readonly<Record<ScalarType, number>> = {
  _Decimal32: 4,
  _Decimal64: 14,
  _Decimal128: 4,
  int: 2,
  unsigned: 1,
  long: 1,
  'unsigned long': 1,
};

const allTypes = Object.keys(typeWeights) as ScalarType[];

export const randomType = (random: Random, suits = (_: ScalarType): boolean => true) =>
  weighted(random, allTypes.filter(suits), (type) => typeWeights[type]);

export const randomDecimalType = (random: Random) =>
  randomType(random, isDecimalType) as DecimalType;

function worksIn({ domain }: Operator, type: ScalarType): boolean {
  if (domain === 'any') return true;
  if (isDecimalType(type)) return domain === 'decimal';
  return domain === 'integer' || (domain === 'unsigned' && !integerTypes[type].isSigned);
}

const temptations = [
  { weight: 5, choices: [multiply], constants: ['2', '2', '1', '-1', '0', '10', '0.5'] },
  { weight: 3, choices: [add, subtract], constants: ['0', '0', '-0', '0E+4', '1'] },
  { weight: 2, choices: [divide], constants: ['1', '2', '-1', '10', '100', '0.5'] },
  { weight: 2, choices: [quantize], constants: ['0.01', '1', '1E+2'] },
  { weight: 2, choices: relations, constants: ['0', '-0', '1'] },
];

export interface Scope {
  readonly fields: readonly ScalarType[];
  readonly variables: readonly Variable[];
  readonly addressable: readonly Variable[];
  readonly routines: readonly Routine[];
}

export class Expressions {
  private readonly random: Random;
  private readonly scope: Scope;
  /** Used again now and then, to give the optimiser common subexpressions. */
  private readonly earlier: Expression[] = [];

  constructor(random: Random, scope: Scope) {
    this.random = random;
    this.scope = scope;
  }

  /** A structure needs a variable of its type in scope. */
  of(type: Type, depth: number): Expression {
    const { random } = this;
    if (depth > 0 && random.oneIn(type === recordType ? 2 : 4)) {
      const functions = this.scope.routines.filter(({ result }) => result?.type === type);
      if (functions.length > 0) {
        const { name, parameters } = random.pick(functions);
        return { kind: 'call', type, callee: name, operands: this.argumentsFor(parameters, depth) };
      }
    }
    if (type === recordType) return this.place(type, this.scope.variables) as Lvalue;
    if (depth <= 0 || random.oneIn(5)) {
      const place = random.oneIn(3) ? undefined : this.place(type, this.scope.variables);
      return place ?? literal(type, randomValue(random, type));
    }
    const known = random.oneIn(12) ? this.earlier.filter((other) => other.type === type) : [];
    if (known.length > 0) return random.pick(known);
    const made = this.operation(type, depth);
    if (depth <= 2) this.earlier.push(made);
    return made;
  }

  condition(depth: number): Expression {
    const { random } = this;
    const isPlain = depth <= 0 || random.oneIn(8);
    return isPlain ? this.of(randomType(random), depth - 1) : this.operation('int', depth);
  }

  /** Usually of the type itself, and sometimes of one that is converted to it. */
  convertibleTo(type: Type, depth: number): Expression {
    const isConverted = type !== recordType && this.random.oneIn(isDecimalType(type) ? 5 : 2);
    return this.of(isConverted ? randomType(this.random) : type, depth);
  }

  /** A pointer needs a variable of its type in scope. */
  argumentsFor(parameters: readonly Variable[], depth: number): Expression[] {
    return parameters.map(({ type, storage }) =>
      storage === 'pointer'
        ? { ...(this.place(type, this.scope.addressable) as Lvalue), use: 'address' }
        : this.convertibleTo(type, Math.min(depth - 1, 1)),
    );
  }

  /** One of the variables, or an element or a field of one. */
  place(type: Type, variables: readonly Variable[]): Lvalue | undefined {
    const { random, scope } = this;
    const fields = [...scope.fields.keys()].filter((at) => scope.fields[at] === type);
    const holders = variables.filter(
      (variable) => variable.type === type || (variable.type === recordType && fields.length > 0),
    );
    if (holders.length === 0) return undefined;
    const variable = random.pick(holders);
    const field = variable.type === type ? undefined : random.pick(fields);
    return { ...placeOf(variable), type, field, operands: variable.isArray ? [this.index()] : [] };
  }

  private index(): Expression {
    const scalars = this.scope.variables.filter(({ type, isArray }) => type === 'int' && !isArray);
    if (scalars.length > 0 && !this.random.oneIn(3)) return placeOf(this.random.pick(scalars));
    return literal('int', BigInt(this.random.below(4)));
  }

  private operation(type: ScalarType, depth: number): Expression {
    const { random } = this;
    if (isDecimalType(type) && depth > 1 && random.oneIn(6)) return this.productSum(type, depth);
    if (isDecimalType(type) && random.oneIn(6)) {
      const tempting = this.temptation(type, depth - 1);
      if (tempting.type === type) return tempting;
    }
    const suitable = operators.filter((operator) =>
      operator.gives ? operator.gives === type : worksIn(operator, type),
    );
    const operator = weighted(random, suitable, ({ weight }) => weight);
    const common = operator.gives ? randomDecimalType(random) : type;
    return operation(operator, common, this.operandsFor(operator, common, depth - 1));
  }

  private operandsFor(operator: Operator, common: ScalarType, depth: number): Expression[] {
    const { takes } = operator;
    const { random } = this;
    // Of the last two operands, one must have the common type for it to be the common type.
    const odd = isDecimalType(common) && random.oneIn(3) ? takes.length - random.between(1, 2) : -1;
    const operands = takes.map((kind, at) => {
      if (kind === 'truth') return this.condition(depth);
      if (kind === 'int') return literal('int', BigInt(random.between(-5, 5)));
      if (operator === cast) return this.of(randomType(random), depth);
      if (kind === 'converted') return this.convertibleTo(common, depth);
      const isNarrower = kind === 'narrower' && at === odd;
      const givesWay = (type: ScalarType) => widthOf(type) < widthOf(common);
      return this.of(isNarrower ? randomType(random, givesWay) : common, depth - random.below(2));
    });
    // As in `x - x` and `x == x`, which are not what they seem for a NaN.
    const isTwice = takes.join() === 'narrower,narrower' && odd < 0 && random.oneIn(12);
    return isTwice ? [operands[0], operands[0]] : operands;
  }

  /** An operation with a constant that invites a rewrite, or a path of its own. */
  temptation(type: DecimalType, depth: number): Expression {
    const { random } = this;
    const { choices, constants } = weighted(random, temptations, ({ weight }) => weight);
    const operator = random.pick(choices);
    const other = depth > 0 ? this.of(type, depth) : this.unknown(type);
    const operands = [other, literal(type, cohortMember(random, random.pick(constants)))];
    if (operator !== quantize && random.oneIn(4)) operands.reverse();
    return operation(operator, type, operands);
  }

  /** A shape that can be contracted, often with a product that is long enough for it to show. */
  productSum(type: DecimalType, depth: number): Expression {
    const { random } = this;
    const factors = random.oneIn(2)
      ? this.operandsFor(multiply, type, depth - 2)
      : [this.unknown(type), literal(type, longValue(random, type))];
    const product = operation(multiply, type, factors);
    // A product less itself is its own rounding error.
    const terms = [product, random.oneIn(3) ? product : this.of(type, depth - 2)];
    if (random.oneIn(3)) terms.reverse();
    const sum = operation(random.pick([add, subtract]), type, terms);
    return random.oneIn(4) ? operation(negate, type, [sum]) : sum;
  }

  /** A decimal64 variable must be in scope. */
  private unknown(type: DecimalType): Expression {
    return (
      this.place(type, this.scope.variables) ?? operation(cast, type, [this.unknown('_Decimal64')])
    );
  }
}
