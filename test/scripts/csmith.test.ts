import { expect, it } from 'vitest';
import { checkSeed } from '../../scripts/csmith.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';

describeWith(['csmith', 'sparcGcc', 'qemu'], "Csmith's programs", () => {
  it.each([2, 3, 4])("give GCC's checksum for seed %i", (seed) => {
    expect(checkSeed(seed, scratchFolder())).toEqual([]);
  });

  it('are reported when they do not', () => {
    const folder = scratchFolder({ '1.c': 'int main(void) {}', '1.txt': 'checksum = 0\n' });
    expect(checkSeed(1, folder)).toHaveLength(4);
  });
});
