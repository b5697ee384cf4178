// Enough of C's lexical rules to colour it, and to find its decimal constants.

import { encode, formats, newContext, parse, type Width } from '../../../runtime/decimal/core.ts';
import type { Encoded } from '../model.ts';

export interface Token {
  readonly kind: 'plain' | 'comment' | 'string' | 'keyword' | 'number' | 'constant';
  readonly text: string;
}

const keywords = new Set(
  `auto bool break case char const constexpr continue default do double else enum extern float for
  goto if inline int long register restrict return short signed sizeof static struct switch typedef
  typeof union unsigned void volatile while _Bool _Decimal32 _Decimal64 _Decimal128`.split(/\s+/),
);

const comments = /\/\/.*|\/\*.*?(?:\*\/|$)/;
const quotations = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'/;
const numbers = /\.?\d(?:[eEpP][+-]|[\w.'])*/;
const others = /^\s*#\s*\w+|\w+|./;
const tokenPattern = new RegExp(
  [comments, quotations, numbers, others].map(({ source }) => source).join('|'),
  'gs',
);

const widths: Readonly<Record<string, Width>> = { df: 32, dd: 64, dl: 128 };

/** The encoding of a literal such as `1.19DD`. */
export function literalOf(text: string): Encoded | undefined {
  const width = widths[text.slice(-2).toLowerCase()];
  const value = width && parse(newContext(formats[width]), text.slice(0, -2).replaceAll("'", ''));
  if (!value) return undefined;
  return { width, encoding: 'dpd', hex: encode(formats[width], 'dpd', value).toString(16) };
}

function kindOf(text: string): Token['kind'] {
  if (/^\/[/*]/.test(text)) return 'comment';
  if (/^["']./.test(text)) return 'string';
  if (/^\.?\d/.test(text)) return literalOf(text) ? 'constant' : 'number';
  return keywords.has(text) || /^\s*#./.test(text) ? 'keyword' : 'plain';
}

/** The tokens of each line. A block comment may run over several. */
export function tokenize(lines: readonly string[]): Token[][] {
  let isInComment = false;
  return lines.map((line) => {
    const opener = isInComment ? '/*' : '';
    const tokens: Token[] = [];
    isInComment = false;
    for (const [whole] of (opener + line).matchAll(tokenPattern)) {
      const kind = kindOf(whole);
      const text = tokens.length === 0 ? whole.slice(opener.length) : whole;
      const last = tokens.at(-1);
      if (kind === 'plain' && last?.kind === kind)
        tokens[tokens.length - 1] = { kind, text: last.text + text };
      else tokens.push({ kind, text });
      isInComment = whole.startsWith('/*') && !whole.slice(2).endsWith('*/');
    }
    return tokens;
  });
}
