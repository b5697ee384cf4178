// C for CodeMirror, from the lexer that colours the report.

import {
  HighlightStyle,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
} from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { type LexerState, type Token, tokenizeLine } from '../components/syntax.ts';

interface State extends LexerState {
  /** What is left of the line, backwards. */
  pending: Token[];
  /** How many braces are open. */
  depth: number;
}

const tokenTable = {
  comment: tags.comment,
  string: tags.string,
  keyword: tags.keyword,
  number: tags.number,
  'decimal-type': tags.typeName,
};

const count = (text: string, character: string) => text.split(character).length - 1;

const language = StreamLanguage.define<State>({
  tokenTable,
  startState: () => ({ isInComment: false, pending: [], depth: 0 }),
  token(stream, state) {
    if (stream.sol()) {
      state.pending = tokenizeLine(stream.string, state).filter(({ text }) => text);
      state.pending.reverse();
    }
    const { kind, text } = state.pending.pop() ?? { kind: 'plain', text: ' ' };
    stream.pos += text.length;
    if (kind !== 'plain') return kind;
    state.depth = Math.max(state.depth + count(text, '{') - count(text, '}'), 0);
    return null;
  },
  indent({ isInComment, depth }, after, { unit }) {
    if (isInComment) return null;
    const isOutdented = /^(}|case\b|default\s*:)/.test(after);
    return Math.max(depth - Number(isOutdented), 0) * unit;
  },
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    indentOnInput: /^\s*(}|case |default:)$/,
  },
});

/** Each token gets its kind as a class, as in the report. */
const classes = HighlightStyle.define(
  Object.entries(tokenTable).map(([kind, tag]) => ({ tag, class: kind })),
);

export const cLanguage: Extension = [language, syntaxHighlighting(classes), indentUnit.of('    ')];
