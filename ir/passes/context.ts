// What a pass may know about the module, beyond the function that it is working on.

import { collectEscapes, type MemoryObject, writtenRegion } from '../analysis/aliases.ts';
import { countReferences, forEachReference } from '../analysis/call-graph.ts';
import { type Purity, type Summary, summarise } from '../analysis/summary.ts';
import { forEachInstruction } from '../analysis/uses.ts';
import { accessSize } from '../memory.ts';
import type { Global, IrFunction, Module } from '../module.ts';
import type { OptimizationLevel, Target } from '../target.ts';
import { extendConstant, type ValueType } from '../types.ts';
import {
  constant,
  type Instruction,
  type InstructionOf,
  type SymbolAddress,
  symbolAddress,
  type Value,
} from '../values.ts';
import type { PassHooks } from './hooks.ts';

export interface PassOptions {
  readonly level: OptimizationLevel;
  readonly target: Target;
  /** Whether the back end has an instruction for this decimal operation. */
  readonly hasInstruction: (target: Target, instruction: Instruction) => boolean;
  /** Assume nothing about a function from its standard name. */
  readonly freestanding?: boolean;
  /** After every pass, check the IR, the cached analyses and what the pass said it changed. */
  readonly verify?: boolean;
  readonly hooks?: PassHooks;
}

/** Functions of the C library that have no side effects. */
const readOnlyFunctions = new Set([
  ...'memchr memcmp strchr strcmp strcspn strlen strncmp strrchr strspn strstr'.split(' '),
  ...'isalnum isalpha islower ispunct isspace isupper isxdigit tolower toupper'.split(' '),
]);

export class PassContext {
  readonly module: Module;
  readonly options: PassOptions;
  readonly target: Target;
  readonly globals: ReadonlyMap<string, Global>;

  /** The functions that have been through the early passes and that the linker cannot replace. */
  readonly summaries = new Map<string, Summary>();
  /** The file's private data whose address never escapes. */
  readonly nonEscaping = new Set<string>();
  /** The non-escaping data that nothing writes. */
  private readonly neverWritten = new Set<string>();
  private readonly referenceCounts: Map<string, number>;
  private readonly definedNames: ReadonlySet<string>;
  private tableCount = 0;
  private readonly aliased: Set<MemoryObject>;

  constructor(module: Module, options: PassOptions) {
    this.module = module;
    this.options = options;
    this.target = options.target;
    this.globals = new Map(module.globals.map((global) => [global.name, global]));
    const definitions = [...module.functions, ...module.globals, ...module.aliases];
    this.definedNames = new Set(definitions.map(({ name }) => name));
    this.referenceCounts = countReferences(module);
    this.aliased = new Set(module.aliases.flatMap(({ name, target }) => [name, target]));
    if (options.level > 0) this.findNonEscaping();
  }

  summarise(fn: IrFunction): void {
    if (fn.linkage !== 'weak')
      this.summaries.set(
        fn.name,
        summarise(fn, (call) => this.purityOf(call)),
      );
  }

  /** Whether a function of this name can be taken for the C library's. */
  isLibrary(name: string): boolean {
    return !this.options.freestanding && !this.definedNames.has(name);
  }

  /** The callee's purity, if it is known to have no side effects. */
  purityOf({ operands: [callee] }: InstructionOf<'call'>): Purity | undefined {
    if (callee.op !== 'symbol') return undefined;
    const summary = this.summaries.get(callee.name);
    if (summary) return summary.purity;
    return readOnlyFunctions.has(callee.name) && this.isLibrary(callee.name) ? 'reads' : undefined;
  }

  /** Adds private read-only data to the module, and gives its address. */
  addTable(table: Pick<Global, 'bytes' | 'align' | 'addresses'>): SymbolAddress {
    let name: string;
    do name = `.Ltable${++this.tableCount}`;
    while (this.definedNames.has(name));
    const size = table.bytes.length;
    this.module.globals.push({
      ...table,
      name,
      size,
      linkage: 'internal',
      readOnly: true,
      decimals: [],
    });
    return symbolAddress(name);
  }

  isReferencedOnce(name: string): boolean {
    return this.referenceCounts.get(name) === 1;
  }

  /** Counts the references in an inlined copy, unless the original is now unused. */
  recordInlining(callee: IrFunction): void {
    if (callee.linkage === 'internal' && this.isReferencedOnce(callee.name)) return;
    forEachReference(callee, (name) =>
      this.referenceCounts.set(name, (this.referenceCounts.get(name) ?? 0) + 1),
    );
  }

  mayShareAddress(a: MemoryObject, b: MemoryObject): boolean {
    return this.aliased.has(a) && this.aliased.has(b);
  }

  /** The definition of `name`, if it is data that never changes and the linker cannot replace. */
  constantData(name: string): Global | undefined {
    const global = this.globals.get(name);
    const isFinal = global?.linkage === 'internal' || global?.linkage === 'external';
    return isFinal && (global.readOnly || this.neverWritten.has(name)) ? global : undefined;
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
      const isWhole =
        !linked.from && linked.offset === start && load.type === 'i64' && !load.narrow;
      return isWhole ? symbolAddress(linked.symbol, linked.addend) : undefined;
    }
    let bits = 0n;
    for (let at = start; at < end; at++) bits = (bits << 8n) | BigInt(global.bytes[at] ?? 0);
    return constant(load.type as ValueType, load.narrow ? extendConstant(bits, load.narrow) : bits);
  }

  /** Runs again after promotion, when fewer addresses are stored in variables. */
  findNonEscaping(): void {
    const { functions, globals, assembly } = this.module;
    const escaped = new Set(this.aliased);
    const written = new Set<MemoryObject | undefined>();
    for (const fn of functions) {
      collectEscapes(fn, escaped);
      forEachInstruction(fn, (instruction) => {
        const region = writtenRegion(instruction);
        if (region) written.add(region.object);
      });
    }
    for (const global of globals) forEachReference(global, (name) => escaped.add(name));
    for (const { name, linkage, keep, section } of globals) {
      const isPrivate = linkage === 'internal' && !keep && !section && assembly.length === 0;
      if (!isPrivate || escaped.has(name)) continue;
      this.nonEscaping.add(name);
      if (!written.has(name)) this.neverWritten.add(name);
    }
  }
}
