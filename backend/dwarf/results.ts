// GDB for SPARC does not know that decimals are returned in floating-point registers, and `finish`
// aborts it on a decimal result. So such a result is described as a structure of the real value,
// overlaid with binary numbers, which GDB does fetch from those registers.

import type { DebugMember, DebugType } from '../../ir/debug/info.ts';

const carriers: Partial<Record<number, DebugType>> = {
  4: { kind: 'base', name: 'float', size: 4, encoding: 'float' },
  8: { kind: 'base', name: 'double', size: 8, encoding: 'float' },
  16: { kind: 'base', name: 'long double', size: 16, encoding: 'float' },
};

/** A larger structure is returned in memory. */
const largestInRegisters = 32;

function resolved(type: DebugType | undefined): DebugType | undefined {
  const isAlias = type?.kind === 'typedef' || type?.kind === 'const' || type?.kind === 'volatile';
  return isAlias ? resolved(type.target) : type;
}

function carriersIn(written: DebugType | undefined, offset: number): DebugMember[] {
  const type = resolved(written);
  if (type?.kind === 'struct') {
    return type.members.flatMap((member) => carriersIn(member.type, offset + member.offset));
  }
  if (type?.kind !== 'base' || type.encoding !== 'decimal') return [];
  return [{ name: `__bits${offset}`, type: carriers[type.size], offset, width: undefined }];
}

const nameOf = (type: DebugType | undefined) => (type && 'name' in type ? type.name : undefined);

export function asResult(type: DebugType | undefined): DebugType | undefined {
  const real = resolved(type);
  const size = real && 'size' in real ? real.size : undefined;
  const overlay = size && size <= largestInRegisters ? carriersIn(type, 0) : [];
  if (overlay.length === 0) return type;
  const members = [{ name: 'value', type, offset: 0, width: undefined }, ...overlay];
  const name = nameOf(real) ?? nameOf(type);
  return { kind: 'struct', name: `__returned_${name}`, size, members };
}
