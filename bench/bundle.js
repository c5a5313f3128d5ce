import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

/** reselect-map needs reselect 4, and `sameref/reselect?on-4` is a second copy of the bridge, on that. */
const onReselect4 = {
  name: 'on reselect 4',
  setup(bundler) {
    const path = createRequire(import.meta.url).resolve('reselect4')
    const bridge = here('../dist/reselect.js')
    bundler.onResolve({ filter: /\?on-4$/ }, () => ({ path: bridge, namespace: 'on-4' }))
    bundler.onLoad({ filter: /./, namespace: 'on-4' }, () => ({
      contents: readFileSync(bridge),
      resolveDir: here('../dist'),
    }))
    bundler.onResolve({ filter: /^reselect$/ }, ({ importer, namespace }) =>
      namespace === 'on-4' || importer.includes('reselect-map') ? { path } : undefined,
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
    plugins: [onReselect4],
  })
  return outfile
}

export const bundleWorkers = async () => ({
  production: await bundle('production'),
  development: await bundle('development'),
})
