// Builds in which the plugin could change what an app does, each held to the same build without it.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { emptyProject, install, run, start, write } from './project.js'

const COMPONENTS = `import { useEffect, useMemo, useState } from 'react'
import * as ReactRedux from 'react-redux'
import { useSelector } from 'react-redux'
import { createSelector } from 'reselect'
import { count, load, usePick, useSearch } from './search'
export function Results({ text }) {
  const query = { text }
  const [rows, setRows] = useState([])
  const total = useSelector((state) => count(state, query))
  useEffect(() => void load(query).then(setRows), [query])
  return <List rows={rows} total={total} />
}
export function Local({ text }) {
  const query = { text }
  const [page] = useState(0)
  const picked = usePick((state) => count(state, query))
  return <List found={useSearch(query)} picked={picked} query={query} page={page} />
}
export function useTotal(text) {
  const query = { text }
  const select = createSelector([(state) => state.rows], (rows) => count(rows, query))
  return [ReactRedux.useSelector(select), useMemo(() => createSelector([count], String), [])]
}`

const COMPILE = `import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { transformSync } from '@babel/core'
import { vite } from 'sameref/plugin'
const plugin = vite()
plugin.configResolved({ root: resolve(), isProduction: false })
const source = readFileSync('app.jsx', 'utf8')
const named = plugin.transform.handler(source, resolve('app.jsx')).code
const compile = (code) => transformSync(code, { filename: 'app.jsx', parserOpts: { plugins: ['jsx'] }, plugins: ['babel-plugin-react-compiler'] }).code
// Each size of a cache, and each condition under which a part of it is computed again.
const memos = (code) => compile(code).match(/_c\\(\\d+\\)|if \\(\\$\\[.*/g)
assert.equal(named.match(/SamerefHook\\d\\.|__sameref\\(createSelector/g).length, 5)
assert(memos(source).length > 10)
assert.deepEqual(memos(named), memos(source))`

function checkCompiler(tarball) {
  const folder = emptyProject('react-compiler')
  install(folder, tarball, '@babel/core@7', 'babel-plugin-react-compiler')
  write(folder, { 'app.jsx': COMPONENTS, 'main.js': COMPILE })
  run(folder, 'node', 'main.js')
}

const TYPED = `import { createSelector } from 'reselect'
import { useSelector } from 'react-redux'
import { usePick } from './pick'
interface State { n: number; mode: 'a' | 'b' }
const useAppSelector = useSelector.withTypes<State>()
const first = <Item,>(items: Item[]) => items[0]
export const selected = first(['a' as const])
export const selectN = createSelector([(state: State) => state.n], (n) => ({ n }))
export function useMode(): ['a' | 'b', number, string, number] {
  return [useAppSelector((state) => state.mode), useAppSelector(selectN).n, usePick((n) => n.toFixed()), useSelector<State, number>((state) => state.n)]
}`

function checkTypedBuild(tarball) {
  const folder = emptyProject('ts-loader')
  const libraries = ['react', 'react-redux', 'redux', 'reselect', '@types/react']
  install(folder, tarball, ...libraries, 'webpack@5.99', 'ts-loader', 'typescript@5.9')
  const strict = { strict: true, noUnusedLocals: true, noUncheckedIndexedAccess: true }
  write(folder, {
    'app.ts': TYPED,
    'pick.ts': 'export const usePick = <Value>(pick: (n: number) => Value): Value => pick(1)',
    'tsconfig.json': {
      compilerOptions: {
        ...strict,
        target: 'es2020',
        moduleResolution: 'bundler',
        skipLibCheck: true,
      },
    },
    'build.cjs': `const { webpack } = require('sameref/plugin')
      const rules = [{ test: /\\.ts$/, loader: 'ts-loader' }]
      require('webpack')({ mode: 'development', entry: './app.ts', resolve: { extensions: ['.ts', '.js'] }, module: { rules }, plugins: [webpack()] }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
        require('node:assert').match(require('node:fs').readFileSync('dist/main.js', 'utf8'), /SamerefHook\\d\\.useAppSelector/)
      })`,
  })
  run(folder, 'node', 'build.cjs')
}

/** The app has immer 9 and redux 4 of its own, and Redux Toolkit needs later ones. */
const SERVER = `import { configureStore, createSelector, createSlice, isDraft } from '@reduxjs/toolkit'
import * as immer from 'immer'
import * as redux from 'redux'
const slice = createSlice({ name: 'n', initialState: { n: 1 }, reducers: { up: (state) => void state.n++ } })
const store = configureStore({
  reducer: slice.reducer,
  // These two warn on a slow machine.
  middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
})
store.dispatch(slice.actions.up())
console.log(JSON.stringify({
  n: store.getState().n,
  sharesImmer: isDraft === immer.isDraft,
  own: ['enableES5' in immer, 'isAction' in redux],
  bridged: !!createSelector([], String).forget,
}))`

function checkServerBuild(tarball, vite) {
  const folder = emptyProject(`vite-${vite}-server-build`)
  install(folder, tarball, `vite@${vite}`, '@reduxjs/toolkit@2', 'immer@9', 'redux@4')
  for (const bridged of [true, false]) {
    write(folder, {
      'server.js': SERVER,
      'vite.config.js': `import { vite } from 'sameref/plugin'
        export default { plugins: [vite({ bridges: { reselect: ${bridged} } })] }`,
    })
    run(folder, 'npx', 'vite', 'build', '--ssr', 'server.js')
    const report = JSON.parse(run(folder, 'node', 'dist/server.js'))
    assert.deepEqual(report, { n: 2, sharesImmer: false, own: [true, false], bridged })
  }
}

/** Only a linked package of the workspace has reselect. */
async function checkWorkspace(tarball) {
  const folder = emptyProject('workspace')
  const dependencies = { selectors: 'workspace:*', vite: '7', sameref: `file:${tarball}` }
  write(folder, {
    'pnpm-workspace.yaml': 'packages: [app, selectors]',
    'selectors/package.json': {
      name: 'selectors',
      main: 'index.js',
      dependencies: { reselect: '5' },
    },
    'selectors/index.js': `export { createSelector } from 'reselect'`,
    'app/package.json': { name: 'app', type: 'module', dependencies },
    'app/index.html': '<script type="module">import "selectors"</script>',
    'app/vite.config.js': `import { vite } from 'sameref/plugin'\nexport default { plugins: [vite()] }`,
  })
  run(folder, 'npx', '--yes', 'pnpm@10', 'install', '--no-frozen-lockfile')
  const server = await start(join(folder, 'app'), 'npx', 'vite', '--host', '127.0.0.1')
  try {
    // The real library is served only once Vite has bundled it, which is when a false word would come.
    let path = `/@fs${join(folder, 'selectors/index.js')}`
    for (const next of [
      /"([^"]*\.sameref\/reselect-[^"]*)"/,
      /"([^"]*\/deps\/reselect[^"]*)"/,
      /(createSelector)/,
    ]) {
      const code = await (await fetch(server.url + path)).text()
      assert.match(code, next)
      path = next.exec(code)[1]
    }
    assert.doesNotMatch(server.output(), /sameref:/)
  } finally {
    server.close()
  }
}

export const HARMLESS = {
  'harmless: React Compiler': checkCompiler,
  'harmless: ts-loader': checkTypedBuild,
  'harmless: Vite 7 server build': (tarball) => checkServerBuild(tarball, 7),
  'harmless: Vite 8 server build': (tarball) => checkServerBuild(tarball, 8),
  'harmless: workspace': checkWorkspace,
}
