// The initial values of static objects, as bytes and addresses (6.7.9p4).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { limits } from '../../limits.ts';
import { arrayOf, isConst, Qualifier, qualified, unsignedCharType } from '../../types/types.ts';
import { constantAddress } from '../constants/addresses.ts';
import { type Checker, report } from '../context.ts';
import { load, newVariable, reference } from '../expressions/nodes.ts';
import type { Expression, InitializerEntry, StaticData, Variable } from '../tree.ts';
import { Image } from './image.ts';
import { checkInitializer, type InitializerSource } from './initializers.ts';
import { ReadableImage } from './readable-image.ts';
import { StringArray } from './string-array.ts';

/** The size of the largest static object. Code reaches static data with 32-bit addresses. */
export const staticSizeLimit = 2 ** 31 - 1;

export const noData: StaticData = { bytes: new Uint8Array(0), addresses: [], decimals: [] };

/** A name for the assembler that no other object of the unit has. */
export function privateSymbol(checker: Checker, prefix: string): string {
  return `${prefix}${checker.symbolCount++}`;
}

export function defineStatic(checker: Checker, variable: Variable, at: InitializerSource): void {
  const { facts, type: declared } = variable;
  const isReadable = isConst(declared) && declared.kind !== 'array' && !facts.attributes.weak;
  const keepsEntries = isReadable || facts.isConstexpr || variable.name === '';
  const strings = new StringArray(checker);
  const readable = keepsEntries ? new ReadableImage(strings) : undefined;
  const image = readable ?? new Image(strings);
  const kind = facts.isConstexpr ? 'constexpr' : 'static';
  const { type, size, entries } = checkInitializer(checker, declared, at, kind, image);
  variable.type = type;
  facts.state = 'defined';
  const isStored = size <= limits.initializedBytes;
  for (const { offset, bitField, value } of isStored ? entries : []) {
    if (!image.store(offset, bitField, value))
      report(checker, value, messages.initializerNotConstant());
  }
  const data = image.finish();
  strings.finish(variable);
  const isBlank = data.bytes.length + data.addresses.length === 0;
  if (!isStored && size <= staticSizeLimit && !(isBlank && entries.every(isZero))) {
    report(checker, at, messages.tooLargeToStore(size, limits.initializedBytes));
  }
  facts.image = { size, data: isStored ? data : noData, numbers: readable?.numbers };
  if (keepsEntries) facts.constant = entries;
}

/** The first `size` bytes of an automatic object, as read-only data that is copied into it. */
export function template(checker: Checker, at: Span, image: Image, size: number): Expression {
  const symbol = privateSymbol(checker, '.Linitial');
  return load(reference(at, readOnlyBytes(checker, at, symbol, image, size)));
}

export function readOnlyBytes(
  checker: Checker,
  at: Span,
  symbol: string,
  image: Image,
  size: number,
): Variable {
  const type = arrayOf(qualified(unsignedCharType, Qualifier.const), size);
  const variable = newVariable(at, '', type, 'static');
  variable.symbol = symbol;
  variable.align = 8;
  variable.facts.state = 'defined';
  variable.facts.image = { size, data: image.finish() };
  checker.statics.push(variable);
  return variable;
}

function isZero({ value }: Pick<InitializerEntry, 'value'>): boolean {
  if (value.kind === 'complex') return value.parts.every((part) => isZero({ value: part }));
  if (value.kind === 'string') return !/[^\0]/.test(value.bytes);
  if (value.kind === 'floating') return value.bits === 0n;
  const { target, addend } = constantAddress(value) ?? {};
  return !target && addend === 0n;
}
