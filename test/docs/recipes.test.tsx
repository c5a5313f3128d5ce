// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import * as toolkit from '@reduxjs/toolkit'
import * as query from '@reduxjs/toolkit/query/react'
import { transformSync } from 'esbuild'
import { act, Profiler } from 'react'
import * as jsx from 'react/jsx-runtime'
import * as sameref from 'sameref'
import * as samerefReact from 'sameref/react'
import { expect, it } from 'vitest'
import { createStore, range, warnings } from '../helpers'
import { render } from '../react/render'

const MODULES = {
  sameref,
  'sameref/react': samerefReact,
  'react/jsx-runtime': jsx,
  '@reduxjs/toolkit': toolkit,
  '@reduxjs/toolkit/query/react': query,
}

const SAMPLES = Object.fromEntries(
  readFileSync('docs/choosing.md', 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => [section.split('\n')[0], /^```tsx?\n([^]*?)^```/m.exec(section)[1]]),
)

function load(sample) {
  const module = { exports: {} }
  const { code } = transformSync(sample, { loader: 'tsx', format: 'cjs', jsx: 'automatic' })
  new Function('module', 'require', code)(module, (name) => MODULES[name])
  return module.exports
}

const todos = range(30).map((n) => ({
  id: `t${n}`,
  text: `do ${n}`,
  done: n < 2,
  tags: n < 3 ? ['a', 'b'].slice(n) : [],
}))
const state = {
  todos,
  posts: {
    p: { title: 'Tea', authorId: 'u', year: 1 },
    q: { title: 'Oats', authorId: 'v', year: 2 },
  },
  users: { u: { name: 'reader' }, v: { name: 'writer' } },
  folders: Object.fromEntries(
    [['root'], ['a', 'root'], ['b', 'root']].map(([id, parentId]) => [
      id,
      { id, name: id, parentId },
    ]),
  ),
  locale: 'en',
  activeId: 'a',
}
const edited = (table, id, patch) => ({
  ...state,
  [table]: Object.assign(table === 'todos' ? [...todos] : { ...state[table] }, {
    [id]: { ...state[table][id], ...patch },
  }),
})
const lastRetitled = edited('todos', 29, { text: 'do it now' })

/** Mounts a component for each id, and gives the ids that render for each later state. */
function rendersOf(Component, ids, states) {
  const [store, rendered] = [createStore(state), []]
  render(
    <samerefReact.Provider store={store}>
      {ids.map((id) => (
        <Profiler key={id} id={id} onRender={(id) => rendered.push(id)}>
          <Component id={id} />
        </Profiler>
      ))}
    </samerefReact.Provider>,
  )
  rendered.length = 0
  return states.map((next) => (act(() => store.replace(next)), rendered.splice(0)))
}

/** A selector gives this for the state, and the same reference for a state with another edit. */
function expectKept(select, expected, other) {
  const result = select(state)
  expect(result).toEqual(expected)
  expect(select(other)).toBe(result)
}

const RECIPES = {
  'Selecting less': ({ Title }) =>
    expect(
      rendersOf(
        Title,
        ['p', 'q'],
        [edited('posts', 'p', { year: 3 }), edited('posts', 'p', { title: 'Jam' })],
      ),
    ).toEqual([[], ['p']]),
  'An active or selected row': ({ Tab }) =>
    expect(rendersOf(Tab, ['a', 'b', 'c'], [{ ...state, activeId: 'c' }])).toEqual([['a', 'c']]),
  'Derived values': ({ selectTagged }) =>
    expectKept(selectTagged.for('a'), [todos[0]], { ...state }),
  'List rows': ({ selectRow }) => expectKept(selectRow.for('t1'), { label: 'DO 1' }, lastRetitled),
  'A search box over a sorted list': ({ selectFound }) =>
    expectKept(selectFound.for('3'), [todos[13], todos[23], todos[3]], lastRetitled),
  'A sortable table'({ selectPageIds, selectRow, selectFooter }) {
    const table = { column: 'text', direction: 'desc', query: 'DO 1', page: 0 }
    const [first, next] = [state, lastRetitled].map((state) => ({ ...state, table }))
    expect(selectPageIds(first).slice(-3)).toEqual(['t11', 't10', 't1'])
    expect(selectPageIds(next)).toBe(selectPageIds(first))
    expect(selectFooter(first)).toEqual({ count: 11, done: 1 })
    expect(selectFooter(next)).toBe(selectFooter(first))
    expect(['t1', 'gone'].map((id) => selectRow(first, id).label)).toEqual(['do 1', ''])
  },
  'The top ten and the extremes'({ selectLatestTen, selectNewest, selectOldest }) {
    const { p, q } = state.posts
    expectKept(selectLatestTen, [q, p], { ...state, posts: { p, q } })
    expect([selectNewest(state), selectOldest(state)]).toEqual([q, p])
  },
  'Groups over a filter with an argument': ({ makeSelectByDone }) =>
    expectKept(makeSelectByDone('b').for(true), todos.slice(0, 2), lastRetitled),
  Groups: ({ selectByDone }) => expectKept(selectByDone.for(true), todos.slice(0, 2), lastRetitled),
  Tags: ({ selectByTag }) => expectKept(selectByTag.for('b'), todos.slice(0, 2), lastRetitled),
  'A lookup by a second key': ({ selectUserNamed }) =>
    expect(['writer', 'v'].map((name) => selectUserNamed(state, name))).toEqual([
      state.users.v,
      undefined,
    ]),
  'A compound key': ({ selectByAuthorAndYear, keyOf }) =>
    expectKept(
      selectByAuthorAndYear.for(keyOf('v', 2)),
      [state.posts.q],
      edited('posts', 'p', { year: 2 }),
    ),
  'A total': ({ selectTotal }) =>
    expect([state, lastRetitled].map((state) => selectTotal(state))).toEqual([60, 61]),
  'Totals for each group'({ selectLetters }) {
    expect(
      [state, edited('posts', 'p', { title: 'T' })].map((state) => selectLetters.all(state)),
    ).toEqual([
      [3, 4],
      [1, 4],
    ])
    expect(selectLetters.recomputations()).toBe(3)
  },
  Paging: ({ selectPage }) => expectKept(selectPage.for(0), todos.slice(0, 20), lastRetitled),
  Joins({ selectByline }) {
    selectByline.all(state)
    expect(selectByline.all(edited('users', 'u', { name: 'editor' }))).toEqual([
      'Tea, by editor',
      'Oats, by writer',
    ])
    expect(selectByline.recomputations()).toBe(3)
  },
  'Sorting by another table'({ selectByAuthorName }) {
    const [first, second] = selectByAuthorName(state)
    const after = selectByAuthorName(edited('users', 'v', { name: 'editor' }))
    expect([second.post, after[0].post]).toEqual([state.posts.q, state.posts.q])
    expect(after[1]).toBe(first)
  },
  'A tree from flat tables'({ selectTree }) {
    const [before, after] = [state, edited('folders', 'a', { name: 'new' })].map((state) =>
      selectTree(state, 'root'),
    )
    expect(after.children.map(({ name }) => name)).toEqual(['new', 'b'])
    expect(after.children[1]).toBe(before.children[1])
  },
  async 'The rows of a query'({ api, makeSelectText, selectFeedText }) {
    const store = toolkit.configureStore({
      reducer: { api: api.reducer },
      // Redux Toolkit's own checks warn on a slow machine.
      middleware: (defaults) =>
        defaults({ immutableCheck: false, serializableCheck: false }).concat(api.middleware),
    })
    const selectText = makeSelectText('a')
    expect(selectText(store.getState(), 't0')).toBeUndefined()
    const pages = { pages: [todos.slice(0, 2), todos.slice(2, 4)], pageParams: [0, 1] }
    store.dispatch(
      api.util.upsertQueryEntries([
        { endpointName: 'tagged', arg: 'a', value: todos.slice(0, 1) },
        { endpointName: 'feed', arg: undefined, value: pages },
      ]),
    )
    expect([selectText(store.getState(), 't0'), selectFeedText(store.getState(), 't3')]).toEqual([
      'do 0',
      'do 3',
    ])
  },
  'A stable list of ids': ({ selectIds }) =>
    expectKept(
      selectIds,
      todos.map(({ id }) => id),
      lastRetitled,
    ),
  'Equal data': ({ todos: { reducer, actions } }) =>
    expect(reducer(todos, actions.fetched(structuredClone(todos)))).toBe(todos),
}

it.each(Object.keys(SAMPLES))('%s does what the page says, without a warning', async (title) => {
  await RECIPES[title](load(SAMPLES[title]))
  expect(warnings()).toEqual([])
})
