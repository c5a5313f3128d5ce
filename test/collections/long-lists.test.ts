import fc from 'fast-check'
import { createItemSelector, createJoinSelector } from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { range } from '../helpers'
import { SHAPES } from './shapes'

/* `.all` keeps the results of a long list together, until a lookup or an edit needs them apart. */

const COUNT = 1200
const createItems = (name = 'item') => range(COUNT).map((n) => ({ id: `${name}-${n}`, n }))
const selectItems = (state) => state.items
const selectScale = (state) => state.scale
const toRow = (item, scale) => ({ id: item.id, n: item.n * scale })
const options = { id: (item) => item.id }

describe.each([
  ['an item selector', () => createItemSelector(selectItems, [selectScale], toRow, options)],
  [
    'a join',
    () => createJoinSelector(selectItems, (get, item) => toRow(item, get(selectScale)), options),
  ],
])('%s', (_, create) => {
  it('returns the same row from a lookup and from the list, whichever is first', () => {
    const select = create()
    const state = { items: createItems(), scale: 1 }
    const early = select(state, 'item-3')
    const rows = select.all(state)
    expect(rows[3]).toBe(early)
    expect(select({ ...state }, 'item-700')).toBe(rows[700])
    expect(select.recomputations()).toBe(COUNT)
  })

  it.each([
    ['a reversal', (items) => items.toReversed(), 0],
    ['an insertion at the front', (items) => [{ id: 'new', n: 0 }, ...items], 1],
    ['the removal of every other item', (items) => items.filter(({ n }) => n % 2), 0],
  ])('computes only the new items after %s', (_, change, added) => {
    const select = create()
    const items = createItems()
    const before = new Set(select.all({ items, scale: 1 }))
    const after = select.all({ items: change(items), scale: 1 })
    expect(after.filter((row) => !before.has(row))).toHaveLength(added)
    expect(select.recomputations()).toBe(COUNT + added)
  })

  it('charges each of two stores for its own edits', () => {
    const select = create()
    const stores = ['a', 'b'].map((name) => ({ items: createItems(name), scale: 1 }))
    for (const state of stores) select.all(state)
    for (const turn of range(10)) {
      const { items } = stores[turn % 2]
      stores[turn % 2] = { items: items.with(turn, { ...items[turn] }), scale: 1 }
      select.all(stores[turn % 2])
    }
    expect(select.recomputations()).toBe(2 * COUNT + 10)
  })

  it('is right after any changes, and agrees with its lookups', () => {
    const changes = fc.constantFrom(
      ({ items }) => ({ items: items.toReversed() }),
      ({ items }) => ({ items: items.map((item) => ({ ...item, n: item.n + 1 })) }),
      ({ items }) => ({ items: items.map((item, n) => (n % 3 ? item : { ...item, n: -n })) }),
      ({ items }) => ({ items: items.slice(150) }),
      ({ scale }) => ({ scale: 3 - scale }),
      () => ({ items: createItems() }),
    )
    const steps = fc.array(fc.tuple(changes, fc.boolean()), { maxLength: 6 })
    const shapes = fc.constantFrom(...Object.values(SHAPES))
    const property = fc.property(steps, shapes, (steps, shapeOf) => {
      const select = create()
      let model = { items: createItems(), scale: 1 }
      for (const [change, looksUp] of steps) {
        const { items, scale } = (model = { ...model, ...change(model) })
        const state = { items: shapeOf(items), scale }
        const rows = select.all(state)
        expect(JSON.stringify(rows)).toBe(JSON.stringify(items.map((item) => toRow(item, scale))))
        if (looksUp) expect(select(state, items[7].id)).toBe(rows[7])
      }
    })
    fc.assert(property, { numRuns: 25 })
  })
})

it('an item selector keeps the rows of a long list of primitives', () => {
  const select = createItemSelector(selectItems, [], (n) => ({ n }), { id: (n) => n })
  const rows = select.all({ items: range(COUNT) })
  expect(select.all({ items: range(COUNT).reverse() })[0]).toBe(rows.at(-1))
  expect(select({ items: range(COUNT) }, 5)).toBe(rows[5])
  expect(select.recomputations()).toBe(COUNT)
})

it('a lookup by numeric id goes over no table again, however many tables there are', () => {
  const looks = vi.fn(Reflect.get)
  const tables = range(12).map(() => ({
    ids: new Proxy(range(100), { get: looks }),
    entities: { ...range(100).map((id) => ({ id })) },
  }))
  const selectors = range(12).map((n) => createItemSelector((state) => state.tables[n], [], String))
  const readAll = (id) => selectors.map((select) => select({ tables }, id))
  readAll(0)
  looks.mockClear()
  range(20).forEach(readAll)
  expect(looks).not.toHaveBeenCalled()
})

it('a join returns one array for a state that it comes back to after many others', () => {
  const select = createJoinSelector(selectItems, (_, item) => ({ item }))
  const first = { items: [{}, {}] }
  const rows = select.all(first)
  for (const tick of range(64)) select.all({ items: [], tick })
  expect(select.all(first)).toBe(select.all(first))
  expect(select.all(first)[1]).toBe(rows[1])
})

it('a lookup in a long join finds the row of the first item with that id', () => {
  const select = createJoinSelector(selectItems, (_, item) => ({ item }), options)
  const state = { items: [...createItems(), { id: 'item-0' }] }
  expect(select.all(state)[0]).toBe(select(state, 'item-0'))
})

it('lookups that take turns between two states go over the collection once for each', () => {
  const looks = vi.fn(Reflect.get)
  const select = createItemSelector(selectItems, [], Object, { resultEqual: Object.is })
  const states = range(2).map(() => ({ items: new Proxy({ ...range(200) }, { get: looks }) }))
  for (const id of range(200)) for (const state of states) select(state, id)
  expect(looks.mock.calls.length).toBeLessThan(200 * 20)
})
