// The class of machine mode that GCC gives a type. It decides where some small records travel.

import { membersOf, naturalAlignment, sizeOfType } from '../types/layout.ts';
import {
  type ArrayType,
  type CType,
  isBitPrecise,
  isWideInteger,
  type RecordType,
} from '../types/types.ts';

export type MachineMode = 'integer' | 'floating' | 'complex' | 'block';

const scalarSizes = [1, 2, 4, 8, 16];

/** An aggregate is held as one scalar if it has the shape of one, and is aligned like one. */
export function machineModeOf(type: CType): MachineMode {
  if (type.kind !== 'record' && type.kind !== 'array') return modeOfShape(type);
  // The mode is settled before a typedef can change the alignment.
  const align = naturalAlignment(type);
  const mode = modeOfShape(type);
  return align >= sizeOfType(type) / (mode === 'complex' ? 2 : 1) ? mode : 'block';
}

function modeOfShape(type: CType): MachineMode {
  if (!scalarSizes.includes(sizeOfType(type))) return 'block';
  if (type.kind === 'array') return modeOfArray(type);
  if (type.kind === 'record') return modeOfRecord(type);
  if (isBitPrecise(type) && isWideInteger(type)) return 'block';
  return type.kind === 'floating' || type.kind === 'complex' ? type.kind : 'integer';
}

function modeOfArray({ element, length }: ArrayType): MachineMode {
  if (length === 1) return machineModeOf(element);
  return modeOfShape(element) === 'block' ? 'block' : 'integer';
}

function modeOfRecord(record: RecordType): MachineMode {
  const types = membersOf(record).flatMap(({ type, bitField }) => (bitField ? [] : [type]));
  if (types.some(forcesBlock)) return 'block';
  const whole = types.find((type) => sizeOfType(type) === sizeOfType(record));
  const mode = whole && record.definition.keyword === 'struct' && machineModeOf(whole);
  return mode === 'floating' || mode === 'complex' ? mode : 'integer';
}

function forcesBlock(member: CType): boolean {
  if (member.kind === 'array' && member.length === undefined) return true;
  return sizeOfType(member) > 0 && modeOfShape(member) === 'block';
}
