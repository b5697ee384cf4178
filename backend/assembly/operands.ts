// Operands and expressions, as data.

/** The `%name(...)` operators, each of which selects some bits of an address or constant. */
export const partNames = [
  'hi',
  'lo',
  'hh',
  'hm',
  'lm',
  'h44',
  'm44',
  'l44',
  'hix',
  'lox',
  'pc22',
  'pc10',
  'got22',
  'got10',
  'got13',
  'gdop_hix22',
  'gdop_lox10',
  'gdop',
  'r_disp32',
  'r_disp64',
  'tgd_hi22',
  'tgd_lo10',
  'tgd_add',
  'tgd_call',
  'tldm_hi22',
  'tldm_lo10',
  'tldm_add',
  'tldm_call',
  'tldo_hix22',
  'tldo_lox10',
  'tldo_add',
  'tie_hi22',
  'tie_lo10',
  'tie_ld',
  'tie_ldx',
  'tie_add',
  'tle_hix22',
  'tle_lox10',
  'r_tls_dtpoff32',
  'r_tls_dtpoff64',
] as const;
export type PartName = (typeof partNames)[number];

export type BinaryOperator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '<<'
  | '>>'
  | '&'
  | '|'
  | '^'
  | '=='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | '&&'
  | '||';

export type Expression =
  | { readonly kind: 'constant'; readonly value: bigint }
  /** The name `.` is the address of the statement itself. */
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'part'; readonly part: PartName; readonly of: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    };

/** %g0 to %i7 are 0 to 31. */
export interface IntegerRegister {
  readonly kind: 'integer';
  readonly number: number;
}

export type Register =
  | IntegerRegister
  /** %f0 to %f62, by the number that is written. */
  | { readonly kind: 'float'; readonly number: number }
  /** %icc is 0 and %xcc is 2. */
  | { readonly kind: 'integerCodes'; readonly number: number }
  | { readonly kind: 'floatCodes'; readonly number: number }
  | { readonly kind: 'state'; readonly number: number }
  | { readonly kind: 'privileged' | 'hyperprivileged'; readonly number: number }
  | { readonly kind: 'fsr'; readonly number: 0 };

/** A memory operand, or the target of `jmpl` or `return`, or a trap number. */
export interface Address {
  readonly kind: 'address';
  readonly base: number;
  readonly offset: IntegerRegister | Expression;
  /** For alternate-space instructions: an address space's number, or the one in %asi. */
  readonly space?: Expression | 'asi';
}

export type Operand = Register | Address | Expression;

export const integerRegister = (number: number): IntegerRegister => ({ kind: 'integer', number });
export const floatRegister = (number: number): Register => ({ kind: 'float', number });
export const stateRegister = (number: number): Register => ({ kind: 'state', number });
export const fcc = (number: number): Register => ({ kind: 'floatCodes', number });
export const icc: Register = { kind: 'integerCodes', number: 0 };
export const xcc: Register = { kind: 'integerCodes', number: 2 };
export const fsr: Register = { kind: 'fsr', number: 0 };

export function constant(value: number | bigint): Expression {
  return { kind: 'constant', value: BigInt(value) };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right };
}

export function symbol(name: string, addend: number | bigint = 0): Expression {
  const plain: Expression = { kind: 'symbol', name };
  if (addend < 0) return binary('-', plain, constant(-addend));
  return addend > 0 ? binary('+', plain, constant(addend)) : plain;
}

export function part(name: PartName, of: Expression): Expression {
  return { kind: 'part', part: name, of };
}

/** With no offset, the address is `base + %g0`. */
export function address(base: number, offset: Address['offset'] = integerRegister(0)): Address {
  return { kind: 'address', base, offset };
}

export function isExpression(operand: Operand): operand is Expression {
  const { kind } = operand;
  return kind === 'constant' || kind === 'symbol' || kind === 'part' || kind === 'binary';
}

export function symbolsIn(expression: Expression): string[] {
  if (expression.kind === 'binary') return [expression.left, expression.right].flatMap(symbolsIn);
  if (expression.kind === 'part') return symbolsIn(expression.of);
  return expression.kind === 'symbol' ? [expression.name] : [];
}
