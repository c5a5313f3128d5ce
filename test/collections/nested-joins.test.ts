import { createDynamicSelector, createItemSelector, watch } from 'sameref'
import { expect, it, vi } from 'vitest'
import { countAlive, createStore, range } from '../helpers'

/** Each cell adds its own value to the two cells before it. */
function watchCells(count, combine = (own, a, b) => own + a + b) {
  const selectValues = vi.fn((state) => state.values)
  const select = createDynamicSelector((get, n) =>
    combine(get.item(selectValues, n), ...[1, 2].map((back) => n >= back && get(select, n - back))),
  )
  const store = createStore({ values: range(count).fill(0) })
  const told = []
  const stops = range(count).map((n) => watch(store, select.for(n), () => told.push(n)))
  selectValues.mockClear()
  const edit = (n, value) => store.set({ values: store.getState().values.with(n, value) })
  return { select, selectValues, store, told, stops, edit }
}

it.each([30, 60])('%i cells on one another cost calls in step with their links', (count) => {
  const { select, selectValues, told, edit } = watchCells(count)
  edit(0, 1)
  expect(told).toEqual(range(count))
  expect(select.recomputations()).toBe(2 * count)
  expect(selectValues.mock.calls.length).toBeLessThan(4 * count)
})

it('a row whose result stands wakes no one, and its readers are not looked at', () => {
  const selectSigns = createItemSelector((state) => state.values, [], Math.sign)
  const inner = createDynamicSelector((get, n) => get(selectSigns, n) * 2)
  const selectOther = vi.fn((state) => state.other)
  const outer = createDynamicSelector((get, n) => [get(selectOther), get(inner, n)])
  const store = createStore({ values: [1] })
  const equalityFn = vi.fn(Object.is)
  watch(store, outer.for(0), () => {}, { equalityFn })
  selectOther.mockClear()
  store.set({ values: [2] })
  expect([selectOther.mock.calls.length, equalityFn.mock.calls.length]).toEqual([1, 0])
  expect([selectSigns, inner, outer].map((select) => select.recomputations())).toEqual([2, 1, 1])
})

it('a mounted inner row that has long been quiet does not compute for an outer one', () => {
  const { select, edit } = watchCells(3)
  const before = select.recomputations()
  for (const value of range(100, 1)) edit(2, value)
  expect(select.recomputations() - before).toBe(100)
})

it('a chain of 20,000 rows is told in order, and leaves the loop whole', () => {
  const { store, told, stops, edit } = watchCells(20_000, (own, before) => own + before)
  edit(0, 1)
  expect(told).toEqual(range(20_000))
  for (const stop of stops) stop()
  expect(store.subscriptions).toBe(0)
})

it('two rows can swap which of them reads the other', () => {
  const selectLinks = (state) => state.links
  const select = createDynamicSelector((get, id) => {
    const link = get.item(selectLinks, id)
    return typeof link === 'string' ? get(select, link) + 1 : link
  })
  const [store, told] = [createStore({ links: { a: 'b', b: 10 } }), []]
  for (const id of 'ab') watch(store, select.for(id), (value) => told.push(id + value))
  store.set({ links: { a: 20, b: 'a' } })
  store.set({ links: { a: 30, b: 'a' } })
  expect(told.sort()).toEqual(['a20', 'a30', 'b21', 'b31'])
})

it.each([
  ['a selector', (get, select, id) => get(select, id)],
  ['an inline function', (get, select, id) => get((state) => select(state, id))],
])('an error at the root of a chain that reads %s costs a run for each row', (_, read) => {
  const selectParents = (state) => state.parents
  const select = createDynamicSelector((get, id) => {
    const { parent } = get.item(selectParents, id)
    return parent < 0 ? 0 : read(get, select, parent) + 1
  })
  const parents = range(15).map((n) => ({ parent: n - 1 }))
  expect(select({ parents }, 14)).toBe(14)
  expect(() => select({ parents: parents.with(0, undefined) }, 14)).toThrow(TypeError)
  expect(select.recomputations()).toBe(30)
  expect(() => select({ parents: parents.with(0, { parent: 2 }) }, 14)).toThrow(RangeError)
  expect(select({ parents }, 14)).toBe(14)
})

it('a mounted row with an inline read holds no old state', async () => {
  const selectValues = (state) => state.values
  const select = createDynamicSelector((get, n) => [
    get((state) => state.locale),
    [n].map((n) => get.item(selectValues, n)),
  ])
  const store = createStore({ values: range(50) })
  for (const n of range(50)) watch(store, select.for(n), () => {})
  const refs = range(50).map((n) => {
    store.set({ values: store.getState().values.with(n, -1) })
    return new WeakRef(store.getState())
  })
  expect(await countAlive(refs)).toBe(1)
  expect(store.subscriptions).toBe(1)
})
