// The instructions that a unit can have, and the logic that tells them apart.

import { decimal64, decimal128, type Format } from '../../runtime/decimal/format.ts';
import { equals } from '../blocks/bus.ts';
import { not, or } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { block, named } from '../netlist/modules.ts';

const traits = [
  'multiplies',
  'addsB',
  'addsC',
  'subtracts',
  'negates',
  'divides',
  'compares',
  'signals',
  'quantizes',
  'fromInteger',
  'toInteger',
] as const;
export type Trait = (typeof traits)[number];

export interface Instruction {
  readonly mnemonic: string;
  /** Its value on the `op` port. */
  readonly code: number;
  readonly format: Format;
  readonly traits: readonly Trait[];
}

const compare: Trait[] = ['addsB', 'subtracts', 'compares'];

/** In the order of their codes, which is that of `vectors --format hex`. */
const rows: Readonly<Record<string, readonly Trait[]>> = {
  dfaddd: ['addsB'],
  dfsubd: ['addsB', 'subtracts'],
  dfmuld: ['multiplies'],
  dfmaddd: ['multiplies', 'addsC'],
  dfmsubd: ['multiplies', 'addsC', 'subtracts'],
  dfdivd: ['divides'],
  dfnmsubd: ['multiplies', 'addsC', 'subtracts', 'negates'],
  dfnmaddd: ['multiplies', 'addsC', 'negates'],
  dfcmpd: compare,
  dfcmped: [...compare, 'signals'],
  dfquantd: ['quantizes'],
  dfxtod: ['fromInteger'],
  dfdtox: ['toInteger'],
  dfaddq: ['addsB'],
  dfsubq: ['addsB', 'subtracts'],
  dfmulq: ['multiplies'],
  dfdivq: ['divides'],
  dfcmpq: compare,
  dfcmpeq: [...compare, 'signals'],
};

export const instructions: readonly Instruction[] = Object.entries(rows).map(
  ([mnemonic, traits], code) => {
    return { mnemonic, code, traits, format: mnemonic.endsWith('q') ? decimal128 : decimal64 };
  },
);

export const opWidth = 8;

export const isOneOf = (op: Bus, wanted: readonly Instruction[]): Bit =>
  or(...wanted.map(({ mnemonic, code }) => named(`is_${mnemonic}`, equals(op, code))));

export type Decoded = Record<Trait | 'unknown', Bit>;

/** A trait that no instruction has is a constant 0, and the logic that serves it is not built. */
export const decodeOperation = (op: Bus, present: readonly Instruction[]): Decoded =>
  block('decode', 'Says what the instruction does.', { op }, (ports) => {
    const matches = present.map((instruction) => isOneOf(ports.op, [instruction]));
    const has = (trait: Trait) =>
      or(...matches.filter((_, at) => present[at].traits.includes(trait)));
    const entries = traits.map((trait) => [trait, has(trait)]);
    return { ...Object.fromEntries(entries), unknown: not(or(...matches)) };
  });
