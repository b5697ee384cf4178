// GNU `asm` statements: their constraints, operands, clobbers and templates.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { AsmOperand } from '../../../ir/values.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { type CType, isMultiword, isScalar, pointerTo } from '../../types/types.ts';
import { address, constantAddress } from '../constants/addresses.ts';
import { stringText } from '../constants/strings.ts';
import { type Checker, isInvalid, report } from '../context.ts';
import { requireModifiable } from '../expressions/assignment.ts';
import { markSet, toValue } from '../expressions/conversions.ts';
import { checkConstantValue, checkExpression } from '../expressions/expressions.ts';
import { bitFieldOf, isLvalue, markAddressed, markReassigned } from '../expressions/lvalues.ts';
import { block } from '../expressions/nodes.ts';
import type { Asm, AsmInput, AsmOutput, Expression, Statement } from '../tree.ts';
import { labelReference, withJumps } from './asm-goto.ts';

const signedIn = (bits: number) => (value: bigint) => BigInt.asIntN(bits, value) === value;
const fitsSethi = (value: bigint) => (value & ~0xfffffc00n) === 0n;

/** The constants that each letter takes, where it does not take them all. */
const constantLetters: Record<string, (value: bigint) => boolean> = {
  I: signedIn(13),
  J: (value) => value === 0n,
  K: fitsSethi,
  L: signedIn(11),
  M: signedIn(10),
  N: fitsSethi,
  O: (value) => value === 4096n,
  P: (value) => value === -1n,
};

const registerName = /^([goli][0-7]|f([12]?\d|3[01]|3[2468]|[45][02468]|6[02])|sp|fp)$/;
const stateName = /^(memory|cc|[ix]cc|fcc[0-3]|y|gsr|fsr|dfsr)$/;

/** The register that `asm("o0")` names after a declarator. */
export function checkRegisterName(checker: Checker, at: Syntax.StringLiteral): string | undefined {
  const name = stringText(checker, at).replace(/^%/, '');
  if (registerName.test(name)) return name;
  report(checker, at, messages.unknownRegister(name));
  return undefined;
}

export function checkAsm(checker: Checker, at: Syntax.AsmStatement): Statement {
  const outputs = at.outputs.map((operand) => checkOutput(checker, operand));
  const inputs = at.inputs.map((operand) => checkInput(checker, at, operand, outputs));
  const clobbers = at.clobbers.flatMap((clobber) => {
    const isState = stateName.test(stringText(checker, clobber).replace(/^%/, ''));
    return isState ? [] : (checkRegisterName(checker, clobber) ?? []);
  });
  const template = at.basic ? [stringText(checker, at.template)] : checkTemplate(checker, at);
  const isValid =
    outputs.every((each) => each !== undefined) && inputs.every((each) => each !== undefined);
  if (!isValid) return block(at, []);
  const { start, end } = at;
  const asm: Asm = { kind: 'asm', start, end, template, clobbers, outputs, inputs };
  const flow = checker.function?.flow;
  return flow && at.labels.length > 0 ? withJumps(checker, flow, at, asm) : asm;
}

function registerOf(operand: Expression): string | undefined {
  return operand.kind === 'entity' ? operand.entity.facts.register : undefined;
}

/** The register class that the letters offer for a value of `type`, its natural one if they can. */
function registerKind(letters: string, type: CType): AsmOperand['kind'] | undefined {
  if (!isScalar(type) || isMultiword(type)) return undefined;
  const size = sizeOfType(type);
  const integer = /[rpgX]/.test(letters) && size <= 8 ? 'integer' : undefined;
  const anyFloat = letters.includes('e') ? 'float' : undefined;
  const float =
    size < 4 ? undefined : (anyFloat ?? (letters.includes('f') ? 'lowFloat' : undefined));
  return type.kind === 'floating' ? (float ?? integer) : (integer ?? float);
}

function fitsInMemory(letters: string, operand: Expression): boolean {
  return /[mowWgX]/.test(letters) && isLvalue(operand) && !bitFieldOf(operand);
}

function reportConstraint(
  checker: Checker,
  at: Syntax.AsmOperand,
  text: string,
  type: CType,
): undefined {
  const unknown = /[^=+&%,?!*\s\drpgXefmowWinsI-P]/.exec(text)?.[0];
  if (unknown) report(checker, at.constraint, messages.unknownConstraint(unknown));
  else report(checker, at.value, messages.unmetConstraint(text, quoteType(type)));
}

function checkOutput(checker: Checker, at: Syntax.AsmOperand): AsmOutput | undefined {
  const text = stringText(checker, at.constraint);
  const operand = checkExpression(checker, at.value);
  markSet(operand);
  if (!/[=+]/.test(text)) report(checker, at.constraint, messages.outputConstraint(text));
  const lvalue =
    operand.type.kind === 'array' && isLvalue(operand)
      ? operand
      : requireModifiable(checker, operand);
  if (!lvalue) return undefined;
  const kind =
    registerKind(text, lvalue.type) ?? (fitsInMemory(text, lvalue) ? 'memory' : undefined);
  if (!kind) return reportConstraint(checker, at, text, lvalue.type);
  if (kind === 'memory') markAddressed(lvalue);
  else markReassigned(lvalue);
  const register = kind === 'memory' ? undefined : registerOf(lvalue);
  return { kind, register, lvalue, early: text.includes('&'), isRead: text.includes('+') };
}

function checkInput(
  checker: Checker,
  statement: Syntax.AsmStatement,
  at: Syntax.AsmOperand,
  outputs: readonly (AsmOutput | undefined)[],
): AsmInput | undefined {
  const text = stringText(checker, at.constraint);
  const needsConstant = /^[insI-P]+$/.test(text);
  const operand = (needsConstant ? checkConstantValue : checkExpression)(checker, at.value);
  if (isInvalid(operand)) return undefined;
  if (/[=+&]/.test(text)) report(checker, at.constraint, messages.inputConstraint(text));
  const tie = /\d+|\[\w+\]/.exec(text)?.[0];
  if (tie !== undefined) {
    const tiedTo = operandIndex(statement.outputs, tie);
    const output = outputs[tiedTo];
    const value = toValue(checker, operand);
    const fits = output && output.kind !== 'memory' && isScalar(value.type);
    if (fits) return { kind: output.kind, value, tiedTo };
    if (output || !(tiedTo in outputs)) report(checker, at.constraint, messages.invalidTie(tie));
    return undefined;
  }
  const prefersMemory = !registerKind(text, operand.type) && !/[in]/.test(text);
  if (prefersMemory && fitsInMemory(text, operand) && isLvalue(operand)) {
    markSet(operand);
    return { kind: 'memory', value: address(operand, operand, pointerTo(operand.type)) };
  }
  const value = toValue(checker, operand);
  if (isImmediate(text, value)) return { kind: 'immediate', value };
  const kind = registerKind(text, value.type);
  if (!kind) return reportConstraint(checker, at, text, value.type);
  return { kind, register: registerOf(operand), value };
}

function isImmediate(letters: string, value: Expression): boolean {
  if (value.kind !== 'integer') return /[is]/.test(letters) && constantAddress(value) !== undefined;
  return [...letters].some(
    (letter) => 'ingX'.includes(letter) || constantLetters[letter]?.(value.value),
  );
}

/** `reference` is a number or `[name]`. The result may be out of range. */
function operandIndex(operands: readonly Syntax.AsmOperand[], reference: string): number {
  if (reference[0] !== '[') return Number(reference);
  return operands.findIndex(({ name }) => name?.text === reference.slice(1, -1));
}

function checkTemplate(checker: Checker, at: Syntax.AsmStatement): Asm['template'] {
  const operands = [...at.outputs, ...at.inputs];
  const text = stringText(checker, at.template);
  const readCount = at.outputs.filter((each) =>
    stringText(checker, each.constraint).includes('+'),
  ).length;
  const unique = String(checker.symbolCount++);
  return Array.from(
    text.matchAll(/[^%]+|%([a-zA-Z]?)(\d+|\[\w+\])|%.?/gs),
    ([part, modifier, reference]) => {
      if (part[0] !== '%') return part;
      if (part === '%%' || part === '%=') return part === '%%' ? '%' : unique;
      const label = modifier === 'l' && labelReference(at, reference, operands.length + readCount);
      if (label) return label;
      const operand = reference === undefined ? -1 : operandIndex(operands, reference);
      if (!(operand in operands))
        report(checker, at.template, messages.invalidOperandReference(part));
      return { operand, modifier };
    },
  );
}
