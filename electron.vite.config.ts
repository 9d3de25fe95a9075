import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';

const host = (path: string): string => resolve('electron/hosts', path);

/** electron-vite declares `require` in every chunk that has the word, which clashes where a library declares its own. The bundler needs no such help. */
const withoutCommonJsShim: Plugin = {
  name: 'without-commonjs-shim',
  configResolved({ plugins }) {
    delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk;
  },
};

export default defineConfig({
  main: {
    plugins: [withoutCommonJsShim],
    build: {
      // The command line runs under plain Node. Libraries are bundled, except `open`, which ships a script.
      target: 'node20',
      rollupOptions: {
        input: {
          desktop: host('desktop/main.ts'),
          cli: host('cli/main.ts'),
          workbench: host('running/workbench.ts'),
          'job-thread': host('running/job-thread.ts'),
        },
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload must be one CommonJS file.
      rollupOptions: {
        input: { preload: host('desktop/preload.ts') },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte({ configFile: resolve('svelte.config.js') })],
    build: {
      outDir: 'out/renderer',
      minify: true,
      chunkSizeWarningLimit: 2000,
      rollupOptions: { input: resolve('renderer/index.html') },
    },
  },
});
