// What `-std=c23` changes in declarations. For tags, see 6.2.7p1 and 6.7.3.4p1.

import { describe, expect, it } from 'vitest';
import { runC } from '../../support/toolchain.ts';

const c23 = ['-std=c23'];

function areCompatible(first, second, flags = c23) {
  const source = `
    typedef ${first} first;
    int main(void) { typedef ${second} second; return _Generic((first *)0, second *: 1, default: 0); }`;
  return runC(source, flags).status === 1;
}

describe('the rest of C23 declarations', () => {
  it('may end their specifiers with a storage class, and have any vendor attribute', () => {
    const source = `
      static int thread_local *p;
      int constexpr *q = nullptr;
      [[vendor::thing(1 2 {3} [(4)])]] int main() { return p == q; }`;
    expect(runC(source, c23).status).toBe(1);
  });

  it.each(['auto *p = &(long){0};', 'auto n = {1.5};', 'auto n;'])(
    'infer no type in %s',
    (text) => {
      const flags = [...c23, '-Werror=implicit-int'];
      expect(() => runC(`int main() { ${text} }`, flags)).toThrow("defaults to 'int'");
      expect(runC(`int main() { ${text} }`, c23).status).toBe(0);
    },
  );
});

describe('two definitions of a tag', () => {
  it.each([
    ['struct s { int a; struct s *next; }', 'struct s { int a; struct s *next; }', true],
    [
      'struct s { union { int a; }; int b : 3; }',
      'struct s { union { int a; }; int b : 3; }',
      true,
    ],
    ['union u { int a; float b; }', 'union u { float b; int a; }', true],
    ['enum e { a, b }', 'enum e { b = 1, a = 0 }', true],
    ['struct s { int a; }', 'struct t { int a; }', false],
    ['struct { int a; }', 'struct { int a; }', false],
    ['struct s { int a; }', 'struct s { int b; }', false],
    ['struct s { int a; }', 'struct s { const int a; }', false],
    ['struct s { int a : 3; }', 'struct s { int a : 4; }', false],
    ['struct s { int a, b; }', 'struct s { int b, a; }', false],
    ['struct s { long a; }', 'struct s { alignas(16) long a; }', false],
    ['enum e { a }', 'enum e { a = 1 }', false],
  ])('%s and %s: %s', (first, second, expected) => {
    expect(areCompatible(first, second)).toBe(expected);
  });

  it('are distinct before C23', () => {
    expect(areCompatible('struct s { int a; }', 'struct s { int a; }', [])).toBe(false);
  });

  it('may share a scope', () => {
    const source = `
      #define Maybe(T) struct maybe_##T { bool present; T value; }
      enum e { one = 1 };
      enum e { one = 1 };
      Maybe(long) half(int n) { return (Maybe(long)){n != 0, n / 2}; }
      Maybe(long) result;
      int main(void) { result = half(8); return result.value + one; }`;
    expect(runC(source, c23).status).toBe(5);
  });

  it.each(['struct s { int a; }; struct s { long a; };', 'enum e { a }; enum e { a, b };'])(
    'must then be the same: %s',
    (source) => expect(() => runC(source, c23)).toThrow('defined again, with different contents'),
  );
});
