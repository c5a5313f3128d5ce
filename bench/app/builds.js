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

const IN_DEVELOPMENT = { ...BUILDS.sameref, mode: 'development' }
const INSPECTED = { 'sameref, inspected': IN_DEVELOPMENT, 'no inspector': IN_DEVELOPMENT }

const settingsOf = ({ selectors, plugins, mode = 'production' }) => ({
  bundle: true,
  alias: { 'app-selectors': here(selectors) },
  define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  logLevel: 'error',
  plugins,
})

/** Each contender is a bundle of its own. */
async function buildContenders(prefix, builds) {
  const workers = {}
  for (const [index, [name, options]] of Object.entries(builds).entries()) {
    workers[name] = here(`../dist/${prefix}-${index}.cjs`)
    await build({
      ...settingsOf(options),
      entryPoints: [here('worker.js')],
      platform: 'node',
      outfile: workers[name],
    })
  }
  return { contenders: Object.keys(builds), workers }
}

/** The whole app's workloads. */
export async function buildApp() {
  const shared = await buildContenders('app', BUILDS)
  const inspected = await buildContenders('inspected', INSPECTED)
  return [
    { id: 'app-time', title: 'A whole app, from dispatch to commit', per: 'dispatch', ...shared },
    { id: 'app-heap', title: 'The whole app, after 600 actions', unit: 'bytes', ...shared },
    { id: 'inspector-app', title: 'The whole app', per: 'dispatch', roundsFactor: 5, ...inspected },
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
