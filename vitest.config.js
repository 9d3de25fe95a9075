import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/{unit,conformance,cli,desktop}/**/*.test.js'], testTimeout: 60_000 },
});
