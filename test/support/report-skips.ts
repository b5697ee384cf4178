import { references } from './reference-list.ts';

export function teardown() {
  for (const { present, suites, remedy } of Object.values(references)) {
    if (!present()) console.log(`Skipped ${suites}: ${remedy}.`);
  }
}
