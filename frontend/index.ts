// The front end's entry points. Source text comes from `decodeSource`. Each throws `Abandoned`
// once it has reported an error.

import { Abandoned, type Diagnostics } from '../diagnostics/diagnostics.ts';
import { timed } from '../diagnostics/stages.ts';
import type { Module } from '../ir/module.ts';
import { check, isBuiltin, isKnownAttribute } from './check/index.ts';
import { isAboutUnusedName } from './check/warnings/lint.ts';
import { lowerUnit } from './lower/unit.ts';
import { type FrontendOptions, withDefaults } from './options.ts';
import type { Features } from './preprocess/computed.ts';
import type { Dependency } from './preprocess/headers.ts';
import { Preprocessor } from './preprocess/preprocessor.ts';
import { printMacros, printTokens } from './preprocess/print.ts';
import type { Token } from './preprocess/token.ts';
import { Classifier } from './syntax/classify.ts';
import { ParsedUnit } from './syntax/parse.ts';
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

/** The result is source text too, one character for each byte. */
export function preprocessSource(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  options: Partial<FrontendOptions> = {},
  form: PreprocessedForm = 'marked',
): { text: string; dependencies: readonly Dependency[] } {
  const preprocessor = new Preprocessor(name, text, diagnostics, withDefaults(options), features);
  const result = timed(options.timer, 'preprocess', () =>
    form === 'macros' ? printMacros(preprocessor) : printTokens(preprocessor, form === 'marked'),
  );
  diagnostics.stopOnErrors();
  return { text: result, dependencies: [...preprocessor.dependencies.values()] };
}

/**
 * Runs the stages up to `last` side by side, so that only a few tokens and one declaration's syntax
 * tree exist at a time. The messages are those that running them one after another would give.
 */
function stream<Result>(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  options: FrontendOptions,
  last: (unit: TranslationUnit, diagnostics: Diagnostics) => Result,
): { result: Result; dependencies: readonly Dependency[] } {
  const { timer } = options;
  const preprocessor = new Preprocessor(name, text, diagnostics, options, features);
  const read = (into: Token[]) => timed(timer, 'preprocess', () => preprocessor.read(into));
  const [ofTokens, ofSyntax, ofLast] = [1, 2, 3].map(() => diagnostics.deferred());
  const tokens = new Classifier({ read }, options.standard, ofTokens);
  const unit = new ParsedUnit(tokens, ofSyntax, timer);
  /** After a fatal error in one stage, the earlier ones still run to their end. */
  const survive = <Value>(work: () => Value): Value | undefined => {
    try {
      return work();
    } catch (error) {
      if (error instanceof Abandoned && !diagnostics.isAbandoned) return undefined;
      throw error;
    }
  };
  const result = survive(() => last(unit, ofLast));
  survive(() => unit.finish());
  if (!ofTokens.isAbandoned) survive(() => tokens.finish());
  preprocessor.finish();
  diagnostics.stopOnErrors();
  diagnostics.adopt(ofTokens);
  diagnostics.stopOnErrors();
  diagnostics.adopt(ofSyntax);
  diagnostics.adopt(ofLast, ofSyntax.errorCount > 0 ? isAboutUnusedName : undefined);
  // Without a result some stage was abandoned, and adopting it has thrown.
  return { result: result as Result, dependencies: [...preprocessor.dependencies.values()] };
}

/** The tree lacks the items that have syntax errors, and the checker goes on with the rest. */
export function parseSource(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  given: Partial<FrontendOptions> = {},
): { unit: TranslationUnit; dependencies: readonly Dependency[] } {
  const { result, dependencies } = stream(name, text, diagnostics, withDefaults(given), (unit) => {
    const items = [...unit.items];
    return { items, lostNames: unit.lostNames, intactItems: unit.intactItems };
  });
  return { unit: result, dependencies };
}

export function translateSource(
  name: string,
  text: string,
  diagnostics: Diagnostics,
  given: Partial<FrontendOptions> = {},
): { module: Module; dependencies: readonly Dependency[] } {
  const options = withDefaults(given);
  const { standard, target, contraction, common, unsignedChar } = options;
  const dialect = {
    encoding: target.encoding,
    contract: contraction !== 'off',
    gnuInline: options.gnuInline || standard.year === 1989,
    isC23: standard.year >= 2023,
    common,
    unsignedChar,
    visibility: options.visibility,
    separatesStrings: options.sanitizers?.checks.has('address'),
    onLiteral: options.onLiteral,
  };
  const { result: typed, dependencies } = stream(name, text, diagnostics, options, (unit, own) =>
    timed(options.timer, 'check-types', () => check(unit, dialect, own)),
  );
  diagnostics.stopOnErrors();
  const lower = () => lowerUnit(name, typed, diagnostics.sources, options);
  return { module: timed(options.timer, 'lower-to-ir', lower), dependencies };
}
