// @vitest-environment happy-dom
import { SourceMap } from 'node:module'
import * as toolkit from '@reduxjs/toolkit'
import { transformSync } from 'esbuild'
import * as react from 'react'
import * as sameref from 'sameref'
import { createInspector } from 'sameref/devtools'
import { vite } from 'sameref/plugin'
import * as reactRedux from 'sameref/react-redux'
import * as reselect from 'sameref/reselect'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createStore, warnings } from '../helpers'
import { render } from '../react/render'

function transform(code, file = '/app/src/file.tsx', { isProduction = false, options } = {}) {
  const plugin = vite(options)
  plugin.configResolved({ root: '/app', isProduction })
  return plugin.transform.handler(code, file)
}

const MODULES = {
  react,
  sameref,
  reselect,
  'react-redux': reactRedux,
  '@reduxjs/toolkit': toolkit,
  './utils': { memo: sameref.createSelector, useApp: reactRedux.useSelector },
}

function load(code) {
  const module = { exports: {} }
  const compiled = transformSync(transform(code).code, { loader: 'tsx', format: 'cjs' }).code
  new Function('module', 'require', compiled)(module, (name) => MODULES[name])
  return module.exports
}

function siteOf(select) {
  const { name, module, line } = select[Symbol.for('sameref.definition')].site
  return `${name} ${module.file}:${line}`
}

describe('a selector gets its name and place', () => {
  it.each([
    [
      'a variable',
      `import { createSelector } from 'reselect'`,
      'const selectA = createSelector([], () => 1)',
    ],
    [
      'a renamed import',
      `import { createSelector as cs } from 'reselect'`,
      'let selectA; selectA = cs([], String)',
    ],
    [
      'a namespace',
      `import * as lib from 'sameref'`,
      'const selectA = lib.createItemSelector(String, [], String)',
    ],
    [
      'require',
      `const { createSelector: cs } = require('reselect')`,
      'const selectA = (() => cs(String, String))()',
    ],
    [
      'withTypes',
      `import { createSelector } from 'sameref'; const typed = createSelector.withTypes<{}>()`,
      'const selectA = typed(String, String) as unknown',
    ],
    [
      'withTypes in place',
      `import { createSelector } from 'sameref'`,
      'const selectA = createSelector.withTypes<{}>()([], String)',
    ],
    [
      'a creator',
      `import { createSelectorCreator } from 'sameref'; const make = createSelectorCreator({})`,
      'const selectA = make(String, String)',
    ],
    [
      'a creator from another file',
      `import { memo } from './utils'`,
      'const selectA = memo([], () => 1)',
    ],
    [
      'a field',
      `import { createSelector } from 'reselect'`,
      'const { selectA } = { selectA: createSelector([], String) }',
    ],
  ])('from %s', (_, header, body) => {
    expect(siteOf(load(`${header}\n\n${body}\nexport { selectA }`).selectA)).toBe(
      'selectA src/file.tsx:3',
    )
  })

  it("by the caller of the app's own helper, which is given the compute function", () => {
    const loaded = load(`import { createSelector } from 'reselect'
      const make = (compute) => createSelector([String], compute)
      const createAppSelector = (...args) => createSelector(...args)
      const createListSelector = (selectList) => createSelector([selectList], (list) => [list])
      export const selectA = make((text) => text.length)
      export const selectB = createAppSelector([String], Number)
      export const selectC = createListSelector(String)`)
    expect([loaded.selectA, loaded.selectB, loaded.selectC].map(siteOf)).toEqual([
      'selectA src/file.tsx:5',
      'selectB src/file.tsx:6',
      'createListSelector src/file.tsx:4',
    ])
  })

  it('from a factory, a nested call and an entity adapter', () => {
    const loaded = load(`import { createEntityAdapter } from '@reduxjs/toolkit'
      import { createSelector } from 'reselect'
      import { createSelectorFactory } from 'sameref'
      export const makeSelectA = () => createSelector([], String)
      export const makeSelectB = createSelectorFactory([], String)
      export const selectC = createSelector(
        createSelector([], String), String)
      export const selectD = makeSelectA()
      export const books = createEntityAdapter().getSelectors(String, { createSelector })
      export const { selectAll: selectBooks } = createEntityAdapter().getSelectors(String, { createSelector })`)
    const { makeSelectB, selectC, selectD, books, selectBooks } = loaded
    expect(
      [selectD, makeSelectB(), selectC, selectC.dependencies[0], books.selectById, selectBooks].map(
        siteOf,
      ),
    ).toEqual([
      'makeSelectA src/file.tsx:4',
      'makeSelectB src/file.tsx:5',
      'selectC src/file.tsx:6',
      'input of selectC src/file.tsx:7',
      'books.selectById src/file.tsx:9',
      'selectBooks src/file.tsx:10',
    ])
  })
})

it('gives a connected component its line, and its variable where it has no name', () => {
  const { App } = load(`import React from 'react'
    import { connect } from 'react-redux'
    const connector = connect(({ n }) => ({ n }))
    const typedConnect = ({ component }) => connector(component)
    const First = connector(function Row() {})
    const Second = connect(({ n }) => ({ n }), null, null, { forwardRef: true })(() => null)
    const Third = typedConnect({ component: function Cell() {} })
    export const App = () => <><First /><Second /><Third /></>`)
  const [inspector, store] = [createInspector(), createStore({ n: 0 })]
  onTestFinished(inspector.stop)
  render(react.createElement(reactRedux.Provider, { store }, react.createElement(App)))
  react.act(() => store.set({ n: 1 }))
  const rows = inspector.hooks().filter(({ renders }) => renders > 0)
  expect(rows.map(({ name, place }) => `${name} ${place}`)).toEqual([
    'connect(Row) src/file.tsx:5',
    'connect(Second) src/file.tsx:6',
    'connect(Cell) src/file.tsx:7',
  ])
})

it('gives a hook its component and line, through renaming and wrapping', () => {
  const { App } = load(`import React, { memo } from 'react'
    import { useSelector, useSelector as usePick } from 'react-redux'
    import { useApp } from './utils'
    const useTyped = useSelector.withTypes<{}>()
    const useOwnSelector = (selector) => useSelector(selector)
    const Row = memo(() => void usePick(() => []))
    function Cell() { useTyped(() => []) }
    const Foot = () => void [useApp(() => []),
      useOwnSelector(() => [])]
    export const App = () => <><Row /><Cell /><Foot /></>`)
  render(
    react.createElement(reactRedux.Provider, { store: createStore({}) }, react.createElement(App)),
  )
  expect(warnings().map((text) => / in (.*?\)):/.exec(text)[1])).toEqual([
    'Row (src/file.tsx:6)',
    'Cell (src/file.tsx:7)',
    'Foot (src/file.tsx:8)',
    'Foot (src/file.tsx:9)',
  ])
})

const SOURCE = `import { createSelector } from 'reselect'\nconst selectA = createSelector([], () => marker)`

it('keeps a source map that leads back to the column', () => {
  const { code, map } = transform(SOURCE)
  const columnIn = (text) => text.split('\n')[1].indexOf('marker')
  expect(columnIn(code)).not.toBe(columnIn(SOURCE))
  expect(new SourceMap(map).findEntry(1, columnIn(code))).toMatchObject({
    originalLine: 1,
    originalColumn: columnIn(SOURCE),
  })
})

it('keeps a file name as text', () => {
  const { code } = transform(SOURCE, `/app/"'\`);marker(\n.js`)
  expect(code).toContain(JSON.stringify(`"'\`);marker(\n.js`))
})

it.each([
  ['in production', SOURCE, undefined, { isProduction: true }],
  ['when told not to', SOURCE, undefined, { options: { names: false } }],
  ['in a package', SOURCE, '/app/node_modules/lib/index.js'],
  ['in another language', SOURCE, '/app/notes.md'],
  ['that it cannot parse', `${SOURCE} +* }`],
  ['that only mentions selectors', `// createSelector(a, b)\nuseMemo(() => 'useSelector(x)')`],
])('leaves a file alone %s', (_, code, file, settings) => {
  expect(transform(code, file, settings)).toBeUndefined()
})

describe('names change nothing', () => {
  it.each([
    ['a guess', `const send = () => { const selected = first(['a']); return selected }`],
    ['a helper of its own', `function send() { return createCssSelector('a') }`],
    [
      'a worklet',
      `const send = () => { 'worklet'; const selector = memo(['a']); return selector }`,
    ],
    ['a parameter', `const send = (useSelector, createSelector) => useSelector(createSelector(a))`],
  ])('in a function that may be sent away as text: %s', (_, code) => {
    const header = `import { createSelector } from 'reselect'; import { memo } from './utils'
      function createCssSelector() {}
      const selectA = memo([], String)`
    expect(transform(`${header}\n${code}`).code.split('\n')[3]).toBe(code)
  })

  it.each([
    `import { pick } from 'pick.macro'; export const selectA = pick(['a'])`,
    `import { cached } from './utils'; const load = cached(() => readFiles()); useState()`,
    `import { useUser } from './utils'; const Row = () => useUser(user)`,
    `const useTextSelector = (text) => text; const send = () => useTextSelector(text)`,
  ])('in what is unlikely to be ours: %s', (code) => {
    expect(transform(code)).toBeUndefined()
  })

  it('beside a keyword, a comment, or a Symbol of its own', () => {
    const { make } = load(`import { createSelector } from 'reselect'
      import * as hooks from 'react-redux'
      const [Symbol, Object] = []
      export function make() { return(createSelector)([], String) }
      export const Row = () => hooks // why
        .useSelector(make)`)
    expect(siteOf(make())).toBe('make src/file.tsx:4')
  })

  it("in a hook's arguments, or for a hook that is not ours", () => {
    const { App, seen } = load(`'use client'
      import { useSelector } from 'react-redux'
      export const seen = []
      function useOtherSelector(...args) { seen.push(args) }
      const own = { n: 2, useOwnSelector(read) { return read(this) } }
      const selectN = (state) => state.n
      export const App = () => (useOtherSelector(selectN), useSelector((0, selectN)) + own.useOwnSelector(selectN))`)
    const store = createStore({ n: 1 })
    const view = render(
      react.createElement(reactRedux.Provider, { store }, react.createElement(App)),
    )
    expect([view.text(), seen]).toEqual(['3', [[expect.any(Function)]]])
  })
})

it.each([
  ['const { a, b: other } = useSelector(select)', ['a', 'b']],
  ['const slice = useSelector(select); return slice.a + slice?.b.c + other.slice', ['a', 'b']],
  ['return useSelector(select).length', ['length']],
  ['const { a, ...rest } = useSelector(select)', undefined],
  ['const slice = useSelector(select); return [slice.a, slice]', undefined],
  ['const slice = useSelector(select); return slice.map(String)', undefined],
  ['const slice = useSelector(select); return slice[key]', undefined],
])('notes the fields that are read in %s', (body, fields) => {
  const { code } = transform(
    `import { useSelector } from 'react-redux'\nfunction Row() { ${body} }`,
  )
  expect(JSON.parse(/__samerefSites = (.*)\.map/.exec(code)[1])[0].fields).toEqual(fields)
})
