import { divisionByZero } from '../../diagnostics/catalogue/assembler.ts';
import { AssemblyError } from './error.ts';
import type { BinaryOperator } from './operands.ts';

/** As in GNU `as`: 64 bits, an unsigned right shift, and -1 for a comparison that holds. */
export function calculate(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  return BigInt.asIntN(64, calculateUnbounded(operator, left, right));
}

function calculateUnbounded(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  const shift = right < 0n || right > 64n ? 64n : right;
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
    case '%':
      if (right === 0n) throw new AssemblyError(divisionByZero());
      return operator === '/' ? left / right : left % right;
    case '<<':
      return left << shift;
    case '>>':
      return BigInt.asUintN(64, left) >> shift;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    case '==':
      return -BigInt(left === right);
    case '!=':
      return -BigInt(left !== right);
    case '<':
      return -BigInt(left < right);
    case '<=':
      return -BigInt(left <= right);
    case '>':
      return -BigInt(left > right);
    case '>=':
      return -BigInt(left >= right);
    case '&&':
      return BigInt(left !== 0n && right !== 0n);
    case '||':
      return BigInt(left !== 0n || right !== 0n);
  }
}
