// `sizeof`, `_Alignof` and `offsetof` (6.5.3.4, 7.19).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { alignOfType, sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import { type CType, isComplete, isVariableLength, sizeType } from '../../types/types.ts';
import { binary, convert } from '../constants/fold.ts';
import { type Checker, invalid, isInvalid, reject, report } from '../context.ts';
import { checkTypeName, takeSizes } from '../declarations/declarators.ts';
import type { Expression } from '../tree.ts';
import { toValue } from './conversions.ts';
import { checkUnevaluated, checkValue, observedType, typeOfOperand } from './expressions.ts';
import { bitFieldOf } from './lvalues.ts';
import { integer, load, reference, sequence } from './nodes.ts';
import { findMember } from './postfix.ts';

/** The size of a complete type, as a `size_t`. */
export function sizeExpression(checker: Checker, at: Span, type: CType): Expression {
  if (type.kind !== 'array' || !isVariableLength(type)) {
    return integer(at, sizeOfType(type), sizeType);
  }
  const { length = 0 } = type;
  const variable = typeof length === 'object' ? checker.lengths.get(length) : undefined;
  const count = variable ? load(reference(at, variable)) : integer(at, Number(length), sizeType);
  return binary(checker, at, '*', count, sizeExpression(checker, at, type.element));
}

/** GNU C gives `void` and functions a size. */
function hasSize(checker: Checker, at: Span, operator: string, type: CType): boolean {
  if (isComplete(type) || type.kind === 'void' || type.kind === 'function') {
    return type.kind !== 'invalid';
  }
  report(checker, at, messages.sizeOfIncomplete(operator, quoteType(type)));
  return false;
}

/** The operand is evaluated only if it is a variable-length array. */
export function checkSizeof(checker: Checker, at: Syntax.ExpressionOf<'sizeof'>): Expression {
  const { operand } = at;
  const mark = checker.sizeEffects.length;
  const type =
    operand.kind === 'typeName' ? checkTypeName(checker, operand) : measuredType(checker, operand);
  const effects = takeSizes(checker, mark);
  if (!hasSize(checker, at, 'sizeof', type)) return invalid(at);
  const size = sizeExpression(checker, at, type);
  return isVariableLength(type) ? sequence(at, effects, size) : size;
}

function measuredType(checker: Checker, operand: Syntax.Expression): CType {
  const measured = checkUnevaluated(checker, operand);
  if (bitFieldOf(measured)) return reject(checker, operand, messages.sizeOfBitField()).type;
  if (measured.kind === 'entity' && measured.entity.facts.wasArray) {
    report(
      checker,
      operand,
      messages.sizeOfArrayParameter(measured.entity.name, quoteType(measured.type)),
    );
  }
  if (isVariableLength(measured.type)) checker.sizeEffects.push(toValue(checker, measured, true));
  return observedType(measured);
}

/** GNU C takes an expression too, and gives the alignment that its declaration asked for. */
export function checkAlignof(checker: Checker, at: Syntax.ExpressionOf<'alignof'>): Expression {
  const { operand } = at;
  const measured = operand.kind === 'typeName' ? undefined : checkUnevaluated(checker, operand);
  const type = measured?.type ?? typeOfOperand(checker, operand);
  if (measured && bitFieldOf(measured)) report(checker, at, messages.alignmentOfBitField());
  if (measured?.kind === 'member') return integer(at, measured.member.align, sizeType);
  if (measured?.kind === 'entity') {
    const { align, attributes } = measured.entity.facts;
    if (attributes.align) return integer(at, align ?? attributes.align, sizeType);
    if (align && align > alignOfType(type)) return integer(at, align, sizeType);
  }
  if (!measured && type.kind === 'array' && !isComplete(type)) {
    report(checker, at, messages.alignmentOfIncomplete(quoteType(type)));
  }
  if (type.kind !== 'array' && !hasSize(checker, at, '_Alignof', type)) return invalid(at);
  return integer(at, alignOfType(type), sizeType);
}

export function checkOffsetof(checker: Checker, at: Syntax.ExpressionOf<'offsetof'>): Expression {
  let type = typeOfOperand(checker, at.type);
  let offset: Expression = integer(at, 0, sizeType);
  for (const designator of at.designators) {
    if (designator.kind === 'field') {
      const path = findMember(checker, type, designator.name);
      if (!path) return invalid(at);
      for (const member of path) {
        if (member.bitField) return reject(checker, designator, messages.addressOfBitField());
        offset = binary(checker, at, '+', offset, integer(at, member.offset, sizeType));
        type = member.type;
      }
      continue;
    }
    const index = checkValue(checker, designator.index);
    if (isInvalid(index)) return invalid(at);
    if (type.kind !== 'array')
      return reject(checker, designator, messages.notSubscriptable(quoteType(type)));
    if (index.type.kind !== 'integer') {
      return reject(checker, index, messages.notInteger('subscript', quoteType(index.type)));
    }
    type = type.element;
    const size = sizeExpression(checker, at, type);
    const step = binary(checker, at, '*', convert(checker, index, sizeType), size);
    offset = binary(checker, at, '+', offset, step);
  }
  return offset;
}
