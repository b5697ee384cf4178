// An initial value as bytes in the target's order, with the places of its addresses and decimals.

import { isDecimal } from '../../../ir/types.ts';
import { limits } from '../../limits.ts';
import { sizeOfType } from '../../types/layout.ts';
import type { BitField } from '../../types/types.ts';
import { constantAddress, labelDistance } from '../constants/addresses.ts';
import { isNumber } from '../expressions/nodes.ts';
import type { Expression, StaticAddress, StaticData } from '../tree.ts';
import type { StringArray } from './string-array.ts';

interface Placed {
  readonly offset: number;
}

export class Image {
  /** The end of the furthest store. */
  extent = 0;
  private bytes = new Uint8Array(16);
  private addresses: StaticData['addresses'][number][] = [];
  private decimals: StaticData['decimals'][number][] = [];
  private erased: Set<Placed> | undefined;
  private readonly strings: StringArray | undefined;

  constructor(strings?: StringArray) {
    this.strings = strings;
  }

  /** Does nothing, and says so, if the value is not a constant or lies past the limit. */
  store(offset: number, bitField: BitField | undefined, value: Expression): boolean {
    const { type } = value;
    const size = bitField ? bitField.size : sizeOfType(type);
    if (offset + size > limits.initializedBytes) return false;
    switch (value.kind) {
      case 'integer':
        this.storeInteger(offset, size, bitField, value.value);
        return true;
      case 'floating':
        this.write(offset, size, value.bits);
        if (type.kind === 'floating' && isDecimal(type.format))
          this.decimals.push({ offset, type: type.format });
        return true;
      case 'complex':
        if (!isNumber(value)) return false;
        return value.parts.every((part, at) =>
          this.store(offset + (at * size) / 2, undefined, part),
        );
      case 'string': {
        const text = value.bytes;
        const bytes = this.reserve(offset + size);
        for (let at = 0; at < text.length; at++) bytes[offset + at] = text.charCodeAt(at);
        return true;
      }
      default:
        return this.storeAddress(offset, size, bitField, value);
    }
  }

  /** Stores a value in place of an entry of the initialiser, or says that the entry is needed. */
  absorb(offset: number, bitField: BitField | undefined, value: Expression): boolean {
    return this.store(offset, bitField, value);
  }

  /** Takes back what has been stored in these bytes, which must have come in order of offset. */
  erase(from: number, to: number): void {
    this.bytes.fill(0, from, to);
    for (const list of [this.addresses, this.decimals]) {
      for (let at = firstAtOrAbove(list, from); at < list.length && list[at].offset < to; at++) {
        this.erased ??= new Set();
        this.erased.add(list[at]);
      }
    }
  }

  finish(): StaticData {
    const { bytes, erased } = this;
    if (erased) {
      this.addresses = this.addresses.filter((each) => !erased.has(each));
      this.decimals = this.decimals.filter((each) => !erased.has(each));
    }
    let end = Math.min(this.extent, bytes.length);
    while (end > 0 && bytes[end - 1] === 0) end--;
    const { addresses, decimals } = this;
    sortByOffset(addresses);
    sortByOffset(decimals);
    // Copying a large value would take more memory than its unused room does.
    return {
      bytes: end < 2 ** 20 ? bytes.slice(0, end) : bytes.subarray(0, end),
      addresses,
      decimals,
    };
  }

  private storeAddress(
    at: number,
    size: number,
    bitField: BitField | undefined,
    value: Expression,
  ) {
    const known = constantAddress(value);
    if (known && !known.target) this.storeInteger(at, size, bitField, known.addend);
    else if (bitField) return false;
    else if (known?.target) {
      this.addAddress(at, size, known.target, Number(BigInt.asIntN(64, known.addend)), undefined);
    } else {
      const distance = labelDistance(value);
      if (!distance) return false;
      this.addAddress(at, size, distance.target, distance.addend, distance.from);
    }
    return true;
  }

  private addAddress(
    offset: number,
    size: number,
    to: StaticAddress['target'],
    addend: number,
    from: StaticAddress['from'],
  ): void {
    this.extent = Math.max(this.extent, offset + size);
    const { strings } = this;
    const within = to.kind === 'string' ? strings?.place(to) : undefined;
    if (strings && within !== undefined) {
      this.addresses.push({ offset, symbol: strings.symbol, addend: within + addend });
      return;
    }
    const target = to.kind === 'string' ? to.bytes : to;
    // A table may have millions, and each field costs them 8 bytes.
    const address = { offset, symbol: '', addend, target };
    this.addresses.push(from ? { ...address, from } : address);
  }

  private storeInteger(offset: number, size: number, field: BitField | undefined, value: bigint) {
    let unit = value;
    if (field) {
      const inField = (bits: bigint) => BigInt.asUintN(field.width, bits) << BigInt(field.shift);
      const others = this.reserve(offset + size)
        .subarray(offset, offset + size)
        .reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);
      unit = (others & ~inField(-1n)) | inField(value);
    }
    this.write(offset, size, unit);
  }

  /** Big-endian, four bytes at a time. */
  private write(offset: number, size: number, value: bigint): void {
    const bytes = this.reserve(offset + size);
    let rest = value;
    for (let end = offset + size; ; end -= 4, rest >>= 32n) {
      const first = Math.max(end - 4, offset);
      let word = Number(size > 4 ? BigInt.asIntN(32, rest) : rest);
      for (let at = end - 1; at >= first; at--, word >>= 8) bytes[at] = word;
      if (first === offset) return;
    }
  }

  private reserve(end: number): Uint8Array {
    if (end > this.extent) this.extent = end;
    if (end > this.bytes.length) {
      const longer = new Uint8Array(Math.max(end, 2 * this.bytes.length));
      longer.set(this.bytes);
      this.bytes = longer;
    }
    return this.bytes;
  }
}

/** Most lists are in order already, and sorting would copy them. */
function sortByOffset(list: Placed[]): void {
  if (list.some(({ offset }, at) => at > 0 && offset < list[at - 1].offset))
    list.sort((a, b) => a.offset - b.offset);
}

function firstAtOrAbove(sorted: readonly Placed[], offset: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].offset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
