import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/{unit,conformance,cli}/**/*.test.js'], testTimeout: 60_000 },
});
