// An executed decimal instruction, in decimal numbers.

import { decimalRows } from '../../backend/isa/decimal.ts';
import type { Slot } from '../../backend/isa/row.ts';
import { flagNames, Rounding } from '../../runtime/decimal/context.ts';
import { decode } from '../../runtime/decimal/encoding.ts';
import { formats } from '../../runtime/decimal/format.ts';
import { print } from '../../runtime/decimal/text.ts';
import type { DecimalEvent } from '../../simulator/types.ts';
import { instructionSemantics } from '../../simulator/units/semantics.ts';

const rows = new Map(decimalRows.map((row) => [row.mnemonic, row]));
const semantics = new Map(instructionSemantics.map((entry) => [entry.mnemonic, entry]));
const conditions = ['equal', 'less', 'greater', 'unordered'];

const inWords = (name: string) => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
const roundingNames = new Map(Object.entries(Rounding).map(([name, code]) => [code, name]));

function valueText(mnemonic: string, { kind, role }: Slot, bits: bigint): string {
  if (kind === 'floatCodes') return conditions[Number(bits)];
  const { operandType, resultType } = semantics.get(mnemonic) ?? {};
  if ((role === 'read' ? operandType : resultType) === 'integer')
    return String(BigInt.asIntN(64, bits));
  return print(decode(formats[kind === 'quad' ? 128 : 64], 'dpd', bits));
}

/** Such as `1 / 3 = 0.3333333333333334 [inexact; toward positive]`. The usual mode is left out. */
export function describeDecimal(event: DecimalEvent): string {
  const { mnemonic, operands, result, rounding, flags } = event;
  const { slots = [], meaning = mnemonic } = rows.get(mnemonic) ?? {};
  const [sources, [destination]] = ['read', 'write'].map((role) =>
    slots.filter((slot) => slot.role === role),
  );
  const texts = sources.map((slot, index) => valueText(mnemonic, slot, operands[index]));
  const operation = meaning.replace(/\$(\d)/g, (_, number) => texts[number - 1]);
  const mode = rounding === Rounding.tiesToEven ? undefined : roundingNames.get(rounding);
  const remarks = inWords([flagNames(flags).join(', '), mode].filter(Boolean).join('; '));
  return `${operation} = ${valueText(mnemonic, destination, result)}${remarks && ` [${remarks}]`}`;
}
