import { readFile, writeFile } from 'node:fs/promises'
import { relative, resolve } from 'node:path'
import { defineConfig } from 'tsup'
import { shortNames } from './scripts/internal-fields.js'

const CLIENT_FILES = ['react.js', 'react.cjs', 'react-redux.js', 'react-redux.cjs']

/**
 * Gives each module a copy of its own of `DEV`. A minifier leaves a trace of each use of an imported
 * flag in a production bundle, and none of a local one.
 */
const localDevFlag = {
  name: 'local-dev-flag',
  setup(build) {
    build.onResolve({ filter: /\/env$/ }, ({ importer }) => ({
      path: resolve('src/support/env.ts'),
      suffix: `?${relative('src', importer)}`,
    }))
  },
}

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    react: 'src/react/index.ts',
    devtools: 'src/devtools/index.ts',
    reselect: 'src/bridges/reselect.ts',
    're-reselect': 'src/bridges/re-reselect.ts',
    'react-redux': 'src/bridges/react-redux.ts',
  },
  format: ['esm', 'cjs'],
  target: 'es2021',
  // The entries share one engine, and so one subscription per store.
  splitting: true,
  // Rollup then writes the CommonJS chunks. tsup's own converter turns each `?.` into a slow helper
  // call, and lets `export *` shadow a bridge's own exports.
  treeshake: { moduleSideEffects: false },
  esbuildPlugins: [localDevFlag],
  esbuildOptions(options) {
    options.mangleProps = new RegExp(`^(${Object.keys(shortNames).join('|')})$`)
    options.mangleCache = { ...shortNames }
  },
  // Puts constants in their place.
  minifySyntax: true,
  dts: true,
  clean: true,
  silent: true,
  // Rollup drops directives, so they are added afterwards.
  async onSuccess() {
    for (const file of CLIENT_FILES.map((name) => `dist/${name}`)) {
      await writeFile(file, `'use client';\n${await readFile(file, 'utf8')}`)
    }
  },
})
