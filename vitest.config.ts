import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/report-skips.ts'],
    // The modules keep no state between compilations, so files may share one warmed-up worker.
    isolate: false,
    experimental: { fsModuleCache: true },
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
