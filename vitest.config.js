import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

// The plugin hands out the built bridges, so it always runs from the build.
const PLUGIN = { find: /^sameref\/(plugin|jest|eslint)$/, replacement: here('dist/$1.cjs') }

/** Tests import the package by name, and get its source or its build. */
const SOURCE = [
  { find: /^sameref$/, replacement: here('src/index.ts') },
  PLUGIN,
  { find: /^sameref\/(react|devtools)$/, replacement: here('src/$1/index.ts') },
  { find: /^sameref\/(.+)$/, replacement: here('src/bridges/$1.ts') },
]
const BUILD = [
  { find: /^sameref$/, replacement: here('dist/index.js') },
  PLUGIN,
  { find: /^sameref\/(.+)$/, replacement: here('dist/$1.js') },
]

const project = (name, alias, test) => ({
  resolve: { alias },
  oxc: { jsx: { runtime: 'automatic', development: false } },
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
      project('development', SOURCE, {
        include: ['test/**/*.test.{ts,tsx}'],
        exclude: ['test/browser', '**/node_modules'],
      }),
      project('production', BUILD, {
        include: ['test/{cache,selectors,collections,store,bridges,equality}/*.test.{ts,tsx}'],
        setupFiles: ['test/setup-production.ts', 'test/setup.ts'],
      }),
    ],
  },
})
