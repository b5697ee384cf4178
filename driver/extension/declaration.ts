// Checks what a user's file exports, and wraps its functions so that their faults are messages.

import * as messages from '../../diagnostics/catalogue/extensions.ts';
import type { Message } from '../../diagnostics/message.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import * as core from '../../runtime/decimal/core.ts';
import { Context, Decimal, type RoundingName } from '../../runtime/decimal/index.ts';
import type { Semantics } from '../../simulator/units/semantics.ts';
import { Failure } from '../failure.ts';
import type { ExtensionInstruction } from './types.ts';

/** An object in a user's file, whose members are read with their checks. */
export class Declaration {
  readonly file: string;
  private readonly place: string;
  private readonly members: Readonly<Record<string, unknown>>;

  constructor(file: string, place: string, value: unknown, known: readonly string[]) {
    this.file = file;
    this.place = place;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      this.fail(messages.badDeclaration(place, `an object with members such as '${known[0]}'`));
    }
    this.members = value as Record<string, unknown>;
    const unknown = this.names.find((name) => !known.includes(name));
    if (unknown) this.fail(messages.unknownMember(place, unknown, nearest(unknown, known)));
  }

  get names(): string[] {
    return Object.keys(this.members);
  }

  fail(message: Message): never {
    throw new Failure(message, this.file);
  }

  refuse(name: string, expected: string): never {
    this.fail(messages.badDeclaration(`'${name}' of ${this.place}`, expected));
  }

  member<T>(name: string, expected: string, isValid: (value: unknown) => boolean): T {
    return isValid(this.members[name]) ? (this.members[name] as T) : this.refuse(name, expected);
  }

  has(name: string): boolean {
    return this.members[name] !== undefined;
  }

  integer(name: string, least: number, most: number): number {
    const fits = (value: unknown) =>
      Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
    return this.member(name, `a whole number from ${least} to ${most}`, fits);
  }

  get latency(): number {
    return this.integer('latency', 1, 100_000);
  }

  get pipelined(): boolean | undefined {
    const isValid = (value: unknown) => value === undefined || typeof value === 'boolean';
    return this.member('pipelined', 'true or false', isValid);
  }

  /** Its `compute`, in the form of the reference arithmetic. */
  meaning(
    signature: Pick<Semantics, 'mnemonic' | 'format' | 'arity' | 'resultType'>,
  ): Semantics['compute'] {
    const isFunction = (value: unknown) => typeof value === 'function';
    const compute = this.member<ExtensionInstruction['compute']>(
      'compute',
      'a function',
      isFunction,
    );
    const format = signature.format.width === 128 ? 'decimal128' : 'decimal64';
    return (state, ...values) => {
      const context = new Context({ format, rounding: roundingNames.get(state.rounding) });
      const operands = values.slice(0, signature.arity).map((value) => new Decimal(value));
      try {
        const result = resultOf(compute(context, ...operands), signature);
        for (const name of context.flags) state.flags |= core.Flag[name];
        return result;
      } catch (fault) {
        const cause = fault instanceof Error ? fault.message : String(fault);
        this.fail(messages.computeFailed(signature.mnemonic, operands.map(String), cause));
      }
    };
  }
}

const roundingNames = new Map(
  Object.entries(core.Rounding).map(([name, code]) => [code, name as RoundingName]),
);

/** SPARC's condition codes are the places in this list. */
const orders: readonly unknown[] = [0, -1, 1, Number.NaN];

function resultOf(
  value: ReturnType<ExtensionInstruction['compute']>,
  { format, resultType }: Pick<Semantics, 'format' | 'resultType'>,
): core.DecimalNumber {
  if (resultType === 'order') {
    const code = orders.findIndex((order) => Object.is(order, value === 0 ? 0 : value));
    if (code < 0) throw new RangeError('the result is not -1, 0, 1 or NaN');
    return core.exactInteger(BigInt(code));
  }
  const result = new Decimal(value);
  if (resultType === 'decimal') {
    if (core.fits(format, result)) return result;
    throw new RangeError(`decimal${format.width} cannot hold ${result}; round it with the context`);
  }
  const whole = result.toBigInt();
  if (result.equals(whole) && BigInt.asIntN(64, whole) === whole) return core.exactInteger(whole);
  throw new RangeError(`${result} is not an int64`);
}
