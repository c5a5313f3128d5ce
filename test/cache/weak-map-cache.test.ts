import {
  createDeepEqualSelector,
  createDynamicSelector,
  createSelector,
  createStableSelector,
} from 'sameref'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { collect, countAlive, range, rowsById } from '../helpers'

const createLookup = (compute, create = createSelector) =>
  create([(state) => state.table, (_, id) => id], compute)

describe('the same inputs give the same reference', () => {
  const createFiltered = (create) =>
    create([(state) => state.list, (state) => state.min], (list, min) =>
      list.filter((n) => n >= min),
    )

  it.each([createSelector, createStableSelector, createDeepEqualSelector])(
    'when a filter is toggled away and back (%#)',
    (create) => {
      const select = createFiltered(create)
      const list = [1, 2, 3]
      const results = [1, 2, 3].map((min) => select({ list, min }))
      for (const min of [1, 3, 2, 1]) expect(select({ list, min })).toBe(results[min - 1])
      expect(select.recomputations()).toBe(3)
    },
  )

  it('when it comes back much later, through a chain of selectors', async () => {
    const select = createSelector([createFiltered(createSelector)], (list) => ({
      count: list.length,
    }))
    const list = [1, 2, 3]
    const first = select({ list, min: 1 })
    for (const min of [2, 3, 4]) range(100).forEach(() => select({ list, min }))
    await collect()
    expect(select({ list, min: 1 })).toBe(first)
  })

  it('when stores take turns, also after one took an equal copy', () => {
    const select = createFiltered(createDeepEqualSelector)
    const first = select({ list: [1], min: 0 })
    const [copy, other] = [
      { list: [1], min: 0 },
      { list: [2], min: 0 },
    ]
    const results = [copy, other, copy, other].map((state) => select(state))
    expect(results[2]).toBe(first)
    expect(results[3]).toBe(results[1])
  })

  it('under any arguments that the inputs ignore', () => {
    const selectAll = createSelector([(state) => state.list], (list) => [...list])
    const state = { list: [1] }
    expect(
      new Set(range(100).flatMap((id) => [selectAll(state, id), selectAll(state, { id })])).size,
    ).toBe(1)
    expect(selectAll.recomputations()).toBe(1)
  })

  it.each([createSelector, createStableSelector])(
    'for a fresh props object on each call (%#)',
    (create) => {
      const select = create([(_, props) => props.id], (id) => ({ id }))
      const state = {}
      const results = [1, 2].map((id) => select(state, { id }))
      for (const id of [1, 1, 2, 1]) expect(select(state, { id })).toBe(results[id - 1])
    },
  )

  it('and other inputs do not: the place of an object among primitives counts', () => {
    const select = createSelector([(s) => s[0], (s) => s[1], (s) => s[2]], (...values) => values)
    const o = {}
    for (const state of [
      [o, 1, o],
      [o, o, 1],
      [1, o, o],
      [1, 1, o],
      [1, o, 1],
      [o, 1, 1],
    ]) {
      expect(select(state)).toEqual(state)
    }
  })

  it('for whoever holds a result, after any number of keys and states', async () => {
    const select = createSelector(
      [(state) => state.table, (_, from) => from, (_, _from, to) => to],
      (_, from, to) => [from, to],
    )
    const table = {}
    const held = select({ table }, 0, 1)
    const state = { table }
    for (const from of range(30_000, 1)) select(state, from, from + 1)
    for (const from of range(100, 1)) select({ table }, from, 0)
    await collect()
    expect(select({ table }, 0, 1)).toBe(held)
  })

  it("for an idle key's held result, when its inputs come back as equal copies", async () => {
    for (const create of [createDeepEqualSelector, createStableSelector]) {
      const select = create([(state, id) => state.rows[id]], (row) => ({ ...row }))
      const held = select({ rows: rowsById(2) }, 0)
      range(100).forEach(() => select({ rows: rowsById(2) }, 1))
      await collect()
      expect(select({ rows: rowsById(2) }, 0)).toBe(held)
    }
  })
})

it('runs each layer of a diamond once, under a fresh props object too', () => {
  const input = vi.fn((state) => state.n)
  let select = createSelector([input], (n) => n + 1)
  for (let layer = 0; layer < 12; layer++)
    select = createSelector([select, select], (a, b) => a + b)
  const state = { n: 0 }
  select(state, {})
  input.mockClear()
  expect(select(state, {})).toBe(2 ** 12)
  expect(input).toHaveBeenCalledTimes(1)
})

describe('100,000 live keys', () => {
  const ids = range(100_000)
  const table = {}
  const readAll = (select) => {
    const state = { table }
    return ids.map((id) => select(state, id))
  }

  it('keep their results, also behind another selector', async () => {
    const inner = createLookup((_, id) => ({ id }))
    const outer = createSelector([inner], ({ id }) => [id])
    const first = readAll(outer)
    await collect()
    expect(readAll(outer).every((result, id) => result === first[id])).toBe(true)
    expect([inner.recomputations(), outer.recomputations()]).toEqual([ids.length, ids.length])
  })

  it('keep their results in a dynamic selector', async () => {
    const select = createDynamicSelector((get, id) => [get((state) => state.table), id])
    const first = readAll(select)
    await collect()
    expect(readAll(select).every((result, id) => result === first[id])).toBe(true)
    expect(select.recomputations()).toBe(ids.length)
  })

  it('are kept for good once they have come back, even if nobody holds the results', async () => {
    const select = createLookup((_, id) => id * 2)
    readAll(select)
    readAll(select)
    await collect()
    readAll(select)
    expect(select.recomputations()).toBe(ids.length)
  })
})

describe('what does not pile up', () => {
  it('the ranges of an infinite scroll', async () => {
    const select = createSelector(
      [(state) => state.list, (_, from) => from, (_, _from, to) => to],
      (_, from, to) => ({ from, to }),
    )
    const state = { list: [] }
    const refs = range(50_000).map((from) => new WeakRef(select(state, from, from + 20)))
    expect(await countAlive(refs)).toBeLessThan(17_000)
    expect(select(state, 0, 20)).toEqual({ from: 0, to: 20 })
  })

  it.each([
    ['an object', (request) => ({ request })],
    ['a primitive', (request) => request],
  ])('the results of finished requests, from %s', async (_, sessionOf) => {
    const select = createSelector([(state) => state.session], (session) => ({ session }))
    const refs = range(1000).map((request) => new WeakRef(select({ session: sessionOf(request) })))
    expect(await countAlive(refs)).toBeLessThan(60)
    expect(select.recomputations()).toBe(1000)
  })

  it.each([
    ['ids', (row) => row.id],
    ['objects', (row) => row],
  ])('old tables behind idle keys (%s) whose results are still in use', async (_, keyOf) => {
    const rows = rowsById(500)
    const select = createLookup((table, key) => table[key.id ?? key])
    const refs = Object.values(rows).map((row) => {
      const table = { ...rows }
      select({ table }, keyOf(row))
      return new WeakRef(table)
    })
    expect(await countAlive(refs)).toBeLessThan(60)
    expect(select({ table: rows }, keyOf(rows[0]))).toBe(rows[0])
  })

  it('the inputs of a lone idle key, under a fresh props object too', async () => {
    const select = createSelector([(state, key) => state.rows[key.id ?? key]], (row) => [row])
    const rows = rowsById(1)
    const readOnce = () => {
      const state = { rows: { gone: {} } }
      select(state, 'gone')
      select(state, { id: 'gone' })
      return new WeakRef(state.rows.gone)
    }
    const ref = readOnce()
    range(60).forEach(() => select({ rows }, 0))
    expect(await countAlive([ref])).toBe(0)
  })

  it('objects used as keys', async () => {
    const select = createSelector([(_, key) => key.id], (id) => [id])
    const state = {}
    const refs = range(100).map((id) => {
      const key = { id }
      select(state, key)
      return new WeakRef(key)
    })
    expect(await countAlive(refs)).toBeLessThanOrEqual(1)
    expect(select.recomputations()).toBe(100)
  })
})

describe('what stays although nobody holds it', () => {
  it('a key that is read every 16 states, among busy ones', async () => {
    const select = createLookup((_, id) => [id])
    const table = {}
    for (const time of range(80)) {
      const state = { table }
      for (const id of range(20, time % 16 === 0 ? 0 : 10)) select(state, id)
      if (time % 8 === 7) await collect()
    }
    expect(select.recomputations()).toBe(30)
  })

  it('the last 8,000 one-off keys', async () => {
    const select = createLookup((_, id) => [id])
    const state = { table: {} }
    for (const id of range(17_000)) select(state, id)
    await collect()
    for (const id of range(8000, 9000)) select(state, id)
    expect(select.recomputations()).toBe(17_000)
  })
})

it('lets go of the keys of collected results, after each collection', async () => {
  const select = createSelector([(_, key) => key], (key) => [key])
  const state = {}
  // A symbol is a primitive key that can be seen to go.
  const refs = range(30_000).map(() => new WeakRef(Symbol()))
  const held = refs.slice(0, 100).map((ref) => select(state, ref.deref()))
  for (const ref of refs) select(state, ref.deref())
  await collect()
  expect(await countAlive(refs.slice(0, 4000))).toBe(held.length)
  held.length = 0
  await collect()
  expect(await countAlive(refs.slice(0, 4000))).toBe(0)
  expect(select.recomputations()).toBe(30_000)
})

it("knows a state again after another store's, and runs no input for it", () => {
  const input = vi.fn((state) => state.n)
  const select = createSelector([input], String)
  const [ours, theirs] = [{ n: 1 }, { n: 2 }]
  select(ours, 'a')
  select(theirs, 'b')
  input.mockClear()
  expect([select(ours, 'a'), select(theirs, 'b'), input.mock.calls]).toEqual(['1', '2', []])
})

it('gives the earlier reference for a toggled filter, although share could build an equal one', () => {
  const select = createStableSelector([(state) => state.min], (min) =>
    [1, 2, 3].filter((id) => id >= min).map((id) => ({ id })),
  )
  select({ min: 3 })
  const all = select({ min: 1 })
  select({ min: 4 })
  select({ min: 2 })
  expect(select({ min: 1 })).toBe(all)
})

it('computes nothing for a store that took an equal copy and comes back', () => {
  const select = createDeepEqualSelector([(state) => state.list], (list) => [...list])
  const copy = { list: [1] }
  for (const state of [{ list: [1] }, copy, { list: [2] }, copy]) select(state)
  expect(select.recomputations()).toBe(2)
})

it('keeps a previous result for each object key, also for one that never computed', () => {
  const select = createStableSelector([(state, key) => state[key.field]], (n) => [n % 2])
  const [a, b, c] = ['a', 'b', 'c'].map((field) => ({ field }))
  const state = { a: 1, b: 1, c: 2 }
  select(state, a)
  const forB = select(state, b)
  select(state, c)
  select(state, { field: 'c' })
  expect(select({ ...state, b: 3 }, b)).toBe(forB)
})

it("does not forget another call's result for an object key that it never saw", () => {
  const select = createSelector([(_, props) => props.id], (id) => [id])
  const state = {}
  const first = select(state, { id: 1 })
  select(state, { id: 1 })
  select.forget(state, { id: 2 })
  expect(select(state, { id: 1 })).toBe(first)
})

it('computes again for a key that was forgotten while cooled, and has cooled once more', () => {
  const select = createLookup((_, id) => [id])
  const state = { table: {} }
  const crowdOut = (from) => range(30_000, from).forEach((id) => select(state, id))
  select(state, 0)
  crowdOut(1)
  select.forget(state, 0)
  crowdOut(100_000)
  expect(select(state, 0)).toEqual([0])
})

it("keeps an idle setting's result, which nobody holds, while a filter moves among others", async () => {
  const select = createSelector([(state) => state.min], (min) => [min])
  select({ min: 'idle' })
  for (const time of range(200)) select({ min: time % 3 })
  await collect()
  select({ min: 'idle' })
  expect(select.recomputations()).toBe(4)
})

it('gives an object key that cost a computation an entry of its own', () => {
  const input = vi.fn((_, props) => props.id)
  const select = createSelector([input], (id) => [id])
  const [state, keys] = [{}, [{ id: 1 }, { id: 2 }]]
  keys.forEach((key) => select(state, key))
  input.mockClear()
  expect([keys.map((key) => select(state, key)), input.mock.calls]).toEqual([[[1], [2]], []])
})

describe('upkeep', () => {
  /** The number of entries that each call cooled, which is the number of WeakRefs that it made. */
  function cooledBy(calls) {
    let made = 0
    vi.stubGlobal(
      'WeakRef',
      class extends WeakRef {
        order = made++
      },
    )
    onTestFinished(() => vi.unstubAllGlobals())
    return calls.map((call) => {
      made = 0
      call()
      return made
    })
  }

  it.each([
    ['flat', (id) => [id]],
    ['under one idle prefix', (id) => ['list', id]],
  ])('of 10,000 idle keys (%s) is spread over calls', (_, keyOf) => {
    const rows = rowsById(10_000)
    const select = createSelector([(state, ...key) => state.rows[key.at(-1)]], (row) => [row])
    const state = { rows }
    for (const id of range(10_000)) select(state, ...keyOf(id))
    const counts = cooledBy(range(60).map(() => () => select({ rows }, 0)))
    expect(counts.reduce((a, b) => a + b)).toBeGreaterThanOrEqual(9999)
    expect(Math.max(...counts)).toBe(2000)
  })

  it('has nothing to do for fresh props objects that cost no computation', () => {
    const select = createSelector([(_, props) => props.id], (id) => [id])
    const state = {}
    const counts = cooledBy(range(20_000).map(() => () => select(state, { id: 1 })))
    expect(counts.filter(Boolean)).toEqual([])
  })
})

it('computes 100,000 string results less often with each pass, when a collection follows each', async () => {
  const select = createLookup((_, id) => `row ${id}`)
  const table = {}
  const counts = []
  while (counts.at(-1) !== 0 && counts.length < 12) {
    const [state, before] = [{ table }, select.recomputations()]
    for (let id = 0; id < 100_000; id++) select(state, id)
    counts.push(select.recomputations() - before)
    await collect()
  }
  expect(counts).toEqual(counts.toSorted((a, b) => b - a))
  expect(counts.at(-1)).toBe(0)
})

it('computes once for all ids that an unchanged result ignores, and keeps a lookup right on undo', () => {
  const selectSize = createSelector([(state) => state.table], (table) => table.length)
  const selectRow = createLookup((table, id) => table[id])
  const tables = [[{}, {}, {}]]
  tables.push(tables[0].with(0, {}), tables[0].with(1, {}), tables[0])
  for (const table of tables) {
    for (const id of range(3)) {
      expect(selectSize({ table }, id)).toBe(3)
      expect(selectRow({ table }, id)).toBe(table[id])
    }
  }
  expect(selectSize.recomputations()).toBe(3)
})
