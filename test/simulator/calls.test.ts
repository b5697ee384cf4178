// Calls and returns ride on the host's stack, which must not show when the guest breaks the habit.

import { describe, expect, it } from 'vitest';
import { runText } from './support.ts';

describe.each([false, true])('calls, timed: %s', (timing) => {
  const statusOf = (text: string, rest = '') => runText(text, rest, { timing }).status;

  it('may return past the usual place', () => {
    const skipping = 'skip: jmp %o7 + 12; nop';
    expect(statusOf('call skip; mov 1, %o0; add %o0, 10, %o0; add %o0, 2, %o0', skipping)).toBe(3);
  });

  it("may return straight to the caller's caller", () => {
    const functions =
      'outer: mov %o7, %g2; call inner; nop; illtrap 0\ninner: mov %g2, %o7; retl; inc %o0';
    expect(statusOf('call outer; mov 4, %o0', functions)).toBe(5);
  });

  it('need never return', () => {
    expect(
      statusOf('set 100000, %l0\n1: call 2f; dec %l0; illtrap 0\n2: brnz %l0, 1b; mov 7, %o0'),
    ).toBe(7);
  });

  it('may be returns that no call made', () => {
    expect(statusOf('set 1f - 8, %o7; retl; mov 9, %o0; illtrap 0\n1:')).toBe(9);
  });

  it('stop at the limit in a recursion that has no loop', () => {
    const tree = `tree: save %sp, -176, %sp; brz %i0, 1f; nop
      call tree; sub %i0, 1, %o0; call tree; sub %i0, 1, %o0
      1: ret; restore`;
    const { fault, instructions } = runText('call tree; mov 60, %o0', tree, {
      timing,
      maxInstructions: 1e6,
    });
    expect(fault?.signal).toBe('SIGXCPU');
    expect(instructions - 1e6).toBeLessThan(500);
  });
});
