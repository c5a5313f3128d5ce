import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { transformSync } from 'esbuild'
import { defineConfig } from 'tsup'

const read = (file) => readFileSync(file, 'utf8')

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

/** A use of the probe, or of a monitor that it has made. */
const PROBE_USE = /\bprobe(?=\?\.|\)| \? | && )|\b(?:\w+\.)?monitor(?=\?\.| \? | && )/g

/**
 * Writes the development guard out at each use of the probe. A minifier then drops the use with its
 * arguments, which it would not do for a variable that is merely `undefined`.
 *
 * Every guard is written as two nested tests, since Rollup does not fold `DEV && false`. A minifier
 * after it cannot drop what another chunk imports, or anything in a bundle that has a direct `eval`.
 */
const guards = {
  name: 'guards',
  setup(build) {
    const guarded = "(DEV ? (process.env.NODE_ENV !== 'production' ? $& : undefined) : undefined)"
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const code = read(path).replaceAll('if (DEV && ', 'if (DEV) if (')
      if (!code.includes("from '../instrument/probe'")) return { contents: code, loader: 'ts' }
      const js = transformSync(code, { loader: 'ts', tsconfigRaw: read('tsconfig.json') }).code
      return {
        contents: `import { DEV } from './env'\n${js.replace(PROBE_USE, guarded)}`,
        loader: 'js',
      }
    })
  },
}

/** `jest.spyOn` needs a module that is marked as compiled from ESM, and exports that are no getters. */
function allowSpies(file) {
  const code = read(file)
    .replace("'use strict';", "$&\nObject.defineProperty(exports, '__esModule', { value: true });")
    .replace(
      /Object\.defineProperty\(exports, k, {[^]*?return (\w+\[k]); }\s+}\)/,
      'exports[k] = $1',
    )
  writeFileSync(file, code)
}

const runtime = {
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
  esbuildPlugins: [localDevFlag, guards],
  async onSuccess() {
    for (const name of ['reselect', 're-reselect', 'react-redux']) allowSpies(`dist/${name}.cjs`)
    // Metro can be set to ignore `exports`, and then looks for these.
    for (const name of Object.keys(runtime.entry).filter((name) => name !== 'index'))
      writeFileSync(`${name}.js`, `export * from './dist/${name}.js'\n`)
    // Rollup drops directives, so they are added afterwards.
    for (const name of ['react.js', 'react.cjs', 'react-redux.js', 'react-redux.cjs']) {
      writeFileSync(`dist/${name}`, `'use client';\n${read(`dist/${name}`)}`)
    }
  },
}

/** These are built into the plugin, so that installing sameref does not bring them and theirs. */
const BUNDLED = ['@babel/parser', 'magic-string', '@jridgewell/sourcemap-codec']

const plugin = {
  entry: {
    plugin: 'src/plugin/index.ts',
    jest: 'src/plugin/jest.ts',
    eslint: 'src/eslint/index.ts',
    loader: 'src/plugin/loader.ts',
    'metro-transformer': 'src/plugin/metro-transformer.ts',
  },
  tsconfig: 'src/plugin/tsconfig.json',
  format: 'cjs',
  target: 'node20',
  splitting: true,
  treeshake: true,
  async onSuccess() {
    const licences = BUNDLED.map((name) => `${name}\n\n${read(`node_modules/${name}/LICENSE`)}`)
    writeFileSync('dist/LICENSES.txt', licences.join('\n\n'))
  },
}

// The two builds run at once, so neither can clean the folder.
rmSync('dist', { recursive: true, force: true })

export default defineConfig(({ dts = true }) =>
  [runtime, plugin].map((part) => ({ ...part, dts, silent: true })),
)
