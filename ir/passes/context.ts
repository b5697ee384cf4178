// What a pass may know about the module, beyond the function that it is working on.

import { collectEscapes, type MemoryObject, objectOf } from '../analysis/aliases.ts';
import { invalidate, referencesOf } from '../analysis/cache.ts';
import { addReferences, countReferences, definitionsOf } from '../analysis/call-graph.ts';
import { type Purity, type Summary, summarise } from '../analysis/summary.ts';
import { instructionsOfKind } from '../analysis/uses.ts';
import { accessKinds, kinds } from '../kinds.ts';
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
  /** The file's private variables whose address never escapes. */
  readonly nonEscaping = new Set<string>();
  /** Those of them that nothing reads, and those that nothing writes. */
  readonly neverRead = new Set<string>();
  private readonly neverWritten = new Set<string>();
  private referenceCounts = new Map<string, number>();
  private readonly definedNames = new Set<string>();
  private readonly depths = new Map<IrFunction, number>();
  private tableCount = 0;
  private readonly aliased: Set<MemoryObject>;

  /** It knows nothing of the functions' bodies until it is asked to look. */
  constructor(module: Module, options: PassOptions) {
    this.module = module;
    this.options = options;
    this.target = options.target;
    const globals = new Map<string, Global>();
    for (const global of module.globals) globals.set(global.name, global);
    this.globals = globals;
    for (const { name } of definitionsOf(module)) this.definedNames.add(name);
    this.aliased = new Set(module.aliases.flatMap(({ name, target }) => [name, target]));
  }

  levelFor(fn: IrFunction): OptimizationLevel {
    return fn.returnsTwice ? 0 : this.options.level;
  }

  countReferences(): void {
    this.referenceCounts = countReferences(this.module);
  }

  summarise(fn: IrFunction): void {
    if (fn.linkage === 'weak' || (this.options.level === 0 && fn.inlining !== 'always')) return;
    this.summaries.set(fn.name, summarise(fn, this));
  }

  /** Whether a function of this name can be taken for the C library's. */
  isLibrary(name: string): boolean {
    return !this.options.freestanding && !this.definedNames.has(name);
  }

  /** The callee's purity, if it is known to have no side effects. */
  purityOf({ operands }: InstructionOf<'call'>): Purity | undefined {
    const [callee] = operands;
    if (callee.op !== 'symbol') return undefined;
    const summary = this.summaries.get(callee.name);
    if (summary) return summary.purity;
    return readOnlyFunctions.has(callee.name) && this.isLibrary(callee.name) ? 'reads' : undefined;
  }

  /** Whether the call does nothing but give its value. */
  isNeedless(call: InstructionOf<'call'>): boolean {
    const [callee] = call.operands;
    if (callee.op !== 'symbol' || !this.purityOf(call)) return false;
    return this.summaries.get(callee.name)?.mustReturn ?? true;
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

  /** How many levels of calls have been inlined into it. Their code may since have gone. */
  depthOf(fn: IrFunction): number {
    return this.depths.get(fn) ?? 0;
  }

  isReferencedOnce(name: string): boolean {
    return this.referenceCounts.get(name) === 1;
  }

  /** Counts the references in an inlined copy, unless the original is now unused. */
  recordInlining({ fn: callee, depth }: Summary, caller: IrFunction): void {
    this.depths.set(caller, Math.max(this.depthOf(caller), depth + 1));
    if (callee.linkage === 'internal' && this.isReferencedOnce(callee.name)) return;
    addReferences(this.referenceCounts, callee);
  }

  mayShareAddress(a: MemoryObject, b: MemoryObject): boolean {
    return this.aliased.size > 0 && this.aliased.has(a) && this.aliased.has(b);
  }

  /** The definition of `name`, if it is data that never changes and the linker cannot replace. */
  constantData(name: string): Global | undefined {
    const global = this.globals.get(name);
    const isFinal = global?.linkage === 'internal' || global?.linkage === 'external';
    return isFinal && (global.readOnly || this.neverWritten.has(name)) ? global : undefined;
  }

  /** The definition of `name`, if it is a variable that has no other name, here or once linked. */
  ownVariable(name: string): Global | undefined {
    const global = this.globals.get(name);
    const isOwn = global?.linkage === 'internal' && !global.readOnly && !this.aliased.has(name);
    return isOwn ? global : undefined;
  }

  /** What a load from a fixed place in read-only data gives. */
  readConstant(load: InstructionOf<'load'>, address = load.operands[0]): Value | undefined {
    if (address.op !== 'symbol' || load.volatile) return undefined;
    const global = this.constantData(address.name);
    if (!global) return undefined;
    const start = address.offset;
    const end = start + accessSize(load);
    if (start < 0 || end > global.size) return undefined;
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

  /**
   * Finds how the file's private variables are used, which can only lessen. Returns the functions
   * that name one that is now known never to be read, or never to be written.
   */
  surveyVariables(): IrFunction[] {
    const { functions, globals, assembly } = this.module;
    const open = new Set<string>();
    for (const { name, linkage, readOnly, keep, section } of assembly.length > 0 ? [] : globals) {
      const isPrivate = linkage === 'internal' && !keep && !section && !this.aliased.has(name);
      if (isPrivate && !readOnly && !this.neverWritten.has(name)) open.add(name);
    }
    if (open.size === 0) return [];
    for (const { addresses } of globals) for (const { symbol } of addresses) open.delete(symbol);
    for (const fn of functions) for (const word of wordsOfAssembly(fn)) open.delete(word);
    const naming = (names: ReadonlySet<string>) => (fn: IrFunction) =>
      names.size > 0 && referencesOf(fn).some((name) => names.has(name));
    const users = functions.filter(naming(open));
    const { escaped, read, written, loads } = usageIn(users);

    const learnt = new Set<string>();
    for (const name of open) {
      if (escaped.has(name)) continue;
      this.nonEscaping.add(name);
      const known = !written.has(name) ? this.neverWritten : !read.has(name) && this.neverRead;
      if (!known || known.has(name)) continue;
      known.add(name);
      learnt.add(name);
    }
    for (const [load, name] of loads) if (learnt.has(name)) load.isFolded = false;
    const affected = users.filter(naming(learnt));
    for (const fn of affected) {
      fn.isFolded = false;
      invalidate(fn, 'instructions');
    }
    return affected;
  }
}

/** The text of an `asm` may name a variable that is none of its operands. */
function wordsOfAssembly(fn: IrFunction): string[] {
  const statements = instructionsOfKind(fn, kinds.asm) as InstructionOf<'asm'>[];
  return statements
    .flatMap(({ assembly }) => assembly.template)
    .flatMap((part) => (typeof part === 'string' ? part.split(/[^\w.$]+/) : []));
}

/** What the functions do with the objects that can be traced. `loads` are from fixed addresses. */
function usageIn(functions: readonly IrFunction[]) {
  const escaped = new Set<MemoryObject>();
  const read = new Set<MemoryObject | undefined>();
  const written = new Set<MemoryObject | undefined>();
  const loads = new Map<Instruction, string>();
  for (const fn of functions) {
    collectEscapes(fn, escaped);
    for (const access of instructionsOfKind(fn, accessKinds | kinds.block)) {
      const [address, source] = access.operands;
      (access.op === 'load' ? read : written).add(objectOf(address));
      if (access.op === 'blockcopy') read.add(objectOf(source));
      else if (access.op === 'store' && access.volatile) read.add(objectOf(address));
      else if (access.op === 'load' && address.op === 'symbol') loads.set(access, address.name);
    }
  }
  return { escaped, read, written, loads };
}
