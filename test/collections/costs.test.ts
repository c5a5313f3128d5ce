import { createEntityAdapter } from '@reduxjs/toolkit'
import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createSelector,
  createSortSelector,
  watch,
} from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { countAlive, createStore, range } from '../helpers'
import { SHAPES } from './shapes'

const COUNT = 10_000
const LOG = Math.ceil(Math.log2(COUNT))
const createItems = (count = COUNT) =>
  range(count).map((n) => ({ id: `item-${n}`, n: (n * 7919) % count }))
const selectSource = (state) => state.source

function createChain() {
  const calls = { predicate: 0, compare: 0, key: 0, row: 0 }
  const filtered = createFilterSelector(
    selectSource,
    [(state) => state.min],
    (item, min) => (calls.predicate++, item.n >= min),
  )
  const sorted = createSortSelector(
    filtered,
    [(state) => state.direction],
    (a, b, direction) => (calls.compare++, (a.n - b.n) * direction),
  )
  const grouped = createGroupSelector(
    sorted,
    [(state) => state.owners],
    (item, owners) => (calls.key++, item.n % owners),
  )
  const rows = createItemSelector(sorted, [], (item) => [item], {
    id: (item) => (calls.row++, item.id),
  })
  function cost(state) {
    for (const name in calls) calls[name] = 0
    grouped.all(state)
    rows.all(state)
    return { ...calls }
  }
  return { filtered, sorted, grouped, cost }
}

const settings = { min: 0, direction: 1, owners: 200 }

describe.each(Object.keys(SHAPES))('over a %s of 10,000', (shape) => {
  const stateOf = (items) => ({ ...settings, source: SHAPES[shape](items) })

  it.each([
    ['one edit', 1, (items) => items.with(5000, { ...items[5000], n: 3 })],
    [
      '20 edits',
      20,
      (items) => items.map((item, index) => (index % 500 ? item : { ...item, n: item.n + 77 })),
    ],
    ['an insert', 1, (items) => items.toSpliced(7, 0, { id: 'new', n: 5000 })],
    ['30 removals', 0, (items) => items.toSpliced(9000, 15).toSpliced(100, 15)],
    ['a move to the front', 1, (items) => [items.at(-1), ...items.slice(0, -1)]],
    ['a move to the end', 1, (items) => [...items.slice(1), items[0]]],
    ['a swap', 2, (items) => items.with(10, items[9000]).with(9000, items[10])],
  ])('%s runs functions for %i items', (_, changed, change) => {
    const { cost } = createChain()
    const items = createItems()
    cost(stateOf(items))
    const { predicate, compare, key, row } = cost(stateOf(change(items)))
    expect(Math.max(predicate, key, row)).toBeLessThanOrEqual(changed)
    expect(compare).toBeLessThanOrEqual(changed * (LOG + 5))
  })
})

it('reruns only the stage whose input changed, and those after it', () => {
  const { cost } = createChain()
  const state = { ...settings, source: createItems(1000) }
  cost(state)
  expect(cost({ ...state, owners: 7 })).toEqual({ predicate: 0, compare: 0, key: 1000, row: 0 })
  expect(cost({ ...state, direction: -1 }).predicate).toBe(0)
  expect(cost({ ...state, min: 500 })).toMatchObject({ predicate: 1000 })
  expect(cost({ ...state })).toEqual({ predicate: 0, compare: 0, key: 0, row: 0 })
})

it('stays cheap after an undo, and under ids that it ignores, whichever comes first', () => {
  const predicate = vi.fn((item) => item.n % 2)
  const filtered = createFilterSelector(selectSource, [], predicate)
  const selectHas = createSelector([filtered, (_, id) => id], (items, id) => items.length > id)
  const first = createItems(1000)
  const read = (source, ids) => ids.forEach((id) => selectHas({ source }, id))
  read(first, [1, 2, 3])
  predicate.mockClear()
  read(first.with(1, { n: 0 }), [3, 2, 1])
  read(first, [2, 1, 3])
  read(first.with(3, { n: 0 }), [2, 3, 1])
  expect(predicate).toHaveBeenCalledTimes(2)
})

it('keeps a result for each argument', () => {
  const predicate = vi.fn((item, min) => item.n >= min)
  const select = createFilterSelector(selectSource, [(_, min) => min], predicate)
  const source = createItems(100)
  const before = [10, 90].map((min) => select({ source }, min))
  const edited = {
    source: source.with(
      source.findIndex((item) => item.n === 50),
      { n: 51 },
    ),
  }
  expect([select.for(10)(edited) === before[0], select(edited, 90) === before[1]]).toEqual([
    false,
    true,
  ])
  expect([predicate.mock.calls.length, select.recomputations()]).toEqual([202, 4])
  select.forget(edited, 90)
  expect(select(edited, 90)).not.toBe(before[1])
  expect(select.resultFunc(source, 99)).toEqual([{ id: expect.any(String), n: 99 }])
})

it('wakes only the subscribers of the groups that changed', () => {
  const grouped = createGroupSelector(selectSource, [], (item) => item.n % 10)
  const source = createItems(100)
  const store = createStore({ source })
  const runs = []
  for (const key of range(12)) {
    const row = grouped.for(key)
    watch(
      store,
      Object.assign((state) => (runs.push(key), row(state)), row),
      () => {},
    )
  }
  runs.length = 0
  store.set({ tick: 1 })
  store.set({ source: source.with(0, { n: 3 }) })
  expect(runs).toEqual([0, 3])
  expect(grouped(store.getState(), 10)).toBe(grouped(store.getState(), 'none'))
})

it.each(Object.keys(SHAPES))(
  'lets go of old versions of a %s, even if the first is held',
  async (shape) => {
    const halves = [0, 1].map((half) =>
      createFilterSelector(selectSource, [], (item) => item.n % 2 === half),
    )
    const { cost } = createChain()
    let items = createItems(50)
    const first = { ...settings, source: SHAPES[shape](items) }
    const held = [cost(first), ...halves.map((select) => select(first))]
    const refs = range(200).flatMap((time) => {
      items = items.with(time % 2, { ...items[time % 2] })
      const state = { ...settings, source: SHAPES[shape](items) }
      cost(state)
      return [state.source, ...halves.map((select) => select(state))].map(
        (value) => new WeakRef(value),
      )
    })
    expect(await countAlive(refs)).toBeLessThan(8)
    expect(halves[0](first)).toBe(held[1])
  },
)

describe('an item selector over entity state', () => {
  const adapter = createEntityAdapter({ sortComparer: (a, b) => a.n - b.n })
  const box = (item, id) => ({ n: item.n, id })

  it.each([
    ['string', ['1', '2']],
    ['numeric', [1, 2]],
  ])('reads it in the order of its %s ids', (_, [one, two]) => {
    const select = createItemSelector(selectSource, [], box)
    const source = adapter.addMany(adapter.getInitialState(), [
      { id: one, n: 5 },
      { id: two, n: 3 },
    ])
    const all = select.all({ source })
    expect(all).toEqual([
      { n: 3, id: two },
      { n: 5, id: one },
    ])
    for (const id of [1, '1']) expect(select({ source }, id)).toBe(all[1])
    expect([select({ source }, 'ids'), select({ source }, undefined)]).toEqual([
      undefined,
      undefined,
    ])
    const moved = adapter.updateOne(source, { id: two, changes: { n: 9 } })
    expect(select.all({ source: moved })).toEqual([all[1], { n: 9, id: two }])
    expect(select.recomputations()).toBe(3)
  })

  it('does not look at its rows when another of its fields changes', () => {
    const looks = vi.fn(Reflect.get)
    const source = {
      ids: ['a'],
      entities: new Proxy({ a: { n: 1 } }, { get: looks }),
      loading: true,
    }
    const store = createStore({ source })
    watch(store, createItemSelector(selectSource, [], box).for('a'), () => {})
    looks.mockClear()
    store.set({ source: { ...source, loading: false } })
    expect(looks).not.toHaveBeenCalled()
  })
})

it('finds its way back after a long stretch of new items', () => {
  const { cost } = createChain()
  const items = createItems()
  cost({ ...settings, source: items })
  const source = items.toSpliced(
    3000,
    500,
    ...items.slice(0, 200).map((item) => ({ ...item, id: `new ${item.id}` })),
  )
  expect(cost({ ...settings, source }).predicate).toBeLessThan(250)
})
