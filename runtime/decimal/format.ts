// The three decimal interchange formats of IEEE 754-2019, clause 3.6.

export type Width = 32 | 64 | 128;

export interface Format {
  readonly width: Width;
  /** Digits in a coefficient. */
  readonly precision: number;
  /** The range of the exponent of the leading digit, in a normal number. */
  readonly emin: number;
  readonly emax: number;
  /** The range of the exponent of the last digit. The encodings' bias is `-minExponent`. */
  readonly minExponent: number;
  readonly maxExponent: number;
}

function interchangeFormat(width: Width): Format {
  const precision = (9 * width) / 32 - 2;
  // A power would be a double to V8, and so would every exponent that is computed from it.
  const emax = 3 << (width / 16 + 3);
  const emin = 1 - emax;
  return {
    width,
    precision,
    emin,
    emax,
    minExponent: emin - precision + 1,
    maxExponent: emax - precision + 1,
  };
}

export const decimal32 = interchangeFormat(32);
export const decimal64 = interchangeFormat(64);
export const decimal128 = interchangeFormat(128);

export const formats: Readonly<Record<Width, Format>> = {
  32: decimal32,
  64: decimal64,
  128: decimal128,
};
