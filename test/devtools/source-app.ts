import * as toolkit from '@reduxjs/toolkit'
import { transformSync } from 'esbuild'
import lodash from 'lodash'
import * as react from 'react'
import * as sameref from 'sameref'
import { vite } from 'sameref/plugin'
import * as reactRedux from 'sameref/react-redux'
import * as reselect from 'sameref/reselect'
import { range } from '../helpers'
import { spend } from './app'

/* Apps that are written as source, so that the plugin names them and a finding's code can be pasted into them. */

export const counts = { renders: 0, visits: 0 }

const MODULES = {
  react,
  sameref,
  reselect,
  lodash,
  'react-redux': reactRedux,
  'sameref/react-redux': reactRedux,
  '@reduxjs/toolkit': toolkit,
  './kit': {
    visit: (value) => spend(0.001, (counts.visits++, value)),
    show: (value) => spend(0.1, (counts.renders++, `${value} `)),
    ids: range,
    // As redux-orm's does, this creator takes an object, and passes on other inputs than it was given.
    createTableSelector: ({ read, memoize = reselect.lruMemoize }, compute) =>
      reselect.createSelectorCreator(memoize)([read, () => 0], compute),
  },
}

export const KIT = `export interface Item { id: number; owner: number; rank: number; title: string; tags: number[] }
export interface RootState {
  items: Item[]
  feed: { posts: Item[]; isLoading: boolean }
  search: { text: string; error: string; isLoading: boolean }
  column: 'rank' | 'title'
  pinned?: number[]
  time: number
}
export declare function visit<Value>(value: Value): Value
export declare function show(value: unknown): string
export declare function ids(count: number): number[]
export declare function createTableSelector<Result>(
  table: { read(state: RootState): Item[] },
  compute: (items: Item[]) => Result,
): (state: RootState) => Result
`

export function stateWith(size = 1000) {
  const items = range(size).map((id) => ({
    id,
    owner: id % 20,
    rank: (id * 7919) % size,
    title: `title ${id}`,
    tags: [id % 7, 7 + (id % 13)],
  }))
  const search = { text: '', error: 'none', isLoading: false }
  return { items, feed: { posts: [...items], isLoading: false }, search, column: 'rank', time: 0 }
}

/** Adds the imports that all these apps have, and an `App` of some `Row`s if there is none. */
export const sourceOf = (body, rows = 1) => `import * as React from 'react'
import { connect, useSelector } from 'react-redux'
import { createSelector } from 'reselect'
import { ids, show, visit, type Item, type RootState } from './kit'
const selectItems = (state: RootState) => state.items
${body}
${body.includes('const App ') ? '' : `export const App = () => <>{ids(${rows}).map((id) => <Row key={id} id={id} />)}</>`}
`

export function load(source) {
  const plugin = vite()
  plugin.configResolved({ root: '/app', isProduction: false })
  const { code } = plugin.transform.handler(source, '/app/page.tsx')
  const module = { exports: {} }
  const compiled = transformSync(code, { loader: 'tsx', format: 'cjs' }).code
  new Function('module', 'require', compiled)(module, (name) => MODULES[name])
  return module.exports
}

export const tick = (_, time) => ({ time })
export const type = ({ search }, time) => ({ search: { ...search, text: `${time}` } })
export const retitle = ({ items }, time) => ({
  items: items.with(5, { ...items[5], title: `new title ${time}` }),
})
