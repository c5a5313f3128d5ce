import fc from 'fast-check'
import {
  createItemSelector,
  createJoinSelector,
  createSortSelector,
  createTotalSelector,
  watch,
} from 'sameref'
import { createInspector } from 'sameref/devtools'
import { describe, expect, it, vi } from 'vitest'
import { createStore, inDevelopment, range } from '../helpers'
import { SHAPES } from './shapes'

const selectItems = (state) => state.items
const selectScale = (state) => state.scale
const totalOf = (items, shareOf, options) =>
  createTotalSelector(selectItems, [], shareOf, options)({ items })

it.each(Object.keys(SHAPES))('is exactly the sum in order over a %s, after any edits', (shape) => {
  const size = fc.oneof(fc.double(), fc.constantFrom(0.1, 0.2, 1e17, -1e17, -0))
  const step = fc.record({
    at: fc.nat(20),
    removed: fc.nat(2),
    added: fc.array(size, { maxLength: 3 }),
    scale: fc.constantFrom(1, 1, 1, 3),
  })
  const property = fc.property(fc.array(step, { minLength: 10 }), (steps) => {
    const one = createTotalSelector(selectItems, [selectScale], (item, scale) => item.size * scale)
    const several = createTotalSelector(selectItems, [], ({ size }) => ({ size, count: 1 }), {
      initial: { count: 0, size: 0.5 },
    })
    let [items, made] = [[], 0]
    for (const { at, removed, added, scale } of steps) {
      items = items.toSpliced(at, removed, ...added.map((size) => ({ id: `item-${made++}`, size })))
      const state = { items: SHAPES[shape](items), scale }
      expect(one(state)).toBe(items.reduce((sum, item) => sum + item.size * scale, 0))
      expect(several(state)).toEqual({
        count: items.length,
        size: items.reduce((sum, item) => sum + item.size, 0.5),
      })
    }
  })
  fc.assert(property, { numRuns: 60 })
})

it('runs its function for changed items only, also while the total is 0', () => {
  const shareOf = vi.fn((item) => item.n)
  const select = createTotalSelector(selectItems, [], shareOf)
  let items = range(100).map(() => ({ n: 0 }))
  const totals = [0, 0, 2, 3].map((n, index) =>
    select({ items: (items = items.with(index, { n })) }),
  )
  expect([totals, shareOf.mock.calls.length]).toEqual([[0, 0, 2, 5], 103])
})

it('keeps the reference of equal totals, and is initial itself with no items', () => {
  const initial = { n: 0 }
  const select = createTotalSelector(selectItems, [], ({ n }) => ({ n }), { initial })
  const first = select({ items: [{ n: 1 }, { n: 2 }] })
  expect(select({ items: [{ n: 3 }] })).toBe(first)
  expect(select({ items: [] })).toBe(initial)
  expect([totalOf(undefined, Number), totalOf([], Number, { initial: 7 }), initial]).toEqual([
    0,
    7,
    { n: 0 },
  ])
})

it.each([
  [{ a: { n: '1' } }, ({ n }) => n, undefined, /id "a".*the string "1", not a number/],
  [[{ id: 0 }], ({ n }) => n, undefined, /id 0.*undefined, not a number/],
  [[1, 2n], (n) => n, undefined, /at index 1.*bigint/],
  [[1], (n) => ({ n }), undefined, /starting values/],
  [[1], (n) => n, { n: 0 }, /the number 1, not an object/],
  [[1], () => ({}), { n: 0 }, /undefined as its n/],
  [[1], (n) => ({ n, more: n }), { n: 0 }, /the field more/],
  [[], Number, { n: { deep: 0 } }, /flat object of numbers/],
  [[], Number, null, /flat object of numbers/],
])('names what is not a number (%#)', (items, shareOf, initial, message) => {
  expect(() => totalOf(items, shareOf, { initial })).toThrow(message)
})

it('is right after an error', () => {
  const select = createTotalSelector(selectItems, [], (item) => item.n)
  const items = range(10).map((n) => ({ n }))
  select({ items })
  expect(() => select({ items: items.with(1, { n: 100 }).with(2, {}) })).toThrow('at index 2')
  expect(select({ items: items.with(9, { n: 10 }) })).toBe(46)
})

it.runIf(inDevelopment)('has a row in the inspector, as a sort by keys has', () => {
  const inspector = createInspector()
  totalOf([1], Number, { name: 'selectSum' })
  createSortSelector(selectItems, [], { by: Number }, { name: 'selectSorted' })({ items: [1] })
  inspector.stop()
  const rows = inspector.report().map(({ name, recomputations }) => `${name} ${recomputations}`)
  expect(rows.sort()).toEqual(['selectSorted 1', 'selectSum 1'])
})

describe.each([
  ['an item selector', (options) => createItemSelector(selectItems, [], (item) => item.n, options)],
  ['a join', (options) => createJoinSelector(selectItems, (_, item) => item.n, options)],
])('the fallback of %s', (_, create) => {
  it('is the result for an id that is not there, and for no other', () => {
    const fallback = {}
    const select = create({ fallback })
    const state = { items: { a: { n: 1 }, b: {} } }
    expect(['a', 'b', 'c', null].map((id) => select(state, id))).toEqual([1, undefined, {}, {}])
    expect([select({}, 'a') === fallback, select.all(state)]).toEqual([true, [1, undefined]])
  })

  it('is what a mounted row gets while its item is deleted', () => {
    const store = createStore({ items: { a: { n: 1 } } })
    const seen = []
    watch(store, create({ fallback: 0 }).for('a'), (n) => seen.push(n))
    for (const items of [{}, { b: { n: 5 } }, { a: { n: 2 } }]) store.set({ items })
    expect(seen).toEqual([0, 2])
  })
})
