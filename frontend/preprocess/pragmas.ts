// The pragmas that concern the preprocessor itself. Any other goes on as a token.

import * as messages from '../../diagnostics/catalogue/preprocess.ts';
import type { Preprocessor } from './preprocessor.ts';
import { type Token, unquoted } from './token.ts';

/** Returns whether the pragma was handled here. */
export function obeyPragma(preprocessor: Preprocessor, pragma: Token): boolean {
  const { diagnostics, identifiers, savedMacros } = preprocessor;
  if (pragma.image === 'once') {
    preprocessor.current.header.contents.once = true;
    return true;
  }
  if (pragma.image.startsWith('GCC diagnostic ')) {
    const [, , action, flag = ''] = pragma.image.split(/[\s"]+/);
    diagnostics.localFlags.change(pragma.start, action, flag.replace(/^-W/, ''));
    return false;
  }
  const [, verb, literal] = /^((?:GCC )?\w+) ?\(? ?(".*") ?\)?$/.exec(pragma.image) ?? [];
  const operand = literal ? unquoted(literal) : '';
  switch (verb) {
    case 'push_macro': {
      const saved = savedMacros.get(operand) ?? [];
      saved.push(identifiers.named(operand).macro);
      savedMacros.set(operand, saved);
      return true;
    }
    case 'pop_macro': {
      const saved = savedMacros.get(operand);
      if (saved?.length) identifiers.named(operand).macro = saved.pop();
      return true;
    }
    case 'message':
      diagnostics.report(pragma, messages.pragmaMessage(operand));
      return true;
    case 'GCC warning':
      diagnostics.report(pragma, messages.warningDirective(operand));
      return true;
    case 'GCC error':
      diagnostics.report(pragma, messages.errorDirective(operand));
      return true;
    default:
      return false;
  }
}
