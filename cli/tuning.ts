import { setFlagsFromString } from 'node:v8';

/**
 * For a process that only compiles. A compiler's time is spread over thousands of functions, and
 * Node 20 spends more on optimising them than that saves. Later versions have a cheaper tier, and
 * other flags.
 */
export function tuneForCompiling(): void {
  // V8 takes a code cache only under the flags that it was saved with.
  if (!process.versions.v8.startsWith('11.3.') || process.env.DFPCC_SAVE_START) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--interrupt-budget=200000');
}

/**
 * For the threads that start after it. Their values die young, and would not make a heap grow; and
 * their time too is spread over many functions.
 */
export function tuneForCampaign(): void {
  setFlagsFromString('--min-semi-space-size=8');
  if (process.versions.v8.startsWith('11.3.')) {
    setFlagsFromString('--max-inlined-bytecode-size-cumulative=400');
    setFlagsFromString('--no-parallel-scavenge');
  }
}

/**
 * For a process that runs a program. Node 20 ignores hints on WebAssembly's branches unless it is
 * asked. Translated code bounds its own depth, and calls JavaScript often enough to be interrupted.
 */
export function tuneForSimulating(): void {
  if (!process.versions.v8.startsWith('11.3.') || process.env.DFPCC_SAVE_START) return;
  setFlagsFromString('--experimental-wasm-branch-hinting');
  setFlagsFromString('--no-wasm-stack-checks');
  // Optimising the translator would take a core from the optimising of its output.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  setFlagsFromString('--interrupt-budget=800000');
}
