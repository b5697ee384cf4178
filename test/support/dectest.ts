import { readdirSync, readFileSync } from 'node:fs';
import { type DecTestCase, DecTestReader } from '../../difftest/vectors/dectest.ts';
import { isInstalled } from './reference-list.ts';
import { dataPath } from './references.ts';

export { readOperand } from '../../difftest/vectors/dectest.ts';

/** The names of the decTest files, such as `ddAdd`; none where the data is absent. */
export function decTestNames() {
  if (!isInstalled('data')) return [];
  return readdirSync(dataPath('dectest'))
    .filter((file) => file.endsWith('.decTest'))
    .map((file) => file.replace('.decTest', ''));
}

export function readDecTest(name: string): DecTestCase[] {
  const reader = new DecTestReader();
  const lines = readFileSync(dataPath('dectest', `${name}.decTest`), 'latin1').split(/\r?\n/);
  return lines.flatMap((text, index) => {
    const entry = reader.read(text, index + 1);
    if (entry?.kind === 'bad')
      throw new Error(`${name}:${index + 1}: ${entry.fault} ${entry.word}`);
    return entry ?? [];
  });
}
