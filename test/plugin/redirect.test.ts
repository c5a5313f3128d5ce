import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import { createResolver } from 'sameref/jest'
import { esbuild, next, vite } from 'sameref/plugin'
import { afterAll, beforeAll, beforeEach, expect, it, vi } from 'vitest'
import { warnings } from '../helpers'

const app = mkdtempSync(join(tmpdir(), 'sameref-'))
const USE = `import { createSelector } from 'reselect'\nexport default createSelector([], String)`

function write(path, text) {
  mkdirSync(dirname(join(app, path)), { recursive: true })
  writeFileSync(join(app, path), text)
}

beforeAll(() => {
  cpSync('node_modules/reselect', join(app, 'node_modules/reselect'), { recursive: true })
  for (const name of ['four', 'two', 'also-two', 'five']) {
    write(`node_modules/${name}/package.json`, JSON.stringify({ name }))
    write(`node_modules/${name}/index.js`, USE)
    if (name === 'five') continue
    const folder = `node_modules/${name}/node_modules/reselect`
    cpSync('node_modules/reselect4', join(app, folder), { recursive: true })
    if (name !== 'four')
      write(`${folder}/package.json`, '{ "version": "2.5.4", "main": "lib/index.js" }')
  }
  write('own.js', USE)
})
beforeEach(() => void delete process.env.SAMEREF_SAID)
afterAll(() => rmSync(app, { recursive: true }))

/** Bundles and runs these modules, and says for each whose selector it has, and on which reselect. */
async function run(modules, options) {
  const contents = `${modules.map((name, index) => `import s${index} from '${name}'`).join('\n')}
    module.exports = [${modules.map((_, index) => `s${index}`)}]`
  const plugins = [esbuild(options)]
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: app },
    bundle: true,
    format: 'cjs',
    write: false,
    plugins,
  })
  const module = {}
  new Function('module', outputFiles[0].text)(module)
  return module.exports.map(
    (select) => `${select.forget ? 'ours' : 'theirs'} on ${select.memoize ? 5 : 4}`,
  )
}

it('serves each importer with the version that it had', async () => {
  expect(await run(['./own.js', 'four', 'five'])).toEqual(['ours on 5', 'ours on 4', 'ours on 5'])
  expect(warnings()).toEqual([])
})

it('leaves a version that it cannot serve, and says so once', async () => {
  expect(await run(['two', 'also-two', 'five'])).toEqual([
    'theirs on 4',
    'theirs on 4',
    'ours on 5',
  ])
  expect(warnings()).toEqual([
    expect.stringMatching(/reselect 2\.5\.4 is left as it is.*3, 4 and 5/),
  ])
})

it('turns off a bridge, or excludes a package', async () => {
  expect(await run(['./own.js'], { bridges: { reselect: false } })).toEqual(['theirs on 5'])
  expect(await run(['./own.js', 'five'], { exclude: ['five'] })).toEqual([
    'ours on 5',
    'theirs on 5',
  ])
})

it('leaves a library beside which it cannot write, and says why', async () => {
  cpSync('node_modules/reselect', join(app, 'locked/node_modules/reselect'), { recursive: true })
  write('locked/node_modules/.sameref', 'a file where the folder would go')
  write('locked/index.js', USE)
  expect(await run(['./locked'])).toEqual(['theirs on 5'])
  expect(warnings()).toEqual([expect.stringMatching(/could not be put beside it/)])
})

it("gives Jest the bridge in the importer's format, and the bridge the library", () => {
  const resolve = createResolver({}, (request) => `base: ${request}`)
  for (const [conditions, call] of [
    [['require'], 'require('],
    [['import'], 'from '],
  ]) {
    const bridge = resolve('reselect', { basedir: app, conditions })
    const request = /'([\w-]+:reselect)'/.exec(readFileSync(bridge, 'utf8'))[1]
    expect(readFileSync(bridge, 'utf8')).toContain(`${call}'${request}'`)
    expect(resolve(request, { basedir: dirname(bridge) })).toBe('base: reselect')
  }
  expect(resolve('redux', { basedir: app })).toBe('base: redux')
})

it("keeps what Next's own configuration does", async () => {
  const theirs = { rules: { '*.svg': {} } }
  const config = await next(
    async () => ({ turbopack: theirs, webpack: () => ({ plugins: ['theirs'] }) }),
    { bridges: { reselect: false, 're-reselect': false, 'react-redux': false } },
  )()
  expect(config.webpack({}).plugins).toEqual(['theirs', { apply: expect.any(Function) }])
  expect(Object.keys(config.turbopack.rules)).toEqual(['*.svg', expect.stringContaining('tsx')])
})

it.each([
  [{ excludes: [] }, /no option "excludes"/],
  [{ exclude: 'five' }, /array of package names/],
  [{ bridges: { redux: false } }, /The bridges are reselect/],
  [{ names: 'no' }, /true or false/],
  [null, /must be an object/],
])('refuses the options %o', (options, message) => {
  expect(() => vite(options)).toThrow(message)
})

it("lets a bundler drop the helper of react-redux's own useSelector, unless that is still in use", async () => {
  async function hasHelper(options) {
    const stdin = {
      contents: `export { Provider, useSelector } from 'react-redux'`,
      resolveDir: 'test',
    }
    const settings = {
      stdin,
      bundle: true,
      format: 'esm',
      write: false,
      plugins: [esbuild(options)],
    }
    return (await build(settings)).outputFiles[0].text.includes('useSyncExternalStoreWithSelector')
  }
  expect([await hasHelper(), await hasHelper({ exclude: ['sameref'] })]).toEqual([false, true])
})

const bundleOwn = (settings) =>
  build({
    entryPoints: [join(app, 'own.js')],
    absWorkingDir: app,
    bundle: true,
    format: 'esm',
    write: false,
    plugins: [esbuild({ names: false })],
    ...settings,
  }).then(({ outputFiles }) => outputFiles[0].text)

it.each([{ external: ['reselect'] }, { external: ['res*'] }, { packages: 'external' }])(
  'leaves a library external under %o',
  async (settings) => {
    expect(await bundleOwn(settings)).toBe(await bundleOwn({ ...settings, plugins: [] }))
    expect(warnings()).toEqual([])
  },
)

it('leaves a library that is aliased to something else, and says so once', async () => {
  write('mine.js', 'export const createSelector = () => "mine"')
  const settings = { alias: { reselect: './mine.js' } }
  expect(await bundleOwn(settings)).toBe(await bundleOwn({ ...settings, plugins: [] }))
  expect(warnings()).toEqual([expect.stringMatching(/reselect is left as it is.*alias/)])
})

it("says once that Vite's alias or Jest's mapping keeps a library from its bridge", () => {
  const alias = [{ find: 'react-redux' }, { find: /^re-reselect$/ }, { find: '@' }]
  vite({ bridges: { 're-reselect': false } }).configResolved({ root: app, resolve: { alias } })
  const resolve = createResolver({}, (request) => request)
  for (const basedir of [app, app, join(app, 'node_modules/reselect/dist')])
    resolve(join(app, 'node_modules/reselect'), { basedir })
  expect(warnings().map((text) => text.split(' ')[1])).toEqual(['react-redux', 'reselect'])
})

it('names only the changed files again on an esbuild rebuild', async () => {
  let load
  esbuild().setup({ initialOptions: {}, onResolve() {}, onLoad: (_, given) => (load = given) })
  write('edited.js', USE)
  const path = join(app, 'edited.js')
  // A source map is written as base64 once for each file that is named.
  const encodings = vi.spyOn(globalThis, 'btoa')
  const first = await load({ path })
  expect([await load({ path }), encodings.mock.calls.length]).toEqual([first, 1])
  write('edited.js', `\n${USE}`)
  expect((await load({ path })).contents).toContain('"line":3')
})

it("gives a selector of another package that package's name, in development", async () => {
  const places = []
  for (const minify of [false, true]) {
    const contents = `import select from 'five'; import own from './own.js'
      module.exports = [select, own].map((made) => made[Symbol.for('sameref.definition')]?.package)`
    const module = {}
    const settings = { entryPoints: undefined, stdin: { contents, resolveDir: app }, format: 'cjs' }
    new Function('module', await bundleOwn({ ...settings, minify, plugins: [esbuild()] }))(module)
    places.push(module.exports)
  }
  expect(places).toEqual([
    ['five', undefined],
    [undefined, undefined],
  ])
})

it('leaves the code for react-redux 7 out of an app on a later one', async () => {
  async function hasIt(from, plugins) {
    const stdin = { contents: `export { useSelector } from '${from}'`, resolveDir: 'test' }
    const settings = { stdin, plugins, bundle: true, minify: true, external: ['react'] }
    const { outputFiles } = await build({ ...settings, format: 'esm', write: false })
    return /adaptEqual:/.test(outputFiles[0].text)
  }
  expect([await hasIt('sameref/react-redux'), await hasIt('react-redux', [esbuild()])]).toEqual([
    true,
    false,
  ])
})

it.each([
  ['const addNestedSub = 1, getServerState = 2', 0],
  ['const listen = 1', 1],
])('looks into a later react-redux before it bridges it: %s', async (code, messages) => {
  const folder = `later-${messages}/node_modules/react-redux`
  write(`${folder}/package.json`, '{ "name": "react-redux", "version": "9.9.0", "module": "a.js" }')
  write(`${folder}/a.js`, `${code}; export const Provider = 1, ReactReduxContext = 2, connect = 3`)
  const stdin = {
    contents: `export * from 'react-redux'`,
    resolveDir: join(app, `later-${messages}`),
  }
  const settings = { stdin, bundle: true, write: false, external: ['react'], plugins: [esbuild()] }
  const { outputFiles } = await build(settings)
  expect(outputFiles[0].text.includes('useSelectorFields')).toBe(messages === 0)
  expect(warnings().filter((text) => /its context is not one/.test(text))).toHaveLength(messages)
})

it('ignores a stray second argument of useSelector, as react-redux does since 8.1', async () => {
  const contents = `import { createElement as h } from 'react'
    import { renderToString } from 'react-dom/server'
    import { Provider, useSelector } from 'react-redux'
    const store = { getState: () => 7, subscribe() {} }
    const Value = () => useSelector((n) => n + 1, 'an id')
    module.exports = renderToString(h(Provider, { store }, h(Value)))`
  const stdin = { contents, resolveDir: 'test' }
  const settings = { stdin, bundle: true, write: false, platform: 'node', plugins: [esbuild()] }
  const module = {}
  const { text } = (await build(settings)).outputFiles[0]
  new Function('module', 'require', text)(module, createRequire(import.meta.url))
  expect([module.exports, text.includes('takesAnyOptions')]).toEqual(['8', true])
})
