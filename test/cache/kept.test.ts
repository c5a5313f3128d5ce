import {
  createDeepEqualSelector,
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createSelector,
  createSortSelector,
  createStableSelector,
} from 'sameref'
import { createCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { describe, expect, it, vi } from 'vitest'
import { allowMessages, collect, countAlive, range } from '../helpers'

/* What docs/caches.md says is kept. Each counts again once the app is quiet. */

const selectData = (state) => state.data
const selectTerm = (state) => state.term
const selectArgument = (_, term) => term
const refsTo = (values) => values.map((value) => new WeakRef(value))

/** How many are alive now, and how many after 1,000 states that change nothing. */
async function countBeforeAndAfterQuiet(refs, read) {
  const before = await countAlive(refs)
  range(1000).forEach(read)
  return [before, await countAlive(refs)]
}

const search = (data, term) => [data.length, term]

/** Each makes a selector whose result is a new object for each term. */
const SEARCHES = {
  createSelector: (term) => createSelector([selectData, term], search),
  'the term first': (term) => createSelector([term, selectData], (term) => [term]),
  'two primitives': (term) => createSelector([selectData, () => 0, term], (...values) => values),
  'primitives alone': (term) => createSelector([term], (term) => [term]),
  stable: (term) => createStableSelector([selectData, term], search),
  deep: (term) => createDeepEqualSelector([selectData, term], search),
  dynamic: (term) =>
    createDynamicSelector((get, ...args) => search(get(selectData), get(term, ...args))),
  filter: (term) => createFilterSelector(selectData, [term], (item, term) => item.n <= term),
  reselect: (term) => bridge.createSelector([selectData, term], search),
}
const data = range(100).map((n) => ({ n }))

it('the result of a key that is still read stays, however many there are', async () => {
  const select = SEARCHES.createSelector(selectArgument)
  const readAll = (state = { data }) => range(1000).map((term) => select(state, term))
  const refs = refsTo(readAll())
  expect(await countBeforeAndAfterQuiet(refs, () => readAll())).toEqual([1000, 1000])
})

it.each([
  ...Object.entries(SEARCHES),
  ['item', (term) => createItemSelector(selectData, [term], search).for(0)],
])('a result that is held stays the answer: %s', async (_, create) => {
  const select = create(selectTerm)
  const held = select({ data, term: 'held' })
  const refs = refsTo(range(80).map((term) => select({ data, term })))
  await countBeforeAndAfterQuiet(refs, () => select({ data, term: 79 }))
  expect(select({ data, term: 'held' })).toBe(held)
})

describe.each(Object.entries(SEARCHES))('%s', (_, create) => {
  it('lets go of keys that are no longer read, but for a few results', async () => {
    const select = create(selectArgument)
    const refs = refsTo(range(80).map((term) => select({ data }, term)))
    const [before, after] = await countBeforeAndAfterQuiet(refs, () => select({ data }, 79))
    expect(before).toBeLessThanOrEqual(33)
    expect(after).toBeLessThanOrEqual(9)
  })

  it('does so too when each call has new props', async () => {
    allowMessages(/new but equal object/)
    const select = create((_, props) => props.term)
    const refs = refsTo(range(80).map((term) => select({ data }, { term })))
    const [, after] = await countBeforeAndAfterQuiet(refs, () => select({ data }, { term: 79 }))
    expect(after).toBeLessThanOrEqual(9)
  })

  it("keeps a key's current result and 8 earlier ones", async () => {
    const select = create(selectTerm)
    const refs = refsTo([...range(80), 75, 3].map((term) => select({ data, term })).slice(0, 80))
    expect(await countBeforeAndAfterQuiet(refs, () => select({ data, term: 3 }))).toEqual([9, 9])
  })
})

it.each([
  ['keys', () => SEARCHES.createSelector(selectTerm), 9],
  ['rows', () => createSelector([(state, id) => state.data[id], selectTerm], search), 5 * 9],
  ['items', () => createItemSelector(selectData, [selectTerm], search), 5 * 9],
  ['re-reselect', () => createCachedSelector([selectData, selectTerm], search)(selectArgument), 9],
])('each of several %s keeps 8 earlier results', async (_, create, alive) => {
  const select = create()
  const readAll = (term, state = { data, term }) => range(5).map((id) => select(state, id))
  const refs = refsTo([...new Set(range(80).flatMap((term) => readAll(term)))])
  expect(await countBeforeAndAfterQuiet(refs, () => readAll(79))).toEqual([alive, alive])
})

it('a bridge to reselect 4 keeps the current result of each key, and no earlier one', async () => {
  vi.resetModules()
  vi.doMock('reselect', () => import('reselect4'))
  const [{ createSelector }, { createCachedSelector }] = [
    await import('sameref/reselect'),
    await import('sameref/re-reselect'),
  ]
  vi.doUnmock('reselect')
  const inputs = [selectData, selectTerm, selectArgument]
  for (const select of [
    createSelector(inputs, search),
    createCachedSelector(inputs, search)(selectArgument),
  ]) {
    const readAll = (term, state = { data, term }) => range(3).map((id) => select(state, id))
    const refs = refsTo(range(80).flatMap((term) => readAll(term)))
    expect(await countBeforeAndAfterQuiet(refs, () => readAll(79))).toEqual([3, 3])
    expect(select.recomputations()).toBe(240)
  }
})

it('a result from an old version of a slice lasts as long as that version', async () => {
  const select = createSelector([selectData], (data) => [data.length])
  const undo = range(50).map(() => [])
  const refs = refsTo(undo.map((data) => select({ data })))
  expect(await countAlive(refs)).toBe(50)
  undo.splice(0, 40)
  expect(await countBeforeAndAfterQuiet(refs, () => select({ data: undo[9] }))).toEqual([10, 10])
})

it("an item selector's result lasts as long as its item, though nobody reads it", async () => {
  const select = createItemSelector(selectData, [], (item) => [item.n])
  const items = range(50).map((n) => ({ n }))
  const refs = refsTo(range(50).map((id) => select({ data: [...items] }, id)))
  items.splice(20)
  select({ data: [...items] }, 0)
  expect(await countBeforeAndAfterQuiet(refs, () => select({ data: items }, 0))).toEqual([20, 20])
})

describe.each([
  ['one term', () => 0],
  ['a new term each time', (version) => version],
])('with %s, an undo stack of 200 versions', (_, termOf) => {
  it.each([
    ['filter', createFilterSelector, () => true],
    ['sort', createSortSelector, (a, b) => a.n - b.n],
    ['group', createGroupSelector, (item) => item.n % 3],
  ])('holds the notes of a %s for the last few', async (_, create, callback) => {
    // Notes hold the listing that they are about, so a marker among its ids shows how long they last.
    const refs = []
    const select = create(selectData, [selectTerm], callback)
    const undo = [new Map(data.entries())]
    for (const version of range(200)) {
      const map = new Map(undo.at(-1)).set(version % 100, { n: version })
      map.keys = () => {
        const marker = {}
        refs.push(new WeakRef(marker))
        return [...Map.prototype.keys.call(map)].with(0, marker)
      }
      undo.push(map)
      select({ data: map, term: termOf(version) })
    }
    const read = () => select({ data: undo.at(-1), term: termOf(199) })
    expect(refs).toHaveLength(200)
    for (const alive of await countBeforeAndAfterQuiet(refs, read))
      expect(alive).toBeLessThanOrEqual(8)
  })
})

it('only the last state is held', async () => {
  const selectors = Object.values(SEARCHES).map((create) => create(selectTerm))
  const refs = selectors.map((select) => {
    const state = { data, term: 1 }
    select(state)
    return new WeakRef(state)
  })
  await collect()
  expect(await countBeforeAndAfterQuiet(refs, () => selectors[0]({ data }))).toEqual([1, 0])
})

it('a result that becomes the next argument, as in RTK Query, starts no chain', async () => {
  const select = bridge.createSelector([selectData, (_, last) => last], (data) => ({ data }))
  let last
  const refs = range(200).map(() => new WeakRef((last = select({ data: [] }, last))))
  expect(await countAlive(refs)).toBeLessThanOrEqual(2)
  expect(select.recomputations()).toBe(200)
})

it.each([createSelector, createStableSelector])(
  'a held result stays the answer for an object key that has gone unread (%#)',
  async (create) => {
    const select = create([selectData], (data) => ({ rows: data.map(({ n }) => [n]) }))
    const [key, copy] = [{}, [...data]]
    select({ data }, key)
    const held = select({ data: copy }, key)
    range(100).forEach(() => select({ data }))
    await collect()
    expect(select({ data: copy }, key)).toBe(held)
  },
)
