import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { watForVite } from './scripts/wat.mjs';

export default defineConfig({
  plugins: [watForVite],
  // Sources under test start their workers from the bundles, as the product does.
  define: { BUNDLES: JSON.stringify(`${import.meta.dirname}/dist`) },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Many tests wait for a child process, so two cores can run two files.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
