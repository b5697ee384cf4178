// Preprocessed tokens as text that reads back as the same tokens.

import { sourceText } from '../../diagnostics/encoding.ts';
import { Identifiers } from './lexeme.ts';
import { definitionOf, macroOf } from './macro.ts';
import type { Preprocessor } from './preprocessor.ts';
import { Scanner } from './scanner.ts';
import { afterSpace, quoted, startsLine, type Token } from './token.ts';

/** A longer gap is bridged by a line marker. */
const mostBlankLines = 8;

/** With `lineMarkers`, lines such as `# 12 "file.c"` keep each line's origin. */
export function printTokens(preprocessor: Preprocessor, lineMarkers: boolean): string {
  const { sources } = preprocessor.diagnostics;
  const batches: string[] = [];
  const pieces: string[] = [];
  const identifiers = new Identifiers();
  let name: string | undefined;
  let line = 0;
  let previous: Token | undefined;
  const print = (token: Token) => {
    const isPragma = token.kind === 'pragma';
    if (!previous || token.flags & startsLine || isPragma || endsLine(previous)) {
      const origin = sources.presume(token.start);
      if (previous) pieces.push('\n');
      const gap = origin.line - line - 1;
      if (lineMarkers) {
        const near = origin.name === name && gap >= 0 && gap <= mostBlankLines;
        pieces.push(
          near ? '\n'.repeat(gap) : `# ${origin.line} ${quoted(sourceText(origin.name))}\n`,
        );
      }
      ({ name, line } = origin);
      const indented = token.flags & startsLine && !isPragma;
      pieces.push(isPragma ? '#pragma ' : ' '.repeat(indented ? origin.column - 1 : 0));
    } else if (token.flags & afterSpace || wouldJoin(previous, token, identifiers)) {
      pieces.push(' ');
    }
    pieces.push(token.image);
    if (token.kind === 'comment') line += token.image.split('\n').length - 1;
    previous = token;
  };
  while (!preprocessor.isFinished) {
    const tokens: Token[] = [];
    preprocessor.read(tokens);
    for (const token of tokens) if (token.kind !== 'end') print(token);
    batches.push(pieces.splice(0).join(''));
  }
  return previous ? `${batches.join('')}\n` : '';
}

function endsLine({ kind, image }: Token): boolean {
  return kind === 'pragma' || (kind === 'comment' && image.startsWith('//'));
}

function wouldJoin(left: Token, right: Token, identifiers: Identifiers): boolean {
  const length = left.image.length + right.image.length;
  if (left.end === right.start && right.end - left.start === length) return false;
  // Neither pair is a token, but each starts a comment or a longer token.
  if (/^(?:\/[/*]|\.\.$|%:%$)/.test(left.image + right.image[0])) return true;
  const scanner = new Scanner(left.image + right.image, identifiers);
  scanner.scan();
  return scanner.at !== left.image.length;
}

/** The text of `-dM`. */
export function printMacros(preprocessor: Preprocessor): string {
  const { predefinitions, identifiers, diagnostics } = preprocessor;
  preprocessor.finish();
  const predefined = predefinitions.names().map((name) => identifiers.named(name));
  return [...new Set([...predefined, ...identifiers.all()])]
    .map((identifier) => macroOf(identifier, diagnostics))
    .map((macro) => (macro?.kind === 'defined' ? `#define ${definitionOf(macro)}\n` : ''))
    .join('');
}
