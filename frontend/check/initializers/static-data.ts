// The initial values of static objects, as bytes and addresses (6.7.9p4).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { bytesOf } from '../../../diagnostics/encoding.ts';
import { isDecimal } from '../../../ir/types.ts';
import { limits } from '../../limits.ts';
import { sizeOfType } from '../../types/layout.ts';
import { type BitField, isConst } from '../../types/types.ts';
import { constantAddress, labelDistance } from '../constants/addresses.ts';
import { type Checker, factsOf, report } from '../context.ts';
import { isNumber } from '../expressions/nodes.ts';
import type { InitializerEntry, StaticData, Variable } from '../tree.ts';
import { checkInitializer, type InitializerSource } from './initializers.ts';

/** The size of the largest static object. Code reaches static data with 32-bit addresses. */
export const staticSizeLimit = 2 ** 31 - 1;

export const noData: StaticData = { bytes: new Uint8Array(0), addresses: [], decimals: [] };

/** A name for the assembler that no other object of the unit has. */
export function privateSymbol(checker: Checker, prefix: string): string {
  return `${prefix}${checker.symbolCount++}`;
}

export function defineStatic(checker: Checker, variable: Variable, at: InitializerSource): void {
  const facts = factsOf(checker, variable);
  const kind = facts.isConstexpr ? 'constexpr' : 'static';
  const { type, size, entries } = checkInitializer(checker, variable.type, at, kind);
  variable.type = type;
  facts.state = 'defined';
  const isStored = size <= limits.initializedBytes;
  if (!isStored && size <= staticSizeLimit && !entries.every(isZero)) {
    report(checker, at, messages.tooLargeToStore(size, limits.initializedBytes));
  }
  facts.image = { size, data: isStored ? staticData(checker, entries) : noData };
  const isReadable = isConst(type) && type.kind !== 'array' && !facts.attributes.weak;
  if (isReadable || facts.isConstexpr || variable.name === '') facts.constant = entries;
}

function isZero({ value }: Pick<InitializerEntry, 'value'>): boolean {
  if (value.kind === 'complex') return value.parts.every((part) => isZero({ value: part }));
  if (value.kind === 'string') return !/[^\0]/.test(value.bytes);
  if (value.kind === 'floating') return value.bits === 0n;
  const { target, addend } = constantAddress(value) ?? {};
  return !target && addend === 0n;
}

function staticData(checker: Checker, entries: readonly InitializerEntry[]): StaticData {
  let end = 0;
  for (const { offset, bitField, value } of entries) {
    end = Math.max(end, offset + (bitField?.size ?? sizeOfType(value.type)));
  }
  const bytes = new Uint8Array(end);
  const addresses: StaticData['addresses'][number][] = [];
  const decimals: StaticData['decimals'][number][] = [];
  for (const { offset, bitField, value } of entries) {
    const { type } = value;
    if (value.kind === 'string') {
      bytes.set(bytesOf(value.bytes), offset);
    } else if (value.kind === 'complex' && isNumber(value)) {
      value.parts.forEach((part, index) => {
        const size = sizeOfType(part.type);
        if (part.kind === 'floating') write(bytes, offset + index * size, size, part.bits);
      });
    } else if (value.kind === 'floating') {
      write(bytes, offset, sizeOfType(type), value.bits);
      if (type.kind === 'floating' && isDecimal(type.format))
        decimals.push({ offset, type: type.format });
    } else {
      const { target, addend } = constantAddress(value) ?? {};
      const distance = addend === undefined && !bitField ? labelDistance(value) : undefined;
      if (distance) addresses.push({ offset, ...distance });
      else if (addend === undefined || (target && bitField))
        report(checker, value, messages.initializerNotConstant());
      else if (target)
        addresses.push({ offset, target, addend: Number(BigInt.asIntN(64, addend)) });
      else if (bitField) writeField(bytes, offset, bitField, addend);
      else write(bytes, offset, sizeOfType(type), addend);
    }
  }
  for (const list of [addresses, decimals]) list.sort((a, b) => a.offset - b.offset);
  return {
    bytes: bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1),
    addresses,
    decimals,
  };
}

/** Big-endian. */
function write(bytes: Uint8Array, offset: number, size: number, value: bigint): void {
  let rest = value;
  for (let byte = offset + size - 1; byte >= offset; byte--) {
    bytes[byte] = Number(rest & 0xffn);
    rest >>= 8n;
  }
}

function writeField(
  bytes: Uint8Array,
  offset: number,
  { size, shift, width }: BitField,
  value: bigint,
) {
  const unit = bytes
    .subarray(offset, offset + size)
    .reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);
  const inField = (bits: bigint) => BigInt.asUintN(width, bits) << BigInt(shift);
  write(bytes, offset, size, (unit & ~inField(-1n)) | inField(value));
}
