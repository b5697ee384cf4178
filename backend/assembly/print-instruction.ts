// Instructions and expressions in GNU syntax.

import { hex } from '../../diagnostics/wording.ts';
import {
  controlRegisterName,
  g0,
  i7,
  integerRegisterName,
  o7,
  stateRegisterName,
} from '../isa/registers.ts';
import { type Address, type Expression, isExpression, type Operand } from './operands.ts';
import type { Instruction } from './statements.ts';

export function quoted(bytes: string): string {
  const escapes: Record<string, string> = { '\n': '\\n', '\t': '\\t', '"': '\\"', '\\': '\\\\' };
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (character) => {
    return escapes[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  return `"${escaped}"`;
}

export function printName(name: string): string {
  return /^[A-Za-z_.$\x80-\xff][\w.$\x80-\xff]*$/.test(name) ? name : quoted(name);
}

/** Small numbers are printed in decimal, and large ones, which are mostly bit patterns, in hex. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'constant':
      return expression.value > 0xffffn ? hex(expression.value) : `${expression.value}`;
    case 'symbol':
      return printName(expression.name);
    case 'part':
      return `%${expression.part}(${printExpression(expression.of)})`;
    case 'binary': {
      const { operator, left, right } = expression;
      // An exclamation mark would start a comment.
      return printTerm(left) + (operator === '!=' ? '<>' : operator) + printTerm(right);
    }
  }
}

function printTerm(term: Expression): string {
  const isCompound = term.kind === 'binary' || (term.kind === 'constant' && term.value < 0n);
  return isCompound ? `(${printExpression(term)})` : printExpression(term);
}

export function printOperand(operand: Operand): string {
  if (isExpression(operand)) return printExpression(operand);
  switch (operand.kind) {
    case 'integer':
      return `%${integerRegisterName(operand.number)}`;
    case 'float':
      return `%f${operand.number}`;
    case 'integerCodes':
      return operand.number === 0 ? '%icc' : '%xcc';
    case 'floatCodes':
      return `%fcc${operand.number}`;
    case 'state':
      return `%${stateRegisterName(operand.number)}`;
    case 'privileged':
    case 'hyperprivileged':
      return `%${controlRegisterName(operand.kind, operand.number) ?? `resv${operand.number}`}`;
    case 'fsr':
      return '%fsr';
    case 'address':
      return `[${printSum(operand)}]${printSpace(operand.space)}`;
  }
}

function printSpace(space: Address['space']): string {
  if (space === undefined) return '';
  return space === 'asi' ? ' %asi' : ` ${printExpression(space)}`;
}

function printSum({ base, offset }: Address): string {
  const first = `%${integerRegisterName(base)}`;
  if (isRegister(offset, g0)) return first;
  const second = printOperand(offset);
  if (base === g0 && offset.kind !== 'integer') return second;
  return second.startsWith('-') ? first + second : `${first}+${second}`;
}

function isRegister(operand: Operand, number: number): boolean {
  return operand.kind === 'integer' && operand.number === number;
}

/** The mnemonic and operands, in the synthetic form that a person would write if there is one. */
export function instructionParts(instruction: Instruction): [string, string] {
  const { row, operands, annul, predictTaken, marker } = instruction;
  const texts = operands.map((operand, at) => {
    if (operand.kind === 'address' && row.slots[at].kind === 'sum') return printSum(operand);
    return printOperand(operand);
  });
  const [mnemonic, ...shown] = synthetic(instruction, texts) ?? [row.mnemonic, ...texts];
  if (marker) shown.push(printExpression(marker));
  const prediction = predictTaken === false ? ',pn' : ',pt';
  const hints = (annul ? ',a' : '') + (row.hints === 'predict' ? prediction : '');
  return [mnemonic + hints, shown.join(', ')];
}

export function printInstruction(instruction: Instruction): string {
  return instructionParts(instruction).join(' ').trimEnd();
}

/** Each of these assembles to the very word of the instruction that it stands for. */
function synthetic({ row, operands }: Instruction, texts: string[]): string[] | undefined {
  const isZero = (at: number) => isRegister(operands[at], g0);
  const [first, second, third] = texts;
  switch (row.name) {
    case 'or':
      return isZero(0) ? ['mov', second, third] : undefined;
    case 'subcc':
      return isZero(2) ? ['cmp', first, second] : undefined;
    case 'sub':
      return isZero(0) && operands[1].kind === 'integer' ? ['neg', second, third] : undefined;
    case 'xnor':
      return isZero(1) ? ['not', first, third] : undefined;
    case 'save':
    case 'restore':
      return isZero(0) && isZero(1) && isZero(2) ? [row.name] : undefined;
    case 'jmpl':
      if (isRegister(operands[1], o7) && first.startsWith('%')) return ['call', first];
      if (!isZero(1)) return undefined;
      if (first === `%${integerRegisterName(i7)}+8`) return ['ret'];
      return first === `%${integerRegisterName(o7)}+8` ? ['retl'] : ['jmp', first];
    default:
      return undefined;
  }
}
