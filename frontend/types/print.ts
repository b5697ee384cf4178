// Types written as C declarations.

import type { FloatType } from '../../ir/types.ts';
import { type CType, type FunctionType, Qualifier, type Qualifiers } from './types.ts';

const floatingNames: Record<FloatType, string> = {
  f32: 'float',
  f64: 'double',
  f128: 'long double',
  d32: '_Decimal32',
  d64: '_Decimal64',
  d128: '_Decimal128',
};

/** Declares `name`, or with no name gives a type name such as `int (*)[3]`. */
export function printType(type: CType, name = ''): string {
  return declare(type, name, true);
}

/** The head of a function's definition, with the names of its parameters. */
export function printDefinition(
  type: FunctionType,
  name: string,
  names: readonly string[],
): string {
  return declare(type.result, `${name}(${parameterList(type, true, names)})`, true);
}

/** For messages: `'size_t' (aka 'unsigned long')`. */
export function quoteType(type: CType): string {
  const written = declare(type, '', true);
  const meant = declare(type, '', false);
  const addsNothing = written === meant || meant.includes('(unnamed)');
  return addsNothing ? `'${written}'` : `'${written}' (aka '${meant}')`;
}

export function printQualifiers(qualifiers: Qualifiers): string {
  if (qualifiers === 0) return '';
  const present = Object.entries(Qualifier).filter(([, bit]) => qualifiers & bit);
  return present.map(([name]) => name).join(' ');
}

/** Builds the declarator from the inside out, as it is read. */
function declare(type: CType, inner: string, useAliases: boolean): string {
  const qualifiers = printQualifiers(type.qualifiers);
  const named = (name: string) =>
    words(qualifiers, name) + (inner && inner[0] !== '[' ? ' ' : '') + inner;
  if (useAliases && type.alias) return named(type.alias);
  const bound = inner.startsWith('*') ? `(${inner})` : inner;
  switch (type.kind) {
    case 'void':
      return named('void');
    case 'invalid':
      return named('int');
    case 'integer':
      return named(type.enumeration ? `enum ${type.enumeration.tag ?? '(unnamed)'}` : type.name);
    case 'floating':
      return named(type.name ?? floatingNames[type.format]);
    case 'complex':
      return named(`_Complex ${printType(type.part)}`);
    case 'record':
      return named(`${type.definition.keyword} ${type.definition.tag ?? '(unnamed)'}`);
    case 'pointer':
      if (type.isNullptr) return named('nullptr_t');
      return declare(type.target, `*${words(qualifiers, inner)}`, useAliases);
    case 'array': {
      const length = typeof type.length === 'object' ? '*' : (type.length ?? '');
      return declare(type.element, `${bound}[${length}]`, useAliases);
    }
    case 'function':
      return declare(type.result, `${bound}(${parameterList(type, useAliases)})`, useAliases);
  }
}

function parameterList(
  type: FunctionType,
  useAliases: boolean,
  names: readonly string[] = [],
): string {
  const parameters = type.parameters.map((each, at) => declare(each, names[at] ?? '', useAliases));
  if (type.variadic) parameters.push('...');
  return type.prototyped && parameters.length === 0 ? 'void' : parameters.join(', ');
}

function words(first: string, second: string): string {
  return first && second ? `${first} ${second}` : first + second;
}
