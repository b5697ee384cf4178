import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '../../support/references.ts';
import { builds } from './target.ts';
import { failuresIn, generatedCases, type WrittenCase } from './written.ts';

describeWith(['python'], "the C runtime against Python's decimal and fractions", () => {
  let cases: WrittenCase[];
  beforeAll(() => {
    cases = [...generatedCases('arithmetic.py', 200), ...generatedCases('quotients.py', 150)];
  });

  it.each(Object.keys(builds))('agrees in value, quantum and flags in the %s build', (build) => {
    expect(failuresIn(cases, build)).toEqual([]);
  });
});

describeWith(['mpmath'], 'the elementary functions against mpmath', () => {
  it('rounds correctly in every mode, and is exact where the result is', () => {
    expect(failuresIn(generatedCases('elementary.py', 12), 'dpd')).toEqual([]);
  });

  it("does so near the rounding boundaries in decimal64's fast paths, in every build", () => {
    const cases = generatedCases('fast_elementary.py', 80);
    expect(Object.keys(builds).flatMap((build) => failuresIn(cases, build))).toEqual([]);
  });
});
