// Whatever is done to a good program, the front end gives a located error or well-formed IR.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { preprocessSource, translateSource } from '../../frontend/index.ts';
import { verifyFunction } from '../../ir/verify.ts';
import { attempt } from './stages.ts';

const folder = 'test/programs/language';
const programs = readdirSync(folder)
  .filter((name) => name.endsWith('.c'))
  .map((name) => readFileSync(`${folder}/${name}`, 'latin1').match(/\w+|\s+|[^\w\s]/g));
const options = {
  systemFolders: ['runtime/include'],
  files: {
    read: (path) => (/\.h$/.test(path) && existsSync(path) ? readFileSync(path) : undefined),
  },
};

const fragments = [
  ...'# ## \\ " \' /* // ... [[ ]] ({ }) \0 é _Pragma( __VA_OPT__( defined __has_include('.split(
    ' ',
  ),
  ...'typeof( asm( _Generic( sizeof enum struct void static 1.5DD 0x 1e999'.split(' '),
  ...[
    'if ',
    'else',
    'endif',
    'define ',
    'define M(x,...) ',
    'line ',
    'include ',
    'pragma pack(',
  ].map((directive) => `\n#${directive}`),
  '\n',
];

const edit = fc.record({
  action: fc.constantFrom('delete', 'copy', 'replace', 'replace', 'insert'),
  at: fc.noBias(fc.nat()),
  from: fc.noBias(fc.nat()),
  length: fc.constantFrom(1, 1, 2, 3, 20),
});

const mutant = fc
  .tuple(fc.constantFrom(...programs), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([program, edits]) => {
    const pieces = [...program];
    for (const { action, at, from, length } of edits) {
      const [place, origin] = [at % pieces.length, from % pieces.length];
      if (action === 'delete') pieces.splice(place, length);
      if (action === 'copy') pieces.splice(place, 0, ...pieces.slice(origin, origin + length));
      if (action === 'replace') pieces.splice(place, 1, pieces[origin]);
      if (action === 'insert') pieces.splice(place, 0, fragments[from % fragments.length]);
    }
    return pieces.join('');
  });

const runs = (count: number) => ({
  seed: Number(process.env.DFPCC_SEED ?? 1),
  numRuns: count * Number(process.env.DFPCC_EFFORT ?? 1),
  endOnFailure: true,
});

it('translates or refuses mutated programs', { timeout: 3_600_000 }, () => {
  const holds = (source) => {
    const { result, headings } = attempt(translateSource, source, options, ['-w']);
    if (result) for (const fn of result.module.functions) verifyFunction(fn);
    else expect(headings.join('\n')).toMatch(/^\S+:\d+:\d+: error: /m);
  };
  fc.assert(fc.property(mutant, holds), runs(400));
});

it('prints preprocessed text that is its own preprocessed text', { timeout: 3_600_000 }, () => {
  const plain = (...given) => preprocessSource(...given, 'plain');
  const holds = (source) => {
    const once = attempt(plain, source, options).result?.text;
    // A stray backslash would continue its line, and bytes beyond ASCII would be encoded twice.
    fc.pre(once !== undefined && !/\\\s*$|^\s*#(?!pragma)|[\0\x80-\xff]/m.test(once));
    expect(attempt(plain, once, options).result.text).toBe(once);
  };
  fc.assert(fc.property(mutant, holds), runs(100));
});
