// A compilation unit in DWARF 4: the entries for its functions, scopes and variables, with their
// lists of ranges and locations. The assembler adds the line table.

import type { DebugFunction, DebugInfo, DebugScope, DebugVariable } from '../../ir/debug/info.ts';
import type { Module } from '../../ir/module.ts';
import type { Position } from '../../ir/values.ts';
import { constant, symbol } from '../assembly/operands.ts';
import type { Statement } from '../assembly/statements.ts';
import { languageC99, operations } from './constants.ts';
import {
  type CodeAddress,
  type CodeRange,
  Contents,
  distanceTo,
  sectionOffset,
} from './contents.ts';
import { type Attributes, type AttributeValue, Entry, encodeUnit } from './entries.ts';
import { type FrameChange, FrameTable } from './frames.ts';
import { expressionFor, staticExpression, type VariableLocation } from './locations.ts';
import { TypeEntries } from './types.ts';

export interface LocatedRange extends CodeRange {
  readonly location: VariableLocation;
}

/** A scope as one function has it. Inlining can give a function several of one scope. */
export interface ScopeInstance {
  readonly scope: DebugScope;
  /** Set on the outermost scope of an inlined call. */
  readonly call: { readonly callee: DebugFunction; readonly at: Position | undefined } | undefined;
  readonly children: Map<string, ScopeInstance>;
  readonly ranges: CodeRange[];
  /** A single location holds throughout the scope. */
  readonly locations: Map<DebugVariable, VariableLocation | LocatedRange[]>;
}

export interface FunctionCode {
  readonly start: string;
  readonly end: CodeAddress;
  readonly frames: readonly FrameChange[];
  /** A breakpoint on it must come before its first instruction. */
  readonly stopsAtEntry: boolean;
}

export class DwarfUnit {
  private readonly module: Module;
  private readonly info: DebugInfo;
  private readonly numberOf: (file: string) => number;
  private readonly root: Entry;
  private readonly types: TypeEntries;
  private readonly frames = new FrameTable();
  private readonly ranges = new Contents();
  private readonly locations = new Contents();
  private readonly functions: FunctionCode[] = [];
  private readonly inlined = new Map<DebugFunction, Entry>();
  private readonly lengths = new Map<DebugVariable, Entry>();
  private readonly globals: ReadonlyMap<string, { readonly threadLocal?: boolean }>;

  constructor(
    module: Module,
    info: DebugInfo,
    numberOf: (file: string) => number,
    folder?: string,
  ) {
    this.module = module;
    this.info = info;
    this.numberOf = numberOf;
    this.globals = new Map(module.globals.map((global) => [global.name, global]));
    this.root = new Entry('unit', { producer: 'dfpcc', language: languageC99, folder });
    this.types = new TypeEntries(this.root);
  }

  /** A function without source has only its frames described. */
  addFunction(code: FunctionCode, source?: DebugFunction, body?: ScopeInstance): void {
    const { start, end, frames } = code;
    this.functions.push(code);
    this.frames.addFunction(start, distanceTo(end, start), frames);
    if (!source || !body) return;
    const frameBase = new Contents();
    frameBase.out.byte(operations.frameAddress);
    const entry = this.root.add('subprogram', {
      ...this.headingOf(source),
      ...this.extentOf(code),
      frameBase,
    });
    this.addContents(entry, body, start, false);
    if (source.signature.variadic) entry.add('ellipsis');
  }

  finish(): Statement[] {
    const { root, ranges, locations } = this;
    const [file] = this.info.scopes;
    for (const type of file.types) this.types.of(type);
    for (const variable of file.variables) this.addVariable(root, variable, undefined);
    this.types.fill(this.lengths);
    Object.assign(root.attributes, {
      name: this.module.sourceName,
      lineTable: { form: 'sectionOffset', value: sectionOffset('.debug_line') },
      lowAddress: { form: 'address', value: constant(0) },
      ranges: this.startList(ranges, '.debug_ranges'),
    } satisfies Attributes);
    for (const { start, end } of this.functions) {
      ranges.field(8, symbol(start)).field(8, symbol(end.label, end.offset));
    }
    ranges.out.fill(16);
    this.numberOf(this.module.sourceName);
    return [
      ...encodeUnit(root),
      ...ranges.asSection('.debug_ranges'),
      ...(locations.out.length > 0 ? locations.asSection('.debug_loc') : []),
      ...this.frames.contents.asSection('.debug_frame'),
      ...new Contents().asSection('.debug_line'),
    ];
  }

  /**
   * GDB puts a breakpoint on a function after its first row of the line table, unless that row
   * fills a range. So a function that must stop at its entry is given two ranges.
   */
  private extentOf({ start: label, end, stopsAtEntry }: FunctionCode): Attributes {
    const [start, second] = [0, 4].map((offset) => ({ label, offset }));
    if (!stopsAtEntry || (end.label === label && end.offset === second.offset)) {
      const lowAddress = { form: 'address', value: symbol(label) } as const;
      return { lowAddress, highAddress: { form: 'word', value: distanceTo(end, label) } };
    }
    return {
      ranges: this.addRanges(
        [
          { start, end: second },
          { start: second, end },
        ],
        label,
      ),
    };
  }

  private headingOf({ name, signature, position, isExternal }: DebugFunction): Attributes {
    const { prototyped } = signature;
    const type = this.types.resultOf(signature);
    return { name, ...this.declaredAt(position), type, prototyped, external: isExternal };
  }

  private declaredAt(position: Position | undefined): Attributes {
    return position ? { file: this.numberOf(position.file), line: position.line } : {};
  }

  private addContents(entry: Entry, instance: ScopeInstance, base: string, isInlined: boolean) {
    const { scope, children, locations } = instance;
    for (const type of isInlined ? [] : scope.types) this.types.of(type, entry);
    for (const variable of scope.variables) {
      const where = locations.get(variable);
      const location = Array.isArray(where)
        ? this.addLocations(where, variable, base)
        : where && expressionFor(where, variable);
      const added = this.addVariable(entry, variable, location);
      if (!variable.name && !isInlined) this.lengths.set(variable, added);
    }
    for (const child of children.values()) {
      const { call } = child;
      const ranges = this.addRanges(child.ranges, base);
      const inner = call ? entry.add('inlinedCall', this.callOf(call)) : entry.add('block');
      inner.attributes.ranges = ranges;
      this.addContents(inner, child, base, isInlined || call !== undefined);
    }
  }

  private callOf({ callee, at }: NonNullable<ScopeInstance['call']>): Attributes {
    const origin =
      this.inlined.get(callee) ??
      this.root.add('subprogram', { ...this.headingOf(callee), inline: 1 });
    this.inlined.set(callee, origin);
    return {
      origin,
      callFile: at && this.numberOf(at.file),
      callLine: at?.line,
      callColumn: at?.column,
    };
  }

  private addVariable(scope: Entry, variable: DebugVariable, location: AttributeValue): Entry {
    const { name, type, position, isParameter, isExternal, symbol: own = '' } = variable;
    const global = this.globals.get(own);
    return scope.add(isParameter ? 'parameter' : 'variable', {
      name,
      ...this.declaredAt(position),
      type: this.types.of(type),
      external: isExternal,
      artificial: !name,
      location: global ? staticExpression(own, global.threadLocal === true) : location,
    });
  }

  /** With a `base`, the addresses of the list count from that label. */
  private startList(list: Contents, section: string, base?: string): AttributeValue {
    const value = sectionOffset(section, list.out.length);
    if (base) list.field(8, constant(-1)).field(8, symbol(base));
    return { form: 'sectionOffset', value };
  }

  private addRanges(ranges: readonly CodeRange[], base: string): AttributeValue {
    const list = this.startList(this.ranges, '.debug_ranges', base);
    for (const range of ranges) writeRange(this.ranges, range, base);
    this.ranges.out.fill(16);
    return list;
  }

  private addLocations(ranges: readonly LocatedRange[], variable: DebugVariable, base: string) {
    const list = this.startList(this.locations, '.debug_loc', base);
    for (const range of ranges) {
      const expression = expressionFor(range.location, variable);
      writeRange(this.locations, range, base).out.half(expression.out.length);
      this.locations.append(expression);
    }
    this.locations.out.fill(16);
    return list;
  }
}

const writeRange = (list: Contents, { start, end }: CodeRange, base: string) =>
  list.field(8, distanceTo(start, base)).field(8, distanceTo(end, base));
