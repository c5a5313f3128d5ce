import {
  createDeepEqualSelector,
  createDynamicSelector,
  createSelector,
  createShallowEqualSelector,
  deepEqual,
  lruCache,
  share,
} from 'sameref'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { allowMessages, range } from '../helpers'

// These selectors are flawed on purpose.
beforeEach(() => allowMessages(/only returns its input/))

describe.each([createDeepEqualSelector, createShallowEqualSelector])(
  'a new array as an argument (%#)',
  (create) => {
    const createPicker = () =>
      create([(state) => state.table, (_, ids) => ids], (table, ids) => ids.map((id) => table[id]))

    it('computes once for equal ones', () => {
      const select = createPicker()
      const table = { a: 1, b: 2 }
      expect(new Set(range(10).map(() => select({ table }, ['a', 'b']))).size).toBe(1)
      expect(select({ table: { a: 3 } }, ['a', 'b'])).toEqual([3, undefined])
      expect(select.recomputations()).toBe(2)
    })

    it('computes once for each of a few dozen in turn, state after state', () => {
      const select = createPicker()
      const table = range(50)
      const rounds = range(5).map(() => range(48).map((n) => select({ table }, [n, n + 1])))
      expect(rounds[4].every((result, n) => result === rounds[0][n])).toBe(true)
      expect(select.recomputations()).toBe(48)
    })

    it('computes again after forget', () => {
      const select = createPicker()
      const [state, ids] = [{ table: [1] }, [0]]
      const first = select(state, ids)
      select.forget(state, ids)
      expect(select(state, ids)).not.toBe(first)
    })
  },
)

describe.each([
  ['reconcile', share],
  ['resultEqual', deepEqual],
  ['inputEqual', deepEqual],
])('%s, in an input of a selector that is read for 2,000 ids,', (option, compare) => {
  const copy = (list) => list.map((item) => ({ ...item }))
  const selectList = (state) => state.list

  it.each([
    ['createSelector', (options) => createSelector([selectList], copy, options)],
    [
      'lruCache',
      (options) =>
        createSelector([selectList], copy, { ...options, cache: lruCache({ maxSize: 2000 }) }),
    ],
  ])('compares once for an edit, and gives all one reference: %s', (_, create) => {
    const spy = vi.fn(compare)
    const outer = createSelector([create({ [option]: spy }), (_, id) => id], (list) => list)
    const readAll = (n) => {
      const state = { list: [{ n }, { n: 0 }] }
      return [...new Set(range(2000).map((id) => outer(state, id)))]
    }
    const first = readAll(1)
    spy.mockClear()
    const [equal, edited] = [readAll(1), readAll(2)]
    expect([first.length, equal.length, edited]).toEqual([1, 1, [[{ n: 2 }, { n: 0 }]]])
    expect(equal[0]).toBe(first[0])
    expect(spy).toHaveBeenCalledTimes(2)
  })
})

it("compares a dynamic selector's read once for all the keys that made it", () => {
  const inputEqual = vi.fn(deepEqual)
  const select = createDynamicSelector((get, id) => get(selectTable)[id], { inputEqual })
  const selectTable = (state) => state.table
  for (const state of [{ table: [1] }, { table: [1] }])
    range(2000).forEach((id) => select(state, id))
  expect([inputEqual.mock.calls.length, select.recomputations()]).toEqual([1, 2000])
})
