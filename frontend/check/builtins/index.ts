// GCC's builtin functions. Each is one entry of a table; most expand to ordinary nodes.
// Those that are only another name for a library function are in `library.ts`.

import { compatible } from '../../types/compatible.ts';
import { intType, isDecimalType } from '../../types/types.ts';
import { convert, unary } from '../constants/fold.ts';
import type { Checker } from '../context.ts';
import type { CallSyntax } from '../expressions/calls.ts';
import { valueOfPart } from '../expressions/complex.ts';
import { convertFor } from '../expressions/conversions.ts';
import { isConstant } from '../expressions/nodes.ts';
import type { Expression, FunctionEntity } from '../tree.ts';
import { atomicBuiltin } from './atomic.ts';
import { evaluators } from './constant-calls.ts';
import { type BuiltinRule, builtinNode, newExpansion } from './expansion.ts';
import { classifyOperand, floatingBuiltins, magnitude } from './floating.ts';
import { allocate, generalBuiltins } from './general.ts';
import { integerBuiltins } from './integer.ts';
import { floatingSuffixes, libraryFunction } from './library.ts';
import { variadicBuiltins } from './variadic.ts';

const prefix = '__builtin_';

/** The commonest come first, and each is built only when a name is not in those before it. */
const makers = [
  () => generalBuiltins,
  () => variadicBuiltins,
  () => integerBuiltins(),
  () => floatingBuiltins(),
];
const tables: Record<string, BuiltinRule>[] = [];

function ruleFor(name: string): BuiltinRule | undefined {
  if (name[0] !== '_' || name[1] !== '_') return undefined;
  if (!name.startsWith(prefix)) return atomicBuiltin(name);
  const key = name.slice(prefix.length);
  for (const [index, make] of makers.entries()) {
    tables[index] ??= make();
    if (Object.hasOwn(tables[index], key)) return tables[index][key];
  }
  return undefined;
}

/** These take a type, so the parser reads them. */
const keywords = ['va_arg', 'offsetof', 'types_compatible_p'].map((name) => prefix + name);

/** Without the prefix. */
export function builtinNames(): string[] {
  return makers.flatMap((make) => Object.keys(make()));
}

/** For `__has_builtin`. */
export function isBuiltin(name: string): boolean {
  if (ruleFor(name) || keywords.includes(name)) return true;
  return name.startsWith(prefix) && libraryFunction(name.slice(prefix.length)) !== undefined;
}

export function checkBuiltin(checker: Checker, at: CallSyntax, name: string) {
  return ruleFor(name)?.(checker, at);
}

function constantCall(
  checker: Checker,
  at: CallSyntax,
  { name, type }: FunctionEntity,
  operands: Expression[],
): Expression | undefined {
  const [evaluator, known] = [evaluators.get(name), libraryFunction(name)];
  if (!evaluator || !known || !type.prototyped || !compatible(type, known.type)) return undefined;
  const result = evaluator(newExpansion(checker, at), ...operands);
  if (!result || !isConstant(result)) return undefined;
  return { ...convert(checker, result, type.result), start: at.start, end: at.end };
}

const classifiers = ['signbit', 'isnan', 'isinf'];

/** The stem of each name that may stand for an operation. */
const stems = new Map<string, string>();
for (const stem of [
  ...classifiers,
  'alloca',
  'fabs',
  'fma',
  'quantize',
  'creal',
  'cimag',
  'conj',
]) {
  for (const [suffix] of floatingSuffixes) stems.set(stem + suffix, stem);
}

/** The operation that a call of a library function stands for, if it has one. */
export function inlineLibraryCall(
  checker: Checker,
  at: CallSyntax,
  entity: FunctionEntity,
  operands: Expression[],
): Expression | undefined {
  const { name, type } = entity;
  const folded = checker.requiresConstant && constantCall(checker, at, entity, operands);
  if (folded) return folded;
  const operation = stems.get(name);
  if (!operation) return undefined;
  if (
    classifiers.includes(operation) &&
    operands.length === 1 &&
    compatible(type.result, intType)
  ) {
    return classifyOperand(checker, at, operation, operands[0]);
  }
  const known = libraryFunction(name)?.type;
  if (!known || operands.length !== known.parameters.length) return undefined;
  if (operation === 'alloca') {
    if (type.result.kind !== 'pointer' || operands[0].type.kind !== 'integer') return undefined;
    const size = convertFor(checker, { kind: 'assignment' }, operands[0], known.parameters[0]);
    return convert(checker, allocate(checker, at, size), type.result);
  }
  if (!type.prototyped || !compatible(type, known)) return undefined;
  if (operation === 'fabs') return magnitude(checker, at, operands[0]);
  if (operation === 'conj') return unary(checker, at, '~', operands[0]);
  if (operation === 'creal' || operation === 'cimag') {
    return valueOfPart(checker, at, operands[0], operation === 'creal' ? 0 : 1);
  }
  if (!isDecimalType(type.result)) return undefined;
  return builtinNode(
    checker,
    at,
    operation === 'fma' ? 'fma' : 'quantize',
    type.result,
    ...operands,
  );
}
