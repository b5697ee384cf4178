// The registers as the code generator numbers them, and what the ABI says of each.

import { fp, i0, l0, o0, o7, sp } from '../isa/registers.ts';

/**
 * 0 to 31 are %g0 to %i7, and 32 to 95 the 32-bit units %f0 to %f63. From `firstVirtual` up stand
 * virtual registers, or after allocation spill slots. A negative number is a function's constant.
 */
export type Register = number;

export const f0 = 32;
export const firstVirtual = 96;
export const g1 = 1;

/** Never allocated, so that moves and large offsets always have a temporary. */
export const scratch = o7;

export const stackBias = 2047;
/** Where the parameter array starts, past the window's save area. */
export const parameterArray = stackBias + 128;
/** Every caller leaves room for the six register arguments, which the callee may use freely. */
export const homeAreaSize = 48;

/** A `lowDouble` is one below %f32, which inline assembly can ask for. */
export type RegisterClass = 'integer' | 'single' | 'double' | 'lowDouble' | 'quad';

/** How many consecutive register numbers a value takes, which is also their alignment. */
export function unitsOf(kind: RegisterClass): number {
  if (kind === 'integer' || kind === 'single') return 1;
  return kind === 'quad' ? 4 : 2;
}

export function bytesOf(kind: RegisterClass): number {
  return kind === 'integer' ? 8 : 4 * unitsOf(kind);
}

export const isConstant = (register: Register) => register < 0;
export const isVirtual = (register: Register) => register >= firstVirtual;
export const isPhysical = (register: Register) => register >= 0 && register < firstVirtual;
export const isFloat = (register: Register) => register >= f0 && register < firstVirtual;

function series(first: Register, count: number, step = 1): Register[] {
  return Array.from({ length: count }, (_, index) => first + index * step);
}

export const maskOf = (registers: readonly Register[]) =>
  registers.reduce((mask, register) => mask | (1 << register), 0);

// Argument registers are taken from the last, which leaves the first ones to their arguments.
const globals = series(g1, 5);
const outs = series(o0 + 5, 6, -1);
const locals = series(l0, 8);
const ins = series(i0 + 5, 6, -1);

/** The integer registers that a call destroys. It destroys every floating-point register. */
export const callClobbers = maskOf([...globals, ...outs, o7]);

/** A function that stays within these needs no window, once its ins are renamed to outs. */
export const leafRegisters = [...globals, ...ins];

export const reservedRegisters = [0, 6, 7, sp, scratch, fp, i0 + 7];

const lowDoubles = [...series(f0 + 8, 12, 2), ...series(f0 + 6, 4, -2)];
const floatOrders = {
  single: [...series(f0 + 8, 24), ...series(f0 + 7, 8, -1)],
  double: [...series(f0 + 32, 16, 2), ...lowDoubles],
  lowDouble: lowDoubles,
  quad: [...series(f0 + 60, 16, -4)],
};

export type AllocationOrder = Readonly<Record<RegisterClass, readonly Register[]>>;

export const windowedOrder: AllocationOrder = {
  integer: [...globals, ...outs, ...locals, ...ins],
  ...floatOrders,
};

export const leafOrder: AllocationOrder = {
  integer: [...leafRegisters, ...outs, ...locals],
  ...floatOrders,
};
