// The binary interchange formats, and the context in which SPARC V9 works on them.

export interface Format {
  readonly width: 32 | 64 | 128;
  /** Bits in a significand, the hidden one included. */
  readonly precision: number;
  /** The range of the exponent of the last bit. */
  readonly minExponent: number;
  readonly maxExponent: number;
}

function interchangeFormat(width: Format['width'], precision: number): Format {
  const emax = 2 ** (width - precision - 1) - 1;
  return {
    width,
    precision,
    minExponent: 2 - emax - precision,
    maxExponent: emax - precision + 1,
  };
}

export const binary32 = interchangeFormat(32, 24);
export const binary64 = interchangeFormat(64, 53);
export const binary128 = interchangeFormat(128, 113);

export const formats: Readonly<Record<Format['width'], Format>> = {
  32: binary32,
  64: binary64,
  128: binary128,
};

/** The codes of FSR.rd. */
export const Rounding = {
  tiesToEven: 0,
  towardZero: 1,
  towardPositive: 2,
  towardNegative: 3,
} as const;
export type Rounding = (typeof Rounding)[keyof typeof Rounding];

/** The bits of FSR.cexc. */
export const Flag = {
  inexact: 1,
  divideByZero: 2,
  underflow: 4,
  overflow: 8,
  invalid: 16,
} as const;

/** The format and mode of results. Operations add to `flags` and never clear them. */
export interface Context {
  readonly format: Format;
  readonly rounding: Rounding;
  flags: number;
}

export function newContext(format: Format, rounding: Rounding = Rounding.tiesToEven): Context {
  return { format, rounding, flags: 0 };
}
