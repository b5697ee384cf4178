// What a pass may know beyond the function in hand.

import { accessSize } from '../memory.ts';
import type { Global, Module } from '../module.ts';
import type { OptimizationLevel, Target } from '../target.ts';
import { extendConstant, type ValueType } from '../types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  symbolAddress,
  type Value,
} from '../values.ts';

export interface PassOptions {
  readonly level: OptimizationLevel;
  readonly target: Target;
  /** Whether the back end has an instruction for this decimal operation. */
  readonly hasInstruction: (target: Target, instruction: Instruction) => boolean;
  /** Run the verifier after every pass. */
  readonly verify?: boolean;
}

export class PassContext {
  readonly module: Module;
  readonly options: PassOptions;
  readonly target: Target;
  readonly globals: ReadonlyMap<string, Global>;

  constructor(module: Module, options: PassOptions) {
    this.module = module;
    this.options = options;
    this.target = options.target;
    this.globals = new Map(module.globals.map((global) => [global.name, global]));
  }

  /** The definition of `name`, if it is read-only data that the linker cannot replace. */
  constantData(name: string): Global | undefined {
    const global = this.globals.get(name);
    const isFinal = global?.linkage === 'internal' || global?.linkage === 'external';
    return isFinal && global.readOnly ? global : undefined;
  }

  /** What a load from a fixed place in read-only data gives. */
  readConstant(load: InstructionOf<'load'>): Value | undefined {
    const [address] = load.operands;
    if (address.op !== 'symbol' || load.volatile) return undefined;
    const global = this.constantData(address.name);
    const [start, end] = [address.offset, address.offset + accessSize(load)];
    if (!global || start < 0 || end > global.size) return undefined;
    const linked = global.addresses.find(({ offset }) => offset < end && offset + 8 > start);
    if (linked) {
      const isWhole = linked.offset === start && load.type === 'i64' && !load.narrow;
      return isWhole ? symbolAddress(linked.symbol, linked.addend) : undefined;
    }
    let bits = 0n;
    for (let at = start; at < end; at++) bits = (bits << 8n) | BigInt(global.bytes[at] ?? 0);
    return constant(load.type as ValueType, load.narrow ? extendConstant(bits, load.narrow) : bits);
  }
}
