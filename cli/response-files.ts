// `@file` on a command line stands for the words in that file. Build tools use it for long lists.

import { hostFiles } from './files.ts';

const depthLimit = 16;

/** White space separates words. Quotes and backslashes work as they do for GCC. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\S)+/gs) ?? [];
  const unescaped = (quoted: string) => quoted.replace(/\\(.)/gs, '$1');
  return words.map((word) =>
    word.replace(
      /\\(.)|"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'/gs,
      (_, escaped, double, single) => escaped ?? unescaped(double ?? single),
    ),
  );
}

/** A word that names no file stays as it is. */
export function expandResponseFiles(
  args: readonly string[],
  files = hostFiles,
  depth = 0,
): string[] {
  return args.flatMap((word) => {
    const bytes = /^@./.test(word) && depth < depthLimit && files.read(word.slice(1));
    if (!bytes) return word;
    return expandResponseFiles(wordsOf(new TextDecoder().decode(bytes)), files, depth + 1);
  });
}
