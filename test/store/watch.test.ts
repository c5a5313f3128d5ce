import { createItemSelector, createSelector, lruCache, shallowEqual, watch } from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { countAlive, createBatchingStore, createStore, range, rowsById, without } from '../helpers'

const selectN = (state) => state.n

function record(store, selector, options) {
  const values = []
  watch(store, selector, (value) => values.push(value), options)
  return values
}

it('reports each change with the previous value, until it is stopped', () => {
  const store = createStore({ n: 0 })
  const listener = vi.fn()
  const stop = watch(store, selectN, listener)
  for (const patch of [{ n: 1 }, { other: 1 }, { n: NaN }, { n: NaN }]) store.set(patch)
  stop()
  store.set({ n: 3 })
  expect(listener.mock.calls).toEqual([
    [1, 0],
    [NaN, 1],
  ])
})

it('holds equalityFn against the last reported value', () => {
  const store = createStore({ n: 0 })
  const near = record(store, selectN, { equalityFn: (a, b) => Math.abs(a - b) < 2 })
  const boxed = record(store, (state) => [state.n > 2], { equalityFn: shallowEqual })
  for (const n of [1, 2, 3, 4]) store.set({ n })
  expect([near, boxed]).toEqual([[2, 4], [[true]]])
})

it('subscribes once, and leaves with the last watcher', () => {
  const store = createStore({ n: 0 })
  const stops = range(3).map(() => watch(store, selectN, () => {}))
  stops[0]()
  stops[0]()
  stops[1]()
  expect(store.subscriptions).toBe(1)
  stops[2]()
  expect(store.subscriptions).toBe(0)
  store.set({ n: 1 })
  const values = record(store, selectN)
  store.set({ n: 0 })
  expect(values).toEqual([0])
})

it('runs a shared selector once for each new state, and never after its watchers left', () => {
  const store = createStore({ n: 0 })
  const selector = vi.fn(selectN)
  record(store, selectN)
  const stops = range(100).map(() => watch(store, selector, () => {}))
  selector.mockClear()
  store.dispatch({ type: 'nothing' })
  store.set({ n: 1 })
  stops.forEach((stop) => stop())
  store.set({ n: 2 })
  expect(selector).toHaveBeenCalledTimes(1)
})

describe('item subscribers', () => {
  function watchRows(count) {
    const reads = []
    const spyOn = (rows) =>
      new Proxy(rows, {
        get: (target, id) => (typeof id === 'string' && reads.push(id), target[id]),
      })
    const rows = rowsById(count)
    const store = createStore({ rows: spyOn(rows), suffix: '' })
    const select = createItemSelector(
      (state) => state.rows,
      [(state) => state.suffix],
      (row, suffix) => row.text + suffix,
    )
    const told = []
    const runs = []
    for (const id of range(count)) {
      const bound = select.for(id)
      const counted = Object.assign((state) => (runs.push(id), bound(state)), bound)
      watch(store, counted, (value) => told.push([id, value]))
    }
    reads.length = runs.length = 0
    return { store, rows, told, reads, runs }
  }

  it('are not looked at for an unrelated dispatch', () => {
    const { store, reads, runs } = watchRows(50)
    store.set({ tick: 1 })
    expect([reads, runs]).toEqual([[], []])
  })

  it('run only where the item changed, left or came back', () => {
    const { store, rows, told, runs } = watchRows(50)
    store.set({ rows: { ...rows, 7: { text: 'edited' } } })
    store.set({ rows: without(store.getState().rows, 8) })
    store.set({ rows })
    expect(told).toEqual([
      [7, 'edited'],
      [8, undefined],
      [7, 'row 7'],
      [8, 'row 8'],
    ])
    expect(runs).toEqual([7, 8, 7, 8])
  })

  it('all run when a shared input changes', () => {
    const { store, told } = watchRows(2)
    store.set({ suffix: '!' })
    expect(told).toEqual([
      [0, 'row 0!'],
      [1, 'row 1!'],
    ])
  })

  it('recover from a state whose collection is broken', () => {
    const { store, told } = watchRows(1)
    expect(() => store.set({ rows: 5 })).toThrow(/a collection must be/)
    store.set({ rows: { 0: { text: 'back' } } })
    expect(told).toEqual([[0, 'back']])
  })

  it('pin no old state when they go unchanged', async () => {
    const store = createStore({ rows: rowsById(50) })
    const select = createItemSelector(
      (state) => state.rows,
      [],
      (row) => row.text,
    )
    const values = range(50).map((id) => record(store, select.for(id)))
    const refs = range(50).map((id) => {
      store.set({ rows: { ...store.getState().rows, [id]: { text: 'edited' } } })
      return new WeakRef(store.getState().rows)
    })
    expect(await countAlive(refs)).toBe(1)
    expect(values.flat()).toHaveLength(50)
  })
})

describe('every other listener ends on the latest state when one', () => {
  function around(misbehave) {
    const store = createStore({ n: 0 })
    const before = record(store, selectN)
    watch(store, selectN, (n) => misbehave(store, n))
    return { store, others: [before, record(store, selectN), record(store, (state) => state.n)] }
  }

  it('dispatches', () => {
    const { store, others } = around((store, n) => n < 3 && store.set({ n: n + 1 }))
    store.set({ n: 1 })
    for (const values of others) {
      expect(values.at(-1)).toBe(3)
      expect(values).toEqual([...new Set(values)].sort())
    }
  })

  it('dispatches twice, back to the announced value', () => {
    const store = createStore({ n: 0, step: 0 })
    watch(
      store,
      (state) => state.step,
      () => store.set({ n: 1 }),
    )
    let late
    watch(
      store,
      (state) => state.step,
      () => {
        late = record(store, selectN)
        store.set({ n: 0 })
      },
    )
    record(store, selectN)
    store.set({ step: 1 })
    expect(late).toEqual([0])
  })

  it('throws, and the error reaches the dispatcher', () => {
    const { store, others } = around((_, n) => n === 1 && n.no.such)
    expect(() => store.set({ n: 1 })).toThrow(TypeError)
    store.set({ n: 2 })
    expect(others).toEqual([
      [1, 2],
      [1, 2],
      [1, 2],
    ])
  })

  it('has a selector that throws', () => {
    const store = createStore({ n: 0, user: { name: 'a' } })
    const names = record(store, (state) => state.user.name)
    const values = record(store, selectN)
    for (const n of [1, 2]) expect(() => store.set({ n, user: null })).toThrow(TypeError)
    store.set({ user: { name: 'b' } })
    expect([names, values]).toEqual([['b'], [1, 2]])
  })

  it('subscribes', () => {
    let late
    const { store, others } = around((store) => (late ??= record(store, selectN)))
    store.set({ n: 1 })
    store.set({ n: 2 })
    expect([late, ...others]).toEqual([[2], [1, 2], [1, 2], [1, 2]])
  })

  it('unsubscribes itself and a later one', () => {
    const store = createStore({ n: 0 })
    const dropped = vi.fn()
    const stops = [
      watch(store, selectN, () => stops.forEach((stop) => stop())),
      watch(store, selectN, dropped),
    ]
    const values = record(store, selectN)
    store.set({ n: 1 })
    expect([values, dropped.mock.calls]).toEqual([[1], []])
  })
})

it('tells a watcher that began on a state which was never announced', () => {
  const store = createBatchingStore({ n: 0, rows: [1] })
  const select = createItemSelector((state) => state.rows, [], String)
  const { rows } = store.getState()
  const watchBoth = () => [record(store, selectN), record(store, select.for(0))]
  const early = watchBoth()
  store.setQuietly({ n: 1, rows: [2] })
  const late = watchBoth()
  store.setQuietly({ n: 0, rows })
  store.notify()
  expect([early, late]).toEqual([
    [[], []],
    [[0], ['1']],
  ])
})

it('refuses bad input, and stays unsubscribed', () => {
  const store = createStore({})
  expect(() => watch({}, selectN, () => {})).toThrow(/needs getState and subscribe/)
  expect(() => watch(undefined, selectN, () => {})).toThrow(/needs getState and subscribe/)
  expect(() => watch(store, 'n', () => {})).toThrow(/the selector given to watch/)
  expect(() => watch(store, selectN)).toThrow(/the listener given to watch/)
  expect(() => watch(store, selectN, () => {}, { equalityFn: true })).toThrow(/equalityFn/)
  expect(() =>
    watch(
      store,
      (state) => state.no.such,
      () => {},
    ),
  ).toThrow(TypeError)
  expect(store.subscriptions).toBe(0)
})

it("goes on telling a selector's other watchers after one leaves, and stops running it after all do", () => {
  const store = createStore({ n: 0 })
  const selector = vi.fn(selectN)
  const listener = vi.fn()
  record(store, selectN)
  const stops = [watch(store, selector, () => {}), watch(store, selector, listener)]
  stops[0]()
  store.set({ n: 1 })
  stops[1]()
  selector.mockClear()
  store.set({ n: 2 })
  expect([listener.mock.calls, selector.mock.calls]).toEqual([[[1, 0]], []])
})

it('runs a selector once for a state, also when a listener starts to watch it', () => {
  const store = createStore({ n: 0 })
  const selector = vi.fn((state) => [state.n])
  let late
  watch(store, selectN, () => (late = record(store, selector)))
  store.set({ n: 1 })
  expect([late, selector.mock.calls.length]).toEqual([[], 1])
})

it('tells a row that read an unannounced state, when its item goes back to the announced one', () => {
  const select = createItemSelector((state) => state.rows, [], String)
  const store = createStore({ rows: [1] })
  watch(
    store,
    select.for(0),
    (text) => text === '2' && !store.getState().done && store.set({ rows: [3] }),
  )
  const values = []
  watch(store, select.for(0), (text) => {
    values.push(text)
    if (text === '3') store.set({ rows: [2], done: true })
  })
  store.set({ rows: [2] })
  expect(values.at(-1)).toBe(String(store.getState().rows[0]))
})

it("tells a keyed selector's rows of their own changes and errors alone", () => {
  const select = createSelector([(state, id) => state.rows[id].text], (text) => [text], {
    cache: lruCache({ maxSize: 2 }),
  })
  const rows = rowsById(2)
  const store = createStore({ rows })
  const values = [0, 1].map((id) => record(store, select.for(id)))
  store.set({ tick: 1 })
  store.set({ rows: { ...rows, 1: { text: 'edited' } } })
  for (const text of ['once', 'twice'])
    expect(() => store.set({ rows: { 1: { text } } })).toThrow(TypeError)
  store.set({ rows: { 0: { text: 'back' }, 1: { text: 'twice' } } })
  expect(values).toEqual([[['back']], [['edited'], ['once'], ['twice']]])
})

it('follows a selector that is bound to no argument, or to several', () => {
  const select = createSelector([(state, a = 'n', b = 'n') => state[a] + state[b]], String)
  const store = createStore({ n: 1, x: 10, y: 100 })
  const values = [select.for(), select.for('x', 'y')].map((bound) => record(store, bound))
  for (const patch of [{ n: 2 }, { y: 200 }, { y: 300 }]) store.set(patch)
  expect(values).toEqual([['4'], ['210', '310']])
})

it('wakes only the changed row of a keyed selector, which may be frozen', () => {
  const select = Object.freeze(createSelector([(state, id) => state.rows[id]], (row) => [row]))
  const store = createStore({ rows: [1, 2, 3] })
  const woken = []
  for (const id of range(3)) {
    const bound = select.for(id)
    record(
      store,
      Object.assign((state) => (woken.push(id), bound(state)), bound),
    )
  }
  woken.length = 0
  store.set({ rows: [1, 5, 3] })
  expect(woken).toEqual([1])
})

it('works with a getState that makes a new object each time', () => {
  const inner = createStore({ n: 0 })
  const values = record(
    { ...inner, getState: () => ({ count: inner.getState().n }) },
    (state) => state.count,
  )
  for (const n of [1, 1, 0]) inner.set({ n })
  expect(values).toEqual([1, 0])
})

it('goes on after getState has thrown', () => {
  const inner = createStore({ n: 0 })
  const getState = () => (inner.getState().n === 1 ? JSON.parse('') : inner.getState())
  const values = record({ ...inner, getState }, selectN)
  expect(() => inner.set({ n: 1 })).toThrow(SyntaxError)
  inner.set({ n: 2 })
  expect(values).toEqual([2])
})

it('throws the first error, also when a listener dispatches and a later one throws', () => {
  const store = createStore({ n: 0 })
  watch(store, selectN, (n) => {
    if (n === 1) store.set({ n: 2 })
    throw new Error(`told of ${n}`)
  })
  expect(() => store.set({ n: 1 })).toThrow('told of 1')
})

it('throws when a listener always dispatches, and not for a long chain that ends', () => {
  const store = createStore({ count: 0 })
  let limit = 20_000
  watch(
    store,
    (state) => state.count,
    (count) => count < limit && store.set({ count: count + 1 }),
  )
  store.set({ count: 1 })
  expect(store.getState().count).toBe(20_000)
  limit = Infinity
  expect(() => store.set({ count: 1 })).toThrow('a listener keeps changing the state')
  limit = 5
  store.set({ count: 1 })
  expect(store.getState().count).toBe(5)
})
