// A source line as a terminal should show it, and the marks that go under it.

import { displayText } from './encoding.ts';

/** A longer line is cut to a window around the caret. */
const widestExcerpt = 160;
const ellipsis = '...';

/** `start`, `caret` and `end` are byte offsets in the line, and may lie outside it. */
export function excerpt(
  line: string,
  start: number,
  caret: number,
  end: number,
): { source: string; marks: string } {
  const isLong = line.length > widestExcerpt;
  const from = isLong ? characterStart(line, Math.max(caret - widestExcerpt / 2, 0)) : 0;
  const to = isLong ? characterStart(line, from + widestExcerpt) : line.length;
  const shown = (first: number, last: number) =>
    printable(line.slice(Math.max(first, from), Math.max(Math.min(last, to), from)));
  const lead = from > 0 ? ellipsis : '';
  const indent = fill(lead + shown(from, Math.min(start, caret)), ' ');
  const rest = fill(shown(caret, end), '~').slice(1);
  return {
    source: lead + shown(from, to) + (to < line.length ? ellipsis : ''),
    marks: `${indent}${fill(shown(start, caret), '~')}^${rest}`,
  };
}

/** Moves back off the continuation bytes of UTF-8. */
function characterStart(line: string, offset: number): number {
  let at = offset;
  while (at > 0 && offset - at < 3 && (line.charCodeAt(at) & 0xc0) === 0x80) at--;
  return at;
}

/** Control characters could drive the terminal, or reorder what it shows. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|\p{Bidi_Control}/gu, '\ufffd');
}

function printable(bytes: string): string {
  return withoutControls(displayText(bytes));
}

/** As much of `filler` as covers `text`. Tabs stay, so that both lines agree at any tab width. */
function fill(text: string, filler: string): string {
  const doubleWidth =
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u;
  return text.replace(/[^\t]/gu, (character) => {
    if (/[\p{M}\p{Cf}]/u.test(character)) return '';
    return filler.repeat(doubleWidth.test(character) ? 2 : 1);
  });
}
