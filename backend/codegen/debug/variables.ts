// From what a view says of a variable to where a debugger can read it.

import type { DebugType, DebugVariable } from '../../../ir/debug/info.ts';
import type { Binding } from '../../../ir/debug/views.ts';
import type { Slot } from '../../../ir/module.ts';
import { sizeOf } from '../../../ir/types.ts';
import type { Instruction } from '../../../ir/values.ts';
import type { VariableLocation } from '../../dwarf/locations.ts';
import { stackBias } from '../registers.ts';
import { bytesOf, type Held, type Holdings, inFrame, isInFrame } from './holdings.ts';

/** The state of the machine at one address. */
export interface Moment {
  readonly holdings: Holdings;
  /** The register of a value, if it has been computed by now. */
  readonly heldFor: (value: Instruction) => Held | undefined;
  /** Whether the source's values can be spoken of here at all. */
  readonly isInPlace: boolean;
  readonly isCurrent: (slot: Slot) => boolean;
  readonly offsets: ReadonlyMap<Slot, number>;
  readonly symbols: ReadonlySet<string>;
}

export function locate(
  variable: DebugVariable,
  binding: Binding,
  moment: Moment,
): VariableLocation | undefined {
  if (binding.op === 'home') {
    const offset = moment.offsets.get(binding.slot);
    const isCurrent =
      (variable.isVolatile && !variable.isIndirect) || moment.isCurrent(binding.slot);
    return offset !== undefined && isCurrent
      ? { kind: 'frame', offset: offset - stackBias }
      : undefined;
  }
  const size = sizeOfType(variable.type);
  if (!moment.isInPlace || variable.isIndirect || variable.align || !size) return undefined;
  if (size > sizeOf(binding.type)) return undefined;
  switch (binding.op) {
    case 'constant':
      return { kind: 'constant', value: binding.value, size };
    case 'symbol': {
      const { name, offset } = binding;
      return moment.symbols.has(name) && size === 8 ? { kind: 'address', name, offset } : undefined;
    }
    case 'slot': {
      const offset = moment.offsets.get(binding.slot);
      if (offset === undefined || size < 8) return undefined;
      return { kind: 'frameAddress', offset: offset + binding.offset - stackBias };
    }
    default: {
      const held = moment.heldFor(binding);
      return held && placeOf(held, size, moment.holdings);
    }
  }
}

function placeOf(wanted: Held, size: number, holdings: Holdings): VariableLocation | undefined {
  if (wanted.isInteger ? size > 8 : size !== bytesOf(wanted)) return undefined;
  for (const place of holdings.keys()) {
    if (holdings.get(place) !== wanted) continue;
    if (!isInFrame(place)) return { kind: 'register', register: place, size };
    return { kind: 'frame', offset: place - inFrame - stackBias + bytesOf(wanted) - size };
  }
  return undefined;
}

function sizeOfType(type: DebugType | undefined): number | undefined {
  if (!type || type.kind === 'function') return undefined;
  if (type.kind === 'pointer') return 8;
  if ('size' in type) return type.size;
  const size = sizeOfType(type.target);
  if (type.kind !== 'array') return size;
  return size && typeof type.length === 'number' ? size * type.length : undefined;
}
