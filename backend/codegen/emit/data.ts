// Variables and the constant pool.

import { byteString } from '../../../diagnostics/encoding.ts';
import type { Global, StoredAddress } from '../../../ir/module.ts';
import { bitsOf, isDecimal, sizeOf, type ValueType } from '../../../ir/types.ts';
import type { AssemblerInput } from '../../assembly/encoded.ts';
import { binary, constant, symbol } from '../../assembly/operands.ts';
import type { Statement } from '../../assembly/statements.ts';
import { decimalBits, spellConstant } from '../../explain/constants.ts';
import type { Annotated } from '../annotate/facts.ts';
import { shownType } from '../annotate/names.ts';
import type { ModuleState } from '../unit.ts';
import { bindingOf, section, visibilityOf } from './symbols.ts';

const longestString = 64;
const shortestSkip = 16;
const shortestTable = 1024;

/** `drain` may empty `out`, which a long table of addresses would fill. */
export function emitGlobal(
  global: Global,
  unit: ModuleState,
  out: AssemblerInput[],
  drain: () => void,
): void {
  const { name, linkage, size, align, bytes, addresses } = global;
  if (linkage === 'common') {
    out.push({ kind: 'common', name, size, alignment: align }, ...visibilityOf(global));
    return;
  }
  const isZero = addresses.length === 0 && bytes.every((byte) => byte === 0);
  out.push(sectionFor(global, isZero, unit));
  if (align > 1) out.push({ kind: 'align', bytes: align });
  out.push(...bindingOf(global));
  if (!name.startsWith('.L')) {
    out.push({ kind: 'type', name, type: 'object' }, { kind: 'size', name, size: constant(size) });
  }
  out.push({ kind: 'label', name });

  let at = 0;
  const emitBytes = unit.encodes ? copyBytes : spellBytes;
  const fields = unit.encodes
    ? emitTables(global, unit, out)
    : isZero
      ? addresses
      : fieldsOf(global);
  for (const field of fields) {
    if (field.offset < at) continue;
    drain();
    emitBytes(global, at, field.offset, out);
    if ('symbol' in field) {
      const { from } = field;
      const address = symbol(field.symbol, field.addend);
      const value = from ? binary('-', address, symbol(from.symbol)) : address;
      out.push({ kind: 'data', size: from?.size ?? 8, values: [value] });
      at = field.offset + (from?.size ?? 8);
    } else {
      at = field.offset + sizeOf(field.type);
      const isAligned = field.offset % 8 === 0 && align >= 8;
      if (!isAligned && (field.offset % 4 !== 0 || align < 4 || field.type !== 'd32')) {
        emitBytes(global, field.offset, at, out);
      } else out.push(number(unit, field.type, bitsAt(bytes, field.offset, sizeOf(field.type))));
    }
  }
  if (!isZero) emitBytes(global, at, size, out);
  else if (size > 0) out.push({ kind: 'skip', bytes: size });
}

/** Hands on at once the many addresses that point into one symbol. Returns the others. */
function emitTables(
  { addresses, align }: Global,
  { module }: ModuleState,
  out: AssemblerInput[],
): readonly StoredAddress[] {
  if (addresses.length < shortestTable || align < 8) return addresses;
  // Another symbol may be a constant, which a file's own assembly defines.
  const [{ symbol: first }] = addresses;
  const isIntoOneVariable =
    addresses.every(({ symbol }) => symbol === first) &&
    module.globals.some(({ name }) => name === first);
  const fits = ({ symbol, offset, from }: StoredAddress) =>
    (isIntoOneVariable || symbol.startsWith('.L')) && offset % 8 === 0 && !from;
  const counts = new Map<string, number>();
  for (const each of addresses) {
    if (fits(each)) counts.set(each.symbol, (counts.get(each.symbol) ?? 0) + 1);
  }
  let others = addresses;
  for (const [symbol, count] of counts) {
    if (count < shortestTable) continue;
    if (count === others.length) {
      out.push({ kind: 'addresses', symbol, fields: others });
      return [];
    }
    const fields = new Array<StoredAddress>(count);
    let filled = 0;
    others = others.filter((each) => {
      const belongs = each.symbol === symbol && fits(each);
      if (belongs) fields[filled++] = each;
      return !belongs;
    });
    out.push({ kind: 'addresses', symbol, fields });
  }
  return others;
}

const fieldsOf = ({ addresses, decimals }: Global) =>
  [...addresses, ...decimals].sort((a, b) => a.offset - b.offset);

function sectionFor(global: Global, isZero: boolean, { options }: ModuleState): Statement {
  const { section: name, threadLocal, readOnly, addresses } = global;
  if (threadLocal) return section(name ?? (isZero ? '.tbss' : '.tdata'), 'awT');
  if (!readOnly) return section(name ?? (isZero ? '.bss' : '.data'), 'aw');
  // The dynamic linker writes the addresses, and then protects them.
  if (options.pic && addresses.length > 0) return section(name ?? '.data.rel.ro', 'aw');
  return section(name ?? '.rodata', 'a');
}

function bitsAt(bytes: Uint8Array, offset: number, size: number): bigint {
  let bits = 0n;
  for (let at = offset; at < offset + size; at++) bits = (bits << 8n) | BigInt(bytes[at] ?? 0);
  return bits;
}

function copyBytes({ bytes }: Global, from: number, to: number, out: AssemblerInput[]): void {
  const end = Math.max(from, Math.min(to, bytes.length));
  if (from < end) out.push({ kind: 'bytes', bytes: bytes.subarray(from, end) });
  if (end < to) out.push({ kind: 'skip', bytes: to - end });
}

/** Text goes out as strings, other data as the widest words that are aligned, and zeros as gaps. */
function spellBytes(global: Global, from: number, to: number, out: AssemblerInput[]): void {
  const { bytes, align } = global;
  let end = Math.min(to, bytes.length);
  while (end > from && bytes[end - 1] === 0) end--;
  if (end <= from) end = from;
  else if (to - end < shortestSkip) end = to;

  const widest = ([8, 4, 2] as const).find((width) => align % width === 0) ?? 1;
  const size = isText(global, from, to) ? 1 : widest;
  for (let at = from; at < end; ) {
    const isWords = size > 1 && at % size === 0 && at + size <= to;
    if (isWords) {
      const values = [];
      for (; at < end && at + size <= to && values.length < 4; at += size) {
        values.push(constant(BigInt.asIntN(8 * size, bitsAt(bytes, at, size))));
      }
      out.push({ kind: 'data', size, values });
    } else {
      const stop = Math.min(end, size > 1 ? at + size - (at % size) : at + longestString);
      out.push({
        kind: 'string',
        bytes: byteString(bytes.subarray(at, stop)).padEnd(stop - at, '\0'),
      });
      at = stop;
    }
    end = Math.max(end, at);
  }
  if (end < to) out.push({ kind: 'skip', bytes: to - end });
}

/** Printable characters and UTF-8, and then a zero. A few bytes may be a number that looks so. */
function isText({ name, bytes }: Global, from: number, to: number): boolean {
  const text = bytes.subarray(from, to);
  const length = text.findLastIndex((byte) => byte !== 0) + 1;
  const isPlain = (byte: number) => byte >= 0x20 || byte === 9 || byte === 10 || byte === 13;
  const isLikely = name.startsWith('.L') || (length > 8 && length < to - from);
  return isLikely && text.subarray(0, length).every(isPlain);
}

function number({ options }: ModuleState, type: ValueType, bits: bigint): Annotated {
  const size = sizeOf(type);
  const words = size === 16 ? [bits >> 64n, BigInt.asUintN(64, bits)] : [bits];
  const data = { kind: 'data', size: size === 4 ? 4 : 8, values: words.map(constant) } as const;
  if (!options.annotate) return data;
  const { encoding } = options.target;
  const decimal = decimalBits(type, bits, encoding);
  return { ...data, comment: spellConstant(type, bits, encoding), constants: decimal && [decimal] };
}

/** Decimal constants have sections of their own, which tells a disassembler how to show them. */
export function emitPool(unit: ModuleState, out: AssemblerInput[]): void {
  const entries = Array.from(unit.pool.values(), ({ label, constant }) => {
    const shown = shownType(constant);
    const type = sizeOf(shown) === sizeOf(constant.type) ? shown : constant.type;
    const name = isDecimal(type) ? `.rodata.decimal${bitsOf(type)}` : '.rodata';
    return { label, type, name, bits: BigInt.asUintN(bitsOf(type), constant.value) };
  });
  // Widest first, so that one alignment serves a whole section.
  entries.sort((a, b) => sizeOf(b.type) - sizeOf(a.type));
  for (const name of new Set(entries.map((entry) => entry.name))) {
    const own = entries.filter((entry) => entry.name === name);
    out.push(section(name), { kind: 'align', bytes: sizeOf(own[0].type) });
    for (const { label, type, bits } of own) {
      out.push({ kind: 'label', name: label }, number(unit, type, bits));
    }
  }
}
