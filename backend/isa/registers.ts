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

/** What `rdpr` and `wrpr` name, and what `rdhpr` and `wrhpr` do. */
export const controlRegisters = {
  privileged: {
    ...{ tpc: 0, tnpc: 1, tstate: 2, tt: 3, tick: 4, tba: 5, pstate: 6, tl: 7, pil: 8, cwp: 9 },
    ...{ cansave: 10, canrestore: 11, cleanwin: 12, otherwin: 13, wstate: 14, gl: 16, ver: 31 },
  },
  hyperprivileged: { hpstate: 0, htstate: 1, hintp: 3, htba: 5, hver: 6, hstick_cmpr: 31 },
};

/** Nothing for a reserved number. */
export const controlRegisterName = (kind: keyof typeof controlRegisters, number: number) =>
  Object.entries(controlRegisters[kind]).find(([, value]) => value === number)?.[0];
