import {
  createDynamicSelector,
  createItemSelector,
  createSelector,
  createSelectorFactory,
} from 'sameref'
import { createInspector } from 'sameref/devtools'
import { createCachedSelector } from 'sameref/re-reselect'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { allowMessages, countAlive, range } from '../helpers'

// These selectors are flawed on purpose.
beforeEach(() => allowMessages(/for the same state/, /read by index/))

let inspector
beforeEach(() => void (inspector = createInspector()))
afterEach(() => inspector.stop())

const todos = [
  { id: 1, title: 'a', done: false },
  { id: 2, title: 'b', done: false },
]
const state = { ui: { open: false, wide: true }, app: { todos, showDone: false } }
const retitled = { ...state, app: { ...state.app, todos: [todos[0], { ...todos[1], title: 'c' }] } }

function createGraph() {
  const selectIds = createSelector(
    [(state) => state.app.todos],
    (todos) => todos.map((todo) => todo.id),
    { name: 'selectIds' },
  )
  // Reached through a plain function, so that the edge has to be seen and not assumed.
  return createSelector(
    [(state) => state.app.showDone, (state) => selectIds(state)],
    (_, ids) => ids.length,
    { name: 'selectCount' },
  )
}

it('ranks selectors by wasted work', () => {
  const selectCount = createGraph()
  for (const next of [state, state, state, retitled]) selectCount(next)
  const times = { timeMs: expect.any(Number), wastedMs: expect.any(Number) }
  expect(inspector.report()).toEqual([
    {
      name: 'selectIds',
      calls: 2,
      recomputations: 2,
      wasted: 1,
      hitRate: 0,
      cacheSize: 1,
      ...times,
    },
    {
      name: 'selectCount',
      calls: 4,
      recomputations: 2,
      wasted: 0,
      hitRate: 0.5,
      cacheSize: 1,
      ...times,
    },
  ])
})

it("counts a factory's instances as one selector, and an item selector by item", () => {
  const make = createSelectorFactory([(_, id) => id], String, { name: 'row' })
  const instances = range(3).map(() => make())
  instances.forEach((select, id) => select(state, id))
  createItemSelector((state) => state.app.todos, [], String, { name: 'item' }).all(state)
  expect(inspector.report()).toMatchObject([
    { name: 'row', calls: 3, cacheSize: 3 },
    { name: 'item', calls: 2, recomputations: 2, cacheSize: 2 },
  ])
})

describe('explain', () => {
  const explainAfter = (select, ...states) => {
    for (const next of states) select(next, 1)
    return inspector.explain(select)
  }

  it('follows the graph down to the path that changed, and suggests the fix', () => {
    const explanation = explainAfter(createGraph(), state, retitled)
    expect(explanation.steps).toEqual([
      { call: 'selectCount(state, 1)', input: 1, wasted: false },
      { call: 'selectIds(state)', input: 0, wasted: true },
    ])
    expect(explanation.path).toBe('state.app.todos[1].title')
    expect(explanation.text).toMatch(
      /at state\.app\.todos\[1\]\.title.*wasted.*\nFix: selectIds.*createStableSelector/,
    )
    expect(inspector.explain('selectCount')).toEqual(explanation)
  })

  it('finds a primitive that the state has in several places', () => {
    const explanation = explainAfter(createGraph(), state, {
      ...state,
      app: { todos, showDone: true },
    })
    expect([explanation.path, explanation.fix]).toEqual(['state.app.showDone', undefined])
  })

  it('blames an input that builds a new value, or a reducer that replaced equal data', () => {
    expect(
      explainAfter(createSelector([(state) => [state.ui]], String), state, retitled).fix,
    ).toMatch(/input 0 builds a new value/)
    expect(explainAfter(createGraph(), state, structuredClone(state)).fix).toMatch(
      /state\.app\.todos was replaced by equal data.*share/,
    )
  })

  it('works for item, dynamic and bridged selectors', () => {
    const selectTodos = (state) => state.app.todos
    for (const select of [
      createItemSelector(selectTodos, [], String),
      createDynamicSelector((get, index) => get((state) => selectTodos(state)[index])),
      createCachedSelector([selectTodos], String)((_, id) => id),
    ]) {
      expect(explainAfter(select, state, retitled).path).toBe('state.app.todos[1].title')
    }
  })

  it('says when there is nothing to follow', () => {
    expect(explainAfter(createGraph()).text).toMatch(/has not been called/)
    expect(explainAfter(createGraph(), state).text).toMatch(/had no result for this key/)
    expect(() => inspector.explain(() => {})).toThrow(/needs a selector made by sameref/)
  })
})

describe('after searching the state for values that are not in it', () => {
  const opaque = (read) => (state) => read(state)
  const searchInVain = (state) => {
    const select = createSelector([opaque(({ n }) => ({ n }))], ({ n }) => n)
    for (const n of [1, 2]) select({ ...state, n })
    expect(inspector.explain(select).path).toBeUndefined()
  }

  it('does not go through the unchanged parts again', () => {
    let looks = 0
    const table = new Proxy({ a: {} }, { ownKeys: (target) => (looks++, Object.keys(target)) })
    range(3).forEach(() => searchInVain({ data: { table } }))
    expect(looks).toBe(1)
  })

  it('still places what is in those parts', () => {
    const data = { table: { a: {}, b: {} } }
    searchInVain({ data })
    const select = createSelector([opaque(({ data, id }) => data.table[id])], Boolean)
    for (const id of ['a', 'b']) select({ data, id })
    expect(inspector.explain(select).path).toBe('state.data.table.b')
  })

  it('still places what it had no steps left to reach', () => {
    const data = { table: { a: {}, b: {} } }
    searchInVain({ wide: range(30_000), data })
    const select = createSelector([opaque(({ data, id }) => data.table[id])], Boolean)
    for (const id of ['a', 'b']) select({ data, id })
    expect(inspector.explain(select).path).toBe('state.data.table.b')
  })
})

it('draws the graph for Mermaid, with names as text', () => {
  const selectCount = createGraph()
  for (const next of [state, retitled]) selectCount(next)
  createSelector([], String, { name: '"]<b>\n`' })(state)
  expect(
    inspector
      .toMermaid()
      .split('\n')
      .map((line) => line.trim()),
  ).toEqual([
    'flowchart LR',
    's2["selectIds"]:::wasteful',
    's1["selectCount"]',
    's2 --> s1',
    's3["#34;#93;#60;b#62;#10;#96;"]',
    expect.stringMatching(/^classDef wasteful/),
  ])
})

it('resets and stops', () => {
  createGraph()(state)
  inspector.reset()
  inspector.stop()
  createGraph()(state)
  expect(inspector.report()).toEqual([])
})

it('keeps a bounded number of rows, and pins no state or selector', async () => {
  const refs = range(3000).flatMap((n) => {
    const select = createSelector([(state) => state.slice], (slice) => [slice], {
      name: `selector ${n}`,
    })
    const slices = [{ n }, { n }]
    for (const slice of slices) select({ slice }, slice)
    return [select, ...slices].map((value) => new WeakRef(value))
  })
  expect(await countAlive(refs)).toBeLessThanOrEqual(1)
  expect(inspector.report().length).toBeLessThanOrEqual(1000)
})
