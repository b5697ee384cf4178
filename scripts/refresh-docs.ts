// Brings the output that the manual shows, and the third-party notices, up to date.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { noticesPath, thirdPartyNotices } from './notices.ts';
import { replay, replayedPages } from './transcripts.ts';

for (const page of replayedPages) {
  const path = join(packageRoot, page);
  writeFileSync(path, replay(readFileSync(path, 'utf8')));
}
writeFileSync(noticesPath, thirdPartyNotices());
