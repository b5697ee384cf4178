// Makes every instruction a product and an addend.
//
// A sum or a comparison is a * 1 + b. A product has a zero addend. Quantize is a * 1 with a zero
// addend that imposes b's exponent. A quotient or a converted integer is too long for one operand,
// so its low digits are the multiplicand and its high digits the addend.

import { sumOf } from '../../blocks/adders.ts';
import { digitField, fromPacked, muxDigits, selectDigits } from '../../blocks/bcd.ts';
import { constant, oneHotSelect } from '../../blocks/bus.ts';
import { and, mux, not, or, xor } from '../../netlist/gates.ts';
import type { Bit } from '../../netlist/model.ts';
import { block, named } from '../../netlist/modules.ts';
import type { Design, Iterated, Unrounded } from '../design.ts';
import { biasOf, exponentBits, type Unpacked, wideExponentBits } from '../dpd.ts';
import type { Decoded } from '../instructions.ts';
import { windowOf } from './window.ts';

type Inputs = Record<'a' | 'b' | 'c', Unpacked> & Iterated & { readonly op: Decoded };

const comment = `Makes every instruction a product and an addend. A sum is a * 1 + b, and a product
  adds zero.`;

export const routeOperands = (design: Design, inputs: Inputs) =>
  block('route', comment, inputs, ({ op, a, b, c, quotient, converted }) => {
    const { format, network } = design;
    const { precision } = format;
    const { origin } = windowOf(design);
    const [wide, bias] = [wideExponentBits(format), biasOf(format)];
    const given: [Bit, Unrounded | undefined][] = [
      [op.divides, quotient],
      [op.fromInteger, converted],
    ];
    const finished = given.flatMap(([when, x]) => (x ? [{ when, ...x }] : []));
    const isFinished = named('is_finished', or(...finished.map(({ when }) => when)));
    const part = (low: number) =>
      finished.map(({ when, digits }) => [when, digitField(digits, low, precision)] as const);

    const hasAddend = named('has_addend', or(op.addsB, op.addsC));
    const productSign = named(
      'product_sign',
      xor(a.sign, and(b.sign, or(op.multiplies, op.divides)), op.negates),
    );
    const termSign = xor(mux(op.addsC, c.sign, b.sign), op.subtracts, op.negates);

    const addendExponent = named('addend_exponent', mux(op.addsC, c.exponent, b.exponent));
    const second = mux(op.multiplies, b.exponent, constant(bias, exponentBits(format)));
    const factors = [a.exponent, named('multiplier_exponent', second)];
    const sum = sumOf(wide, { plus: factors, offset: -bias }, network);
    const shift = sumOf(
      wide,
      { plus: [addendExponent], minus: factors, offset: bias + origin },
      network,
    );
    const multiplicand = named('chosen', selectDigits([[not(isFinished), a.digits], ...part(0)]));
    return {
      multiplicand,
      multiplier: muxDigits(op.multiplies, b.digits, fromPacked(constant(1, 4 * precision))),
      addend: selectDigits([[op.addsB, b.digits], [op.addsC, c.digits], ...part(precision)]),
      sticky: or(...finished.map(({ when, sticky }) => and(when, sticky))),
      productSign,
      addendSign: mux(hasAddend, termSign, productSign),
      placement: {
        productExponent: oneHotSelect([
          [not(isFinished), sum],
          ...finished.map(({ when, exponent }) => [when, exponent] as const),
        ]),
        addendExponent,
        shift: mux(isFinished, constant(origin + precision, wide), shift),
        isProductZero: or(a.isZero, and(op.multiplies, b.isZero)),
        prefersLower: hasAddend,
        prefersAddend: op.quantizes,
      },
    };
  });
