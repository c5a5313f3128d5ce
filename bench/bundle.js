import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const reselect4ForReselectMap = {
  name: 'reselect-map needs reselect 4',
  setup(bundler) {
    const path = createRequire(import.meta.url).resolve('reselect4')
    bundler.onResolve({ filter: /^reselect$/ }, ({ importer }) =>
      importer.includes('reselect-map') ? { path } : undefined,
    )
  },
}

/** Bundled, as an app is. Unbundled, the peers would pay for reading process.env. */
async function bundle(mode) {
  const outfile = here(`dist/${mode}.cjs`)
  await build({
    entryPoints: [here('worker.js')],
    outfile,
    bundle: true,
    platform: 'node',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    logLevel: 'error',
    plugins: [reselect4ForReselectMap],
  })
  return outfile
}

export const bundleWorkers = async () => ({
  production: await bundle('production'),
  development: await bundle('development'),
})
