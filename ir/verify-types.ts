// The typing rule of each operation.

import type { IrFunction, Piece } from './module.ts';
import { isBinary, isDecimal, isInteger, sizeOf, type Type } from './types.ts';
import type { Instruction } from './values.ts';

type Expected = Type | ((type: Type) => boolean);

const isFloat = (type: Type): boolean => isBinary(type) || isDecimal(type);
const isValue = (type: Type): boolean => type !== 'void';
const isQuad = (type: Type): boolean => sizeOf(type) === 16;
const typesOf = (pieces: readonly Piece[]): Type[] => pieces.map((piece) => piece.type);

export function isWellTyped(instruction: Instruction, fn: IrFunction): boolean {
  const { type, operands } = instruction;
  const matches = (actual: Type, expected: Expected): boolean =>
    typeof expected === 'string' ? actual === expected : expected(actual);
  const is = (result: Expected, expected: readonly Expected[]): boolean =>
    matches(type, result) &&
    operands.length === expected.length &&
    operands.every((operand, index) => matches(operand.type, expected[index]));
  const first = operands[0]?.type;

  switch (instruction.op) {
    case 'add':
    case 'sub':
    case 'mul':
    case 'sdiv':
    case 'udiv':
    case 'srem':
    case 'urem':
    case 'and':
    case 'or':
    case 'xor':
      return is(isInteger, [type, type]);
    case 'shl':
    case 'lshr':
    case 'ashr':
      return is(isInteger, [type, isInteger]);
    case 'compare':
      return is('i32', [isInteger, first]);
    case 'extend':
      return is(isInteger, [isInteger]) && sizeOf(instruction.narrow) < sizeOf(type);
    case 'truncate':
      return is('i32', ['i64']);
    case 'popcount':
      return is(isInteger, [type]);
    case 'phi':
      return is(isValue, new Array(instruction.block.predecessors.length).fill(type));
    case 'copy':
      return is(isValue, [type]);
    case 'select':
      return is(isValue, [isInteger, type, type]);
    case 'fadd':
    case 'fsub':
    case 'fmul':
    case 'fdiv':
      return is(isFloat, [type, type]);
    case 'fneg':
    case 'fabs':
      return is(isFloat, [type]);
    case 'fsqrt':
      return is(isBinary, [type]);
    case 'quantize':
      return is(isDecimal, [type, type]);
    case 'fma':
    case 'fms':
    case 'fnma':
    case 'fnms':
      return is(isDecimal, [type, type, type]);
    case 'fcompare':
      return is('i32', [isFloat, first]);
    case 'convert':
      return is(isFloat, [isFloat]) && first !== type;
    case 'fromsigned':
    case 'fromunsigned':
      return is(isFloat, [isInteger]);
    case 'tosigned':
    case 'tounsigned':
      return is(isInteger, [isFloat]);
    case 'bitcast':
      return is(isValue, [isValue]) && sizeOf(first) === sizeOf(type);
    case 'high':
    case 'low':
      return is('i64', [isQuad]);
    case 'pair':
      return is(isQuad, ['i64', 'i64']);
    case 'isconstant':
      return is('i32', new Array(operands.length).fill(isValue));
    case 'vastart':
    case 'frameaddress':
    case 'returnaddress':
    case 'stacksave':
      return is('i64', []);
    case 'threadaddress':
      return is('i64', ['i64']) && operands[0].op === 'symbol';
    case 'alloca':
      return is('i64', ['i64']);
    case 'stackrestore':
    case 'blockclear':
      return is('void', ['i64']);
    case 'blockcopy':
      return is('void', ['i64', 'i64']);
    case 'load':
      return is(instruction.narrow ? isInteger : isValue, ['i64']);
    case 'store':
      return is('void', ['i64', instruction.narrow ? isInteger : isValue]);
    case 'parameter':
      return is(fn.signature.parameters[instruction.index]?.type ?? 'void', []) && isValue(type);
    case 'call': {
      const { parameters, results } = instruction.signature;
      return is(results.length === 1 ? results[0].type : 'void', ['i64', ...typesOf(parameters)]);
    }
    case 'asm':
      return is('void', new Array(instruction.assembly.inputs.length).fill(isValue));
    case 'result': {
      const [source] = operands;
      if (source?.op === 'call') return type === source.signature.results[instruction.index]?.type;
      return source?.op === 'asm' && type === source.assembly.outputs[instruction.index]?.type;
    }
    case 'branch':
    case 'switch':
    case 'indirect':
      return is('void', [isInteger]);
    case 'return':
      return is('void', typesOf(fn.signature.results));
    case 'jump':
    case 'unreachable':
      return is('void', []);
  }
}
