import fc from 'fast-check'
import * as original from 're-reselect'
import { createSelectorCreator, lruMemoize } from 'reselect'
import * as bridge from 'sameref/re-reselect'
import { describe, expect, it, vi } from 'vitest'
import { countAlive, range, rowsById, warnings } from '../helpers'

const selectRow = (state, id) => state.rows[id]
const byId = (_, id) => id
const box = (...values) => values

it('gives equal results with no more recomputations, for random programs', () => {
  const step = fc.tuple(
    fc.constantFrom('read', 'read', 'read', 'edit', 'undo', 'remove', 'clear'),
    fc.nat(3),
  )

  function play(library, { cache, keys, structured }, steps) {
    const create = structured
      ? library.createStructuredCachedSelector({ row: selectRow, id: byId })
      : library.createCachedSelector(selectRow, byId, box)
    const select = create({
      keySelector: (_, id) => id % keys,
      cacheObject: cache && new library[cache]({ cacheSize: 2 }),
    })
    const states = [{ rows: rowsById(4) }]
    const results = steps.map(([action, id], time) => {
      const state = states.at(-1)
      if (action === 'edit') states.push({ rows: { ...state.rows, [id]: { time } } })
      else if (action === 'undo') states.push(states[id % states.length])
      else if (action === 'remove') select.removeMatchingSelector(state, id)
      else if (action === 'clear') select.clearCache()
      else return select(state, id)
      return select.getMatchingSelector(state, id) !== undefined
    })
    return { results, count: select.recomputations() }
  }

  const setup = fc.record({
    cache: fc.constantFrom(undefined, undefined, undefined, 'LruMapCache', 'FifoObjectCache'),
    keys: fc.constantFrom(2, 4),
    structured: fc.boolean(),
  })
  fc.assert(
    fc.property(setup, fc.array(step, { minLength: 20, maxLength: 60 }), (setup, steps) => {
      const [theirs, ours] = [original, bridge].map((library) => play(library, setup, steps))
      expect(ours.results).toEqual(theirs.results)
      expect(ours.count).toBeLessThanOrEqual(theirs.count)
    }),
  )
})

describe.each([
  ['re-reselect', original],
  ['the bridge', bridge],
])('%s', (_, { createCachedSelector }) => {
  const state = { rows: rowsById(2) }

  it('has its fields and counters', () => {
    const select = createCachedSelector([selectRow], box)(byId)
    expect([select.resultFunc, select.dependencies, select.keySelector]).toEqual([
      box,
      [selectRow],
      byId,
    ])
    select(state, 0)
    expect([
      select.recomputations(),
      select.resetRecomputations(),
      select.recomputations(),
    ]).toEqual([1, 0, 0])
  })

  it('gives a selector for each key', () => {
    const select = createCachedSelector([selectRow], box)(byId)
    select({ rows: rowsById(1) }, 0)
    const results = [0, 1].map((id) => select(state, id))
    const matching = select.getMatchingSelector(state, 0)
    expect(select.cache.get(0)).toBe(matching)
    expect(matching(state, 0)).toBe(results[0])
    expect([matching.recomputations(), matching.lastResult(), matching.resultFunc(1)]).toEqual([
      2,
      results[0],
      [1],
    ])
    matching.resetRecomputations()
    expect([
      matching.recomputations(),
      select.getMatchingSelector(state, 1).recomputations(),
    ]).toEqual([0, 1])
    select.removeMatchingSelector(state, 0)
    expect(select.getMatchingSelector(state, 0)).toBeUndefined()
    expect(select(state, 0)).not.toBe(results[0])
  })

  it('uses a selector that is put into its cache, until it is removed', () => {
    const select = createCachedSelector([selectRow], box)(byId)
    for (const remove of [() => select.cache.remove(0), () => select.cache.clear()]) {
      select.cache.set(0, () => 'replaced')
      expect([select(state, 0), select.cache.get(0)()]).toEqual(['replaced', 'replaced'])
      remove()
      expect(select(state, 0)).toEqual([state.rows[0]])
    }
  })

  it('takes a keySelectorCreator, a selectorCreator and memoizer options', () => {
    const keySelectorCreator = vi.fn(() => byId)
    expect(createCachedSelector(selectRow, box)({ keySelectorCreator }).keySelector).toBe(byId)
    expect(keySelectorCreator.mock.calls).toEqual([
      [{ inputSelectors: [selectRow], resultFunc: box, keySelector: undefined }],
    ])
    for (const select of [
      createCachedSelector(
        selectRow,
        box,
      )({ keySelector: byId, selectorCreator: createSelectorCreator(lruMemoize, () => true) }),
      createCachedSelector(selectRow, box, { memoizeOptions: { resultEqualityCheck: () => true } })(
        byId,
      ),
    ]) {
      expect(select(state, 0)).toBe(select({ rows: rowsById(1) }, 0))
    }
  })

  it('warns and gives undefined for a key that is missing', () => {
    expect(createCachedSelector([selectRow], box)(byId)(state, undefined)).toBeUndefined()
    expect(warnings()).toEqual([expect.stringContaining('Invalid cache key')])
  })
})

it.each([undefined, createSelectorCreator(lruMemoize)])(
  'takes any string or object for a key (%#)',
  (selectorCreator) => {
    const select = bridge.createCachedSelector([byId], box)({ keySelector: byId, selectorCreator })
    const keys = ['constructor', '__proto__', 'toString', '', {}, {}]
    for (const key of [...keys, ...keys]) expect(select({}, key)[0]).toBe(key)
    expect(select.recomputations()).toBe(keys.length)
  },
)

it('does not pin old states behind keys that are no longer read', async () => {
  const rows = rowsById(500)
  const select = bridge.createCachedSelector(
    [(state) => state.rows, byId],
    (table, id) => table[id],
  )(byId)
  const refs = range(500).map((id) => {
    const table = { ...rows }
    select({ rows: table }, id)
    return new WeakRef(table)
  })
  expect(await countAlive(refs)).toBeLessThan(60)
  expect(select({ rows }, 0)).toBe(rows[0])
})
