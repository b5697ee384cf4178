import { setFlagsFromString } from 'node:v8';

/**
 * For a process that only compiles. A compiler's time is spread over thousands of functions, and
 * Node 20 spends more on optimising them than that saves. Later versions have a cheaper tier, and
 * other flags.
 */
export function tuneForCompiling(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--interrupt-budget=200000');
}
