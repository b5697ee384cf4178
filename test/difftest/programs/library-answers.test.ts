import { expect, it, onTestFinished, vi } from 'vitest';
import { diskHost } from '../../../cli/compiler-host.ts';
import { capacity, LibraryAnswers } from '../../../difftest/programs/library-answers.ts';
import { operationNamed } from '../../../difftest/vectors/operations.ts';
import { answerSize, requestSize } from '../../../difftest/verify/software.ts';
import { Guest } from '../../../simulator/guest.ts';

/** Requests to convert each integer to decimal64. */
function conversions(integers) {
  const view = new DataView(new ArrayBuffer(integers.length * requestSize));
  for (const [at, integer] of integers.entries()) {
    view.setInt32(at * requestSize + 4, operationNamed('dfxtod').code);
    view.setInt32(at * requestSize + 20, integer);
  }
  return [new Int32Array(view.buffer), integers.length];
}

it('runs the library only for what is new, and answers rightly once it has forgotten', () => {
  const library = new LibraryAnswers(diskHost);
  const run = vi.spyOn(Guest.prototype, 'call');
  onTestFinished(() => run.mockRestore());
  // In DPD, a number below 10 is its own last declet.
  const lastDeclets = (integers) =>
    Array.from(library.ask(...conversions(integers)), (number) =>
      library.answers.getInt32(number * answerSize + 4),
    );
  expect(lastDeclets([3, 5, 3, 7])).toEqual([3, 5, 3, 7]);
  expect(lastDeclets([7, 3])).toEqual([7, 3]);
  expect(run).toHaveBeenCalledTimes(1);

  const repeated = Array.from({ length: capacity }, (_, at) => at % 10);
  expect(lastDeclets(repeated).join('')).toBe(repeated.join(''));
});
