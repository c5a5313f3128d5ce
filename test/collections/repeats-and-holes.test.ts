import {
  createFilterSelector,
  createItemSelector,
  createJoinSelector,
  createTotalSelector,
} from 'sameref'
import { expect, it, vi } from 'vitest'
import { range } from '../helpers'

const selectItems = (state) => state.items
const options = { id: (item) => item.id }
const createItems = () => range(1200).map((id) => ({ id }))

it('a total and a filter notice when a hole becomes undefined, and the reverse', () => {
  const total = createTotalSelector(selectItems, [], (n) => n ?? 10)
  const filter = createFilterSelector(selectItems, [], (n) => n !== 1)
  const sparse = () => Object.assign([], { 0: 1, 3: 2 })
  for (const items of [sparse(), [...sparse()], sparse(), sparse().fill(undefined, 2, 3)]) {
    expect(total({ items })).toBe(items.reduce((sum, n) => sum + (n ?? 10), 0))
    expect(filter({ items })).toStrictEqual(items.filter((n) => n !== 1))
  }
})

it('a join forgets the row of the given id, where another id has the same item', () => {
  const select = createJoinSelector(selectItems, (_, item, id) => ({ item, id }))
  const state = { items: { a: 1, b: 1 } }
  const [a, b] = select.all(state)
  select.forget(state, 'b')
  expect(select(state, 'b')).not.toBe(b)
  expect(select.all(state)[0]).toBe(a)
})

it("a lookup in a long join returns the list's row after an edit repeats its id", () => {
  const select = createJoinSelector(selectItems, (_, item) => ({ item }), options)
  const items = createItems()
  select.all({ items })
  select({ items }, 5)
  const state = { items: [...items, { id: 7 }] }
  expect(select.all(state)[7]).toBe(select(state, 7))
})

it('an item selector stores no row of a long list for a short one that shares none', () => {
  const select = createItemSelector(selectItems, [], (item) => ({ item }), options)
  const items = createItems()
  const rows = select.all({ items })
  const stores = vi.spyOn(WeakMap.prototype, 'set')
  select.all({ items: [] })
  select.all({ items: [{ id: 'new' }] })
  const count = stores.mock.calls.length
  stores.mockRestore()
  expect(count).toBeLessThan(items.length / 10)
  expect(select.all({ items: [items[900]] })[0]).toBe(rows[900])
})
