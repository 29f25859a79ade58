import { createHash } from 'node:crypto';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'";

/** Has V8 compile the page's code as it loads, and not function by function while the first model opens. */
const COMPILE_AHEAD = '//# allFunctionsCalledOnLoad';

/** Gives the page its content-security policy, and the service worker its list of files. */
const staticSite: Plugin = {
  name: 'static-site',
  apply: 'build',
  enforce: 'post',
  transformIndexHtml: (html) =>
    html.replace(/<meta charset[^>]*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      // The page needs its own copy of the HDF5 library only if workers fail, so just theirs is kept for use offline.
      const isKept = (name: string): boolean =>
        name.startsWith('assets/') && !(name.includes('hdf5') && bundle[name].type === 'chunk');
      const files = ['./', 'icon.svg', 'licences.txt', ...Object.keys(bundle).filter(isKept)];
      const release = createHash('sha256').update(files.join()).digest('hex').slice(0, 12);
      const worker = bundle['service-worker.js'];
      for (const chunk of Object.values(bundle))
        if (chunk.type === 'chunk' && chunk.name === 'index') chunk.code = `${COMPILE_AHEAD}\n${chunk.code}`;
      if (worker.type === 'chunk') worker.code = `self.SITE=${JSON.stringify({ files, release })};${worker.code}`;
    },
  },
};

export default defineConfig(({ mode }) =>
  mode === 'node'
    ? {
        publicDir: false,
        // With its libraries bundled, the package needs nothing else installed.
        ssr: { noExternal: true },
        build: {
          ssr: true,
          target: 'node20',
          outDir: 'dist/node',
          license: { fileName: 'licences.txt' },
          rolldownOptions: {
            input: { 'oskar-model': 'src/cli/main.ts', 'seed-thread': 'src/cli/seed-thread.ts', index: 'src/index.ts' },
          },
        },
      }
    : {
        base: './',
        plugins: [react(), staticSite],
        worker: { format: 'es' },
        build: {
          outDir: 'dist/app',
          chunkSizeWarningLimit: 5000,
          license: { fileName: 'licences.txt' },
          rolldownOptions: {
            input: { index: 'index.html', 'service-worker': 'src/offline/service-worker.ts' },
            output: { entryFileNames: ({ name }) => (name === 'index' ? 'assets/[name]-[hash].js' : '[name].js') },
          },
        },
        test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
      },
);
