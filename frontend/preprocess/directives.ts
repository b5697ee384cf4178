// The directives (C23 6.10), one row of a table each.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import { displayText } from '../../diagnostics/encoding.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { evaluateCondition } from './condition.ts';
import { embed } from './embed.ts';
import type { HeaderName } from './headers.ts';
import type { Lexeme } from './lexeme.ts';
import { definitionOf, macroOf, readMacro } from './macro.ts';
import type { OpenFile, Preprocessor } from './preprocessor.ts';
import { createToken, isPunctuator, spell, type Token, unquoted } from './token.ts';

type Directive = (preprocessor: Preprocessor, name: Token, line: readonly Token[]) => void;
type Test = (...given: Parameters<Directive>) => boolean;

const holds: Test = ({ expander, options }, name, line) =>
  evaluateCondition(name, line, expander, options);

const isDefined: Test = (preprocessor, name, line) => {
  return soleMacroName(preprocessor, name, line)?.lexeme.macro !== undefined;
};

const isUndefined: Test = (preprocessor, name, line) => !isDefined(preprocessor, name, line);

const always: Test = (preprocessor, name, line) => {
  rejectExtra(preprocessor, name, line[0]);
  return true;
};

/** The name in `#ifndef NAME`, `#if !defined NAME` or `#if !defined(NAME)`. */
function testedAsUndefined({ image }: Token, line: readonly Token[]): Lexeme | undefined {
  if (image === 'ifndef') return line.length === 1 ? line[0].lexeme : undefined;
  if (image !== 'if' || !isPunctuator(line[0], '!') || line[1]?.image !== 'defined')
    return undefined;
  if (line.length === 3) return line[2].lexeme;
  return line.length === 5 && isPunctuator(line[2], '(') ? line[3].lexeme : undefined;
}

function opening(test: Test): Directive {
  return (preprocessor, name, line) => {
    const { conditionals } = preprocessor.current;
    conditionals.open(name, () => test(preprocessor, name, line), testedAsUndefined(name, line));
  };
}

function alternative(test: Test): Directive {
  return (preprocessor, name, line) => {
    preprocessor.current.conditionals.alternative(name, () => test(preprocessor, name, line));
  };
}

const endif: Directive = (preprocessor, name, line) => {
  const { conditionals } = preprocessor.current;
  conditionals.close(name);
  if (!conditionals.skipping) rejectExtra(preprocessor, name, line[0]);
};

/** These are obeyed in a skipped group too. */
const conditionalDirectives: ReadonlyMap<string, Directive> = new Map([
  ['if', opening(holds)],
  ['ifdef', opening(isDefined)],
  ['ifndef', opening(isUndefined)],
  ['elif', alternative(holds)],
  ['elifdef', alternative(isDefined)],
  ['elifndef', alternative(isUndefined)],
  ['else', alternative(always)],
  ['endif', endif],
]);

const otherDirectives: ReadonlyMap<string, Directive> = new Map<string, Directive>([
  ['define', define],
  ['undef', undefine],
  ['include', include],
  ['include_next', include],
  ['line', setLine],
  [
    'error',
    ({ diagnostics }, name, line) => diagnostics.report(name, messages.errorDirective(spell(line))),
  ],
  [
    'warning',
    ({ diagnostics }, name, line) =>
      diagnostics.report(name, messages.warningDirective(spell(line))),
  ],
  ['embed', (...given) => embed(...given)],
  ['ident', () => {}],
]);

/** Obeys the line that `hash` starts. Returns the token that a `#pragma` leaves in its place. */
export function obeyDirective(preprocessor: Preprocessor, hash: Token): Token | undefined {
  const { diagnostics, options } = preprocessor;
  const { lexer, conditionals } = preprocessor.current;
  if (!conditionals.skipping && defineUnread(preprocessor.current)) return undefined;
  const name = lexer.next(true);
  const { kind, image } = name.lexeme;
  if (kind === 'end') return undefined;
  const conditional = conditionalDirectives.get(image);
  const takesHeader = !conditional && (image.startsWith('include') || image === 'embed');
  const header = takesHeader ? lexer.headerName() : undefined;
  if (conditionals.skipping && !conditional && lexer.skipPlainLine()) return undefined;
  const line = lexer.restOfLine();
  if (header) line.unshift(header);
  conditional?.(preprocessor, name, line);
  if (conditional || conditionals.skipping) return undefined;
  conditionals.sawContent();
  if (image === 'pragma') {
    const place = { start: hash.start, end: (line.at(-1) ?? name).end };
    return createToken('pragma', spell(line), place, hash.flags);
  }
  const directive = otherDirectives.get(name.image);
  if (directive) directive(preprocessor, name, line);
  // In assembly, any other line that starts with `#` is a comment.
  else if (options.assembly) return undefined;
  else if (name.kind === 'number') setLine(preprocessor, name, [name, ...line.slice(0, 1)]);
  else {
    const known = [...conditionalDirectives.keys(), ...otherDirectives.keys(), 'pragma'];
    diagnostics.report(name, messages.unknownDirective(name.image, nearest(name.image, known)));
  }
  return undefined;
}

function rejectExtra({ diagnostics }: Preprocessor, name: Token, extra: Token | undefined): void {
  if (extra) diagnostics.report(extra, messages.extraTokens(name.image));
}

function macroName({ diagnostics }: Preprocessor, name: Token, line: readonly Token[]) {
  if (line[0]?.kind === 'identifier' && line[0].image !== 'defined') return line[0];
  diagnostics.report(line[0] ?? name.end, messages.expectedMacroName(name.image));
  return undefined;
}

function soleMacroName(preprocessor: Preprocessor, name: Token, line: readonly Token[]) {
  const macro = macroName(preprocessor, name, line);
  if (macro) rejectExtra(preprocessor, name, line[1]);
  return macro;
}

/** Obeys a `#define` by noting where it stands, if it can be left unread. */
function defineUnread({ lexer, conditionals }: OpenFile): boolean {
  const offset = lexer.at;
  const name = lexer.skipFaultlessDefinition();
  if (!name) return false;
  name.macro = { kind: 'unread', lexer, offset };
  conditionals.sawContent();
  return true;
}

function define(preprocessor: Preprocessor, directive: Token, line: readonly Token[]): void {
  const { diagnostics, options } = preprocessor;
  const name = macroName(preprocessor, directive, line);
  const macro = name && readMacro(name, line.slice(1), diagnostics, options.assembly);
  if (!macro) return;
  const previous = macroOf(name.lexeme, diagnostics);
  if (previous?.kind === 'computed') diagnostics.report(name, messages.redefined(name.image));
  else if (previous && definitionOf(previous) !== definitionOf(macro)) {
    const earlier = { place: previous.name, message: messages.previousDefinition() };
    diagnostics.report(name, messages.redefined(name.image), earlier);
  }
  name.lexeme.macro = macro;
}

function undefine(preprocessor: Preprocessor, directive: Token, line: readonly Token[]): void {
  const name = soleMacroName(preprocessor, directive, line);
  if (name) name.lexeme.macro = undefined;
}

/** The header that the operand of `#include` or `__has_include` names. Reports a malformed one. */
export function readHeaderName(
  preprocessor: Preprocessor,
  operator: Token,
  operand: readonly Token[],
): HeaderName | undefined {
  const [header, rest] = splitHeaderName(preprocessor, operator, operand) ?? [];
  rejectExtra(preprocessor, operator, rest?.[0]);
  return header;
}

/** The same, and the tokens that follow the name. */
export function splitHeaderName(
  preprocessor: Preprocessor,
  operator: Token,
  operand: readonly Token[],
): [HeaderName, Token[]] | undefined {
  const direct = operand[0]?.kind !== 'identifier';
  const tokens = direct ? operand : preprocessor.expander.expandAll(operand, operator);
  const length = isPunctuator(tokens[0], '<')
    ? tokens.findIndex((token) => isPunctuator(token, '>')) + 1
    : 1;
  const spelling = spell(tokens.slice(0, length));
  const ends = spelling.length > 2 && spelling[0] + spelling.at(-1);
  if (ends !== '<>' && ends !== '""') {
    preprocessor.diagnostics.report(operand[0] ?? operator.end, messages.expectedHeaderName());
    return undefined;
  }
  const name = displayText(spelling.slice(1, -1));
  return [{ name, angled: spelling[0] === '<' }, tokens.slice(length)];
}

function include(preprocessor: Preprocessor, directive: Token, line: readonly Token[]): void {
  const { diagnostics, headers, current } = preprocessor;
  const wanted = readHeaderName(preprocessor, directive, line);
  if (!wanted) return;
  const header = headers.find(wanted, current.header, directive.image === 'include_next');
  if (header) preprocessor.include(header, line[0].start);
  else {
    const beside = headers.find({ ...wanted, angled: false }, current.header, false);
    diagnostics.fatal(line[0], messages.headerNotFound(wanted.name, wanted.angled && !!beside));
  }
}

function setLine(preprocessor: Preprocessor, directive: Token, line: readonly Token[]): void {
  const { diagnostics, expander, current } = preprocessor;
  const [number, name, extra] = expander.expandAll(line, directive);
  const digits = number?.kind === 'number' ? number.image.replaceAll("'", '') : '';
  const plain = name === undefined || name.image.startsWith('"');
  if (!/^\d+$/.test(digits) || Number(digits) >= 2 ** 31 || !plain || name?.kind === 'other') {
    diagnostics.report(number ?? directive.end, messages.malformedLine());
    return;
  }
  rejectExtra(preprocessor, directive, extra);
  const fileName = name && displayText(unquoted(name.image));
  diagnostics.sources.renumberAfter(current.lexer.location(), Number(digits), fileName);
}
