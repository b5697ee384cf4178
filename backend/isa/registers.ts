// Register numbers and names.

export const g0 = 0;
export const o0 = 8;
export const sp = 14;
export const o7 = 15;
export const l0 = 16;
export const i0 = 24;
export const fp = 30;
export const i7 = 31;

export function integerRegisterName(number: number): string {
  if (number === sp) return 'sp';
  return number === fp ? 'fp' : `${'goli'[number >> 3]}${number & 7}`;
}

/** The ancillary state registers that have names. The others are written `%asrN`. */
export const stateRegisters = { y: 0, ccr: 2, asi: 3, tick: 4, pc: 5, fprs: 6, gsr: 19, dfsr: 29 };

export function stateRegisterName(number: number): string {
  return (
    Object.entries(stateRegisters).find(([, value]) => value === number)?.[0] ?? `asr${number}`
  );
}
