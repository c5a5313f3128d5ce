import { fileURLToPath } from 'node:url'
import { vite } from 'sameref/plugin'
import { defineConfig } from 'vite'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  root: here('.'),
  // The baselines stay on the real libraries, except where the benchmark asks for them on the bridges.
  plugins: [vite({ exclude: process.env.BRIDGE_BASELINES ? [] : ['baselines'] })],
  // Renders are counted by a JSX runtime of our own, so that no component has to know of it.
  oxc: { jsx: { runtime: 'automatic', importSource: 'counting', development: false } },
  resolve: { alias: { 'counting/jsx-runtime': here('measure/jsx-runtime.ts') } },
  optimizeDeps: { exclude: ['counting/jsx-runtime', 'counting/jsx-dev-runtime'] },
  // The counts go by component name.
  build: { minify: false, chunkSizeWarningLimit: 2000 },
})
