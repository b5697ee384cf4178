// Which bytes an access to a bit-field touches, in a structure that has something volatile.
//
// A bit-field is usually loaded and stored as the whole unit of its declared type. That unit may
// hold other members too, and a volatile one must not be read and written back on the way.

import { sizeOfType } from '../types/layout.ts';
import { type BitField, type CType, isVolatile, type Member } from '../types/types.ts';

export interface BitFieldUnit {
  readonly offset: number;
  readonly bitField: BitField;
  /** The unit has bits of a volatile bit-field, so any access to it is volatile. */
  readonly volatile: boolean;
}

export function storageUnitOf(record: CType, offset: number, field: BitField): BitFieldUnit {
  const isStruct = record.kind === 'record' && record.definition.keyword === 'struct';
  const members = isStruct ? (record.definition.layout?.members ?? []) : [];
  const whole = { offset, bitField: field };
  const holdsObject = members.some((other) => !other.bitField && overlaps(other, whole));
  const unit = holdsObject ? trimmed(whole) : whole;
  const volatile = members.some((other) => isVolatile(other.type) && overlaps(other, unit));
  return { ...unit, volatile };
}

type StorageUnit = Pick<BitFieldUnit, 'offset' | 'bitField'>;

/** Only the bytes in which the field has bits. */
function trimmed({ offset, bitField: { size, shift, width } }: StorageUnit): StorageUnit {
  const before = (8 * size - shift - width) >> 3;
  const after = shift >> 3;
  const bitField = { size: size - before - after, shift: shift % 8, width };
  return { offset: offset + before, bitField };
}

function overlaps({ offset, bitField, type }: Member, unit: StorageUnit): boolean {
  const own = bitField && trimmed({ offset, bitField });
  const start = own?.offset ?? offset;
  const end = start + (own?.bitField.size ?? sizeOfType(type));
  return start < unit.offset + unit.bitField.size && unit.offset < end;
}
