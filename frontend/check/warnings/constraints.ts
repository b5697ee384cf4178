// Constraints on declarations that a program can violate and still have a plain meaning.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { alignOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import type { CType } from '../../types/types.ts';
import { type Checker, report } from '../context.ts';
import type { CheckedSpecifiers } from '../declarations/specifiers.ts';

const functionWords = ['inline', '_Noreturn'];
const storageWords = [
  'typedef',
  'extern',
  'static',
  'auto',
  'register',
  'constexpr',
  'thread_local',
];

/** 6.7.1, 6.7.4p2, 6.7.5p2: the specifiers that each construct forbids, less those it rejects. */
const forbiddenWords = {
  'a type name': [...storageWords, ...functionWords, '_Alignas'],
  'a compound literal': ['typedef', 'extern', 'auto', ...functionWords],
  'a compound literal at file scope': ['typedef', 'extern', 'auto', 'register', ...functionWords],
  'a declaration that has no declarator': [...storageWords, ...functionWords],
  'a member': functionWords,
  'a bit-field': [...functionWords, '_Alignas'],
  'a parameter': [...functionWords, '_Alignas', 'constexpr'],
  "the 'void' of an empty parameter list": ['register'],
  'a typedef': [...functionWords, '_Alignas', 'constexpr'],
  'a function': ['_Alignas'],
  "the declaration of 'main'": ['_Alignas', 'inline'],
  'a variable': ['_Noreturn'],
  "a 'register' variable": ['_Noreturn', '_Alignas'],
  "an 'extern' variable": ['_Noreturn', 'constexpr'],
};

export type Construct = keyof typeof forbiddenWords;

export function warnOfSpecifiers(
  checker: Checker,
  { storage, functionSpecifiers, alignments }: Syntax.Specifiers,
  construct: Construct,
): void {
  if (storage.length + functionSpecifiers.length + alignments.length === 0) return;
  for (const keyword of storage) warnOfWord(checker, keyword, keyword.word, construct);
  for (const keyword of functionSpecifiers) warnOfWord(checker, keyword, keyword.word, construct);
  for (const operand of alignments) warnOfWord(checker, operand, '_Alignas', construct);
}

function warnOfWord(checker: Checker, at: Span, word: string, construct: Construct): void {
  if (!forbiddenWords[construct].includes(word)) return;
  report(checker, at, messages.specifierNotAllowed(word, construct));
}

/** 6.7.5p5, for a member or a compound literal. */
export function warnOfLowAlignment(
  checker: Checker,
  at: Span,
  { alignas }: CheckedSpecifiers,
  type: CType,
): void {
  if (!alignas || alignas >= alignOfType(type)) return;
  report(checker, at, messages.lowersAlignment(alignas, quoteType(type), alignOfType(type)));
}

/** 6.8.5p3, which C23 drops. The current scope holds only what the first clause declared. */
export function warnOfLoopDeclaration(checker: Checker): void {
  if (checker.options.isC23) return;
  for (const [name, binding] of checker.scope.names) {
    const entity = binding.kind === 'entity' ? binding.entity : undefined;
    const isAutomatic = entity?.kind === 'variable' && entity.storage !== 'static';
    if (isAutomatic || binding.kind === 'invalid') continue;
    report(checker, binding.place, messages.notLoopVariable(name));
  }
  for (const [name, { keyword, place, isDefined }] of checker.scope.tags) {
    if (isDefined) report(checker, place, messages.notLoopVariable(`${keyword} ${name}`));
  }
}
