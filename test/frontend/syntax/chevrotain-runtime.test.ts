import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as chevrotain from 'chevrotain';
import { expect, it } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { EmbeddedActionsParser } from '../../../frontend/syntax/chevrotain-runtime.ts';

const folder = join(packageRoot, 'frontend', 'syntax');

it("has every method of Chevrotain's that the grammar calls", () => {
  const called = readdirSync(folder)
    .filter((name) => !name.startsWith('chevrotain-'))
    .flatMap((name) => [...readFileSync(join(folder, name), 'utf8').matchAll(/this\.(\w+)[(<]/g)])
    .map(([, method]) => method)
    .filter((method) => method in chevrotain.EmbeddedActionsParser.prototype);
  const missing = new Set(called.filter((method) => !(method in EmbeddedActionsParser.prototype)));
  // The adapter has its own of the first, and only the analysis calls the second.
  expect([...missing].sort()).toEqual(['RULE', 'performSelfAnalysis']);
});
