/** Bit 0 of a sum's code negates the addend, and bit 1 of a fused code negates the result. */
export const UnitOperation = {
  add: 0,
  subtract: 1,
  multiply: 2,
  divide: 3,
  fma: 4,
  fms: 5,
  fnma: 6,
  fnms: 7,
} as const;
export type UnitOperation = (typeof UnitOperation)[keyof typeof UnitOperation];
