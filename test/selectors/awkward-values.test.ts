import { runInNewContext } from 'node:vm'
import { createNextState, original } from '@reduxjs/toolkit'
import fc from 'fast-check'
import {
  createDeepEqualSelector,
  createDynamicSelector,
  createItemSelector,
  createSelector,
  createShallowEqualSelector,
  createStableSelector,
  lruCache,
} from 'sameref'
import { createCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { describe, expect, it } from 'vitest'
import { range } from '../helpers'

const itself = (state) => state
const selectList = (state) => state.list

const creators = Object.entries({
  createSelector,
  createStableSelector,
  createDeepEqualSelector,
  createShallowEqualSelector,
  lruCache: (inputs, compute) =>
    createSelector(inputs, compute, { cache: lruCache({ maxSize: 9 }) }),
  createDynamicSelector: (inputs, compute) =>
    createDynamicSelector((get, ...args) => compute(...inputs.map((input) => get(input, ...args)))),
  reselect: bridge.createSelector,
  're-reselect': (inputs, compute) => createCachedSelector(inputs, compute)(() => 0),
})

const answersAll = new Proxy({}, { get: (_, key) => String(key) })
const answersNone = new Proxy(
  { known: 1 },
  {
    get(target, key) {
      if (key in target) return target[key]
      throw new Error(`no ${String(key)}`)
    },
  },
)

describe.each(creators)('%s', (_, create) => {
  it.each([[answersAll], [answersNone]].map(([proxy], index) => [index, () => proxy]))(
    'takes a proxy for an ordinary input, argument or state (%i)',
    (_, get) => {
      const proxy = get()
      const select = create([(state) => state.known, (_, arg) => arg], () => ({}))
      for (const [state, arg] of [
        [{ known: proxy }, 1],
        [{ known: 2 }, proxy],
        [proxy, 3],
      ]) {
        expect(select(state, arg) === select(state, arg)).toBe(true)
      }
      expect(select.recomputations()).toBe(3)
    },
  )

  it('gives what its plain version does for holes, NaN, proxies and object arguments', () => {
    const object = { n: 1 }
    const VALUES = [NaN, 0, -0, undefined, null, Array(2), [undefined, undefined], [NaN], object]
    const pick = fc.nat(VALUES.length + 2)
    const valueOf = (index) =>
      index < VALUES.length ? VALUES[index] : [{ n: 1 }, [NaN], Array(2)][index - VALUES.length]
    const inputs = [(state) => state.value, (_, props) => props.value]
    const compute = (...values) => ({ values })
    fc.assert(
      fc.property(fc.array(fc.tuple(pick, pick, fc.boolean()), { maxLength: 30 }), (calls) => {
        const select = create([...inputs, (state) => state.proxy], (a, b) => compute(a, b))
        const kept = VALUES.map((value) => ({ value }))
        for (const [first, second, reuse] of calls) {
          const state = { value: valueOf(first), proxy: answersAll }
          const props = (reuse && kept[second]) || { value: valueOf(second) }
          expect(select(state, props)).toStrictEqual(compute(state.value, props.value))
        }
      }),
    )
  })

  it('keeps no draft from a plain array that a reducer made', () => {
    const edits = [
      (list) => list.filter((item) => item.n > 0),
      (list) => [{ n: 9 }, ...list],
      (list) => [...list, { n: 9 }],
      (list) => list.slice().reverse(),
    ]
    fc.assert(
      fc.property(fc.array(fc.nat(edits.length - 1), { maxLength: 4 }), (picks) => {
        const select = create([selectList], (list) => [...list])
        let state = { list: range(3).map((n) => ({ n })) }
        for (const pick of picks) {
          state = createNextState(state, (draft) => {
            draft.list = edits[pick](draft.list)
            select({ list: draft.list })
          })
          expect(select(state)).toEqual(state.list)
          expect(select({ ...state })).toBe(select(state))
        }
      }),
      { numRuns: 30 },
    )
  })
})

describe('an item selector', () => {
  const box = (item, id) => ({ item, id })

  it('shows each page of a sparse array as it is filled', () => {
    const select = createItemSelector(itself, [], String)
    const pages = [
      Array(2),
      Object.assign(Array(2), { 0: 'a' }),
      ['a', 'b'],
      Object.assign(Array(2), { 1: 'b' }),
    ]
    for (const page of pages) expect(select.all(page)).toStrictEqual(page.map(String))
  })

  it('matches map over arrays with holes, NaN and repeats', () => {
    const ITEMS = [NaN, 0, -0, undefined, { n: 1 }, { n: 2 }]
    const version = fc.sparseArray(fc.constantFrom(...ITEMS), { maxLength: 6 })
    fc.assert(
      fc.property(fc.array(version, { maxLength: 10 }), (versions) => {
        for (const compute of [box, (item) => item?.n]) {
          const select = createItemSelector(itself, [], compute)
          for (const items of versions) {
            expect(select.all(items)).toStrictEqual(items.map(compute))
            expect(select(items, 1)).toStrictEqual(items.map(compute)[1])
          }
        }
      }),
    )
  })

  it.each([
    ['a Map key', () => new Map([[NaN, ITEM]]), {}],
    ['an id', () => [ITEM], { id: () => NaN }],
  ])('keeps the result for NaN as %s', (_, create, options) => {
    const select = createItemSelector(itself, [], box, options)
    const first = select(create(), NaN)
    expect(select(create(), NaN)).toBe(first)
    expect(select.all(create())[0]).toBe(first)
  })
  const ITEM = {}

  it('reads a Map from another realm', () => {
    const map = runInNewContext('new Map([["a", 1]])')
    const select = createItemSelector(itself, [], box)
    expect([select(map, 'a'), select.all(map)]).toEqual([box(1, 'a'), [box(1, 'a')]])
  })

  it('refuses an iterable that it does not read, such as one from Immutable.js', () => {
    class List {
      size = 1
      _root = {};
      *[Symbol.iterator]() {}
    }
    const select = createItemSelector(itself, [], box)
    for (const read of [() => select(new List(), 0), () => select.all(new List())]) {
      expect(read).toThrow(/must be a record, a Map or an array/)
    }
  })

  it.each([
    ['an array', (list) => list.filter(Boolean), 0],
    ['the middle of an array', (list) => [original(list)[0], list[1], original(list)[2]], 1],
    ['a record', (list) => ({ ...list }), 0],
  ])('caches %s once the drafts in it are gone', (_, edit, id) => {
    const select = createItemSelector(selectList, [], box)
    const state = createNextState({ list: [{}, {}, {}] }, (draft) => {
      draft.list = edit(draft.list)
      select({ list: draft.list }, id)
      select.all({ list: draft.list })
    })
    const all = select.all(state)
    expect(all.map(({ item }) => item)).toEqual([{}, {}, {}])
    expect(select.all({ ...state })).toBe(all)
    expect(select(state, id)).toBe(all[id])
  })
})
