import { createInstruction } from './instructions.ts';
import { type Block, createBlock, type IrFunction, type Piece, type Signature } from './module.ts';
import { type IntegerType, type Narrow, sizeOf, type Type, type ValueType } from './types.ts';
import {
  atOffset,
  constant,
  type Instruction,
  type InstructionOf,
  type IntegerCondition,
  type IntegerOp,
  type MemoryAccess,
  type Operation,
  type PlainOp,
  type Position,
  type SwitchCase,
  symbolAddress,
  type Value,
} from './values.ts';

export type AccessTraits = Partial<Omit<MemoryAccess, 'narrow'>>;

/** Appends instructions to the end of a block. */
export class Builder {
  readonly fn: IrFunction;
  block: Block;
  /** Given to each new instruction. */
  position: Position | undefined;

  /** Without a block, this starts the function's entry. */
  constructor(fn: IrFunction, block?: Block) {
    this.fn = fn;
    this.block = block ?? this.start(createBlock(fn));
  }

  /** Lets `emit` add to a finished block, in front of its terminator. */
  static beforeTerminator<T>(fn: IrFunction, block: Block, emit: (builder: Builder) => T): T {
    const terminator = block.instructions.splice(-1);
    const builder = new Builder(fn, block);
    builder.position = terminator[0].position;
    const result = emit(builder);
    block.instructions.push(...terminator);
    return result;
  }

  /** Puts `block` last in the layout and goes on there. */
  start(block: Block): Block {
    this.fn.blocks.push(block);
    this.block = block;
    return block;
  }

  emit(operation: Operation, type: Type, operands: Value[]): Instruction {
    const made = createInstruction(this.fn, this.block, operation, type, operands, this.position);
    (operation.op === 'phi' ? this.block.phis : this.block.instructions).push(made);
    return made;
  }

  plain(op: PlainOp, type: Type, ...operands: Value[]): Instruction {
    return this.emit({ op }, type, operands);
  }

  /** A number or bigint as the right operand stands for a constant of the left one's type. */
  integer(op: IntegerOp, left: Value, right: Value | number | bigint, noWrap = false): Instruction {
    return this.emit({ op, noWrap }, left.type, [left, asOperand(left, right)]);
  }

  compare(condition: IntegerCondition, left: Value, right: Value | number | bigint): Instruction {
    return this.emit({ op: 'compare', condition }, 'i32', [left, asOperand(left, right)]);
  }

  extend(type: IntegerType, narrow: Narrow, value: Value): Instruction {
    return this.emit({ op: 'extend', narrow }, type, [value]);
  }

  /** The same bits as another type. From 64 bits to 32, the low half. */
  reinterpret(type: ValueType, value: Value): Value {
    const isWider = value.type === 'i64' && sizeOf(type) === 4;
    const sized = isWider ? this.plain('truncate', 'i32', value) : value;
    return sized.type === type ? sized : this.plain('bitcast', type, sized);
  }

  /** What `load` gives where an access of its own size left `stored` in memory. */
  asLoaded({ type, narrow }: InstructionOf<'load'>, stored: Value): Value {
    if (!narrow || sizeOf(narrow) === sizeOf(type)) {
      return this.reinterpret(type as ValueType, stored);
    }
    const integer = stored.type === 'i64' ? stored : this.reinterpret('i32', stored);
    return this.extend(type as IntegerType, narrow, integer);
  }

  /** `address` moved by a constant number of bytes. */
  offset(address: Value, bytes: number): Value {
    if (bytes === 0) return address;
    if (address.op === 'symbol' || address.op === 'slot') {
      return atOffset(address, address.offset + bytes);
    }
    return this.integer('add', address, bytes);
  }

  load(type: ValueType, address: Value, narrow?: Narrow, traits: AccessTraits = {}): Instruction {
    const { volatile = false, aliasClass, spelling } = traits;
    return this.emit({ op: 'load', narrow, volatile, aliasClass, spelling }, type, [address]);
  }

  store(address: Value, value: Value, narrow?: Narrow, traits: AccessTraits = {}): Instruction {
    const { volatile = false, aliasClass, spelling, isUndefined } = traits;
    const operands = [address, value];
    return this.emit(
      { op: 'store', narrow, volatile, aliasClass, spelling, isUndefined },
      'void',
      operands,
    );
  }

  /** Returns one value for each result piece. */
  call(callee: Value, signature: Signature, args: readonly Value[]): Instruction[] {
    const { results } = signature;
    const type = results.length === 1 ? results[0].type : 'void';
    const call = this.emit({ op: 'call', signature }, type, [callee, ...args]);
    if (results.length === 1) return [call];
    return results.map((piece, index) => this.emit({ op: 'result', index }, piece.type, [call]));
  }

  /** Calls a runtime routine whose parameters and result are scalars. */
  callHelper(name: string, result: Type, args: readonly Value[], extension?: Narrow): Instruction {
    const types = args.map((argument) => argument.type as ValueType);
    const signature = scalarSignature(types, result, extension);
    return this.emit({ op: 'call', signature }, result, [symbolAddress(name), ...args]);
  }

  jump(target: Block): void {
    this.terminate({ op: 'jump' }, [], [target]);
  }

  /** `rareSide` is the one of the two blocks that is seldom taken, if that is known. */
  branch(condition: Value, ifNonzero: Block, ifZero: Block, rareSide?: Block): void {
    const successors = [ifNonzero, ifZero];
    const rare = rareSide && successors.indexOf(rareSide);
    if (ifNonzero === ifZero) this.jump(ifZero);
    else this.terminate({ op: 'branch', rare }, [condition], successors);
  }

  /** The ranges are disjoint and in any order, with bounds sign-extended from the value's width. */
  switch(
    value: Value,
    ranges: readonly { low: bigint; high: bigint; target: Block }[],
    otherwise: Block,
  ): void {
    const indices = new Map<Block, number>([[otherwise, 0]]);
    const cases = ranges.map(({ low, high, target }): SwitchCase => {
      const successor = indices.get(target) ?? indices.size;
      indices.set(target, successor);
      return { low, high, successor };
    });
    cases.sort((a, b) => (a.low < b.low ? -1 : 1));
    this.terminate({ op: 'switch', cases }, [value], [...indices.keys()]);
  }

  /** There is a block for each of the function's labels. */
  indirect(address: Value, labelled: readonly Block[]): void {
    const indices = new Map([...new Set(labelled)].map((block, index) => [block, index]));
    const targets = labelled.map((block) => indices.get(block) ?? 0);
    this.terminate({ op: 'indirect', targets }, [address], [...indices.keys()]);
  }

  return(values: Value[]): void {
    this.terminate({ op: 'return' }, values, []);
  }

  unreachable(): void {
    this.terminate({ op: 'unreachable' }, [], []);
  }

  protected terminate(operation: Operation, operands: Value[], successors: Block[]): void {
    this.emit(operation, 'void', operands);
    this.block.successors = successors;
    for (const successor of successors) successor.predecessors.push(this.block);
  }
}

function asOperand(left: Value, right: Value | number | bigint): Value {
  return typeof right === 'object' ? right : constant(left.type as ValueType, right);
}

/** The signature of a prototyped function of scalars. `extension` serves every `i32` in it. */
export function scalarSignature(
  parameters: readonly ValueType[],
  result: Type,
  extension: Narrow = 's32',
): Signature {
  const piece = (type: ValueType, offset: number): Piece =>
    type === 'i32' ? { type, offset, extension } : { type, offset };
  let next = 0;
  return {
    parameters: parameters.map((type) => {
      const size = Math.max(sizeOf(type), 8);
      const start = Math.ceil(next / size) * size;
      next = start + size;
      return piece(type, type === 'f32' || type === 'd32' ? start + 4 : start);
    }),
    results: result === 'void' ? [] : [piece(result, 0)],
  };
}
