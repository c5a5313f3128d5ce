import {
  createDynamicSelector,
  createItemSelector,
  createJoinSelector,
  createSortSelector,
} from 'sameref'
import { expect, it } from 'vitest'
import { range } from '../helpers'

const selectItems = (state) => state.items

it.each([
  ['never returns 0', (a, b) => (a.rank > b.rank ? 1 : -1)],
  ['returns 1 for a tie', (a, b) => (a.rank < b.rank ? -1 : 1)],
])('an edit to another field moves no row, with a comparator that %s', (_, compare) => {
  const select = createSortSelector(selectItems, [], compare)
  let items = range(40).map((id) => ({ id, rank: id % 3 }))
  const order = () => select({ items }).map(({ id }) => id)
  const first = order()
  expect(first).toEqual(items.toSorted(compare).map(({ id }) => id))
  for (const index of range(40)) {
    items = items.with(index, { ...items[index], isEdited: true })
    expect(order()).toEqual(first)
  }
})

it('entity state whose entities are a Map is read in the order of its ids', () => {
  const select = createItemSelector(selectItems, [], (item, id) => `${id}${item}`)
  const entities = new Map(Object.entries({ a: 1, b: 2, c: 3 }))
  expect(select.all({ items: { ids: ['c', 'a'], entities } })).toEqual(['c3', 'a1'])
  expect(select({ items: { ids: ['c', 'a'], entities } }, 'a')).toBe('a1')
})

it('a dynamic selector that catches an error keeps its result until the error changes', () => {
  const selectUser = (state) => {
    if (state.problem) throw new Error(state.problem)
    return state.user
  }
  const select = createDynamicSelector((get) => {
    try {
      return { user: get(selectUser) }
    } catch (error) {
      return { problem: error.message }
    }
  })
  const first = select({ problem: 'offline' })
  expect(select({ problem: 'offline' })).toBe(first)
  expect(select({ problem: 'denied' })).toEqual({ problem: 'denied' })
  expect(select({ user: 'ada' })).toEqual({ user: 'ada' })
})

it('joined rows that read each other get an error that names the cycle', () => {
  const select = createJoinSelector(
    selectItems,
    (get, item) => ({ next: item.next && get(select, item.next) }),
    { name: 'selectLink' },
  )
  const items = { a: { next: 'b' }, b: { next: 'c' }, c: { next: 'b' } }
  const cycle = 'selectLink("b") -> selectLink("c") -> selectLink("b")'
  expect(() => select({ items }, 'a')).toThrow(cycle)
  expect(() => select.all({ items })).toThrow(cycle)
  expect(select.all({ items: { ...items, c: {} } })[1]).toEqual({ next: { next: undefined } })
})
