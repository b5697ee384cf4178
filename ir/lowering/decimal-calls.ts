// Software decimal: each operation that the target has no instruction for becomes a call of the
// runtime, under libgcc's names where libgcc has one.

import { decode, formats } from '../../runtime/decimal/core.ts';
import type { Builder } from '../builder.ts';
import { orderMasks } from '../fold/evaluate-float.ts';
import { floatKinds } from '../kinds.ts';
import type { IrFunction } from '../module.ts';
import type { PassContext } from '../passes/context.ts';
import { rewriteInstructions } from '../rewrite.ts';
import type { Target } from '../target.ts';
import { bitsOf, isDecimal, type Type } from '../types.ts';
import {
  constant,
  distinctConstant,
  type Instruction,
  type InstructionOf,
  type Value,
} from '../values.ts';

const modes: Readonly<Record<Type, string>> = {
  i32: 'si',
  i64: 'di',
  f32: 'sf',
  f64: 'df',
  f128: 'tf',
  d32: 'sd',
  d64: 'dd',
  d128: 'td',
  void: '',
};

export function lowerDecimalCalls(fn: IrFunction, { target, options }: PassContext): boolean {
  return rewriteInstructions(
    fn,
    (instruction, builder) => {
      const { op, type, operands } = instruction;
      if (!isDecimal(type) && !isDecimal(operands[0].type)) return undefined;
      if ((op === 'fromsigned' || op === 'fromunsigned') && operands[0].type === 'i32') {
        const wide = builder.extend('i64', op === 'fromsigned' ? 's32' : 'u32', operands[0]);
        const conversion = builder.plain('fromsigned', type, wide);
        if (options.hasInstruction(target, conversion)) return conversion;
        builder.block.instructions.pop();
        return callRuntime(helperName(conversion), conversion, builder, target);
      }
      if (options.hasInstruction(target, instruction)) return undefined;
      if (instruction.op === 'fcompare') return compare(instruction, builder, target);
      const rescaled = op === 'quantize' ? rescale(instruction, builder, target) : undefined;
      return rescaled ?? callRuntime(helperName(instruction), instruction, builder, target);
    },
    floatKinds,
  );
}

/** Quantizing to a constant, software is handed its exponent and need not decode it. */
function rescale({ operands: [x, y], variable }: Instruction, builder: Builder, target: Target) {
  if (target.hardDfp || y.op !== 'constant' || y.type !== 'd64') return undefined;
  const { kind, exponent } = decode(formats[64], target.encoding, y.value);
  if (kind !== 'finite') return undefined;
  const args = [
    builder.reinterpret('i64', x),
    distinctConstant(exponent - formats[64].minExponent),
  ];
  const bits = builder.callHelper(`__${target.encoding}_rescaledd_bits`, 'i64', args);
  bits.variable = variable;
  return builder.reinterpret('d64', bits);
}

interface Signature {
  readonly op: string;
  readonly type: Type;
  readonly operands: readonly { readonly type: Type }[];
}

/** Without the prefix for the encoding. A comparison's gives -1, 0, 1, or 2 for unordered. */
export function helperName({ op, type, operands }: Signature): string {
  const source = operands[0].type;
  const [from, to] = [modes[source], modes[type]];
  switch (op) {
    case 'convert': {
      if (isDecimal(source) && isDecimal(type)) {
        return `${bitsOf(type) > bitsOf(source) ? 'extend' : 'trunc'}${from}${to}2`;
      }
      // Between the radixes, libgcc counts a decimal type as wider than the binary one of its size.
      const widens = bitsOf(type) + (isDecimal(type) ? 1 : 0) > bitsOf(source);
      return `${widens ? 'extend' : 'trunc'}${from}${to}`;
    }
    case 'fromsigned':
      return `float${from}${to}`;
    case 'fromunsigned':
      return `floatuns${from}${to}`;
    case 'tosigned':
      return `fix${from}${to}`;
    case 'tounsigned':
      return `fixuns${from}${to}`;
    case 'fcompare':
      return `compare${from}2`;
    case 'fadd':
    case 'fsub':
    case 'fmul':
    case 'fdiv':
      return `${op.slice(1)}${to}3`;
    default:
      return `${op}${to}${operands.length + 1}`;
  }
}

/**
 * The T2 moves between its register files only through memory. So where there is no unit to want a
 * decimal64 in a floating register, the call goes to a twin that works in integer registers.
 */
function callRuntime(name: string, from: Instruction, builder: Builder, target: Target): Value {
  const { op, type, operands } = from;
  const symbol = `__${target.encoding}_${name}`;
  const extension = op === 'tounsigned' ? 'u32' : 's32';
  const hasTwin = op !== 'convert' && (type === 'd64' || operands[0].type === 'd64');
  if (target.hardDfp || !hasTwin) return builder.callHelper(symbol, type, operands, extension);
  const args = operands.map((operand) => builder.reinterpret('i64', operand));
  const result = builder.callHelper(
    `${symbol}_bits`,
    type === 'd64' ? 'i64' : type,
    args,
    extension,
  );
  if (type !== 'd64') return result;
  result.variable = from.variable;
  return builder.reinterpret(type, result);
}

/** libgcc's comparisons return a number that stands to zero as the operands stand to each other. */
const signedTests = { lt: 'slt', le: 'sle', gt: 'sgt', ge: 'sge' } as const;

function compare(instruction: InstructionOf<'fcompare'>, builder: Builder, target: Target): Value {
  const { condition, signalling } = instruction;
  const mode = modes[instruction.operands[0].type];
  const call = (name: string): Value =>
    callRuntime(`${name}${mode}2`, instruction, builder, target);
  if (signalling && condition in signedTests) {
    return builder.compare(signedTests[condition as keyof typeof signedTests], call(condition), 0);
  }
  if (signalling) call('lt');
  if (condition === 'eq' || condition === 'ne')
    return builder.compare(condition, call(condition), 0);
  const order = builder.integer('add', call('compare'), 1);
  const mask = constant('i32', orderMasks[condition]);
  return builder.integer('and', builder.integer('lshr', mask, order), 1);
}
