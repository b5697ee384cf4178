// Each paragraph of a file in `messages/` is a translation unit, titled by its first line and
// checked with `-Wall -Wextra`. A comment such as `// error: words` expects a message with those
// words on its own line, or on the line above if it stands alone. No other message may appear.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkText } from './checked.ts';

const folder = join(import.meta.dirname, 'messages');
const flags = ['-Wall', '-Wextra'];

function expectations(text: string) {
  let line = 0;
  return text.split('\n').flatMap((source, index) => {
    if (!/^\s*\/\//.test(source)) line = index + 1;
    const comments = source.matchAll(/\/\/ (error|warning|note): (.*?)(?= \/\/|$)/g);
    return Array.from(comments, ([, severity, words]) => ({ line, severity, words }));
  });
}

describe.each(readdirSync(folder))('%s', (file) => {
  const paragraphs = readFileSync(join(folder, file), 'utf8').split('\n\n');
  it.each(paragraphs.map((text) => [text.slice(3, text.indexOf('\n')), text]))('%s', (_, text) => {
    const unexpected = checkText(text, flags).messages;
    const missing = expectations(text).filter(({ line, severity, words }) => {
      const index = unexpected.findIndex(
        (found) =>
          found.line === line && found.text.startsWith(severity) && found.text.includes(words),
      );
      if (index >= 0) unexpected.splice(index, 1);
      return index < 0;
    });
    expect({ missing, unexpected }).toEqual({ missing: [], unexpected: [] });
  });
});

it.each([
  ['', 0],
  ['-Wshadow', 2],
  ['-Wunused', 1],
  ['-Wall -Wno-unused', 0],
  ['-Wunused-variable -Wno-unused', 1],
])('with %j, an idle variable that hides another gets %i remarks', (given, count) => {
  const { messages } = checkText('int n; void f(void) { int n; }', given.split(' '));
  expect(messages).toHaveLength(count);
});
