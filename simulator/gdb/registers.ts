// The registers in GDB's order for SPARC V9, and %dfsr after them.

import { controlState, setControlState } from '../linux/context.ts';
import { doubleOffset, singleOffset, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';

export interface TargetRegister {
  readonly name: string;
  readonly feature: string;
  readonly type: string;
  readonly bits: 32 | 64;
  get(machine: Machine): bigint;
  set(machine: Machine, value: bigint): void;
}

type Access = Pick<TargetRegister, 'get' | 'set'>;

const word = (offset: number, mask = 0xffffffffn): Access => ({
  get: ({ words }) => BigInt(words[offset / 4] >>> 0),
  set: ({ words }, value) => words.set([Number(value & mask)], offset / 4),
});

const double = (offset: number): Access => ({
  get: ({ longs }) => longs[offset / 8],
  set: ({ longs }, value) => longs.set([value], offset / 8),
});

/** One of the values of `controlState`. */
const control = (index: number): Access => ({
  get: (machine) => controlState(machine)[index],
  set: (machine, value) => setControlState(machine, controlState(machine).with(index, value)),
});

const fsr: Access = {
  get: (machine) => machine.fsr,
  set(machine, value) {
    machine.fsr = value;
  },
};

const [cpu, fpu, cp0] = ['cpu', 'fpu', 'cp0'].map((part) => `org.gnu.gdb.sparc.${part}`);
const decimal = 'dfpcc.decimal';
const pointers: Partial<Record<number, string>> = { 14: 'sp', 30: 'fp' };

function register(feature: string, name: string, type: string, access: Access): TargetRegister {
  return { name, feature, type, bits: type === 'ieee_single' ? 32 : 64, ...access };
}

export const targetRegisters: readonly TargetRegister[] = [
  ...Array.from({ length: 32 }, (_, number) =>
    register(cpu, pointers[number] ?? `${'goli'[number >> 3]}${number & 7}`, 'uint64', {
      get: (machine) => machine.get(number),
      set: (machine, value) => machine.set(number, value),
    }),
  ),
  ...Array.from({ length: 32 }, (_, at) =>
    register(fpu, `f${at}`, 'ieee_single', word(singleOffset(at))),
  ),
  ...Array.from({ length: 16 }, (_, at) =>
    register(fpu, `f${32 + 2 * at}`, 'ieee_double', double(doubleOffset(32 + 2 * at))),
  ),
  register(cp0, 'pc', 'code_ptr', control(1)),
  register(cp0, 'npc', 'code_ptr', control(2)),
  register(cp0, 'state', 'uint64', control(0)),
  register(cp0, 'fsr', 'uint64', fsr),
  register(cp0, 'fprs', 'uint64', word(state.fprs, 7n)),
  register(cp0, 'y', 'uint64', control(3)),
  register(decimal, 'dfsr', 'uint64', word(state.dfsr, 0xffn)),
];

/** The target description, which GDB asks for as `target.xml`. */
export function describeTarget(): string {
  const features = [cpu, fpu, cp0, decimal].map((name) => {
    const own = targetRegisters.map(({ feature, name: own, bits, type }, number) =>
      feature === name
        ? `<reg name="${own}" bitsize="${bits}" type="${type}" regnum="${number}"/>`
        : '',
    );
    return `<feature name="${name}">${own.join('')}</feature>`;
  });
  const machine = '<architecture>sparc:v9</architecture><osabi>GNU/Linux</osabi>';
  return `<?xml version="1.0"?><target version="1.0">${machine}${features.join('')}</target>`;
}
