import { createNextState } from '@reduxjs/toolkit'
import fc from 'fast-check'
import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createSelector,
  createSortSelector,
} from 'sameref'
import { describe, expect, it } from 'vitest'
import { groupBy, SHAPES } from './shapes'

const itself = (value) => value
const isAtLeast = (item, min) => item.n >= min
const byRank = (a, b, direction) => ((a.n % 3) - (b.n % 3)) * direction
const ownerOf = (item, owners) => item.n % owners

const sameItems = (a, b) =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]))

function expectSameItems(actual, expected) {
  expect(actual).toStrictEqual(expected)
  expect(sameItems(actual, expected)).toBe(true)
}

/** Where two results in a row hold the same items, they must be one array. */
function expectKept(before, after) {
  if (before && sameItems(before, after)) expect(after).toBe(before)
}

describe.each(Object.keys(SHAPES))('a chain over a %s', (shape) => {
  const step = fc.record({
    action: fc.constantFrom(
      'edit',
      'edit',
      'insert',
      'insert',
      'remove',
      'move',
      'reverse',
      'undo',
      'min',
      'direction',
      'owners',
      'switch',
      'clear',
    ),
    at: fc.nat(30),
    to: fc.nat(30),
    n: fc.nat(9),
  })

  function change(model, { action, at, to, n }, id) {
    const { items } = model
    const index = at % (items.length || 1)
    if (action === 'min') return { ...model, min: n % 4 }
    if (action === 'direction') return { ...model, direction: -model.direction }
    if (action === 'owners') return { ...model, owners: 2 + (n % 2) }
    if (action === 'insert' || items.length === 0)
      return { ...model, items: items.toSpliced(index, 0, { id, n }) }
    if (action === 'edit') return { ...model, items: items.with(index, { ...items[index], n }) }
    if (action === 'reverse') return { ...model, items: items.toReversed() }
    const rest = items.toSpliced(index, 1)
    return {
      ...model,
      items: action === 'move' ? rest.toSpliced(to % items.length, 0, items[index]) : rest,
    }
  }

  it('gives what filter, sort and groupBy do, and keeps equal arrays', () => {
    const batches = fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), {
      minLength: 10,
      maxLength: 40,
    })
    fc.assert(
      fc.property(batches, (batches) => {
        const filtered = createFilterSelector(
          (state) => state.source,
          [(state) => state.min],
          isAtLeast,
        )
        const sorted = createSortSelector(filtered, [(state) => state.direction], byRank)
        const grouped = createGroupSelector(sorted, [(state) => state.owners], ownerOf)
        const sizes = createItemSelector(grouped.all, [], (group) => group.length)
        const ids = createItemSelector(sorted, [], (item) => item.id, { id: (item) => item.id })
        const total = createSelector([sizes.all], (sizes) => sizes.reduce((a, b) => a + b, 0))

        const items = Array.from({ length: 12 }, (_, n) => ({ id: `first ${n}`, n }))
        const stores = [0, 1].map(() => [
          { items, source: SHAPES[shape](items), min: 0, direction: 1, owners: 2 },
        ])
        let [store, count, last] = [0, 0, {}]
        for (const batch of batches) {
          for (const step of batch) {
            const past = stores[store]
            if (step.action === 'switch') store = 1 - store
            else if (step.action === 'undo') past.push(past[step.at % past.length])
            else if (step.action === 'clear') [filtered, sorted, grouped][step.n % 3].clear()
            else {
              const model = change(past.at(-1), step, `new ${count++}`)
              past.push(
                model.items === past.at(-1).items
                  ? model
                  : { ...model, source: SHAPES[shape](model.items) },
              )
            }
            // An earlier array returns with its inputs, whether or not it equals the last.
            if (['switch', 'undo', 'clear', 'min', 'direction', 'owners'].includes(step.action))
              last = {}
          }
          const state = stores[store].at(-1)
          const kept = state.items.filter((item) => isAtLeast(item, state.min))
          const inOrder = kept.toSorted((a, b) => byRank(a, b, state.direction))
          const groups = groupBy(inOrder, (item) => ownerOf(item, state.owners))
          const now = { filtered: filtered(state), sorted: sorted(state), group: grouped(state, 1) }
          expectSameItems(now.filtered, kept)
          expectSameItems(now.sorted, inOrder)
          expectSameItems(now.group, groups.get(1) ?? [])
          expect([...grouped.all(state)]).toEqual([...groups])
          expect([ids.all(state), total(state)]).toEqual([
            inOrder.map((item) => item.id),
            kept.length,
          ])
          for (const name of Object.keys(now)) expectKept(last[name], now[name])
          last = now
        }
      }),
    )
  })
})

it('treats repeats, primitives, undefined and holes as the plain versions do', () => {
  const ITEMS = [0, -0, 1, 2, NaN, null, undefined, '', 'a', { n: 1 }, { n: 1 }]
  const rank = (item) => ITEMS.findIndex((other) => Object.is(other, item)) >> 1
  const passes = (item) => rank(item) % 2 === 1 || Object.is(item, -0)
  const compare = (a, b) =>
    a === undefined || b === undefined ? expect.unreachable() : rank(a) - rank(b)
  const version = fc.oneof(
    fc.sparseArray(fc.constantFrom(...ITEMS), { maxLength: 12 }),
    fc.array(fc.constantFrom(...ITEMS), { maxLength: 25 }),
  )
  const edit = fc.tuple(
    fc.nat(25),
    fc.nat(2),
    fc.array(fc.constantFrom(...ITEMS), { maxLength: 2 }),
  )
  fc.assert(
    fc.property(
      fc.array(fc.tuple(version, fc.array(edit, { maxLength: 4 })), { maxLength: 5 }),
      (runs) => {
        const filtered = createFilterSelector(itself, [], passes)
        const sorted = createSortSelector(itself, [], compare)
        const grouped = createGroupSelector(itself, [], itself)
        for (const [first, edits] of runs) {
          let items = first
          for (const [at, removed, added] of [[0, 0, []], ...edits]) {
            items = items.slice()
            items.splice(at, removed, ...added)
            Object.freeze(items)
            expectSameItems(filtered(items), items.filter(passes))
            expectSameItems(sorted(items), items.toSorted(compare))
            expect([...grouped.all(items)]).toStrictEqual([...groupBy(items, itself)])
          }
        }
      },
    ),
  )
})

it('ends with every item once, whatever a comparator says', () => {
  fc.assert(
    fc.property(
      fc.infiniteStream(fc.constantFrom(-1, 0, 1, NaN)),
      fc.array(fc.nat(39), { maxLength: 10 }),
      (answers, edits) => {
        const sorted = createSortSelector(itself, [], () => answers.next().value)
        let items = Array.from({ length: 40 }, () => ({}))
        for (const at of [0, ...edits]) {
          items = items.with(at, {})
          const result = sorted(items)
          expect([result.length, items.every((item) => result.includes(item))]).toEqual([40, true])
        }
      },
    ),
  )
})

describe.each([
  ['filter', createFilterSelector, (item) => item.n > 0, (items, fn) => items.filter(fn)],
  ['sort', createSortSelector, (a, b) => a.n - b.n, (items, fn) => items.toSorted(fn)],
  ['group', (...args) => createGroupSelector(...args).all, (item) => item.n % 2, groupBy],
])('a %s', (_, create, callback, plain) => {
  const itemsOf = (...values) => values.map((n, index) => ({ id: `${index}!`, n }))

  it('is right after its function has thrown', () => {
    let countdown = Infinity
    const select = create(itself, [], (...args) =>
      countdown-- === 0 ? JSON.parse('') : callback(...args),
    )
    const first = itemsOf(3, 0, 2, 5, 4, 1, 7, 6, 9, 8)
    const before = select(first)
    const second = first.with(1, { n: 4 }).with(7, { n: 0 })
    countdown = 1
    expect(() => select(second)).toThrow(SyntaxError)
    expect(select([...first])).toBe(before)
    expect(select(second)).toEqual(plain(second, callback))
  })

  it.each(Object.keys(SHAPES).filter((shape) => shape !== 'Map'))(
    'sees drafts in a %s, and keeps none',
    (shape) => {
      const select = create((state) => state.source, [], callback)
      const items = itemsOf(3, 0, 2)
      const start = { source: SHAPES[shape](items), items }
      const before = select(start)
      const end = createNextState(start, (draft) => {
        // A plain collection with one draft in the middle.
        const mixed = [items[0], draft.items[1], items[2]]
        const wrapper = { source: SHAPES[shape](mixed) }
        for (const n of [5, 1]) {
          draft.items[1].n = n
          expect(select(wrapper)).toEqual(plain(mixed, callback))
        }
        draft.source = wrapper.source
        expect(select(draft)).toEqual(plain(mixed, callback))
      })
      expect(select({ source: SHAPES[shape]([...items]) })).toBe(before)
      expect(select(end)).toEqual(plain(end.items, callback))
    },
  )

  it('sees a record that a reducer adds to after putting it in its draft', () => {
    const select = create((state) => state.source, [], callback)
    const all = createItemSelector((state) => state.source, [], itself).all
    const [a, b] = itemsOf(1, 2)
    const end = createNextState({ source: {} }, (draft) => {
      draft.source = { a }
      void [select(draft), all(draft)]
      draft.source.b = b
      expect([select(draft), all(draft)]).toEqual([plain([a, b], callback), [a, b]])
    })
    expect([select(end), all(end)]).toEqual([plain([a, b], callback), [a, b]])
  })

  it('takes a missing collection for an empty one, and refuses what is none', () => {
    const select = create((state) => state.source, [], callback)
    expect([...select({})]).toEqual([])
    expect(select({ source: null })).toBe(select({}))
    expect(() => select({ source: new Set() })).toThrow(/must be a record, a Map or an array/)
    expect(() => create(undefined, [], callback)).toThrow(
      /the collection selector is not a function/,
    )
    expect(() => create(itself, [1], callback)).toThrow(/input 0 is not a function/)
    expect(() => create(itself, [])).toThrow(
      /the (predicate|comparator|key function) is not a function/,
    )
  })
})
