// The independent references that tests compare against. A suite that needs one is skipped where
// it is missing, except under CI, where that is a failure.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'vitest';
import { isInstalled, references } from './reference-list.ts';

/** `describe`, for a suite that needs the named references. */
export function describeWith(needs: (keyof typeof references)[], title: string, body: () => void) {
  const missing = needs.filter((name) => !isInstalled(name));
  if (missing.length === 0) return describe(title, body);
  return describe(title, () => {
    it.runIf(process.env.CI === 'true')(`needs ${missing.join(' and ')}`, () => {
      throw new Error(missing.map((name) => references[name].remedy).join('; '));
    });
  });
}

/** A path inside the folder of test data. */
export function dataPath(...parts: string[]) {
  const path = join(process.env.DFPCC_TEST_DATA ?? '', ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing from DFPCC_TEST_DATA`);
  return path;
}

/** Runs a reference tool that must succeed, and returns what it printed. */
export function runTool(command: string, args: string[], options = {}) {
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.status !== 0) {
    throw new Error(`${command} ${args.join(' ')} failed: ${result.error ?? result.stderr}`);
  }
  return result.stdout;
}
