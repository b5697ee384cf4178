// The front end's entry points. Source text comes from `decodeSource`. Each throws `Abandoned`
// once it has reported an error.

import type { Diagnostics } from '../diagnostics/diagnostics.ts';
import { timed } from '../diagnostics/stages.ts';
import type { Module } from '../ir/module.ts';
import { check, isBuiltin, isKnownAttribute } from './check/index.ts';
import { lowerUnit } from './lower/unit.ts';
import { type FrontendOptions, withDefaults } from './options.ts';
import type { Features } from './preprocess/computed.ts';
import type { Dependency } from './preprocess/headers.ts';
import { preprocess } from './preprocess/preprocessor.ts';
import { printMacros, printTokens } from './preprocess/print.ts';
import { parse } from './syntax/parse.ts';
import type { TranslationUnit } from './syntax/tree.ts';

export type {
  FileAccess,
  FrontendOptions,
  LiteralListener,
  MacroOption,
  Standard,
} from './options.ts';
export { standardNamed } from './options.ts';
export type { Dependency };

/** What `-E` prints: text with line markers, text without them (`-P`), or the macros (`-dM`). */
export type PreprocessedForm = 'marked' | 'plain' | 'macros';

const features: Features = { hasBuiltin: isBuiltin, hasAttribute: isKnownAttribute };

function readTokens(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  options: FrontendOptions,
) {
  const result = timed(options.timer, 'preprocess', () =>
    preprocess(name, text, diagnostics, options, features),
  );
  diagnostics.stopOnErrors();
  return result;
}

/** The result is source text too, one character for each byte. */
export function preprocessSource(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  options: Partial<FrontendOptions> = {},
  form: PreprocessedForm = 'marked',
): { text: string; dependencies: readonly Dependency[] } {
  const { tokens, macros, dependencies } = readTokens(
    name,
    text,
    diagnostics,
    withDefaults(options),
  );
  if (form === 'macros') return { text: printMacros(macros), dependencies };
  return { text: printTokens(tokens, diagnostics.sources, form === 'marked'), dependencies };
}

/** The tree lacks the items that have syntax errors, and the checker goes on with the rest. */
export function parseSource(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  given: Partial<FrontendOptions> = {},
): { unit: TranslationUnit; dependencies: readonly Dependency[] } {
  const options = withDefaults(given);
  const { tokens, dependencies } = readTokens(name, text, diagnostics, options);
  const unit = timed(options.timer, 'parse', () => parse(tokens, options.standard, diagnostics));
  return { unit, dependencies };
}

export function translateSource(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  given: Partial<FrontendOptions> = {},
): { module: Module; dependencies: readonly Dependency[] } {
  const options = withDefaults(given);
  const { unit, dependencies } = parseSource(name, text, diagnostics, options);
  const { standard, target, contraction, common, unsignedChar } = options;
  const dialect = {
    encoding: target.encoding,
    contract: contraction !== 'off',
    gnuInline: options.gnuInline || standard.year === 1989,
    isC23: standard.year >= 2023,
    common,
    unsignedChar,
    visibility: options.visibility,
    onLiteral: options.onLiteral,
  };
  const typed = timed(options.timer, 'check-types', () => check(unit, dialect, diagnostics));
  diagnostics.stopOnErrors();
  const lower = () => lowerUnit(name, typed, diagnostics.sources, options);
  return { module: timed(options.timer, 'lower-to-ir', lower), dependencies };
}
