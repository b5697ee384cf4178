// What the functions of one module share while their code is generated.

import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { IrFunction, Module } from '../../ir/module.ts';
import { bitsOf } from '../../ir/types.ts';
import type { Constant, Position } from '../../ir/values.ts';
import type { CodegenOptions } from './options.ts';

export interface ModuleState {
  readonly module: Module;
  readonly options: CodegenOptions;
  readonly diagnostics: Diagnostics;
  /** Only the assembler is going to read the output, so code and data may be encoded already. */
  readonly encodes: boolean;
  readonly functions: ReadonlyMap<string, IrFunction>;
  readonly aliases: ReadonlySet<string>;
  readonly threadLocals: ReadonlySet<string>;
  /** The constants that are loaded from memory, by their size and bits. */
  readonly pool: Map<string, { readonly label: string; readonly constant: Constant }>;
  /** The number that `.loc` knows each source file by. */
  readonly files: Map<string, number>;
  /** A measure of how much code the module has. */
  readonly valueCount: number;
  labelCount: number;
}

export function createModuleState(
  module: Module,
  options: CodegenOptions,
  diagnostics: Diagnostics,
  encodes = false,
): ModuleState {
  const emitted = module.functions.filter(({ linkage }) => linkage !== 'inline');
  const functions = new Map<string, IrFunction>();
  for (const fn of emitted) functions.set(fn.name, fn);
  return {
    module,
    options,
    diagnostics,
    encodes,
    functions,
    aliases: new Set(module.aliases.map(({ name }) => name)),
    threadLocals: new Set(
      module.globals.filter((each) => each.threadLocal).map(({ name }) => name),
    ),
    pool: new Map(),
    files: new Map(),
    valueCount: emitted.reduce((total, fn) => total + fn.valueCount, 0),
    labelCount: 0,
  };
}

export const blockLabel = (number: number) => `.LB${number}`;

/** `B` is for blocks, `K` for constants and `T` for jump tables. */
export function newLabel(unit: ModuleState, kind: 'B' | 'K' | 'T'): string {
  return `.L${kind}${++unit.labelCount}`;
}

export function pooled(unit: ModuleState, constant: Constant): string {
  const bits = bitsOf(constant.type);
  const key = `${bits} ${BigInt.asUintN(bits, constant.value)}`;
  const entry = unit.pool.get(key) ?? { label: newLabel(unit, 'K'), constant };
  unit.pool.set(key, entry);
  return entry.label;
}

/** Reports an error at the source of an instruction or function, and abandons the module. */
export function reportFatal(
  { module, diagnostics }: ModuleState,
  subject: { readonly position?: Position } | undefined,
  message: Message,
): never {
  const position = subject?.position;
  if (!position) return diagnostics.fatal(module.sourceName, message);
  return diagnostics.fatal(`${position.file}:${position.line}:${position.column}`, message);
}
