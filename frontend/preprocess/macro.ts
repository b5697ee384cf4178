// Macro definitions (C23 6.10.5). A replacement list is read once into parts, so that expanding it
// looks nothing up. Most of a header's macros are never used, and are not read at all.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { Span } from '../../diagnostics/source.ts';
import type { Lexeme } from './lexeme.ts';
import type { Lexer } from './lexer.ts';
import { afterSpace, isHash, isPaste, isPunctuator, spell, type Token } from './token.ts';

export type Part = {
  readonly token: Token;
  /** `#` stands before it, and is the part's `token`. */
  readonly stringized: boolean;
  /** `##` stands before it. */
  readonly pasted: boolean;
} & (
  | { readonly kind: 'token'; readonly content: undefined }
  /** The parameter of that index. */
  | { readonly kind: 'parameter'; readonly content: number }
  /** `__VA_OPT__(content)` */
  | { readonly kind: 'optional'; readonly content: readonly Part[] }
);

export interface DefinedMacro {
  readonly kind: 'defined';
  readonly name: Token;
  /** Absent for an object-like macro. A variadic macro's last one takes the remaining arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly body: readonly Token[];
  /** Where the body stands. */
  readonly spelling: Span;
  readonly parts: readonly Part[];
  /** Its expansion is being read. */
  active: boolean;
}

/** A macro such as `__LINE__` or `__has_include`, whose one token is worked out at each use. */
export interface ComputedMacro {
  readonly kind: 'computed';
  readonly takesOperand: boolean;
  compute(name: Token, operand: readonly Token[]): Pick<Lexeme, 'kind' | 'image'>;
}

/** A definition that is known to be faultless. Its word `define` stands at `offset`. */
export interface UnreadMacro {
  readonly kind: 'unread';
  readonly lexer: Lexer;
  readonly offset: number;
}

export type Macro = DefinedMacro | ComputedMacro | UnreadMacro;

/** The macro that an identifier names, read now if it has not been. */
export function macroOf(
  identifier: Lexeme,
  diagnostics: Diagnostics,
): DefinedMacro | ComputedMacro | undefined {
  const { macro } = identifier;
  if (macro?.kind !== 'unread') return macro;
  const line = macro.lexer.restOfLineAt(macro.offset);
  identifier.macro = readMacro(line[1], line.slice(2), diagnostics, false);
  return identifier.macro;
}

/** Reads what follows the name in a `#define`. After an error there is no macro. */
export function readMacro(
  name: Token,
  line: readonly Token[],
  diagnostics: Diagnostics,
  assembly: boolean,
): DefinedMacro | undefined {
  const errorsBefore = diagnostics.errorCount;
  const fail: Fail = (at, message) => {
    diagnostics.report(at ?? (line.at(-1) ?? name).end, message);
  };
  const functionLike = isPunctuator(line[0], '(') && !(line[0].flags & afterSpace);
  const head = functionLike ? readParameters(line, fail) : undefined;
  if (functionLike && !head) return undefined;
  const body = head ? line.slice(head.length) : line;
  const variadic = head?.variadic ?? false;
  const parts = readParts(body, { indices: head?.indices, variadic, assembly, fail });
  if (diagnostics.errorCount > errorsBefore) return undefined;
  const parameters = head && [...head.indices.keys()];
  const spelling = { start: (body.at(0) ?? name).start, end: (body.at(-1) ?? name).end };
  return { kind: 'defined', name, parameters, variadic, body, spelling, parts, active: false };
}

type Fail = (at: Token | undefined, message: Message) => undefined;

function readParameters(line: readonly Token[], fail: Fail) {
  const indices = new Map<string, number>();
  if (isPunctuator(line[1], ')')) return { indices, variadic: false, length: 2 };
  for (let at = 1; ; at++) {
    const token: Token | undefined = line[at];
    const named = token?.kind === 'identifier';
    if (named) at++;
    const variadic = isPunctuator(line[at], '...');
    if (variadic) at++;
    if (!named && !variadic) return fail(token, messages.expectedParameter());
    const parameter = named ? token.image : '__VA_ARGS__';
    if (indices.has(parameter)) return fail(token, messages.duplicateParameter(parameter));
    indices.set(parameter, indices.size);
    if (isPunctuator(line[at], ')')) return { indices, variadic, length: at + 1 };
    if (variadic || !isPunctuator(line[at], ','))
      return fail(line[at], messages.unclosedParameters());
  }
}

interface PartContext {
  readonly indices: ReadonlyMap<string, number> | undefined;
  readonly variadic: boolean;
  readonly assembly: boolean;
  readonly fail: Fail;
}

function readParts(body: readonly Token[], context: PartContext, nested = false): Part[] {
  const { indices, fail } = context;
  const isOptional = (token?: Token) => context.variadic && token?.image === '__VA_OPT__';
  const parts: Part[] = [];
  let pasted = false;
  for (let at = 0; at < body.length; at++) {
    const token = body[at];
    if (isPaste(token)) {
      if (at === 0 || at === body.length - 1) fail(token, messages.pasteAtEdge());
      pasted = true;
      continue;
    }
    let stringized = false;
    if (indices && isHash(token)) {
      stringized = indices.has(body[at + 1]?.image) || isOptional(body[at + 1]);
      if (stringized) at++;
      else if (!context.assembly) fail(token, messages.hashWithoutParameter());
    }
    const index = indices?.get(body[at].lexeme.image);
    if (index !== undefined) {
      parts.push({ kind: 'parameter', content: index, token, stringized, pasted });
    } else if (isOptional(body[at])) {
      const closing = nested ? undefined : closingBracket(body, at + 1);
      if (closing === undefined) return fail(body[at], messages.malformedOptional()) ?? parts;
      const content = readParts(body.slice(at + 2, closing), context, true);
      parts.push({ kind: 'optional', content, token, stringized, pasted });
      at = closing;
    } else {
      parts.push({ kind: 'token', content: undefined, token, stringized, pasted });
    }
    pasted = false;
  }
  return parts;
}

function closingBracket(tokens: readonly Token[], opening: number): number | undefined {
  if (!isPunctuator(tokens[opening], '(')) return undefined;
  for (let at = opening, depth = 0; at < tokens.length; at++) {
    if (isPunctuator(tokens[at], '(')) depth++;
    else if (isPunctuator(tokens[at], ')') && --depth === 0) return at;
  }
  return undefined;
}

/** The text after `#define`. Two definitions are the same if this text is equal. */
export function definitionOf({ name, parameters, variadic, body }: DefinedMacro): string {
  const list = `${parameters?.join(',')}${variadic ? '...' : ''}`.replace('__VA_ARGS__', '');
  return `${name.image}${parameters ? `(${list})` : ''} ${spell(body)}`;
}
