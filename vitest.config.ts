import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    exclude: ['node_modules', 'dist', 'build'],
    maxWorkers: '100%',
    // Many tests compile and run a simulator; the limit only catches a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
