// The conditions that branches and conditional moves test.

import { floatConditions, integerConditions, registerConditions } from '../isa/conditions.ts';
import { type Opcode, opcodeNamed } from './opcodes.ts';
import type { RegisterClass } from './registers.ts';

export interface Test {
  /** A `register` test compares all 64 bits of the instruction's first operand with zero. */
  readonly on: 'icc' | 'xcc' | 'fcc' | 'register';
  /** The end of the mnemonic, such as `ne` or `gez`. */
  readonly condition: string;
}

const conditions = {
  icc: integerConditions,
  xcc: integerConditions,
  fcc: floatConditions,
  register: registerConditions,
};

export function negate({ on, condition }: Test): Test {
  const names = conditions[on];
  return { on, condition: names[names.indexOf(condition) ^ (names.length / 2)] };
}

function branchName({ on, condition }: Test): string {
  if (on === 'register') return `br${condition}`;
  return on === 'fcc' ? `fb${condition} fcc` : `b${condition}`;
}

const branches: Record<Test['on'], Map<string, Opcode>> = {
  icc: new Map(),
  xcc: new Map(),
  fcc: new Map(),
  register: new Map(),
};

export function branchFor(test: Test): Opcode {
  const known = branches[test.on];
  const opcode = known.get(test.condition) ?? opcodeNamed(branchName(test));
  known.set(test.condition, opcode);
  return opcode;
}

export function moveName({ on, condition }: Test, kind: RegisterClass): string {
  const stem = on === 'register' ? 'movr' : 'mov';
  const mnemonic = kind === 'integer' ? stem + condition : `f${stem}${kind[0]}${condition}`;
  return on === 'fcc' ? `${mnemonic} fcc` : mnemonic;
}
