// All that the checker knows at one point of a translation unit.

import type { Diagnostics, Remark, SourceLocation } from '../../diagnostics/diagnostics.ts';
import { displayText } from '../../diagnostics/encoding.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Span } from '../../diagnostics/source.ts';
import type { Visibility } from '../../ir/module.ts';
import type { DecimalEncoding } from '../../ir/target.ts';
import type { LiteralListener } from '../options.ts';
import {
  amended,
  type CType,
  charType,
  type IntegerType,
  invalidType,
  type VariableLength,
} from '../types/types.ts';
import { newScope, type Scope } from './scope.ts';
import type { Flow } from './statements/jumps.ts';
import type {
  Entity,
  Expression,
  FloatingState,
  FunctionEntity,
  IntegerConstant,
  Invalid,
  Variable,
} from './tree.ts';

export interface CheckOptions {
  readonly encoding: DecimalEncoding;
  /** `-ffp-contract` allows fusing where no pragma says otherwise. */
  readonly contract: boolean;
  /** `inline` has its GNU C89 meaning. */
  readonly gnuInline?: boolean;
  /** `-fcommon`: tentative definitions in several files are one object. */
  readonly common?: boolean;
  readonly unsignedChar?: boolean;
  /** Where C23 and C17 give one program different meanings, C23 decides. */
  readonly isC23?: boolean;
  readonly visibility?: Visibility;
  /** Every string must be an object of its own, for the address sanitizer to guard it. */
  readonly separatesStrings?: boolean;
  readonly onLiteral?: LiteralListener;
}

/** The pragmas that last until the end of their block. */
export interface Pragmas {
  readonly state: FloatingState;
  readonly fenvAccess: boolean;
  /** `FLOAT_CONST_DECIMAL64`: a floating literal without a suffix is a `_Decimal64`. */
  readonly decimalLiterals: boolean;
}

export interface CurrentFunction {
  readonly entity: FunctionEntity;
  readonly flow: Flow;
}

/** The state that a construct sets for its own duration. Rare ones use `within` for that. */
interface ScopedState {
  scope: Scope;
  pragmas: Pragmas;
  function: CurrentFunction | undefined;
  /** Where the variables that hold the lengths of arrays are collected. */
  hiddenLengths: Variable[];
  /** Where the evaluations of variable array lengths are collected. */
  sizeEffects: Expression[];
  /** The expression is evaluated during translation, so even an inexact operation is folded. */
  requiresConstant: boolean;
  /** The expression is never evaluated, so its value deserves no warning. */
  isDead: boolean;
}

export interface Checker extends ScopedState {
  readonly options: CheckOptions;
  readonly diagnostics: Diagnostics;
  /** Set after the first syntax error: the names in all the text that the parser skipped. */
  lostNames: ReadonlySet<string> | undefined;
  readonly plainChar: IntegerType;
  /** The functions and static objects, in the order of their first declarations. */
  readonly statics: Entity[];
  /** By their text. */
  readonly integerLiterals: Map<string, IntegerConstant>;
  /** For `isEnabled`. */
  readonly enabled: Map<Warning, boolean>;
  /** Everything with linkage, whichever scope declared it. */
  readonly linked: Map<string, Entity>;
  readonly lengths: Map<VariableLength, Variable>;
  readonly weakNames: Set<string>;
  packLimit: number | undefined;
  /** What `#pragma GCC visibility` gives to the names declared now. */
  visibility: Visibility | undefined;
  isLenient: boolean;
  /** Counts the calls seen so far, which tells whether a subexpression holds one. */
  callCount: number;
  symbolCount: number;
}

export function newChecker(options: CheckOptions, diagnostics: Diagnostics): Checker {
  const state = { contract: options.contract };
  return {
    options,
    diagnostics,
    lostNames: undefined,
    plainChar: amended(charType, { signed: !options.unsignedChar }),
    statics: [],
    integerLiterals: new Map(),
    enabled: new Map(),
    linked: new Map(),
    lengths: new Map(),
    weakNames: new Set(),
    packLimit: undefined,
    visibility: undefined,
    isLenient: false,
    callCount: 0,
    symbolCount: 0,
    scope: newScope('file', undefined),
    pragmas: { state, fenvAccess: false, decimalLiterals: false },
    function: undefined,
    hiddenLengths: [],
    sizeEffects: [],
    requiresConstant: false,
    isDead: false,
  };
}

/** Runs `body` with one part of the scoped state changed. */
export function within<Key extends keyof ScopedState, Result>(
  checker: ScopedState,
  key: Key,
  value: ScopedState[Key],
  body: () => Result,
): Result {
  const before = checker[key];
  checker[key] = value;
  const result = body();
  checker[key] = before;
  return result;
}

export function report(
  checker: Checker,
  where: SourceLocation,
  message: Message,
  ...notes: Remark[]
): void {
  // Text that the parser skipped may have used or set any variable, so no warning is reliable.
  const isWarning = message.severity === 'warning';
  if (isWarning && (checker.lostNames || !checker.diagnostics.mayWarn(message))) return;
  const readableNotes = notes.map((note) => ({ ...note, message: readable(note.message) }));
  checker.diagnostics.report(where, readable(message), ...readableNotes);
}

/** An entry of the catalogue. */
type Warning = (...details: never[]) => Message;

/** If not, the work of looking for its cause can be left out. */
export function isEnabled(checker: Checker, warning: Warning): boolean {
  const { diagnostics, enabled } = checker;
  if (diagnostics.localFlags.enablesWarnings) return true;
  let answer = enabled.get(warning);
  if (answer === undefined) {
    answer = diagnostics.mayWarn(warning());
    enabled.set(warning, answer);
  }
  return answer;
}

/** Whether text that the parser skipped after a syntax error may have declared `name`. */
export function isLost(checker: Checker, name: string): boolean {
  return checker.lostNames?.has(name) === true;
}

/** The names in a message are source text, one character for each byte. */
function readable(message: Message): Message {
  return { ...message, text: displayText(message.text) };
}

/** A warning about a value, which is left out where the value is never computed. */
export function reportIfLive(checker: Checker, where: SourceLocation, message: Message): void {
  if (!checker.isDead) report(checker, where, message);
}

export function invalid({ start, end }: Span): Invalid {
  return { kind: 'invalid', type: invalidType, start, end };
}

/** Reports an error, and returns an invalid expression, which causes no further errors. */
export function reject(checker: Checker, at: Span, message: Message, ...notes: Remark[]): Invalid {
  report(checker, at, message, ...notes);
  return invalid(at);
}

export function isInvalid({ type }: { readonly type: CType }): boolean {
  return type.kind === 'invalid';
}
