import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { esbuild } from 'sameref/plugin'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const BUILDS = {
  'reselect + react-redux': { selectors: 'selectors.js', plugins: [] },
  sameref: { selectors: 'selectors.js', plugins: [esbuild()] },
  'sameref, findings applied': { selectors: 'fixed.js', plugins: [esbuild()] },
}

const settingsOf = ({ selectors, plugins }) => ({
  bundle: true,
  alias: { 'app-selectors': here(selectors) },
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'error',
  plugins,
})

/** The whole app's workloads. Each contender is a bundle of its own. */
export async function buildApp() {
  const workers = {}
  for (const [index, [name, options]] of Object.entries(BUILDS).entries()) {
    workers[name] = here(`../dist/app-${index}.cjs`)
    await build({
      ...settingsOf(options),
      entryPoints: [here('worker.js')],
      platform: 'node',
      outfile: workers[name],
    })
  }
  const shared = { contenders: Object.keys(BUILDS), workers }
  return [
    { id: 'app-time', title: 'A whole app, from dispatch to commit', per: 'dispatch', ...shared },
    { id: 'app-heap', title: 'The whole app, after 600 actions', unit: 'bytes', ...shared },
  ]
}

/** The size of each build, minified and gzipped, without React. */
export async function sizesOfApp() {
  const sizes = {}
  for (const [name, options] of Object.entries(BUILDS)) {
    const { outputFiles } = await build({
      ...settingsOf(options),
      stdin: {
        contents: "export * from './app.js'; export { createStore } from './store.js'",
        resolveDir: here('.'),
      },
      format: 'esm',
      minify: true,
      external: ['react'],
      write: false,
    })
    sizes[name] = gzipSync(outputFiles[0].text, { level: 9 }).length
  }
  return sizes
}
