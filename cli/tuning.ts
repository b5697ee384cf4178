// V8's flags, which hold for every thread of the process.

import { setFlagsFromString } from 'node:v8';

/** As Node 20 has them. */
const defaults = {
  'max-inlined-bytecode-size-cumulative': 920,
  'interrupt-budget': 67584,
  'semi-space-growth-factor': 2,
  'parallel-scavenge': true,
  'allocation-site-pretenuring': true,
  'regexp-tier-up': true,
  'minor-gc-task-trigger': 80,
  'experimental-wasm-branch-hinting': false,
  'wasm-stack-checks': true,
  'wasm-tiering-budget': 1_800_000,
};

export type Tuning = Partial<typeof defaults>;

let inForce: Tuning = {};

function setFlag(name: string, value: number | boolean): void {
  if (typeof value === 'number') setFlagsFromString(`--${name}=${value}`);
  else setFlagsFromString(value ? `--${name}` : `--no-${name}`);
}

/** Later versions of Node have a cheaper tier, and other flags. */
export function tune(flags: Tuning): void {
  // V8 takes a code cache only under the flags that it was saved with.
  if (!process.versions.v8.startsWith('11.3.') || process.env.DFPCC_SAVE_START) return;
  inForce = { ...inForce, ...flags };
  for (const [name, value] of Object.entries(flags)) setFlag(name, value);
}

/** Lets a new thread load from the code cache. It must then `tune` with what this gives. */
export function suspendTuning(): Tuning {
  for (const name of Object.keys(inForce)) setFlag(name, defaults[name as keyof Tuning]);
  return inForce;
}

/**
 * A compiler's time is spread over thousands of functions, and Node 20 spends more on optimising
 * them than that saves. What lasts is known too late to be worth placing apart, and nearly every
 * regular expression is used twice, which would compile it twice.
 */
const compiling: Tuning = {
  'max-inlined-bytecode-size-cumulative': 100,
  'allocation-site-pretenuring': false,
  'regexp-tier-up': false,
};

/** For a process that compiles once. Only a long compilation gets as far as the optimiser. */
export function tuneForCompiling(): void {
  tune({
    ...compiling,
    'interrupt-budget': 1_000_000,
    'semi-space-growth-factor': 4,
    'parallel-scavenge': false,
  });
}

/** The server lasts long enough to repay optimising. It collects between its calls. */
export function tuneForServing(): void {
  tune({
    ...compiling,
    'interrupt-budget': 200_000,
    'semi-space-growth-factor': 64,
    'minor-gc-task-trigger': 5,
  });
}

/**
 * For a campaign's thread, as soon as it has loaded. Its values die young, so its heap must grow at
 * once, while its tables are being made; and its time too is spread over many functions.
 */
export function tuneForCampaign(): void {
  tune({
    'semi-space-growth-factor': 16,
    'max-inlined-bytecode-size-cumulative': 400,
    'parallel-scavenge': false,
  });
}

/**
 * For a process that runs a program. Node 20 ignores hints on WebAssembly's branches unless it is
 * asked. Translated code bounds its own depth, and calls JavaScript often enough to be interrupted.
 */
export function tuneForSimulating(): void {
  tune({
    'experimental-wasm-branch-hinting': true,
    'wasm-stack-checks': false,
    // Optimising the translator would take a core from the optimising of its output.
    'max-inlined-bytecode-size-cumulative': 300,
    'interrupt-budget': 800_000,
  });
}

/** With every core at work, a collection's helpers would only wait for one. */
const onEveryCore: Tuning = { 'semi-space-growth-factor': 16, 'parallel-scavenge': false };

/** For compiling on every core. None is left for V8's optimiser, so it must take on much less. */
export const sharedCompiling: Tuning = {
  ...onEveryCore,
  'max-inlined-bytecode-size-cumulative': 100,
  'interrupt-budget': 2_000_000,
};

/**
 * For running a program's builds on every core. Each translates the library afresh, and optimising
 * that would take a fifth of the time, so it waits until a region has run for a good while.
 */
export const sharedSimulating: Tuning = { ...onEveryCore, 'wasm-tiering-budget': 500_000_000 };
