// Constants as people write them.

import type { DecimalEncoding } from '../../../ir/target.ts';
import { isDecimal, sizeOf, type ValueType } from '../../../ir/types.ts';
import { decode, formats, print } from '../../../runtime/decimal/core.ts';

/** Nothing for a type that is not worth spelling out. */
export function spellConstant(type: ValueType, bits: bigint, encoding: DecimalEncoding) {
  if (isDecimal(type)) {
    const format = formats[(8 * sizeOf(type)) as keyof typeof formats];
    return print(decode(format, encoding, bits));
  }
  if (type !== 'f32' && type !== 'f64') return undefined;
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits);
  if (type === 'f64') return `${view.getFloat64(0)}`;
  const value = view.getFloat32(4);
  for (let digits = 1; digits < 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return `${shorter}`;
  }
  return `${Number(value.toPrecision(9))}`;
}
