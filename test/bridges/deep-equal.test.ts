import { isDeepStrictEqual } from 'node:util'
import { createNextState } from '@reduxjs/toolkit'
import fc from 'fast-check'
import * as reselect5 from 'reselect'
import * as reselect4 from 'reselect4'
import * as bridge5 from 'sameref/reselect'
import { describe, expect, it, vi } from 'vitest'
import { countAlive, range } from '../helpers'

vi.resetModules()
vi.doMock('reselect', () => reselect4)
const bridge4 = await import('sameref/reselect')
vi.doUnmock('reselect')

const selectList = (state) => state.list
const copy = (list) => [...list]
const fetchList = (length = 3) => range(length).map((id) => ({ id }))

const creator = (library, ...args) => library.createSelectorCreator(...args)([selectList], copy)
const direct = (library, options) => library.createSelector([selectList], copy, options)
const { lruMemoize: memoize } = reselect5

describe.each([
  ['4, a creator', (lib, check) => creator(lib, reselect4.defaultMemoize, check)],
  ['4, an option', (lib, equalityCheck) => direct(lib, { memoizeOptions: { equalityCheck } })],
  ['5, a creator', (lib, check) => creator(lib, memoize, check)],
  ['5, with a size', (lib, equalityCheck) => creator(lib, memoize, { equalityCheck, maxSize: 2 })],
  ['5, an object', (lib, check) => creator(lib, { memoize, memoizeOptions: [check] })],
  ['5, an option', (lib, memoizeOptions) => direct(lib, { memoize, memoizeOptions })],
])('a deep-equal selector on reselect %s', (title, create) => {
  const [original, bridge] = title.startsWith('4') ? [reselect4, bridge4] : [reselect5, bridge5]

  it('compares an equal refetch once, for all who read it', () => {
    const isEqual = vi.fn(isDeepStrictEqual)
    const selectors = range(3).map(() => create(bridge, isEqual))
    const [first, list] = [fetchList(), fetchList()]
    const results = selectors.map((select) => select({ list: first }))
    isEqual.mockClear()
    for (const tick of range(100))
      selectors.forEach((select, index) => expect(select({ list, tick })).toBe(results[index]))
    expect(isEqual).toHaveBeenCalledTimes(1)
  })

  it("has reselect's results and fields", () => {
    const lists = [2, 2, 3, 3, 4].map(fetchList)
    function play(library, picks) {
      const select = create(library, isDeepStrictEqual)
      const results = picks.map((pick) => select({ list: lists[pick] }))
      const firstSeen = results.map((result) => results.indexOf(result))
      const fields = Object.keys(select).filter((name) => name !== 'for')
      return [results, firstSeen, select.recomputations(), select.memoize, fields]
    }
    const picks = fc.array(fc.nat(lists.length - 1))
    fc.assert(
      fc.property(
        picks,
        (picks) => void expect(play(bridge, picks)).toEqual(play(original, picks)),
      ),
    )
  })

  it('holds no value that it has compared', async () => {
    const select = create(bridge, isDeepStrictEqual)
    const initial = fetchList()
    select({ list: initial })
    const refs = range(5).map(() => {
      const list = fetchList()
      select({ list })
      return new WeakRef(list)
    })
    expect(select({ list: initial })).toEqual(initial)
    expect(await countAlive(refs)).toBe(0)
  })

  it('compares a draft each time', () => {
    const select = create(bridge, (a, b) => a.length === b.length)
    select({ list: fetchList() })
    createNextState(fetchList(), (list) => {
      select({ list })
      list.pop()
      expect(select({ list })).toHaveLength(2)
    })
  })
})

it("passes the options of an app's own memoizer as they are", () => {
  const memoize = vi.fn((compute) => Object.assign(compute, { clearCache() {} }))
  creator(bridge5, memoize, isDeepStrictEqual)
  expect(memoize.mock.calls[0]).toEqual([expect.any(Function), isDeepStrictEqual])
})
