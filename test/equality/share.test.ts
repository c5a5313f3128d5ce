import { inspect } from 'node:util'
import { runInNewContext, runInThisContext } from 'node:vm'
import { configureStore, createSlice } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { enableMapSet, produce } from 'immer10'
import { deepEqual, share } from 'sameref'
import { describe, expect, it } from 'vitest'
import { range } from '../helpers'

const fetchRows = (...ids) => ids.map((id) => ({ id, tags: [`tag ${id}`], at: new Date(id) }))
const positionsIn = (previous, result) => result.map((row) => previous.indexOf(row))

it('returns the previous value for an equal refetch', () => {
  const fetch = () => ({
    rows: fetchRows(1, 2),
    byId: new Map([[1, { n: NaN }]]),
    tags: new Set(['a', { id: 1 }]),
  })
  const previous = fetch()
  expect(share(previous, fetch())).toBe(previous)
})

it('returns next itself when there is nothing to reuse', () => {
  const next = { a: { n: 2 }, list: [{ n: 2 }], map: new Map([[1, { n: 2 }]]), set: new Set([2]) }
  expect(
    share({ a: { n: 1 }, list: [{ n: 1 }], map: new Map([[1, {}]]), set: new Set([1]) }, next),
  ).toBe(next)
  expect(share(undefined, next)).toBe(next)
})

describe('rows keep their references', () => {
  it.each([
    ['a removal', [2, 3], [1, 2]],
    ['an insert', [9, 1, 2, 3], [-1, 0, 1, 2]],
    ['a sort', [3, 1, 2], [2, 0, 1]],
  ])('through %s', (_, ids, positions) => {
    const previous = fetchRows(1, 2, 3)
    expect(positionsIn(previous, share(previous, fetchRows(...ids)))).toEqual(positions)
  })

  it('by a custom id, including falsy ones', () => {
    const previous = [{ sku: 0 }, { sku: '' }, { sku: 'c' }]
    const result = share(previous, [{ sku: 'c' }, { sku: 0 }, { sku: '' }], {
      id: (row) => row.sku,
    })
    expect(positionsIn(previous, result)).toEqual([2, 0, 1])
  })

  it('by identity before id or position', () => {
    for (const id of [undefined, 'same']) {
      const previous = range(10).map((n) => ({ id, n, tags: [] }))
      expect(positionsIn(previous, share(previous, previous.toReversed()))).toEqual(
        range(10).reverse(),
      )
    }
  })

  it('by position, without ids', () => {
    const previous = [{ n: 1 }, { n: 2 }]
    expect(positionsIn(previous, share(previous, [{ n: 1 }, { n: 3 }]))).toEqual([0, -1])
  })

  it('in Maps and Sets, in the new order', () => {
    const previous = fetchRows(1, 2)
    const toMap = (rows) => new Map(rows.map((row) => [row.id, row]))
    expect(
      positionsIn(previous, [...share(toMap(previous), toMap(fetchRows(2, 1))).values()]),
    ).toEqual([1, 0])
    expect(positionsIn(previous, [...share(new Set(previous), new Set(fetchRows(2, 1)))])).toEqual([
      1, 0,
    ])
    expect(share(new Set(previous), new Set(fetchRows(1, 1))).size).toBe(2)
  })

  it('and an edited row keeps its unchanged parts', () => {
    const previous = fetchRows(1, 2)
    const [edited] = share(previous, [{ ...fetchRows(2)[0], done: true }])
    expect(edited.done).toBe(true)
    expect(edited.tags).toBe(previous[1].tags)
    expect(edited.at).toBe(previous[1].at)
  })
})

it('takes instances of other classes by reference', () => {
  class Point {}
  for (const make of [
    () => new Point(),
    () => new URL('https://a.test'),
    () => /a/,
    () => new (class extends Map {})(),
  ]) {
    const next = make()
    expect(share(make(), next)).toBe(next)
  }
})

it('keeps key order, holes, symbols, prototypes and an own __proto__', () => {
  const symbol = Symbol()
  const parse = (n) => Object.freeze(JSON.parse(`{ "__proto__": { "polluted": true }, "n": ${n} }`))
  const bare = (fields) => Object.assign(Object.create(null), fields)
  for (const [previous, next] of [
    [
      { a: {}, b: 1 },
      { b: 1, a: {} },
    ],
    [{ a: undefined }, {}],
    [{}, { a: undefined }],
    [{ a: undefined }, { b: undefined }],
    [[undefined, {}], Object.assign([], { 1: {} })],
    [Array(1), [undefined]],
    [[0], [-0]],
    [{ [symbol]: 1 }, { [symbol]: 2 }],
    [{ a: {} }, bare({ a: {} })],
    [parse(1), parse(2)],
    [{}, JSON.parse('{ "__proto__": {} }')],
  ]) {
    expect(inspect(share(previous, next))).toBe(inspect(next))
  }
  expect(Object.values(share({}, JSON.parse('{ "__proto__": {} }')))[0]).not.toBe(Object.prototype)
  expect({}.polluted).toBeUndefined()
})

it('ends on cycles and on great depth, with an equal value', () => {
  const clique = () => {
    const nodes = range(30).map((id) => ({ id, tags: [] }))
    return nodes.map((node) => Object.assign(node, { links: [...nodes] }))
  }
  const chain = () => range(50_000).reduce((below) => ({ below }), null)
  for (const make of [clique, chain]) {
    const next = make()
    expect(deepEqual(share(make(), next), next)).toBe(true)
  }
  const deep = () => range(400).reduce((below) => [below], null)
  const previous = deep()
  expect(share(previous, deep())).toBe(previous)
})

describe('takes linear time', () => {
  function countSteps(makePrevious, makeNext = makePrevious) {
    let steps = 0
    const counted = (target) =>
      new Proxy(target, {
        get: (target, key) => (steps++, target[key]),
        ownKeys: (target) => ((steps += Reflect.ownKeys(target).length), Reflect.ownKeys(target)),
      })
    share(makePrevious(counted), makeNext(counted))
    return steps
  }
  const size = 1000
  const wide = () => Object.fromEntries(range(size).map((n) => [`key${n}`, n]))
  const small = () => range(size).map(() => ({ key0: 0 }))
  const oneWide = (counted) => Array(size).fill(counted(wide()))

  it.each([
    [
      'duplicate ids',
      (counted) => counted(range(size).map((n) => counted({ id: n % 2, n, tags: [] }))),
      (counted) => range(size).map((n) => counted({ id: 1, n: -n, tags: [] })),
    ],
    [
      'one object on many paths',
      (counted) => range(100).reduce((below) => counted({ left: below, right: below }), {}),
    ],
    ['one large part of next against many small ones', small, oneWide],
    ['many small parts of next against one large one', oneWide, small],
    [
      'many short arrays against one long one',
      (counted) => Array(size).fill(counted(range(size).map((n) => ({ n, tags: [] })))),
      () => range(size).map(() => [{ n: -1, tags: [] }]),
    ],
  ])('with %s', (_, previous, next) => expect(countSteps(previous, next)).toBeLessThan(size * 50))
})

it('leaves the state of a Redux Toolkit slice untouched by an equal refetch', () => {
  const slice = createSlice({
    name: 'rows',
    initialState: { rows: fetchRows(1, 2, 3) },
    reducers: {
      assigned: (state, { payload }) => void (state.rows = share(state.rows, payload)),
      returned: (state, { payload }) => share(state, { rows: payload }),
    },
  })
  for (const fetched of Object.values(slice.actions)) {
    const store = configureStore({ reducer: slice.reducer, middleware: () => [] })
    const before = store.getState()
    store.dispatch(fetched(fetchRows(1, 2, 3)))
    expect(store.getState()).toBe(before)
    store.dispatch(fetched([...fetchRows(3), { ...fetchRows(2)[0], done: true }]))
    expect(positionsIn(before.rows, store.getState().rows)).toEqual([2, -1])
    expect(store.getState().rows[1].tags).toBe(before.rows[1].tags)
  }
})

it('refuses an id option that is no function', () => {
  expect(() => share([], [], { id: 'id' })).toThrow(/the id option of share is not a function/)
})

it('gives next, changes neither input, and reuses all of an equal value, for random data', () => {
  const { value } = fc.letrec((tie) => {
    const list = fc.array(tie('value'), { maxLength: 4 })
    const fields = fc.array(fc.tuple(fc.constantFrom('id', 'a', 'b', '__proto__'), tie('value')), {
      maxLength: 3,
    })
    const leaf = fc.constantFrom(0, 1, NaN, undefined, null)
    return {
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        list,
        fields.map(Object.fromEntries),
        fields.map((pairs) => new Map(pairs)),
        list.map((items) => new Set(items)),
        fc.nat(1).map((time) => new Date(time)),
      ),
    }
  })
  const show = (value) => inspect(value, { depth: null })
  fc.assert(
    fc.property(value, value, (previous, next) => {
      const shown = [show(previous), show(next)]
      expect(show(share(previous, next))).toBe(shown[1])
      expect([show(previous), show(next)]).toEqual(shown)
      expect(share(previous, structuredClone(previous))).toBe(previous)
    }),
    { numRuns: 2000 },
  )
})

it('keeps items whose id is NaN', () => {
  const previous = [{ id: NaN, a: 1 }, { id: NaN }]
  expect(share(previous, structuredClone(previous))).toBe(previous)
  const map = new Map([[NaN, {}]])
  expect(share(map, structuredClone(map))).toBe(map)
})

it('takes Maps, Sets and Dates from another realm for its own', () => {
  const CODE =
    '({ map: new Map([[1, { n: 1 }]]), set: new Set([1]), at: new Date(5), pattern: /a/ })'
  const [ours, theirs] = [runInThisContext(CODE), runInNewContext(CODE)]
  expect([deepEqual(ours, theirs), deepEqual(theirs, runInNewContext(CODE))]).toEqual([true, true])
  const shared = share(ours, theirs)
  for (const field of ['map', 'set', 'at']) expect(shared[field]).toBe(ours[field])
  expect(deepEqual(ours.at, runInNewContext('new Date(6)'))).toBe(false)
  expect(deepEqual(new Map(), runInNewContext('new (class Map extends globalThis.Map {})()'))).toBe(
    false,
  )
})

it('leaves no draft in a Set, on Immer 10', () => {
  enableMapSet()
  const fetch = (n) => ({ members: new Set([{ id: 1 }, { id: 2, n }]) })
  for (const recipe of [
    (draft) => share(draft, fetch(2)),
    (draft) => void (draft.members = share(draft.members, fetch(2).members)),
  ]) {
    expect([...produce(fetch(1), recipe).members]).toEqual([...fetch(2).members])
  }
})
