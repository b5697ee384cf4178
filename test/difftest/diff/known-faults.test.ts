import { expect, it } from 'vitest';
import { knownFaults } from '../../../difftest/diff/outside/known-faults.ts';

it.each([
  ['scanf("%Da", &price);', true],
  ['fscanf (file,\n "%d %12Hf", &count, &price);', true],
  ['sscanf(line, "%*DDg");', true],
  ['scanf("%d", &count); printf("%Da", price);', false],
])("names the host's scanf for %j: %s", (source, isNamed) => {
  expect(knownFaults('host-gcc', undefined, source).join().includes('scanf')).toBe(isNamed);
});
