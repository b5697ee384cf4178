// GCC's `__atomic` and `__sync` builtins. Beyond GCC's, those that take a value accept any type, and
// those that add or subtract accept floating types too.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { integerOfSize, withSignedness } from '../../types/arithmetic.ts';
import { alignAtOffset, alignOfType, sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  boolType,
  type CType,
  intType,
  isBool,
  isComplete,
  isConst,
  isScalar,
  longType,
  sizeType,
  unsignedCharType,
  unsignedLongType,
  voidPointerType,
  voidType,
} from '../../types/types.ts';
import { unary } from '../constants/fold.ts';
import { invalid, isInvalid, reject, report } from '../context.ts';
import { AtomicAccess, isLockFree, Order } from '../expressions/atomic.ts';
import { convertFor, promote } from '../expressions/conversions.ts';
import { libraryCall } from '../expressions/library-call.ts';
import { assign, discard, integer, isConstant, load } from '../expressions/nodes.ts';
import { arithmetic } from '../expressions/operators.ts';
import type { Expression, Lvalue } from '../tree.ts';
import {
  type BuiltinRule,
  builtinNode,
  type Expansion,
  generic,
  nameOf,
  typed,
} from './expansion.ts';

/** Reads the arguments that follow the object's address, in order. */
class Call {
  readonly x: Expansion;
  readonly access: AtomicAccess;
  isValid = true;
  private readonly operands: readonly Expression[];
  private next = 0;

  constructor(x: Expansion, access: AtomicAccess, operands: readonly Expression[]) {
    this.x = x;
    this.access = access;
    this.operands = operands;
  }

  value(type = this.access.type): Expression {
    const { checker, at } = this.x;
    const operand = this.operands[this.next++];
    const purpose = { kind: 'argument', position: this.next + 1, name: nameOf(at) } as const;
    const isCast = type.kind === 'pointer' && operand.type.kind === 'integer';
    const value = isCast ? this.x.as(type, operand) : convertFor(checker, purpose, operand, type);
    this.isValid &&= !isInvalid(value);
    return value;
  }

  /** A variable that holds the argument. */
  copy(type = this.access.type): Lvalue {
    return this.access.variable(this.value(type), type);
  }

  /** What the argument points to, which must be as large as the object. */
  target(): Lvalue {
    const pointer = this.operands[this.next++];
    const { type } = pointer;
    const size = sizeOfType(this.access.type);
    if (
      type.kind !== 'pointer' ||
      (type.target.kind !== 'void' && sizeOfType(type.target) !== size)
    )
      this.refuse(pointer);
    return this.access.target(pointer);
  }

  /** An order that is unknown until run time, or wrong, counts as the strongest. */
  order(...forbidden: number[]): number {
    const value = this.value(intType);
    if (!isConstant(value)) this.access.effects.push(value);
    return orderOf(this.x, value, forbidden);
  }

  refuse(operand: Expression): Expression {
    this.isValid = false;
    return refuse(this.x, operand);
  }

  get nothing(): Expression {
    return discard(this.x.checker, this.x.at, integer(this.x.at, 0));
  }
}

function refuse({ checker, at }: Expansion, operand: Expression): Expression {
  const message = messages.invalidBuiltinOperand(nameOf(at), quoteType(operand.type));
  return reject(checker, operand, message);
}

function orderOf(x: Expansion, value: Expression, forbidden: readonly number[] = []): number {
  if (value.kind !== 'integer') return Order.sequential;
  const order = Number(value.value);
  if (order >= 0 && order <= Order.sequential && !forbidden.includes(order)) return order;
  report(x.checker, value, messages.invalidMemoryOrder(nameOf(x.at)));
  return Order.sequential;
}

interface Operation {
  /** Of the arguments after the object's address. */
  readonly count: number;
  readonly expand: (call: Call) => Expression;
  readonly onlyReads?: boolean;
  /** The object's type, where the pointer does not decide it. */
  readonly type?: CType;
  readonly accepts?: (type: CType) => boolean;
}

function onObject({ count, expand, onlyReads, type: fixed, accepts }: Operation): BuiltinRule {
  return generic(count + 1, (x, pointer, ...operands) => {
    if (pointer.type.kind !== 'pointer') return refuse(x, pointer);
    const { target } = pointer.type;
    const type = fixed ?? target;
    const isObject = isComplete(type) && type.kind !== 'array' && sizeOfType(type) > 0;
    if (!isObject || (isConst(target) && !onlyReads) || accepts?.(type) === false)
      return refuse(x, pointer);
    x.checker.callCount++;
    const call = new Call(x, new AtomicAccess(x.checker, x.at, pointer, type), operands);
    const result = expand(call);
    return call.isValid ? call.access.finish(result) : invalid(x.at);
  });
}

function loadInto(call: Call, lvalue: Lvalue): Lvalue {
  call.access.load(lvalue, call.order(Order.release, Order.acquireRelease));
  return lvalue;
}

function storeFrom(call: Call, lvalue: Lvalue): Expression {
  call.access.store(lvalue, call.order(Order.consume, Order.acquire, Order.acquireRelease));
  return call.nothing;
}

function exchange(call: Call, desired: Lvalue): Expression {
  return call.access.modify(() => load(desired), true);
}

function compareExchange(call: Call, expected: Lvalue, desired: Lvalue): Expression {
  const isWeak = call.value(boolType);
  if (!isConstant(isWeak)) call.access.effects.push(isWeak);
  call.order();
  call.order(Order.release, Order.acquireRelease);
  return call.x.as(boolType, call.access.compareExchange(expected, desired));
}

/** `expand`, for a builtin whose last argument is an order that `cas` meets anyway. */
function ordered(expand: Operation['expand']): Operation['expand'] {
  return (call) => {
    const result = expand(call);
    call.order();
    return result;
  };
}

const operations: Record<string, Operation> = {
  atomic_load_n: {
    count: 1,
    onlyReads: true,
    expand: (call) => load(loadInto(call, call.access.variable())),
  },
  atomic_load: {
    count: 2,
    onlyReads: true,
    expand: (call) => {
      loadInto(call, call.target());
      return call.nothing;
    },
  },
  atomic_store_n: { count: 2, expand: (call) => storeFrom(call, call.copy()) },
  atomic_store: { count: 2, expand: (call) => storeFrom(call, call.target()) },
  atomic_exchange_n: { count: 2, expand: ordered((call) => exchange(call, call.copy())) },
  atomic_exchange: {
    count: 3,
    expand: ordered((call) => {
      const [desired, result] = [call.target(), call.target()];
      const { checker, at } = call.x;
      return discard(checker, at, assign(at, result, exchange(call, desired)));
    }),
  },
  atomic_compare_exchange_n: {
    count: 5,
    expand: (call) => compareExchange(call, call.target(), call.copy()),
  },
  atomic_compare_exchange: {
    count: 5,
    expand: (call) => compareExchange(call, call.target(), call.target()),
  },
  atomic_test_and_set: {
    count: 1,
    type: unsignedCharType,
    expand: ordered(({ x, access }) =>
      x.as(
        boolType,
        access.modify(() => integer(x.at, 0xff, unsignedCharType), true),
      ),
    ),
  },
  atomic_clear: {
    count: 1,
    type: unsignedCharType,
    expand: (call) =>
      storeFrom(call, call.access.variable(integer(call.x.at, 0, unsignedCharType))),
  },
  sync_lock_test_and_set: { count: 1, expand: (call) => exchange(call, call.copy()) },
  sync_lock_release: {
    count: 0,
    accepts: isScalar,
    expand: ({ x, access, nothing }) => {
      access.store(access.variable(x.as(access.type, integer(x.at, 0))), Order.release);
      return nothing;
    },
  },
  sync_bool_compare_and_swap: {
    count: 2,
    expand: (call) => call.x.as(boolType, call.access.compareExchange(call.copy(), call.copy())),
  },
  sync_val_compare_and_swap: {
    count: 2,
    expand: (call) => {
      const [expected, desired] = [call.copy(), call.copy()];
      call.access.effects.push(call.access.compareExchange(expected, desired));
      return load(expected);
    },
  },
};

const operators = { add: '+', sub: '-', and: '&', or: '|', xor: '^', nand: '&' } as const;

/** Integers wrap. A pointer moves by bytes, unless `scales`, which `<stdatomic.h>` needs. */
function modifier(name: keyof typeof operators, givesOld: boolean, scales: boolean): Operation {
  const isSum = name === 'add' || name === 'sub';
  const expand = (call: Call) => {
    const { x, access } = call;
    const { type } = access;
    const isPointer = type.kind === 'pointer';
    const operand = load(call.copy(isPointer ? longType : type));
    const asComputed = (value: Expression) => {
      if (value.type.kind === 'integer' && !isPointer)
        return promote(x.checker, x.as(withSignedness(value.type, false), value));
      return isPointer && !scales ? x.as(unsignedLongType, value) : value;
    };
    if (!call.isValid) return invalid(x.at);
    return access.modify((old) => {
      const [left, right] = [old, operand].map(asComputed);
      const result = arithmetic(x.checker, x.at, operators[name], left, right);
      if (isInvalid(result)) return result;
      return x.as(type, name === 'nand' ? unary(x.checker, x.at, '~', result) : result);
    }, givesOld);
  };
  const accepts = (type: CType) =>
    isScalar(type) && !isBool(type) && (isSum || type.kind !== 'floating');
  return { count: 1, accepts, expand };
}

for (const name of Object.keys(operators) as (keyof typeof operators)[]) {
  const withOrder = (plain: Operation) => ({ ...plain, count: 2, expand: ordered(plain.expand) });
  operations[`sync_fetch_and_${name}`] = modifier(name, true, false);
  operations[`sync_${name}_and_fetch`] = modifier(name, false, false);
  operations[`atomic_fetch_${name}`] = withOrder(modifier(name, true, false));
  operations[`atomic_${name}_fetch`] = withOrder(modifier(name, false, false));
  if (name === 'add' || name === 'sub')
    operations[`c11_atomic_fetch_${name}`] = withOrder(modifier(name, true, true));
}

function fence(x: Expansion, order: number, isForThreads: boolean): Expression {
  const kind = isForThreads && order === Order.sequential ? 'fence' : 'barrier';
  return builtinNode(x.checker, x.at, kind, voidType);
}

const orderedFence = (isForThreads: boolean) =>
  typed([intType], (x, order) => fence(x, orderOf(x, x.hold(order)), isForThreads));

/** A null pointer stands for an object that is aligned as its size suggests. */
function lockFreeTest(mayAskLibrary: boolean): BuiltinRule {
  return generic(2, (x, size, pointer) => {
    if (size.type.kind !== 'integer' || (size.kind !== 'integer' && !mayAskLibrary))
      return refuse(x, size);
    if (pointer.type.kind !== 'pointer' && pointer.kind !== 'integer') return refuse(x, pointer);
    const typical = pointer.type.kind === 'pointer' ? alignOfType(pointer.type.target) : 8;
    const align =
      pointer.kind === 'integer' ? alignAtOffset(8, Number(pointer.value % 8n)) : typical;
    const isSure = size.kind === 'integer' && isLockFree(Number(size.value), align);
    if (isSure || !mayAskLibrary) return integer(x.at, Number(isSure), boolType);
    const operands = [x.as(sizeType, size), x.as(voidPointerType, pointer)];
    return libraryCall(x.checker, x.at, '__atomic_is_lock_free', boolType, operands);
  });
}

const others: Record<string, BuiltinRule> = {
  sync_synchronize: typed([], (x) => fence(x, Order.sequential, true), true),
  atomic_thread_fence: orderedFence(true),
  atomic_signal_fence: orderedFence(false),
  atomic_always_lock_free: lockFreeTest(false),
  atomic_is_lock_free: lockFreeTest(true),
};

/** A name may end in the object's size, as `__sync_fetch_and_add_4` and `__atomic_load_8` do. */
export function atomicBuiltin(name: string): BuiltinRule | undefined {
  const [, stem, size] = /^__((?:sync|atomic|c11_atomic)_\w+?)(?:_([1248]))?$/.exec(name) ?? [];
  if (stem === undefined) return undefined;
  if (!size && Object.hasOwn(others, stem)) return others[stem];
  const operation = (size && operations[`${stem}_n`]) || operations[stem];
  if (!operation) return undefined;
  const rule = onObject(
    size ? { ...operation, type: integerOfSize(Number(size), false) } : operation,
  );
  if (!stem.startsWith('sync')) return rule;
  // These may go on to list the variables that they protect, which are all protected anyway.
  return (checker, at) => rule(checker, { ...at, args: at.args.slice(0, operation.count + 1) });
}
