import fc from 'fast-check'
import orderBy from 'lodash/orderBy'
import { createSortSelector } from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { inDevelopment, range, warnings } from '../helpers'
import { SHAPES } from './shapes'

const selectItems = (state) => state.items
const selectColumn = (state) => state.column
const selectDirection = (state) => state.direction
const sorted = (items, how) => createSortSelector(selectItems, [], how)({ items })

const odd = fc.constantFrom(null, undefined, NaN, Symbol.iterator)
const numbers = fc.oneof(
  odd,
  fc.constantFrom(-Infinity, -1, -0, 0, 1, 2n, true, new Date(3), Infinity),
)
const strings = fc.oneof(odd, fc.constantFrom('', 'a', 'B', 'b', '10', '9'))
const fields = fc.record({ number: numbers, text: strings })
const direction = fc.constantFrom('asc', 'desc')

/** lodash does not let one NaN tie with another, so it gets them as keys that do, in the same place. */
const keysOf = (field) => [
  (item) => Number.isNaN(item[field]),
  (item) => (Number.isNaN(item[field]) ? 0 : item[field]),
]

it.each(Object.keys(SHAPES))("orders a %s as lodash's orderBy does, after any edits", (shape) => {
  const step = fc.record({
    edits: fc.array(fc.tuple(fc.constantFrom('set', 'add', 'remove', 'move'), fc.nat(30), fields), {
      maxLength: 3,
    }),
    column: fc.constantFrom('number', 'number', 'number', 'text'),
    direction: fc.tuple(direction, fc.constant('asc')),
  })
  const property = fc.property(
    fc.array(fields, { minLength: 20, maxLength: 30 }),
    fc.array(step),
    (first, steps) => {
      const select = createSortSelector(selectItems, [selectColumn, selectDirection], {
        by: (item, column) => [item[column], item.text],
        order: (_, direction) => direction,
      })
      let made = 0
      const toItem = (fields) => ({ id: `item-${made++}`, ...fields })
      let items = first.map(toItem)
      for (const { edits, column, direction } of steps) {
        for (const [edit, at, fields] of edits) {
          const moved = items.slice(at, at + 1)
          items = items.toSpliced(
            at,
            edit === 'add' ? 0 : 1,
            ...(/set|add/.test(edit) ? [toItem(fields)] : []),
          )
          if (edit === 'move') items = [...moved, ...items]
        }
        const expected = orderBy(
          items,
          [column, 'text'].flatMap(keysOf),
          direction.flatMap((one) => [one, one]),
        )
        expect(select({ items: SHAPES[shape](items), column, direction })).toEqual(expected)
      }
    },
  )
  fc.assert(property, { numRuns: 60 })
})

it('puts the keys that cannot be compared where lodash does', () => {
  const keys = [NaN, 2, undefined, null, Symbol.iterator, 1]
  for (const order of ['asc', 'desc'])
    expect(sorted(keys, { by: (key) => key, order })).toEqual(orderBy(keys, (key) => key, order))
})

it('applies one direction to all keys, and lets those beyond a list ascend', () => {
  const pairs = [
    [1, 1],
    [2, 1],
    [1, 2],
    [2, 2],
  ]
  const text = (order) => sorted(pairs, { by: (pair) => pair, order }).join(' ')
  expect([text('desc'), text(['desc'])]).toEqual(['2,2 2,1 1,2 1,1', '2,1 2,2 1,1 1,2'])
})

it('compares strings with a collator, and keeps the order of those that it calls equal', () => {
  const collator = new Intl.Collator('de', { sensitivity: 'base' })
  expect(sorted(['z', null, 'Ä', 'b', 'a'], { by: (text) => text, collator })).toEqual([
    'Ä',
    'a',
    'b',
    'z',
    null,
  ])
})

describe('the key function', () => {
  const items = range(100).map((n) => ({ a: n % 7, b: -n }))
  const inputs = [selectColumn, selectDirection]
  const order = (_, direction) => direction

  it('runs for changed items and for a new column, and not for a new direction', () => {
    const seen = vi.fn()
    const select = createSortSelector(selectItems, inputs, {
      by: (item, column) => (seen(), item[column]),
      order,
    })
    const runsFor = (state) => (seen.mockClear(), select(state), seen.mock.calls.length)
    const edited = items.with(5, { a: 9, b: 9 })
    expect([
      runsFor({ items, column: 'a', direction: 'asc' }),
      runsFor({ items, column: 'a', direction: 'desc' }),
      runsFor({ items: edited, column: 'a', direction: 'asc' }),
      runsFor({ items: edited, column: 'b', direction: 'asc' }),
    ]).toEqual([100, 0, 1, 100])
  })

  it.each([
    ['a default', (item, _, direction = 'asc') => (direction === 'asc' ? item.b : item.a)],
    ['a rest parameter', (item, ...rest) => (rest[1] === 'asc' ? item.b : item.a)],
    ['a wrapper', vi.fn((item, _, direction) => (direction === 'asc' ? item.b : item.a))],
    ['arguments', new Function('item', `return arguments[2] === 'asc' ? item.b : item.a`)],
    ['bind', ((item, _, direction = 'asc') => (direction === 'asc' ? item.b : item.a)).bind(null)],
  ])('gets every input that it may read through %s', (_, by) => {
    const select = createSortSelector(selectItems, inputs, { by })
    const first = (direction) => select({ items, direction })[0]
    expect([first('asc'), first('desc')]).toEqual([items[99], items[0]])
  })
})

it('names what is wrong with its arguments, and recovers from a wrong direction', () => {
  expect(() => sorted([], { by: 'title' })).toThrow("a sort's by is not a function")
  expect(() => sorted([], { by: String, order: 'down' })).toThrow(/'asc', 'desc'.*"down"/)
  expect(() => sorted([], { by: String, collator: 'de' })).toThrow('new Intl.Collator')
  const select = createSortSelector(selectItems, [selectDirection], {
    by: (n) => n,
    order: (d) => d,
  })
  const items = [1, 2]
  expect(() => select({ items, direction: 'ASC' })).toThrow('"ASC"')
  expect(select({ items, direction: 'desc' })).toEqual([2, 1])
})

it.runIf(inDevelopment)(
  'warns of a key function in the place of a comparator, and of a stray field',
  () => {
    sorted([], (a, b) => a - b)
    sorted([], (...pair) => pair[0] - pair[1])
    sorted([], (item) => item.n)
    sorted([], { by: String, direction: 'desc' })
    expect(warnings()).toEqual([
      expect.stringContaining('{ by: (item) => key }'),
      expect.stringContaining('"direction" has no effect'),
    ])
  },
)

it('puts a list of keys before the longer ones that begin with it', () => {
  const versions = ['1.2.1', '1', '1.10', '1.2']
  const by = (version) => version.split('.').map(Number)
  expect(sorted(versions, { by })).toEqual(['1', '1.2', '1.2.1', '1.10'])
})
