// Preprocessed tokens as text that reads back as the same tokens.

import { sourceText } from '../../diagnostics/encoding.ts';
import type { SourceMap } from '../../diagnostics/source.ts';
import { definitionOf, type Macro } from './macro.ts';
import { Scanner } from './scanner.ts';
import { afterSpace, quoted, startsLine, type Token } from './token.ts';

/** A longer gap is bridged by a line marker. */
const mostBlankLines = 8;

/** With `lineMarkers`, lines such as `# 12 "file.c"` keep each line's origin. */
export function printTokens(
  tokens: readonly Token[],
  sources: SourceMap,
  lineMarkers: boolean,
): string {
  const pieces: string[] = [];
  let name: string | undefined;
  let line = 0;
  let previous: Token | undefined;
  for (const token of tokens) {
    if (token.kind === 'end') break;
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
    } else if (token.flags & afterSpace || wouldJoin(previous, token)) {
      pieces.push(' ');
    }
    pieces.push(token.image);
    if (token.kind === 'comment') line += token.image.split('\n').length - 1;
    previous = token;
  }
  return previous ? `${pieces.join('')}\n` : '';
}

function endsLine({ kind, image }: Token): boolean {
  return kind === 'pragma' || (kind === 'comment' && image.startsWith('//'));
}

function wouldJoin(left: Token, right: Token): boolean {
  const length = left.image.length + right.image.length;
  if (left.end === right.start && right.end - left.start === length) return false;
  // Neither pair is a token, but each starts a comment or a longer token.
  if (/^(?:\/[/*]|\.\.$|%:%$)/.test(left.image + right.image[0])) return true;
  const scanner = new Scanner(left.image + right.image);
  scanner.scan();
  return scanner.at !== left.image.length;
}

/** The text of `-dM`. */
export function printMacros(macros: ReadonlyMap<string, Macro>): string {
  return [...macros.values()]
    .map((macro) => (macro.kind === 'defined' ? `#define ${definitionOf(macro)}\n` : ''))
    .join('');
}
