// The decimal unit: a fused multiply-add for each format, and the iterative blocks in front of it.

import { decimal64, decimal128, type Format } from '../../runtime/decimal/format.ts';
import { constant, resize } from '../blocks/bus.ts';
import { type PrefixName, prefixNetworks } from '../blocks/prefix.ts';
import { and, mux, one } from '../netlist/gates.ts';
import type { Bit, Circuit } from '../netlist/model.ts';
import { circuit } from '../netlist/modules.ts';
import type { Choices, Design, Request, Unrounded } from './design.ts';
import { fusedMultiplyAdd, type Stages } from './fma/pipeline.ts';
import { type Instruction, instructions, opWidth, type Trait } from './instructions.ts';
import { control, type Wait } from './iterative/control.ts';
import { divider, dividers } from './iterative/divider.ts';
import type { Divider } from './iterative/division.ts';
import { conversionCycles, fromInteger, toInteger } from './iterative/integers.ts';

export interface UnitOptions extends Partial<Choices> {
  /** Of `instructions`. At least one must be in decimal64. */
  readonly mnemonics: readonly string[];
  readonly stages?: Stages;
  readonly prefix?: PrefixName;
}

function waitsOf(present: readonly Instruction[], method: Divider) {
  const having = (format: Format, trait: Trait) =>
    present.filter((row) => row.format === format && row.traits.includes(trait));
  const divides = (format: Format): Wait => ({
    instructions: having(format, 'divides'),
    cycles: method.cycles(format),
  });
  return {
    divide: divides(decimal64),
    fromInteger: { instructions: having(decimal64, 'fromInteger'), cycles: conversionCycles },
    toInteger: { instructions: having(decimal64, 'toInteger'), cycles: conversionCycles },
    quadDivide: divides(decimal128),
    // The wide pipeline reads only the held request, and so lies still under decimal64 work.
    quad: {
      instructions: present.filter(
        (row) => row.format === decimal128 && !row.traits.includes('divides'),
      ),
      cycles: 1,
    },
  };
}

/** The clocks for which an instruction keeps the next out. Its latency is this plus the stages. */
export function waitOf(instruction: Instruction, method = dividers.restoring): number {
  const waits = Object.values(waitsOf([instruction], method));
  return waits.find((wait) => wait.instructions.length > 0)?.cycles ?? 0;
}

function describe(present: readonly Instruction[], stages: Stages, method: Divider): string {
  const latency = (row: Instruction) => stages + waitOf(row, method);
  const codes = present.map((row) => `${row.code} ${row.mnemonic} (${latency(row)})`);
  return `An IEEE 754 decimal floating-point unit, for operands in densely packed decimal.

    It takes a request on a rising edge of clk where in_valid and in_ready are high, and gives
    results in order, each for the one clock in which out_valid is high. rst is synchronous.

    op, with the latency in clocks: ${codes.join(', ')}. Any other code is invalid.

    round: 0 nearest with ties to even, 1 away from zero, 2 toward +infinity, 3 toward -infinity,
    4 toward zero, 5 nearest with ties away, 6 nearest with ties toward zero.

    flags, from bit 4 down: divide by zero, inexact, invalid, overflow, underflow.

    Inside, a decimal number x is four buses, x_0 to x_3: bus k has bit k of every digit. Exponents
    are biased.`;
}

/** Keeps a quotient's changing digits from toggling the whole pipeline behind it. */
const shownIf = (when: Bit, { digits, exponent, sticky }: Unrounded): Unrounded => ({
  digits: digits.map((plane) => and(when, plane)),
  exponent: and(when, exponent),
  sticky: and(when, sticky),
});

export function decimalUnit(options: UnitOptions): Circuit {
  const { mnemonics, stages = 6, prefix = 'sklansky' } = options;
  const { adder = 'carry-save', tree = 'three-dimensional' } = options;
  const method = dividers[options.divider ?? 'restoring'];
  const present = instructions.filter(({ mnemonic }) => mnemonics.includes(mnemonic));
  const network = prefixNetworks[prefix];
  const [double, quad] = [decimal64, decimal128].map(
    (format): Design => ({
      format,
      network,
      instructions: present.filter((row) => row.format === format),
    }),
  );
  const width = quad.instructions.length > 0 ? 128 : 64;
  const widths = { rst: 1, inValid: 1, op: opWidth, round: 3, a: width, b: width, c: width };
  const comment = describe(present, stages, method);
  return circuit('dfpu', comment, widths, ({ rst, inValid, c, ...request }) => {
    const waits = waitsOf(present, method);
    const has = (name: keyof typeof waits) => waits[name].instructions.length > 0;
    const handshake = control(waits, stages, network, {
      rst: rst[0],
      inValid: inValid[0],
      request,
    });
    const { launches, held, out } = handshake;
    const narrowed = (x: Request): Request => ({ ...x, a: resize(x.a, 64), b: resize(x.b, 64) });
    const { a, b } = narrowed(request);
    const narrow = fusedMultiplyAdd({ ...double, adder, tree }, stages, '', {
      live: narrowed(request),
      held: narrowed(held),
      takesHeld: handshake.releases,
      c: resize(c, 64),
      quotient: has('divide')
        ? divider(method, double, 'divider', { ...launches.divide, a, b })
        : undefined,
      converted: has('fromInteger')
        ? fromInteger(double, { ...launches.fromInteger, a })
        : undefined,
      integer: has('toInteger') ? toInteger(double, { ...launches.toInteger, a }) : undefined,
    });
    const ports = { inReady: handshake.inReady, outValid: out.valid };
    if (width === 64) return { ...ports, ...narrow };
    const operands = { ...launches.quadDivide, a: request.a, b: request.b };
    const quotient = has('quadDivide')
      ? divider(method, quad, 'quad_divider', operands)
      : undefined;
    const wide = fusedMultiplyAdd({ ...quad, adder, tree }, stages, 'quad_', {
      live: held,
      held,
      takesHeld: one,
      c: constant(0, width),
      quotient: quotient && shownIf(handshake.releases, quotient),
    });
    return {
      ...ports,
      result: mux(out.wide, wide.result, resize(narrow.result, width)),
      flags: mux(out.wide, wide.flags, narrow.flags),
    };
  });
}
