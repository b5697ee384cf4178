// Enough of C's lexical rules to colour it.

export interface Token {
  readonly kind: 'plain' | 'comment' | 'string' | 'keyword' | 'decimal-type' | 'number';
  readonly text: string;
}

const keywords = new Set(
  `alignas alignof asm auto bool break case char const constexpr continue default do double else
  enum extern false float for goto if inline int long nullptr register restrict return short signed
  sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual union
  unsigned void volatile while _Atomic _BitInt _Bool _Complex _Generic __int128`.split(/\s+/),
);

const comments = /\/\/.*|\/\*.*?(?:\*\/|$)/;
const quotations = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'/;
const numbers = /\.?\d(?:[eEpP][+-]|[\w.'])*/;
const others = /^\s*#\s*\w+|\w+|./;
const tokenPattern = new RegExp(
  [comments, quotations, numbers, others].map(({ source }) => source).join('|'),
  'gs',
);

function kindOf(text: string): Token['kind'] {
  if (/^\/[/*]/.test(text)) return 'comment';
  if (/^["']./.test(text)) return 'string';
  if (/^\.?\d/.test(text)) return 'number';
  if (/^_Decimal(32|64|128)$/.test(text)) return 'decimal-type';
  return keywords.has(text) || /^\s*#./.test(text) ? 'keyword' : 'plain';
}

/** What one line leaves to the next. */
export interface LexerState {
  isInComment: boolean;
}

export function tokenizeLine(line: string, state: LexerState): Token[] {
  const opener = state.isInComment ? '/*' : '';
  const tokens: Token[] = [];
  state.isInComment = false;
  for (const [whole] of (opener + line).matchAll(tokenPattern)) {
    const kind = kindOf(whole);
    const text = tokens.length === 0 ? whole.slice(opener.length) : whole;
    const last = tokens.at(-1);
    if (kind === 'plain' && last?.kind === kind)
      tokens[tokens.length - 1] = { kind, text: last.text + text };
    else tokens.push({ kind, text });
    state.isInComment = whole.startsWith('/*') && !whole.slice(2).endsWith('*/');
  }
  return tokens;
}

export function tokenize(lines: readonly string[]): Token[][] {
  const state = { isInComment: false };
  return lines.map((line) => tokenizeLine(line, state));
}
