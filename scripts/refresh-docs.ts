// Brings the output that the manual shows up to date.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { replay, replayedPages } from './transcripts.ts';

for (const page of replayedPages) {
  const path = join(packageRoot, page);
  writeFileSync(path, replay(readFileSync(path, 'utf8')));
}
