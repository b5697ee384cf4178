// A function's slots, blocks and instructions. Names may be used before they are defined, so
// operands and edges are filled in once the closing brace has been read.

import { irMessages } from '../../diagnostics/catalogue/ir.ts';
import type { Location } from '../../diagnostics/source.ts';
import { Builder } from '../builder.ts';
import { type Block, createBlock, createSlot, type IrFunction, type Slot } from '../module.ts';
import { narrows, type Type, type ValueType, valueTypes } from '../types.ts';
import {
  type AliasClass,
  constant,
  floatConditions,
  type Instruction,
  integerConditions,
  integerOps,
  type Operation,
  plainOps,
  scalarClasses,
  slotAddress,
  symbolAddress,
  type Value,
} from '../values.ts';
import { parseOffset, parseSignature, parseSymbol } from './parse-parts.ts';
import type { Scanner } from './scanner.ts';

type Later<T> = () => T;

const otherOps = [
  'extend',
  'compare',
  'fcompare',
  'parameter',
  'result',
  'load',
  'store',
  'blockcopy',
  'blockclear',
  'call',
  'asm',
] as const;

export class BodyParser {
  private readonly scanner: Scanner;
  private readonly builder: Builder;
  private readonly slots = new Map<string, Slot>();
  private readonly blocks = new Map<string, Block>();
  private readonly values = new Map<string, Instruction>();
  private readonly steps: Later<void>[] = [];
  /** These need every edge in place. */
  private readonly phiSteps: Later<void>[] = [];

  constructor(scanner: Scanner, fn: IrFunction) {
    this.scanner = scanner;
    this.builder = new Builder(fn);
  }

  parse(): void {
    const { scanner, builder } = this;
    while (scanner.acceptWord(['slot'])) {
      const name = scanner.expect(/\$[\w.]+/y, 'a slot name')[0];
      const [size, align] = [scanner.setting('size'), scanner.setting('align')];
      this.define(this.slots, name, createSlot(builder.fn, size, align, variableOf(name)));
      scanner.endLine();
    }
    while (!scanner.accept(/\}/y)) {
      const label = scanner.expect(/(\w+):/y, "a label or '}'")[1];
      if (this.blocks.size > 0) builder.start(createBlock(builder.fn));
      this.define(this.blocks, label, builder.block);
      scanner.endLine();
      while (!this.terminator()) {
        this.instruction();
        scanner.endLine();
      }
      scanner.endLine();
    }
    for (const step of [...this.steps, ...this.phiSteps]) step();
  }

  private define<T>(table: Map<string, T>, name: string, thing: T): void {
    if (table.has(name)) this.scanner.fail(irMessages.redefinedName(name));
    table.set(name, thing);
  }

  private reference<T>(table: Map<string, T>, pattern: RegExp, what: string): Later<T> {
    const { location } = this.scanner;
    const name = this.scanner.expect(pattern, what)[0];
    return () => table.get(name) ?? this.scanner.fail(irMessages.undefinedName(name), location);
  }

  private label(): Later<Block> {
    this.scanner.accept(/,/y);
    return this.reference(this.blocks, /\w+/y, 'a label');
  }

  private value(): Later<Value> {
    const { scanner } = this;
    if (scanner.accept(/(?=%)/y)) return this.reference(this.values, /%[\w.]+/y, 'a value');
    const leaf = this.leaf();
    return () => leaf;
  }

  private leaf(): Value {
    const { scanner } = this;
    if (scanner.accept(/(?=@)/y)) return symbolAddress(parseSymbol(scanner), parseOffset(scanner));
    if (scanner.accept(/(?=\$)/y)) {
      return slotAddress(this.reference(this.slots, /\$[\w.]+/y, 'a slot')(), parseOffset(scanner));
    }
    const float = scanner.accept(/([fd](?:32|64|128)):(0x[\da-f]+)/iy);
    if (float) return constant(float[1] as ValueType, BigInt(float[2]));
    const [, digits, long] = scanner.expect(/(0x[\da-f]+|-?\d+)(L?)/y, 'a value');
    return constant(long ? 'i64' : 'i32', BigInt(digits));
  }

  private list<T>(item: () => T): T[] {
    const items: T[] = [];
    if (this.scanner.accept(/(?=\n)/y)) return items;
    do items.push(item());
    while (this.scanner.accept(/,/y));
    return items;
  }

  private instruction(): void {
    const { scanner } = this;
    const { location } = scanner;
    const name = scanner.accept(/(%[\w.]+) *=/y)?.[1];
    const type: Type = name ? scanner.expectWord([...valueTypes, 'void'], 'a type') : 'void';
    const instruction = this.builder.emit(this.operation(), type, []);
    if (name) {
      instruction.variable = variableOf(name);
      this.define(this.values, name, instruction);
    }
    if (instruction.op === 'phi') this.phiOperands(instruction, location);
    else {
      const operands = this.list(() => this.value());
      this.steps.push(() => instruction.operands.push(...operands.map((operand) => operand())));
    }
  }

  private phiOperands(phi: Instruction, location: Location): void {
    const pairs = this.list(() => ({ from: this.label(), value: this.value() }));
    this.phiSteps.push(() => {
      const given = new Map(pairs.map(({ from, value }) => [from(), value()]));
      const mismatch = (): never => this.scanner.fail(irMessages.phiMismatch(), location);
      phi.operands = phi.block.predecessors.map((from) => given.get(from) ?? mismatch());
      if (phi.operands.length !== pairs.length) mismatch();
    });
  }

  private operation(): Operation {
    const { scanner } = this;
    const has = (word: string): boolean => scanner.acceptWord([word]) !== undefined;
    const plain = scanner.acceptWord(plainOps);
    if (plain) return { op: plain };
    const integer = scanner.acceptWord(integerOps);
    if (integer) return { op: integer, noWrap: has('nowrap') };
    const op = scanner.expectWord(otherOps, 'an operation');
    switch (op) {
      case 'extend':
        return { op, narrow: scanner.expectWord(narrows, 'an extension') };
      case 'compare':
        return { op, condition: scanner.expectWord(integerConditions, 'a condition') };
      case 'fcompare': {
        const condition = scanner.expectWord(floatConditions, 'a condition');
        return { op, condition, signalling: has('signalling') };
      }
      case 'parameter':
      case 'result':
        return { op, index: scanner.setting('index') };
      case 'load':
      case 'store': {
        const narrow = scanner.acceptWord(narrows);
        const volatile = has('volatile');
        const isUndefined = op === 'store' && has('undefined');
        return {
          op,
          narrow,
          volatile,
          isUndefined,
          aliasClass: scanner.accept(/class=/y) && this.aliasClass(),
        };
      }
      case 'blockcopy':
      case 'blockclear':
        return { op, size: scanner.setting('size'), align: scanner.setting('align') };
      case 'call':
        return { op, allocates: has('allocates'), signature: parseSignature(scanner) };
      case 'asm':
        return { op, assembly: JSON.parse(scanner.string()) };
    }
  }

  private aliasClass(): AliasClass {
    const pattern = new RegExp(`(${scalarClasses.join('|')})(\\.\\d+)?\\b`, 'y');
    return this.scanner.expect(pattern, 'a class')[0] as AliasClass;
  }

  /** Reads the block's last instruction, if that comes next. */
  private terminator(): boolean {
    const op = this.scanner.acceptWord([
      'jump',
      'branch',
      'switch',
      'indirect',
      'return',
      'unreachable',
    ]);
    if (!op) return false;
    const { block } = this.builder;
    const emit = this.terminatorOperands(op);
    this.steps.push(() => {
      this.builder.block = block;
      emit();
    });
    return true;
  }

  private terminatorOperands(op: string): Later<void> {
    const { scanner, builder } = this;
    if (op === 'unreachable') return () => builder.unreachable();
    if (op === 'return') {
      const values = this.list(() => this.value());
      return () => builder.return(values.map((value) => value()));
    }
    if (op === 'jump') {
      const target = this.label();
      return () => builder.jump(target());
    }
    if (op === 'indirect') {
      const address = this.value();
      const labelled = builder.fn.labels.map(() => this.label());
      return () =>
        builder.indirect(
          address(),
          labelled.map((block) => block()),
        );
    }
    const [value, first] = [this.value(), this.label()];
    if (op === 'branch') {
      const ifRare = (label: Later<Block>) => scanner.acceptWord(['rare']) && label;
      const rareFirst = ifRare(first);
      const second = this.label();
      const rare = ifRare(second) ?? rareFirst;
      return () => builder.branch(value(), first(), second(), rare?.());
    }
    const ranges: { low: bigint; high: bigint; target: Later<Block> }[] = [];
    while (scanner.accept(/,/y)) {
      const [, low, high = low] = scanner.expect(/(-?\d+)(?:\.\.(-?\d+))?/y, 'a case');
      ranges.push({ low: BigInt(low), high: BigInt(high), target: this.label() });
    }
    return () => {
      const resolved = ranges.map((range) => ({ ...range, target: range.target() }));
      builder.switch(value(), resolved, first());
    };
  }
}

/** `%total.3` holds the variable `total`. */
function variableOf(name: string): string | undefined {
  return /^.(.+)\.\d+$/.exec(name)?.[1];
}
