import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createSelector,
  createSortSelector,
  shallowEqual,
  watch,
} from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { allowMessages, collect, createStore, range } from '../helpers'
import { SHAPES } from './shapes'

const createItems = (count, name = 'item') => range(count).map((n) => ({ id: `${name}-${n}`, n }))
const edit = (items, index) => items.with(index, { ...items[index] })
const selectItems = (state) => state.items

it('entity state gives each id as it is in ids, whatever the others are', () => {
  const select = createItemSelector(selectItems, [], (_, id) => ({ id }))
  const entities = { 1: {}, 2: {}, 3: {}, 4: {} }
  const before = select.all({ items: { ids: [3, 2, 1, '4'], entities } })
  const ids = ['temp-1', 3, 2, 1, '4']
  const state = { items: { ids, entities: { ...entities, 'temp-1': {} } } }
  expect([2, '2', 4, '4'].map((id) => select(state, id).id)).toEqual([2, 2, '4', '4'])
  expect(select.all(state).map((row) => row.id)).toEqual(ids)
  expect([select.all(state)[2], select.recomputations()]).toEqual([before[1], 5])
})

it.each([{}, { id: (item) => item.id }])(
  "an item selector is right on later states after a caller sorted a filter's result in place (%o)",
  (options) => {
    const odd = createFilterSelector(selectItems, [], (item) => item.n % 2)
    const select = createItemSelector(odd, [], (item) => item.id, options)
    const items = createItems(8)
    const key = options.id ? 'item-1' : 0
    void [select.all({ items }), select({ items }, key)]
    odd({ items }).reverse()
    if (options.id) expect(select({ items }, key)).toBe('item-1')
    const later = { items: edit(items, 3) }
    expect(select.all(later)).toEqual(['item-1', 'item-3', 'item-5', 'item-7'])
    expect(select(later, key)).toBe('item-1')
  },
)

describe.each([
  ['filter', createFilterSelector, (item, min) => item.n % 2 > min, 1],
  ['sort', createSortSelector, (a, b, min) => (a.n - b.n) * (1 + min), 15],
])('a %s', (_, create, callback, callsPerEdit) => {
  const selectMin = (_, props) => props.min

  it('costs an edit when a new key asks first, and gives all keys one array', () => {
    allowMessages(/only returns its input/)
    const spy = vi.fn(callback)
    const list = create(selectItems, [() => 0], spy)
    const select = createSelector([list, (_, id) => id], (items) => items)
    const items = createItems(1000)
    const before = select({ items }, 'old')
    spy.mockClear()
    expect(select({ items: [...items] }, 'new')).toBe(before)
    const state = { items: edit(items, 2) }
    expect(select(state, 'newer')).toBe(select(state, 'old'))
    expect(spy.mock.calls.length).toBeLessThanOrEqual(callsPerEdit)
  })

  it.each([
    ['of which an input takes a field', (spy) => create(selectItems, [selectMin], spy), 20],
    [
      'that inputEqual accepts',
      (spy) =>
        create(
          selectItems,
          [(_, props) => props],
          (...args) => spy(...args.with(-1, args.at(-1).min)),
          {
            inputEqual: shallowEqual,
          },
        ),
      3,
    ],
  ])('costs an edit under an inline object %s', async (_, createWith, settings) => {
    const spy = vi.fn(callback)
    const select = createWith(spy)
    let items = createItems(1000)
    const readAll = () => range(settings).map((min) => select({ items }, { min }))
    readAll()
    spy.mockClear()
    for (const index of range(12)) {
      items = edit(items, index)
      if (index % 4 === 0) await collect()
      readAll()
    }
    expect(spy.mock.calls.length).toBeLessThanOrEqual(12 * settings * callsPerEdit)
  })

  it('costs an edit in each of many lists, however long ago its last was', () => {
    const spy = vi.fn(callback)
    const select = create((lists, n) => lists[n], [() => 0], spy)
    let lists = range(20).map((n) => createItems(100, n))
    const readAll = () => lists.map((_, n) => select(lists, n))
    readAll()
    spy.mockClear()
    for (const n of [...range(30).fill(0), 7]) {
      lists = lists.with(n, edit(lists[n], 5))
      readAll()
    }
    expect(spy.mock.calls.length).toBeLessThanOrEqual(31 * callsPerEdit)
  })
})

it('a filter gives a key that is behind the array that the others have', () => {
  const odd = createFilterSelector(selectItems, [], (item) => item.n % 2)
  const first = createItems(100)
  const second = edit(first, 1)
  odd({ items: first }, 'behind')
  const current = odd({ items: second }, 'current')
  expect(odd({ items: edit(second, 2) }, 'behind')).toBe(current)
})

it.each([
  ['filter', createFilterSelector, (item) => item.n % 2, 1],
  ['sort', createSortSelector, (a, b) => a.n - b.n, 15],
  ['group', createGroupSelector, (item) => item.n % 7, 1],
])('stores that take turns on a %s each pay for their edits', (_, create, callback, calls) => {
  const spy = vi.fn(callback)
  const select = create(selectItems, [], spy)
  const stores = range(3).map((n) => ({ items: createItems(1000, n) }))
  for (const state of stores) select(state)
  spy.mockClear()
  for (const turn of range(30)) {
    stores[turn % 3] = { items: edit(stores[turn % 3].items, turn) }
    select(stores[turn % 3])
  }
  expect(spy.mock.calls.length).toBeLessThanOrEqual(30 * calls)
})

it.each([
  [31, 0],
  [32, 0],
  [31, 5],
  [16, 40],
])(
  'a filter is not misled by a long first gap, a change to every %ith and %i inserts',
  (period, inserts) => {
    const predicate = vi.fn(() => true)
    const select = createFilterSelector(selectItems, [], predicate)
    const items = createItems(10_000)
    select({ items })
    predicate.mockClear()
    const edited = items.map((item, n) => (n < 32 || n % period === 0 ? { ...item } : item))
    select({ items: [...createItems(inserts, 'new'), ...edited] })
    expect(predicate.mock.calls.length).toBeLessThan(10_000 / period + 32 + inserts + 100)
  },
)

describe('entity state and its entities', () => {
  it('are read side by side, and an unrelated dispatch looks at no item', () => {
    const looks = vi.fn(Reflect.get)
    const { ids, entities } = SHAPES['entity state'](createItems(100))
    const store = createStore({ items: { ids, entities: new Proxy(entities, { get: looks }) } })
    for (const source of [selectItems, (state) => state.items.entities]) {
      const select = createItemSelector(source, [], String)
      for (const id of ids) watch(store, select.for(id), () => {})
    }
    looks.mockClear()
    for (const tick of range(3)) store.set({ tick })
    expect(looks).not.toHaveBeenCalled()
  })

  it('give the earlier list after a reorder is undone', () => {
    const select = createItemSelector(selectItems, [], (item) => [item])
    const items = SHAPES['entity state'](createItems(3))
    const before = select.all({ items })
    select.all({ items: { ...items, ids: items.ids.toReversed() } })
    expect(select.all({ items })).toBe(before)
  })
})

it('stores that take turns on a filter of many lists each pay for their edits', () => {
  const predicate = vi.fn((item) => item.n % 2)
  const select = createFilterSelector((lists, n) => lists[n], [], predicate)
  const stores = range(2).map((store) => range(10).map((n) => createItems(100, `${store}${n}`)))
  const readAll = (lists) => lists.map((_, n) => select(lists, n))
  const before = stores.map(readAll)
  predicate.mockClear()
  for (const turn of range(20)) {
    const [store, n] = [turn % 2, turn % 7]
    stores[store] = stores[store].with(n, edit(stores[store][n], 2))
    expect(readAll(stores[store]).every((list, n) => list === before[store][n])).toBe(true)
  }
  expect(predicate).toHaveBeenCalledTimes(20)
})

it.each([
  ['filter', () => createFilterSelector(selectItems, [], Boolean)],
  ['sort', () => createSortSelector(selectItems, [], () => 0)],
  ['group', () => createGroupSelector(selectItems, [], () => 0).for(0)],
])(
  'a %s gives a new array when the state takes the order that a caller gave the last',
  (_, create) => {
    const list = create()
    const selectText = createSelector([list], String)
    selectText({ items: ['b', 'a'] })
    list({ items: ['b', 'a'] }).sort()
    expect(selectText({ items: ['a', 'b'] })).toBe('a,b')
  },
)
