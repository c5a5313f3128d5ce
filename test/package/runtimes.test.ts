import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { run } from './run'

describe.each(['await import', 'require'])('through %s', (load) => {
  it('exports exactly the public names', () => {
    expect(
      run(
        `const names = []; for (const entry of ['', '/react', '/devtools']) names.push(Object.keys(${load}('sameref' + entry)).sort().join(' ')); report(names)`,
      ),
    ).toEqual([
      'clearCaches createDeepEqualSelector createDynamicSelector createFilterSelector createGroupSelector createItemSelector createJoinSelector createSelector createSelectorCreator createSelectorFactory createShallowEqualSelector createSortSelector createStableSelector createStructuredSelector createTotalSelector deepEqual lruCache selectorFor setGlobalDevModeChecks shallowEqual share watch weakMapCache',
      'Provider createHooks useDispatch useSelector useSelectorFactory useSelectorFields useStore',
      'createInspector inspectorMiddleware mountInspector nameSelectors trace',
    ])
  })

  it.each([
    [
      'reselect',
      [
        'createSelector',
        'createSelectorCreator',
        'createStructuredSelector',
        'setGlobalDevModeChecks',
      ],
    ],
    ['re-reselect', ['createCachedSelector', 'createStructuredCachedSelector']],
    ['react-redux', ['Provider', 'connect', 'createSelectorHook', 'legacy_connect', 'useSelector']],
  ])(
    'sameref/%s has every export of its library, and replaces only its own',
    (library, replaced) => {
      const found = run(`
      const [theirs, ours] = [${load}('${library}'), ${load}('sameref/${library}')]
      const names = Object.keys(theirs).filter((name) => !['default', '__esModule', 'module.exports'].includes(name)).sort()
      report({ missing: names.filter((name) => !ours[name]), replaced: names.filter((name) => ours[name] !== theirs[name]) })`)
      expect(found).toEqual({ missing: [], replaced })
    },
  )

  it('loads the core in a Server Component', () => {
    expect(
      run(`report((${load}('sameref')).createSelector([(n) => n], (n) => n + 1)(1))`, {
        flags: ['--conditions=react-server'],
      }),
    ).toBe(2)
  })
})

it('marks the React entries, and only those, as client code', () => {
  const isClient = (entry) =>
    ['js', 'cjs'].map((ending) =>
      readFileSync(`dist/${entry}.${ending}`, 'utf8').startsWith("'use client'"),
    )
  expect(['react', 'react-redux'].flatMap(isClient)).not.toContain(false)
  expect(['index', 'devtools', 'reselect', 're-reselect'].flatMap(isClient)).not.toContain(true)
})

it('shares the context and the trace hook between its ESM and CommonJS copies', () => {
  const found = run(`
    const { createElement } = require('react')
    const names = []
    ;(await import('sameref/devtools')).trace((event) => names.push(event.name))
    const select = require('sameref').createSelector([(state) => state.n], String, { name: 'fromRequire' })
    const store = require('redux').legacy_createStore(() => ({ n: 1 }))
    const child = createElement(() => require('sameref/react').useSelector(select))
    report([require('react-dom/server').renderToString(createElement((await import('sameref/react')).Provider, { store }, child)), names])`)
  expect(found).toEqual(['1', ['fromRequire']])
})

it('clears the caches of its other copy', () => {
  const found = run(`
    const select = require('sameref').createSelector([(n) => n], (n) => [n])
    const before = select(1)
    const { clearCaches } = await import('sameref')
    report([select(1) === before, (clearCaches(), select(1) === before)])`)
  expect(found).toEqual([true, false])
})

it('takes a cache policy from its other copy', () => {
  const found = run(`
    const cache = require('sameref').lruCache({ maxSize: 2 })
    const select = (await import('sameref')).createSelector([(n) => n], (n) => [n], { cache })
    report([select(1), select(2)])`)
  expect(found).toEqual([[1], [2]])
})

it.each(['WeakRef', 'FinalizationRegistry', 'process'])(
  'works, in bounded memory, without %s',
  (missing) => {
    const found = run(`
    const Ref = WeakRef
    delete globalThis.${missing}
    const { createSelector, createItemSelector } = await import('sameref')
    const select = createSelector([(state) => state.list, (_, key) => key], (list, key) => [key])
    const rows = createItemSelector((state) => state.list, [], (item) => [item])
    const state = { list: [1, {}] }
    const refs = Array.from({ length: 60000 }, (_, key) => new Ref(select(state, key)))
    await new Promise((resolve) => setTimeout(resolve))
    gc()
    const alive = refs.filter((ref) => ref.deref()).length
    report([alive < 17000, select(state, 0), select(state, 1) === select({ ...state }, 1), rows.all(state) === rows.all({ list: [...state.list] })])`)
    expect(found).toEqual([true, [0], true, true])
  },
)

it('has harmless devtools in production, which say that they have nothing to show', () => {
  const found = run(
    `const said = []
    console.info = (text) => said.push(text)
    const { createInspector, trace } = await import('sameref/devtools')
    const select = (await import('sameref')).createSelector([(n) => n], (n) => n + 1)
    const [events, inspector] = [[], createInspector()]
    const stop = trace((event) => events.push(event))
    const result = select(1)
    for (const end of [stop, inspector.reset, inspector.stop]) end()
    report({ result, events, rows: inspector.report(), texts: [...said, inspector.explain(select).text, inspector.toMermaid()] })`,
    { mode: 'production' },
  )
  expect(found).toEqual({
    result: 2,
    events: [],
    rows: [],
    texts: Array(4).fill(expect.stringContaining('nothing to show')),
  })
})
