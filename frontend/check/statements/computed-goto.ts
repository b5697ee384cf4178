// GNU C's `&&label` and `goto *address`. To constant expressions, a label is a static object.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { quoteType } from '../../types/print.ts';
import { charType, voidPointerType } from '../../types/types.ts';
import { address } from '../constants/addresses.ts';
import { type Checker, isInvalid, reject } from '../context.ts';

import { checkValue } from '../expressions/expressions.ts';
import { evaluate, newVariable, reference } from '../expressions/nodes.ts';
import { privateSymbol } from '../initializers/static-data.ts';
import type { Expression, Statement } from '../tree.ts';
import { type Flow, useLabel } from './jumps.ts';

export function checkLabelAddress(
  checker: Checker,
  at: Syntax.ExpressionOf<'labelAddress'>,
): Expression {
  const flow = checker.function?.flow;
  if (!flow) return reject(checker, at, messages.labelAddressOutsideFunction());
  const { label } = useLabel(checker, flow, at.label);
  let place = flow.addressed.get(label);
  if (!place) {
    place = newVariable(at, label.name, charType, 'static');
    place.symbol = privateSymbol(checker, '.Llabel');
    place.isLabel = true;
    flow.addressed.set(label, place);
  }
  return address(at, reference(at, place), voidPointerType);
}

export function checkComputedGoto(
  checker: Checker,
  flow: Flow,
  at: Syntax.StatementOf<'computedGoto'>,
): Statement {
  const target = checkValue(checker, at.address);
  flow.isReachable = false;
  if (isInvalid(target)) return evaluate(target);
  if (target.type.kind !== 'pointer') {
    return evaluate(reject(checker, target, messages.gotoNeedsPointer(quoteType(target.type))));
  }
  return { kind: 'computedGoto', start: at.start, end: at.end, address: target };
}
