// The class of machine mode that GCC gives a type. It decides where some small records travel.

import { alignOfType, membersOf, sizeOfType } from '../types/layout.ts';
import type { ArrayType, CType, RecordType } from '../types/types.ts';

export type MachineMode = 'integer' | 'floating' | 'block';

const scalarSizes = [1, 2, 4, 8, 16];

/** An aggregate is held as one scalar if it has the shape of one, and is aligned like one. */
export function machineModeOf(type: CType): MachineMode {
  if (type.kind !== 'record' && type.kind !== 'array') return modeOfShape(type);
  // The mode is settled before a typedef can change the alignment.
  const align = alignOfType({ ...type, align: undefined });
  return align >= sizeOfType(type) ? modeOfShape(type) : 'block';
}

function modeOfShape(type: CType): MachineMode {
  if (!scalarSizes.includes(sizeOfType(type))) return 'block';
  if (type.kind === 'array') return modeOfArray(type);
  if (type.kind === 'record') return modeOfRecord(type);
  return type.kind === 'floating' ? 'floating' : 'integer';
}

function modeOfArray({ element, length }: ArrayType): MachineMode {
  if (length === 1) return machineModeOf(element);
  return modeOfShape(element) === 'block' ? 'block' : 'integer';
}

function modeOfRecord(record: RecordType): MachineMode {
  const types = membersOf(record).flatMap(({ type, bitField }) => (bitField ? [] : [type]));
  if (types.some(forcesBlock)) return 'block';
  const whole = types.find((type) => sizeOfType(type) === sizeOfType(record));
  const isFloating = whole && machineModeOf(whole) === 'floating';
  return isFloating && record.definition.keyword === 'struct' ? 'floating' : 'integer';
}

function forcesBlock(member: CType): boolean {
  if (member.kind === 'array' && member.length === undefined) return true;
  return sizeOfType(member) > 0 && modeOfShape(member) === 'block';
}
