import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['@playwright/test', 'vite'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'bench/out',
    rollupOptions: {
      input: ['bench/main.ts', 'bench/run-step.ts'],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
