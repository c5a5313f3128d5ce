// @vitest-environment happy-dom
import { SourceMap } from 'node:module'
import * as toolkit from '@reduxjs/toolkit'
import { transformSync } from 'esbuild'
import * as react from 'react'
import * as sameref from 'sameref'
import { vite } from 'sameref/plugin'
import * as reactRedux from 'sameref/react-redux'
import * as reselect from 'sameref/reselect'
import { describe, expect, it } from 'vitest'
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
