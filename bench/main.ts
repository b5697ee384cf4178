// Runs the benchmarks that are named, as in `npm run bench -- simulator`, or all of them.

import { cpus } from 'node:os';

/** Each is loaded only when it runs, and prints its figures beside its peer's. */
const benchmarks: Readonly<Record<string, () => Promise<unknown>>> = {
  alternatives: async () => (await import('./alternatives.ts')).benchAlternatives(),
  examples: async () => (await import('./examples.ts')).benchExamples(),
  'decimal-runtime': async () => (await import('./decimal-runtime.ts')).benchDecimalRuntime(),
  'decimal-functions': async () => (await import('./decimal-functions.ts')).benchDecimalFunctions(),
  'code-quality': async () => (await import('./code-quality.ts')).benchCodeQuality(),
  'compile-time': async () => (await import('./compile-time.ts')).benchCompileTime(),
  'large-inputs': async () => (await import('./large-inputs.ts')).benchLargeInputs(),
  sanitizers: async () => (await import('./sanitizers.ts')).benchSanitizers(),
  simulator: async () => (await import('./simulator.ts')).benchSimulator(),
  playground: async () => (await import('./playground.ts')).benchPlayground(),
  verify: async () => (await import('./verify.ts')).benchVerify(),
  circuits: async () => (await import('./circuits.ts')).benchCircuits(),
  'circuit-variants': async () =>
    (await import('./hardware/circuit-trials.ts')).benchCircuitVariants(),
  'circuit-extremes': async () =>
    (await import('./hardware/circuit-trials.ts')).benchCircuitExtremes(),
  'rtl-cost': async () => (await import('./hardware/cost.ts')).benchUnitCost(),
  'rtl-verilator': async () => (await import('./hardware/verilator.ts')).benchVerilator(),
  'rtl-faults': async () => (await import('./hardware/faults.ts')).benchFaults(),
  'decimal-typescript': async () =>
    (await import('./decimal-typescript.ts')).benchDecimalTypeScript(),
};

const known = Object.keys(benchmarks);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!names.every((name) => known.includes(name))) {
  console.error(`The benchmarks are: ${known.join(' ')}`);
  process.exit(1);
}
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n== ${name}\n`);
  try {
    await benchmarks[name]();
  } catch (fault) {
    console.error(`${name} failed: ${fault instanceof Error ? fault.message : fault}`);
    process.exitCode = 1;
  }
}
