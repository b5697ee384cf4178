// Fields whose values wait until every label is placed. Each is then filled in, or becomes a
// relocation for the linker.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import { ByteWriter } from '../../elf/bytes.ts';
import {
  fitsField,
  isRelocationName,
  isThreadLocal,
  type RelocationName,
  relocate,
  relocationNamed,
} from '../../elf/relocations.ts';
import type { Field } from '../encode.ts';
import type { AddressTable } from '../encoded.ts';
import { AssemblyError } from '../error.ts';
import type { Expression, PartName } from '../operands.ts';
import { offsetInSection, type SectionPosition } from './sections.ts';
import {
  type Deferred,
  isConstant,
  type OpenSymbol,
  positionOf,
  type Symbols,
  type Value,
} from './symbols.ts';

export type Target =
  | Field
  | { readonly kind: 'data'; readonly bits: number }
  | { readonly kind: 'leb128'; readonly signed: boolean }
  | { readonly kind: 'marker' };

export interface Fixup extends Deferred {
  readonly target: Target;
  /** It stands for one at each of these offsets from it, with that addend. */
  readonly fields?: AddressTable['fields'];
}

export interface OpenRelocation extends Pick<Fixup, 'fields'> {
  readonly position: SectionPosition;
  readonly name: RelocationName;
  readonly symbol: OpenSymbol | undefined;
  readonly addend: bigint;
  readonly extra: number;
}

/** The room kept for a LEB128 number that is not known when it is met. */
export const deferredLebSize = 5;

const tableName = '_GLOBAL_OFFSET_TABLE_';

/**
 * GCC's position-independent code finds its table with `%hi(_GLOBAL_OFFSET_TABLE_-4)`. It relies
 * on an option of GNU `as` to give `%hi`, `%lo` and bare symbols other meanings; here, that idiom
 * stands for the option. Other code takes the table's plain address, to reach a thread's variable.
 */
export function isPositionIndependent(fixups: readonly Fixup[]): boolean {
  const isForThreads = fixups.some(
    ({ expression }) => expression.kind === 'part' && expression.part === 'tie_hi22',
  );
  return fixups.some(({ expression }) => {
    if (expression.kind !== 'part' || expression.part !== 'hi') return false;
    if (isForThreads && expression.of.kind === 'symbol') return false;
    const first = expression.of.kind === 'binary' ? expression.of.left : expression.of;
    return first.kind === 'symbol' && first.name === tableName;
  });
}

export function asPositionIndependent(relocation: OpenRelocation): OpenRelocation {
  const meanings: Partial<Record<RelocationName, RelocationName>> =
    relocation.symbol?.name === tableName
      ? { hi: 'pc22', lo: 'pc10' }
      : { hi: 'got22', lo: 'got10', signed13: 'got13' };
  return { ...relocation, name: meanings[relocation.name] ?? relocation.name };
}

/** A call that a shared library's linker may send through its procedure linkage table. */
export function asLinkageCall(relocation: OpenRelocation): OpenRelocation {
  const { name, symbol } = relocation;
  const isLocal = symbol?.definition && symbol.binding !== 'global' && symbol.binding !== 'weak';
  return name === 'branch30' && !isLocal ? { ...relocation, name: 'procedure30' } : relocation;
}

/** The bits that a known value sets in an instruction. */
export function fieldBits(value: bigint, { kind, shift, bits }: Field): number {
  const isSigned = kind === 'signed';
  const low = isSigned ? -(1 << (bits - 1)) : 0;
  const high = low + (1 << bits) - 1;
  const number = Number(BigInt.asIntN(64, value));
  if (number < low || number > high)
    throw new AssemblyError(messages.outOfRange('the constant', value, low, high));
  return (number & ((1 << bits) - 1)) << shift;
}

export function checkData(value: bigint, bits: number): void {
  if (bits < 64 && !fitsField(BigInt.asIntN(64, value), bits, 'either'))
    throw new AssemblyError(messages.doesNotFit(value, bits));
}

export function resolveFixup(fixup: Fixup, symbols: Symbols): OpenRelocation | undefined {
  const { position, target } = fixup;
  const { part, inner, offset } = splitOperator(fixup.expression);
  let value = symbols.evaluate(inner, position);
  if (part && isConstant(value)) value = symbols.evaluate(fixup.expression, position);
  if (isConstant(value) && target.kind !== 'displacement') {
    writeConstant(position, target, value.constant);
    return undefined;
  }
  const name = relocationFor(target, part, value, position);
  let addend = value.constant;
  if (value.minus) {
    const sinceMinus = symbols.distance(positionOf(value.minus), position);
    if (sinceMinus === undefined || part || target.kind !== 'data')
      throw new AssemblyError(messages.notRelocatable());
    addend += BigInt(sinceMinus);
  }
  const symbol = value.plus;
  const kind = relocationNamed(name);
  if (symbol && isThreadLocal(kind)) symbol.type = 'tls_object';
  const isLocal = kind.isBranch && symbol?.binding !== 'global' && symbol?.binding !== 'weak';
  const distance = isLocal ? symbols.distance(position, positionOf(symbol)) : undefined;
  if (distance !== undefined) {
    writeBranch(position, name, BigInt(distance) + addend);
    return undefined;
  }
  if (offset === 0n) return { position, name, symbol, addend, extra: 0 };
  if (name !== 'lo' || !fitsField(offset, 13, 'signed'))
    throw new AssemblyError(messages.misplacedOperator(part ?? name));
  return { position, name: 'offsetLo', symbol, addend, extra: Number(offset) };
}

/** Takes `%part(inner) + offset` apart. */
function splitOperator(expression: Expression): {
  part?: PartName;
  inner: Expression;
  offset: bigint;
} {
  let offset = 0n;
  let first = expression;
  while (
    first.kind === 'binary' &&
    first.right.kind === 'constant' &&
    (first.operator === '+' || first.operator === '-')
  ) {
    offset += first.operator === '+' ? first.right.value : -first.right.value;
    first = first.left;
  }
  return first.kind === 'part'
    ? { part: first.part, inner: first.of, offset }
    : { inner: expression, offset: 0n };
}

function relocationFor(
  target: Target,
  part: PartName | undefined,
  value: Value,
  position: SectionPosition,
): RelocationName {
  if (target.kind === 'marker') return part && isRelocationName(part) ? part : 'none';
  if (target.kind === 'leb128') throw new AssemblyError(messages.notConstant());
  const { kind, bits } = target;
  if (part) {
    const name = part === 'r_disp32' ? 'distance32' : part === 'r_disp64' ? 'distance64' : part;
    if (relocationNamed(name).bits === bits && kind !== 'displacement') return name;
    throw new AssemblyError(messages.misplacedOperator(part));
  }
  if (kind === 'displacement' && bits === 30) return 'branch30';
  const isAligned = offsetInSection(position) % (bits / 8) === 0;
  const dataPrefix = value.minus ? 'distance' : isAligned ? 'data' : 'unaligned';
  const prefix = kind === 'data' ? dataPrefix : kind === 'displacement' ? 'branch' : kind;
  const name = prefix === 'data' && bits === 64 ? 'data64' : `${prefix}${bits}`;
  if (isRelocationName(name) && (kind === 'data' || target.shift === 0)) return name;
  throw new AssemblyError(messages.notConstant());
}

function writeConstant(
  { subsection, offset }: SectionPosition,
  target: Target,
  value: bigint,
): void {
  const { bytes } = subsection.contents;
  if (target.kind === 'marker') throw new AssemblyError(messages.notRelocatable());
  if (target.kind === 'data') {
    checkData(value, target.bits);
    bytes.set(new ByteWriter().integer(value, target.bits / 8).bytes, offset);
  } else if (target.kind === 'leb128') {
    const encoded = new ByteWriter().leb128(value, target.signed, deferredLebSize).bytes;
    if (encoded.length > deferredLebSize)
      throw new AssemblyError(messages.doesNotFit(value, 7 * deferredLebSize));
    bytes.set(encoded, offset);
  } else {
    const { view } = subsection.contents;
    view.setInt32(offset, view.getInt32(offset) | fieldBits(value, target));
  }
}

function writeBranch(
  { subsection, offset }: SectionPosition,
  name: RelocationName,
  distance: bigint,
): void {
  const kind = relocationNamed(name);
  const fault = relocate(subsection.contents.view, offset, kind, distance);
  if (fault === 'misaligned') throw new AssemblyError(messages.misalignedTarget());
  if (fault === 'overflow')
    throw new AssemblyError(messages.branchTooFar(distance, 2 ** (kind.bits + 1)));
}
