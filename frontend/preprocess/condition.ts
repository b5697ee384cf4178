// The expression of `#if` (C23 6.10.2), in 64-bit arithmetic.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Message } from '../../diagnostics/message.ts';
import { limits } from '../limits.ts';
import type { FrontendOptions } from '../options.ts';
import { precedenceOf } from '../syntax/precedence.ts';
import type { Expander } from './expander.ts';
import { characterValue, type Integer, integerValue } from './literal.ts';
import { isPunctuator, type Token } from './token.ts';

/** Ends the evaluation. The cause has been reported. */
class Malformed extends Error {}

/** Whether the condition holds. A malformed one does not. */
export function evaluateCondition(
  directive: Token,
  line: readonly Token[],
  expander: Expander,
  options: FrontendOptions,
): boolean {
  return evaluateInteger(directive, line, expander, options) !== 0n;
}

/** A malformed expression is zero. */
export function evaluateInteger(
  directive: Token,
  line: readonly Token[],
  expander: Expander,
  options: FrontendOptions,
): bigint {
  expander.fenceIn(line, directive);
  let value = 0n;
  try {
    value = new Evaluator(expander, options).whole();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    while (expander.take().kind !== 'end');
  }
  expander.removeFence();
  return value;
}

const zero: Integer = { value: 0n, unsigned: false };
const one: Integer = { value: 1n, unsigned: false };
const truth = (holds: boolean): Integer => (holds ? one : zero);

function wrapped(value: bigint, unsigned: boolean): Integer {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

const prefixes = ['(', '!', '+', '-', '~'];

/** `live` is false in an operand that `&&`, `||` or `?:` passes over. */
class Evaluator {
  private readonly expander: Expander;
  private readonly options: FrontendOptions;
  private token: Token;
  private depth = 0;

  constructor(expander: Expander, options: FrontendOptions) {
    this.expander = expander;
    this.options = options;
    this.token = expander.next();
  }

  whole(): bigint {
    const { value } = this.expression(true);
    if (this.token.kind !== 'end') this.fail(messages.expectedOperator(this.token.image));
    return value;
  }

  private fail(message: Message, place = this.token): never {
    this.expander.diagnostics.report(place, message);
    throw new Malformed();
  }

  private advance(): Token {
    const passed = this.token;
    this.token = this.expander.next();
    return passed;
  }

  private accept(image: string): boolean {
    const found = isPunctuator(this.token, image);
    if (found) this.advance();
    return found;
  }

  private expect(image: string): void {
    if (!this.accept(image)) this.fail(messages.expectedInCondition(`'${image}'`));
  }

  private nested(read: () => Integer): Integer {
    if (++this.depth > limits.nesting) this.fail(messages.conditionTooDeep(limits.nesting));
    const result = read();
    this.depth--;
    return result;
  }

  private expression(live: boolean): Integer {
    let result = this.conditional(live);
    while (this.accept(',')) result = this.conditional(live);
    return result;
  }

  private conditional(live: boolean): Integer {
    const condition = this.binary(1, live);
    if (!this.accept('?')) return condition;
    const holds = condition.value !== 0n;
    const whenTrue = this.nested(() => this.expression(live && holds));
    this.expect(':');
    const whenFalse = this.nested(() => this.conditional(live && !holds));
    return wrapped((holds ? whenTrue : whenFalse).value, whenTrue.unsigned || whenFalse.unsigned);
  }

  private binary(lowest: number, live: boolean): Integer {
    let left = this.unary(live);
    while (this.token.kind === 'punctuator' && precedenceOf(this.token.image) >= lowest) {
      const operator = this.advance();
      const { image } = operator;
      const decided = image === (left.value === 0n ? '&&' : '||');
      const right = this.binary(precedenceOf(image) + 1, live && !decided);
      const divisionByZero = (image === '/' || image === '%') && right.value === 0n;
      if (divisionByZero && live) this.fail(messages.divisionByZero(), operator);
      left = apply(image, left, divisionByZero ? { ...right, value: 1n } : right);
    }
    return left;
  }

  private unary(live: boolean): Integer {
    const { kind, image: operator } = this.token.lexeme;
    if (kind !== 'punctuator' || !prefixes.includes(operator)) {
      const result = this.operand(live);
      this.advance();
      return result;
    }
    this.advance();
    if (operator === '(') {
      const result = this.nested(() => this.expression(live));
      this.expect(')');
      return result;
    }
    const { value, unsigned } = this.nested(() => this.unary(live));
    if (operator === '!') return truth(value === 0n);
    return wrapped(operator === '+' ? value : operator === '-' ? -value : ~value, unsigned);
  }

  private operand(live: boolean): Integer {
    const { kind, image } = this.token;
    if (kind === 'number') return integerValue(image) ?? this.fail(messages.notAnInteger(image));
    if (kind === 'character') {
      const value = characterValue(image, this.options.unsignedChar);
      return value ?? this.fail(messages.notAnInteger(image));
    }
    if (kind !== 'identifier') this.fail(messages.expectedInCondition('a value'));
    if (image === 'defined') return truth(this.defined());
    if ((image === 'true' || image === 'false') && this.options.standard.year >= 2023) {
      return truth(image === 'true');
    }
    if (live) this.expander.diagnostics.report(this.token, messages.undefinedInCondition(image));
    return truth(false);
  }

  private defined(): boolean {
    const { expander } = this;
    this.token = expander.take();
    const bracketed = isPunctuator(this.token, '(');
    const name = bracketed ? expander.take() : this.token;
    if (name.kind !== 'identifier') this.fail(messages.expectedInCondition('a macro name'), name);
    if (bracketed) {
      this.token = expander.take();
      if (!isPunctuator(this.token, ')')) this.fail(messages.expectedInCondition("')'"));
    }
    return name.lexeme.macro !== undefined;
  }
}

const operations: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};

function apply(operator: string, left: Integer, right: Integer): Integer {
  if (operator === '<<' || operator === '>>') {
    const leftwards = operator === '<<' ? right.value : -right.value;
    return wrapped(left.value << (leftwards > 64n ? 64n : leftwards), left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const result = unsigned
    ? operations[operator](wrapped(left.value, true).value, wrapped(right.value, true).value)
    : operations[operator](left.value, right.value);
  return typeof result === 'boolean' ? truth(result) : wrapped(result, unsigned);
}
