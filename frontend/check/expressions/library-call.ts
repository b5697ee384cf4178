// Calls of the runtime's routines that the program did not write.

import type { Span } from '../../../diagnostics/source.ts';
import { type CType, functionReturning, pointerTo } from '../../types/types.ts';
import { address } from '../constants/addresses.ts';
import type { Checker } from '../context.ts';
import { implicitFunction } from '../declarations/entities.ts';
import type { ConstantRounding, Expression } from '../tree.ts';
import { callNode, reference } from './nodes.ts';

/** The routine's parameters have the types of the operands. */
export function libraryCall(
  checker: Checker,
  at: Span,
  name: string,
  result: CType,
  operands: readonly Expression[],
  rounding?: ConstantRounding,
): Expression {
  const signature = functionReturning(
    result,
    operands.map(({ type }) => type),
  );
  const entity = implicitFunction(checker, at, name, signature);
  entity.isUsed = true;
  const callee = address(at, reference(at, entity), pointerTo(signature));
  return callNode(at, result, callee, signature, operands, rounding);
}
