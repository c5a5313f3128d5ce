import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path) => fileURLToPath(new URL(`src/${path}.ts`, import.meta.url))

/** Tests import the package by name, and get its source. */
const alias = [
  { find: /^sameref$/, replacement: source('index') },
  { find: /^sameref\/(react|devtools)$/, replacement: source('$1/index') },
  { find: /^sameref\/(.+)$/, replacement: source('bridges/$1') },
]

const project = (name, test) => ({
  resolve: { alias },
  oxc: { jsx: { runtime: 'automatic' } },
  test: {
    name,
    // A background compile can hold an object that a test expects to be collected.
    execArgv: ['--expose-gc', '--no-concurrent-recompilation'],
    setupFiles: 'test/setup.ts',
    testTimeout: 60_000,
    ...test,
  },
})

export default defineConfig({
  test: {
    projects: [
      project('development', { include: ['test/**/*.test.{ts,tsx}'], exclude: ['test/browser'] }),
      // The engine takes shortcuts when nothing is traced, so its tests run that way too.
      project('production', {
        include: ['test/{cache,selectors,store}/*.test.ts'],
        env: { NODE_ENV: 'production' },
      }),
    ],
  },
})
