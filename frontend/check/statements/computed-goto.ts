// GNU C's `&&label` and `goto *address`. A label's address is its number within the function, and
// every computed jump goes through one `switch`, so later stages see only ordinary control flow.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { quoteType } from '../../types/print.ts';
import { longType, voidPointerType, voidType } from '../../types/types.ts';
import { builtinNode } from '../builtins/expansion.ts';
import { convert } from '../constants/fold.ts';
import { type Checker, isInvalid, reject } from '../context.ts';
import { checkValue } from '../expressions/expressions.ts';
import {
  assign,
  block,
  evaluate,
  integer,
  load,
  reference,
  temporary,
} from '../expressions/nodes.ts';
import type { Expression, Label, Lvalue, Statement, SwitchRange } from '../tree.ts';
import { type Flow, useLabel } from './jumps.ts';

export interface Dispatch {
  /** It grows until the function ends. */
  readonly cases: SwitchRange[];
  /** Where the switch stands, and the variable that it tests. */
  entry?: { readonly label: Label; readonly selector: Lvalue };
}

export function checkLabelAddress(
  checker: Checker,
  at: Syntax.ExpressionOf<'labelAddress'>,
): Expression {
  const flow = checker.function?.flow;
  if (!flow) return reject(checker, at, messages.labelAddressOutsideFunction());
  const { label } = useLabel(checker, flow, at.label);
  flow.dispatch ??= { cases: [] };
  const { cases } = flow.dispatch;
  const known = cases.find((each) => each.label === label);
  const number = known?.low ?? BigInt(cases.length + 1);
  if (!known) cases.push({ low: number, high: number, label });
  return integer(at, number, voidPointerType);
}

export function checkComputedGoto(
  checker: Checker,
  flow: Flow,
  at: Syntax.StatementOf<'computedGoto'>,
): Statement {
  const address = checkValue(checker, at.address);
  flow.isReachable = false;
  if (isInvalid(address)) return evaluate(address);
  if (address.type.kind !== 'pointer') {
    return evaluate(reject(checker, address, messages.gotoNeedsPointer(quoteType(address.type))));
  }
  flow.dispatch ??= { cases: [] };
  const { dispatch } = flow;
  const isFirst = !dispatch.entry;
  dispatch.entry ??= {
    label: { name: 'dispatch' },
    selector: reference(at, temporary(checker, at, longType)),
  };
  const { label, selector } = dispatch.entry;
  const { cases } = dispatch;
  const span = { start: at.start, end: at.end };
  const select = evaluate(assign(at, selector, convert(checker, address, longType)));
  if (!isFirst) return block(at, [select, { kind: 'goto', ...span, label, release: undefined }]);
  const body = block(at, []);
  return block(at, [
    select,
    { kind: 'label', ...span, label },
    { kind: 'switch', ...span, value: load(selector), cases, defaultLabel: undefined, body },
    evaluate(builtinNode(checker, at, 'unreachable', voidType)),
  ]);
}
