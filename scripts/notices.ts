// The text of THIRD-PARTY-NOTICES, from the packages that the bundler reads.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';
import { bundledFiles } from './bundle.ts';

export const noticesPath = join(packageRoot, 'THIRD-PARTY-NOTICES');

const introduction = `The files in dist/ contain code from the packages below, each under its own licence.
\`npm run docs\` writes this file.`;

/** Its licence, and the NOTICE file that the Apache licence would have us pass on. */
function termsIn(folder: string): string {
  const names = readdirSync(folder).filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
  if (names.length === 0) throw new Error(`${folder} is bundled, but has no licence file`);
  return names
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8').replace(/\r/g, '').trimEnd())
    .join('\n\n');
}

export function thirdPartyNotices(): string {
  const folders = bundledFiles().flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const packagesByTerms = new Map<string, string[]>();
  for (const folder of [...new Set(folders)].sort()) {
    const terms = termsIn(join(packageRoot, folder));
    const name = folder.replace(/^.*node_modules\//, '');
    packagesByTerms.set(terms, [...(packagesByTerms.get(terms) ?? []), name]);
  }
  const rule = '='.repeat(80);
  const sections = [...packagesByTerms].map(([terms, names]) =>
    [rule, ...names, rule, terms].join('\n'),
  );
  return `${[introduction, ...sections].join('\n\n')}\n`;
}
