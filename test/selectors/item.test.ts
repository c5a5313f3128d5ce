import { createNextState } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { createItemSelector, createSelector, deepEqual, share } from 'sameref'
import { describe, expect, it } from 'vitest'
import { collect, countAlive, range } from '../helpers'

const view = (item, locale, id) => ({ label: `${item?.text ?? item} ${locale}`, id })
const createRows = (options) =>
  createItemSelector((state) => state.rows, [(state) => state.locale], view, options)
const itemsOf = (...ids) => ids.map((id) => ({ id, text: id }))

const shapes = {
  record: [(items) => Object.fromEntries(items.map((item) => [item.id, item]))],
  Map: [(items) => new Map(items.map((item) => [item.id, item]))],
  'array by id': [(items) => items, { id: (item) => item.id }],
}

describe.each(Object.keys(shapes))('over a %s', (shape) => {
  const [collectionOf, options] = shapes[shape]
  const stateOf = (items, locale = 'en') => ({ rows: collectionOf(items), locale })

  it('gives compute the item, the shared inputs and the id', () => {
    expect(createRows(options)(stateOf(itemsOf('a', 'b')), 'b')).toEqual({ label: 'b en', id: 'b' })
  })

  it('gives undefined for an absent id, without computing', () => {
    const select = createRows(options)
    for (const id of ['x', 'constructor', '__proto__', 'length', 0, undefined]) {
      expect(select(stateOf(itemsOf('a')), id)).toBeUndefined()
    }
    expect(select.recomputations()).toBe(0)
  })

  it('computes once for one edit, through a reorder', () => {
    const select = createRows(options)
    const [a, b, c] = itemsOf('a', 'b', 'c')
    const before = select.all(stateOf([a, b, c]))
    const state = stateOf([c, { ...b, text: 'edited' }, a])
    const after = select.all(state)
    expect(after.map((row) => row.label)).toEqual(['c en', 'edited en', 'a en'])
    expect(after[0]).toBe(before[2])
    expect(select.for('a')(state)).toBe(before[0])
    expect(select.recomputations()).toBe(4)
  })

  it('keeps the array of all while no element changes', () => {
    const select = createRows({ ...options, resultEqual: deepEqual })
    const all = select.all(stateOf(itemsOf('a', 'b')))
    expect(select.all(stateOf(itemsOf('a', 'b')))).toBe(all)
    expect(select.all(stateOf(itemsOf('a')))).toEqual([all[0]])
  })

  it('follows the shared inputs, and returns earlier results with them', () => {
    const select = createRows(options)
    const state = stateOf(itemsOf('a'))
    const english = select.all(state)
    expect(select({ ...state, locale: 'fr' }, 'a').label).toBe('a fr')
    expect(select.all({ ...state })).toBe(english)
    expect(select(state, 'a')).toBe(english[0])
  })

  it('keeps results while stores take turns and change', () => {
    const select = createRows(options)
    const [ours, theirs] = [itemsOf('a', 'b'), itemsOf('a', 'c')]
    const first = select.all(stateOf(ours))
    select.all(stateOf(theirs))
    expect(select(stateOf(ours), 'a')).toBe(first[0])
    expect(select(stateOf(ours), 'b')).toBe(first[1])
    expect(select.recomputations()).toBe(4)
  })

  it('keeps a result that nobody reads or holds', async () => {
    const select = createRows(options)
    const [idle] = itemsOf('idle')
    select(stateOf([idle]), 'idle')
    for (const text of range(200)) select(stateOf([idle, { id: 'busy', text }]), 'busy')
    await collect()
    select(stateOf([idle]), 'idle')
    expect(select.recomputations()).toBe(201)
  })

  it.each([{}, { reconcile: share }])(
    'lets go of the result of an item that left (%o)',
    async (extra) => {
      const select = createRows({ ...options, ...extra })
      const [stays] = itemsOf('stays')
      const refs = select.all(stateOf([stays, ...itemsOf('leaves')])).map((row) => new WeakRef(row))
      select(stateOf([stays]), 'stays')
      expect([await countAlive([refs[0]]), await countAlive([refs[1]])]).toEqual([1, 0])
      expect(select.recomputations()).toBe(2)
    },
  )

  it('forgets one item, and clears all', async () => {
    const select = createRows(options)
    const state = stateOf(itemsOf('a', 'b'))
    select.all(state)
    select.forget(state, 'a')
    const refs = select.all(state).map((row) => new WeakRef(row))
    expect(select.recomputations()).toBe(3)
    select.clear()
    expect(await countAlive(refs)).toBe(0)
    expect(select(state, 'a').label).toBe('a en')
  })

  it('matches its plain version under random edits, computing only what changed', () => {
    const step = fc.tuple(
      fc.constantFrom('put', 'remove', 'reverse', 'locale'),
      fc.constantFrom('a', 'b', 'c', 'd'),
    )
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
        const select = createRows(options)
        const computed = new Set()
        let items = []
        let locale = 'en'
        steps.forEach(([action, id], time) => {
          if (action === 'locale') locale = id
          else if (action === 'reverse') items = [...items].reverse()
          else
            items = items
              .filter((item) => item.id !== id)
              .concat(action === 'put' ? { id, text: time } : [])
          const state = stateOf(items, locale)
          const expected = items.map((item) => view(item, locale, item.id))
          expect(select(state, id)).toEqual(expected.find((row) => row.id === id))
          expect(select.all(state)).toEqual(expected)
          expected.forEach((row) => computed.add(row.label))
        })
        expect(select.recomputations()).toBe(computed.size)
      }),
    )
  })
})

it('keys an array by index when there is no id', () => {
  const select = createRows()
  const [a, b] = itemsOf('a', 'b')
  const state = { rows: [a, b, a], locale: 'en' }
  const all = select.all(state)
  expect(all.map((row) => row.id)).toEqual([0, 1, 2])
  expect(select.all({ ...state, rows: [a, b, a] })).toBe(all)
  expect(select({ ...state, rows: [b, a] }, 0)).toEqual({ label: 'b en', id: 0 })
  expect([3, -1, 'length', '0'].map((id) => select(state, id))).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ])
})

it('takes 1 and "1" for one id in a record, and for two in a Map', () => {
  const select = createRows()
  const record = { rows: { 1: { text: 'one' } } }
  expect(select(record, 1)).toBe(select.all(record)[0])
  expect(select(record, 1)).toBe(select(record, '1'))
  const map = {
    rows: new Map([
      [1, 'number'],
      ['1', 'string'],
    ]),
    locale: 'en',
  }
  expect([select(map, 1).label, select(map, '1').label]).toEqual(['number en', 'string en'])
})

it('gives the first item for a repeated id, and every item in all', () => {
  const select = createRows({ id: (item) => item.id })
  const state = {
    rows: [
      { id: 1, text: 'x' },
      { id: 1, text: 'y' },
    ],
    locale: 'en',
  }
  expect(select.all(state).map((row) => row.label)).toEqual(['x en', 'y en'])
  expect(select(state, 1).label).toBe('x en')
})

describe('with primitive items', () => {
  it('computes for falsy ones, and keeps their results', async () => {
    const select = createRows()
    const entries = Object.entries({ a: 0, b: '', c: null, d: undefined, e: NaN })
    for (const rows of [Object.fromEntries(entries), new Map(entries)]) {
      expect(entries.map(([id]) => select({ rows }, id).id)).toEqual(['a', 'b', 'c', 'd', 'e'])
      await collect()
    }
    expect(select.recomputations()).toBe(5)
  })

  it('returns a held result when stores take turns', () => {
    const select = createRows()
    const first = select({ rows: { a: 1 } }, 'a')
    select({ rows: { b: 2 } }, 'b')
    expect(select({ rows: { a: 2 } }, 'a').label).toBe('2 undefined')
    expect(select({ rows: { a: 1 } }, 'a')).toBe(first)
    expect(select.recomputations()).toBe(3)
    select.forget({ rows: { a: 1 } }, 'a')
    expect(select({ rows: { a: 1 } }, 'a')).not.toBe(first)
  })

  it('lets go of one that left', async () => {
    const select = createRows()
    const ref = new WeakRef(select({ rows: { a: 1, b: 2 } }, 'a'))
    select({ rows: { b: 2 } }, 'b')
    expect(await countAlive([ref])).toBe(0)
    expect(select.recomputations()).toBe(2)
  })
})

it('keeps the results of only a few past values of a ticking shared input', async () => {
  const select = createRows()
  const rows = itemsOf('a')
  const refs = range(200).map((locale) => new WeakRef(select({ rows, locale }, 0)))
  expect(await countAlive(refs)).toBeLessThan(12)
  expect(select({ rows, locale: 0 }, 0).label).toBe('a 0')
})

it('takes a collection that is not there yet for an empty one', () => {
  const select = createRows({ id: (item) => item.id })
  expect(select({}, 'a')).toBeUndefined()
  expect(select.all({ rows: null })).toEqual([])
  expect(select.all({ rows: null })).toBe(select.all({}))
})

it.each([5, 'text', false, new Set(), new Date(), Promise.resolve(), () => {}])(
  'refuses %o as a collection, and works afterwards',
  (rows) => {
    const select = createRows()
    const state = { rows }
    expect(() => select(state, 0)).toThrow(/must be a record, a Map or an array/)
    expect(() => select.all(state)).toThrow(/must be a record, a Map or an array/)
    expect(select({ rows: ['a'], locale: 'en' }, 0).label).toBe('a en')
  },
)

it('caches nothing for an item whose compute throws', () => {
  let failing = true
  const select = createItemSelector(
    (state) => state,
    [],
    (item) => (failing && item.id === 'b' ? item.no.such : item.id),
  )
  const state = itemsOf('a', 'b')
  expect(() => select.all(state)).toThrow(TypeError)
  failing = false
  expect(select.all(state)).toEqual(['a', 'b'])
})

it('sees the current contents of drafts', () => {
  const select = createRows()
  const joined = createItemSelector(
    (state) => state.rows,
    [(state) => state.other],
    (_, other) => other.text,
  )
  const plainRows = [{}]
  createNextState({ rows: itemsOf('a'), locale: 'en' }, (draft) => {
    const wrappers = [draft, { ...draft }, { rows: [draft.rows[0]], locale: 'en' }]
    for (const text of ['x', 'y']) {
      draft.rows[0].text = text
      for (const state of wrappers)
        expect([select(state, 0).label, select.all(state)[0].label]).toEqual([
          `${text} en`,
          `${text} en`,
        ])
      expect(joined({ rows: plainRows, other: draft.rows[0] }, 0)).toBe(text)
    }
    draft.rows.push({ text: 'pushed' })
    expect(select.all(wrappers[1])).toHaveLength(2)
  })
})

it('serves as an input of other selectors, and can call itself', () => {
  const state = {
    rows: { root: { children: ['a', 'b'] }, a: { children: ['b'] }, b: { children: [] } },
  }
  const selectSize = createItemSelector(
    (state) => state.rows,
    [],
    (node) => node.children.reduce((sum, id) => sum + selectSize(state, id), 1),
  )
  expect(createSelector([selectSize], (size) => size * 10)(state, 'root')).toBe(40)
  expect(selectSize.recomputations()).toBe(3)
})

it('reads the collection once for each state', () => {
  let reads = 0
  const select = createItemSelector((state) => (reads++, state.rows), [], String)
  select({ rows: [1] }, 0)
  const state = { rows: [1, 2] }
  reads = 0
  expect([select(state, 0), select(state, 1), select.all(state), reads]).toEqual([
    '1',
    '2',
    ['1', '2'],
    1,
  ])
})

it('computes a primitive result of a primitive item once', () => {
  const select = createItemSelector(
    (state) => state.rows,
    [],
    (n) => n * 2,
  )
  expect([1, 2, 3].map((other) => select({ rows: [4, other] }, 0))).toEqual([8, 8, 8])
  expect(select.recomputations()).toBe(1)
})

it('sees changes in a drafted collection of primitives, and in plain data put into a draft', () => {
  const select = createItemSelector(
    (state) => state.rows,
    [],
    (item) => item.n ?? item,
  )
  createNextState({ rows: [1] }, (draft) => {
    const wrapper = { rows: draft.rows }
    expect(select.all(wrapper)).toEqual([1])
    draft.rows.push(2)
    expect(select.all(wrapper)).toEqual([1, 2])
    draft.rows = [{ n: 1 }]
    expect(select(draft, 0)).toBe(1)
    draft.rows[0].n = 2
    expect(select(draft, 0)).toBe(2)
  })
})

it('is right after a caller has sorted the array of all results in place', () => {
  const select = createItemSelector(
    (state) => state,
    [],
    (item) => item.id,
  )
  const [a, b, c] = itemsOf('a', 'b', 'c')
  select.all([a, b]).reverse()
  expect(select.all([a, c])).toEqual(['a', 'c'])
})

it('computes for an undefined item that is added to an array', () => {
  const select = createItemSelector((state) => state, [], String)
  select.all([1])
  expect(select.all([1, undefined])).toEqual(['1', 'undefined'])
})

it("sees a draft's shared input change, and a draft item change in place in an array", () => {
  const select = createRows()
  createNextState({ rows: itemsOf('a'), locale: 'en' }, (draft) => {
    for (const text of ['x', 'y']) {
      draft.locale = draft.rows[0].text = text
      expect(select(draft, 0).label).toBe(`${text} ${text}`)
    }
    for (const text of ['x', 'y']) {
      draft.rows[0].text = text
      expect(select.all({ rows: [draft.rows[0]], locale: 'en' })[0].label).toBe(`${text} en`)
    }
  })
})
