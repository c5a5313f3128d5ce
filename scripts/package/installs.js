import assert from 'node:assert'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { emptyProject, install, root, run, write } from './project.js'

const PEERS = ['react', 'react-redux', 'reselect', 're-reselect']

const MAIN_JOB = `
let state = { todos: { a: { text: 'tea' }, b: { text: 'jam' } } }
let notify
const store = { getState: () => state, subscribe: (listener) => ((notify = listener), () => {}) }
const selectRow = createItemSelector((state) => state.todos, [], (todo) => ({ label: todo.text }))
const selectLabels = createSelector([selectRow.all], (rows) => rows.map((row) => row.label))
const seen = []
watch(store, selectLabels, (labels) => seen.push(labels))
state = { todos: { ...state.todos, b: { text: 'oats' } } }
notify()
assert(deepEqual(seen, [['tea', 'oats']]))
assert.equal(selectRow.recomputations(), 3)
assert.equal(createInspector().report().length, 0)
`

const NAMES = '{ createItemSelector, createSelector, deepEqual, watch }'

const HEADERS = {
  'main.mjs': `import assert from 'node:assert'\nimport ${NAMES} from 'sameref'\nimport { createInspector } from 'sameref/devtools'`,
  'main.cjs': `const assert = require('node:assert')\nconst ${NAMES} = require('sameref')\nconst { createInspector } = require('sameref/devtools')`,
}

export function checkInstall(name, source) {
  const folder = emptyProject(name)
  install(folder, source)
  const stray = PEERS.find((peer) => existsSync(join(folder, 'node_modules', peer)))
  if (stray) throw new Error(`Installing from a ${name} also installed the optional peer ${stray}.`)
  for (const [file, header] of Object.entries(HEADERS)) {
    write(folder, { [file]: header + MAIN_JOB })
    run(folder, 'node', file)
  }
}

export function checkTypes(tarball) {
  const folder = emptyProject('types')
  cpSync(join(root, 'test/types'), folder, { recursive: true })
  install(folder, tarball, ...PEERS, 'redux', 'immutable', '@types/react')
  for (const version of ['5.4', 'latest']) {
    install(folder, `typescript@${version}`)
    run(folder, 'npx', 'tsc', '--version')
    run(
      folder,
      'npx',
      'tsc',
      '--noEmit',
      'false',
      '--declaration',
      '--rootDir',
      'fixtures',
      '--outDir',
      'out',
    )
  }
}

/** The tests that mount components, on an older React. */
export function checkReact(version) {
  const folder = emptyProject(`react-${version}`)
  for (const name of [
    'src',
    'dist',
    'docs',
    'README.md',
    'test',
    'package.json',
    'package-lock.json',
    'vitest.config.js',
  ])
    cpSync(join(root, name), join(folder, name), { recursive: true })
  install(folder, '--ignore-scripts', '--save-dev', `react@${version}`, `react-dom@${version}`)
  const installed = JSON.parse(
    readFileSync(join(folder, 'node_modules/react/package.json'), 'utf8'),
  )
  assert(installed.version.startsWith(`${version}.`))
  run(folder, 'npx', 'vitest', 'run', '--project', 'development', '.test.tsx')
}

const OLD_PEERS = `
import assert from 'node:assert'
import { createRequire } from 'node:module'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
const require = createRequire(import.meta.url)

for (const load of [(name) => import(name), require]) {
  for (const name of ['reselect', 'react-redux']) {
    const [theirs, ours] = [require(name), await load('sameref/' + name)]
    assert.deepEqual(Object.keys(theirs).filter((key) => !ours[key]), [])
  }
  const { createSelector, createSelectorCreator, defaultMemoize } = await load('sameref/reselect')
  const select = createSelector((state) => state.n, (n) => [n])
  assert.equal(select.for()({ n: 1 }), select({ n: 1 }))
  assert.deepEqual([select.recomputations(), select.resetRecomputations(), !!select.forget], [1, 0, true])
  assert.equal(defaultMemoize, require('reselect').defaultMemoize)
  for (const loose of [
    createSelector((state) => state.n, (n) => [n], { memoizeOptions: { equalityCheck: () => true } }),
    createSelectorCreator(defaultMemoize, () => true)((state) => state.n, (n) => [n]),
  ]) assert.equal(loose({ n: 1 }), loose({ n: 2 }))

  const { Provider, useSelector } = await load('sameref/react-redux')
  const store = { getState: () => state, subscribe: () => () => {} }
  const state = { n: 7 }
  for (const [props, options, count] of [[{}, {}, 1], [{ noopCheck: 'never' }, {}, 0], [{}, { noopCheck: 'never' }, 0]]) {
    const warnings = []
    console.warn = (text) => warnings.push(text)
    const child = createElement(() => useSelector((state) => state, options).n)
    assert.equal(renderToString(createElement(Provider, { store: { ...store }, ...props }, child)), '7')
    assert.equal(warnings.length, count)
  }
}`

const TOO_OLD = `
const assert = require('node:assert')
const { createElement } = require('react')
const { Provider, useSelector } = require('sameref/react-redux')
const store = { getState: () => 1, subscribe: () => () => {} }
const app = createElement(Provider, { store }, createElement(() => useSelector(String)))
assert.throws(() => require('react-dom/server').renderToString(app), /needs React 18 or later/)
assert.equal(require('sameref').createSelector([(n) => n], String)(1), '1')`

/** Each bridge beside its library, on the oldest versions that it serves. */
export function checkOldestPeers(tarball) {
  for (const [reselect, reactRedux] of [
    ['3.0', '7.1.0'],
    ['4.0', '7.2'],
  ]) {
    const folder = emptyProject(`react-redux-${reactRedux}`)
    const peers = [`reselect@${reselect}`, `react-redux@${reactRedux}`, 'redux@4']
    install(
      folder,
      '--legacy-peer-deps',
      tarball,
      ...peers,
      'react@18',
      'react-dom@18',
      'happy-dom@20',
    )
    cpSync(join(root, 'scripts/package/oldest-peers.js'), join(folder, 'main.js'))
    run(folder, 'node', 'main.js')
  }
}

/** The bridges and their types on the older peers, and their refusal of an older React. */
export function checkOldPeers(tarball) {
  const folder = emptyProject('old-peers')
  install(
    folder,
    'reselect@4.1',
    'react-redux@8',
    'redux@4',
    'react@18',
    'react-dom@18',
    '@types/react@18',
    '@types/react-dom@18',
    'typescript@5.9',
  )
  install(folder, tarball)
  cpSync(join(root, 'test/types/tsconfig.json'), join(folder, 'tsconfig.json'))
  cpSync(join(root, 'test/types/fixtures/expect.ts'), join(folder, 'fixtures/expect.ts'))
  cpSync(
    join(root, 'test/types/fixtures/either-version.ts'),
    join(folder, 'fixtures/either-version.ts'),
  )
  write(folder, { 'main.mjs': OLD_PEERS })
  run(folder, 'node', 'main.mjs')
  run(folder, 'npx', 'tsc')

  const older = emptyProject('too-old')
  install(older, 'reselect@4.0', 're-reselect@4', 'react-redux@7', 'react@17', 'react-dom@17')
  install(older, tarball)
  write(older, { 'main.cjs': TOO_OLD })
  run(older, 'node', 'main.cjs')
}
