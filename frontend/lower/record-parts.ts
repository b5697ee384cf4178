// Breaks a small record into the pieces in which it travels. A floating member of a structure gets
// a floating register, unless it is in an array, a union or a packed structure; every word that
// holds anything else travels as an integer.

import type { Piece } from '../../ir/module.ts';
import type { ValueType } from '../../ir/types.ts';
import { membersOf, sizeOfType } from '../types/layout.ts';
import type { CType, RecordType } from '../types/types.ts';

export const slotSize = 8;
/** Pieces from these offsets on travel in memory. */
export const integerRegisterBytes = 48;
export const floatingRegisterBytes = 128;

/** A piece, and where its first byte is in the record or scalar that it is part of. */
export interface Part {
  readonly piece: Piece;
  readonly at: number;
}

/** Bytes of a record: one floating member, or a run of other members. */
interface Field {
  readonly at: number;
  readonly end: number;
  readonly format?: ValueType;
}

const roundDown = (value: number, multiple: number) => value - (value % multiple);

export function words(size: number, offset: number): Part[] {
  return Array.from({ length: Math.ceil(size / slotSize) }, (_, index) => {
    const at = index * slotSize;
    return { piece: { type: 'i64', offset: offset + at }, at };
  });
}

/** Integer parts come first. Where parts overlap, the receiver trusts the later one. */
export function recordParts(type: CType, offset: number): Part[] {
  const members = fieldsOf(type, 0);
  const fields = members.map((field, index) => {
    return collides(field, members.slice(0, index)) ? { ...field, format: undefined } : field;
  });
  const floats = fields.flatMap((field) => floatingParts(field, offset));
  const runs = integerRuns(fields);
  const all = words(sizeOfType(type), offset);
  const within = (among: readonly Field[], { at }: Part) =>
    among.filter((field) => field.at < at + slotSize && field.end > at);
  const isInMemory = ({ piece }: Part) => piece.offset >= integerRegisterBytes;

  // Once a word goes to memory, GCC expects the floating words beside it there too. A misaligned
  // member is not where its piece's offset says, so on the stack its words stand for it.
  const needWords = [...runs, ...fields.filter(isMisaligned)];
  const spills = all.some((word) => isInMemory(word) && within(needWords, word).length > 0);
  // Where GCC loses a member by giving out a register twice, words keep their places in the record.
  const followsGcc =
    fields.every((field, index) => field === members[index]) &&
    all.every((word) => within(runs, word).length < 2);
  const integers = all.flatMap((word) => {
    if (isInMemory(word)) return spills ? [word] : [];
    const [run] = within(runs, word);
    if (!run) return [];
    return [followsGcc && run.at > word.at ? { ...word, at: startOfRegister(run.at) } : word];
  });
  return [...integers, ...floats];
}

function fieldsOf(type: CType, at: number): Field[] {
  const end = at + sizeOfType(type);
  if (end === at) return [];
  if (type.kind === 'floating') return [{ at, end, format: type.format }];
  if (type.kind === 'complex')
    return [at, (at + end) / 2].flatMap((from) => fieldsOf(type.part, from));
  if (type.kind !== 'record' || !mayUseFloatingRegisters(type)) return [{ at, end }];
  return membersOf(type).flatMap(({ type: inner, offset, bitField }) => {
    if (!bitField) return fieldsOf(inner, at + offset);
    const { size, shift, width } = bitField;
    const unitEnd = at + offset + size;
    return [{ at: unitEnd - Math.ceil((shift + width) / 8), end: unitEnd - (shift >> 3) }];
  });
}

function mayUseFloatingRegisters({ definition }: RecordType): boolean {
  return definition.keyword === 'struct' && !definition.layout?.hasPackedMember;
}

/** `#pragma pack` can leave a member off its register's boundary. It gets the register below. */
function registerOffsetOf({ at, end }: Field): number {
  return roundDown(at, Math.min(end - at, slotSize));
}

function isMisaligned(field: Field): boolean {
  return field.format !== undefined && registerOffsetOf(field) !== field.at;
}

/** Whether a floating member's register is already taken, as a 4-byte one in its word takes it. */
function collides(field: Field, earlier: readonly Field[]): boolean {
  if (!field.format) return false;
  return earlier.some(
    (other) => other.format && registerOffsetOf(other) >= registerOffsetOf(field),
  );
}

function floatingParts(field: Field, offset: number): Part[] {
  const { at, end, format } = field;
  if (!format) return [];
  const first = offset + registerOffsetOf(field);
  if (first >= floatingRegisterBytes && isMisaligned(field)) return [];
  if (end - at <= slotSize || first % (2 * slotSize) === 0) {
    return [{ piece: { type: format, offset: first }, at }];
  }
  // No quad register starts in an odd slot, so the member takes two double ones.
  return [0, slotSize].map((half) => ({
    piece: { type: 'f64', offset: first + half },
    at: at + half,
  }));
}

/** Joins the members that no floating one separates. */
function integerRuns(fields: readonly Field[]): Field[] {
  const runs: Field[] = [];
  fields.forEach((field, index) => {
    if (field.format) return;
    const open = index > 0 && !fields[index - 1].format ? runs.pop() : undefined;
    runs.push({ at: open?.at ?? field.at, end: field.end });
  });
  return runs;
}

/**
 * The byte at the top of the register, for a run that starts inside a word. GCC puts the run at the
 * top of the smallest integer that covers the rest of the word, and that at the register's bottom.
 */
function startOfRegister(run: number): number {
  const rest = slotSize - (run % slotSize);
  return run + 2 ** Math.ceil(Math.log2(rest)) - slotSize;
}
