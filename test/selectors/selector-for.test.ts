import { createSelector as createReselector } from 'reselect'
import { clearCaches, createSelector, selectorFor } from 'sameref'
import { expect, it, vi } from 'vitest'
import { countAlive, range } from '../helpers'

const createFactory = () =>
  vi.fn((...args) => createSelector([(state) => state.n], (n) => [n, args]))

it('shares one selector for each factory and list of arguments, by identity', () => {
  const [make, other] = [createFactory(), createFactory()]
  const object = {}
  const lists = [[], [1], ['1'], [1, undefined], [NaN], [object], [{}], [object, 1], [1, object]]
  const first = lists.map((args) => selectorFor(make, ...args))
  lists.forEach((args, index) => expect(selectorFor(make, ...args)).toBe(first[index]))
  expect([new Set(first).size, make.mock.calls]).toEqual([lists.length, lists])
  expect(selectorFor(other, 1)).not.toBe(first[1])
})

it('keeps a selector that is held or in use, and releases the others', async () => {
  const make = (id) => createSelector([(state) => state.n], (n) => [n, id])
  const held = selectorFor(make, 'held')
  const refs = ['used', 'dropped'].map((id) => new WeakRef(selectorFor(make, id)))
  for (const n of range(64)) selectorFor(make, 'used')({ n })
  expect([await countAlive([refs[0]]), await countAlive([refs[1]])]).toEqual([1, 0])
  expect(selectorFor(make, 'held')).toBe(held)
})

it("releases another library's selectors with clearCaches", async () => {
  const make = () => createReselector([(state) => state.n], String)
  const ref = new WeakRef(selectorFor(make))
  clearCaches()
  expect([await countAlive([ref]), selectorFor(make)({ n: 1 })]).toEqual([0, '1'])
})

it('names a factory that is none, and keeps nothing of one that fails', () => {
  expect(() => selectorFor(undefined)).toThrow('the factory given to selectorFor is not a function')
  const make = vi.fn(() => String).mockReturnValueOnce(1)
  expect(() => selectorFor(make, 'a')).toThrow('what the factory given to selectorFor returned')
  expect(selectorFor(make, 'a')).toBe(String)
})
