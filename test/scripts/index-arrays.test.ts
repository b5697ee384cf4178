// The bundler's rewriting of loops. The reference is the same script as it was written.

import { describe, expect, it } from 'vitest';
import { indexArrays } from '../../scripts/index-arrays.ts';

const logOf = (script) => {
  const log = [];
  new Function('log', `'use strict';${script}`)((...values) => log.push(values));
  return log;
};

const scripts = {
  'an array that grows and shrinks': `const a = [1, 2, 3];
    for (const x of a) { log(x); if (x === 1) a.push(4, 5); if (x === 4) a.pop(); }`,
  'a set that grows':
    'const s = new Set([1]); for (const x of s) { log(x); if (x < 4) s.add(x + 1); }',
  'a string, a map and a typed array': `for (const c of 'a😀') log(c);
    for (const [k, v] of new Map([[1, 2]])) log(k, v);
    for (let x of Uint8Array.of(7, 8)) log(++x);`,
  'a generator, one step at a time': `function* g() { for (const x of [1, 2]) { log('made', x); yield x; } }
    for (const x of g()) log(x);`,
  'nested loops with labels': `outer: for (const row of [[1, 2], [3, 4], [5, 6], [7]])
    for (const x of row) { if (x === 3) continue outer; if (x === 6) break outer; log(x); }`,
  'a binding for each trip': `const all = []; for (const x of [1, 2]) all.push(() => x);
    for (const f of all) { const all = f(); log(all); }`,
  'a loop before an else':
    'for (const on of [0, 1]) if (on) for (const x of [1]) log(x); else log(0);',
  'operators that need their brackets': `for (const x of ('a' in {} ? [1] : [2])) log(x);
    const [y] = (log(0), [3]), [z] = [y]; log(y, z);`,
  'holes and missing elements':
    'const [, a, , b] = [1, 2, 3]; log(a, b); for (const x of [, 1]) log(x);',
  'the start of an endless iterator': `function* n() { for (let i = 0; ; i++) { log('made', i); yield i; } }
    const [a, b] = n(); log(a, b);`,
  'other patterns': `const [a = 5, [b], ...c] = [undefined, new Set([2]), 3]; log(a, b, c);
    for (const { x = (() => { const [y] = 'y'; return y; })() } of [{}]) log(x);
    let z; for (z of [1]) log(z);`,
};

describe('indexing arrays', () => {
  it.each(Object.entries(scripts))('keeps the meaning of %s', (_, script) => {
    expect(logOf(script)).not.toEqual([]);
    expect(logOf(indexArrays(script))).toEqual(logOf(script));
  });

  it('leaves the iterator of an array alone', () => {
    const script = `const a = [[1, 2]];
      a[Symbol.iterator] = a[0][Symbol.iterator] = () => { throw new Error('iterated'); };
      for (const [x, y] of a) log(x, y);
      const [first] = a; log(first.length);`;
    expect(() => logOf(script)).toThrow('iterated');
    expect(logOf(indexArrays(script))).toEqual([[1, 2], [2]]);
  });

  it('refuses a generator that would need closing', () => {
    expect(() => indexArrays('function* g() { try { yield 1; } finally {} }')).toThrow('finally');
  });
});
