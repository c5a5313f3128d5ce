import {
  createDeepEqualSelector,
  createDynamicSelector,
  createItemSelector,
  createSelector,
  createSelectorCreator,
  createSelectorFactory,
  createShallowEqualSelector,
  createStableSelector,
  createStructuredSelector,
  deepEqual,
  share,
} from 'sameref'
import { describe, expect, it } from 'vitest'
import { allowMessages, inDevelopment, warnings } from '../helpers'

const selectA = (state) => state.a
const selectB = (state) => state.b
const pair = (a, b) => [a, b]

it('takes inputs as an array or one by one, with or without options', () => {
  const options = { resultEqual: () => true }
  const read = (select) => [select({ a: 1, b: 2 }), select({ a: 3, b: 4 })].pop()
  expect(read(createSelector([selectA, selectB], pair))).toEqual([3, 4])
  expect(read(createSelector(selectA, selectB, pair))).toEqual([3, 4])
  expect(read(createSelector([selectA, selectB], pair, options))).toEqual([1, 2])
  expect(read(createSelector(selectA, selectB, pair, options))).toEqual([1, 2])
  expect(read(createSelector([], () => 'constant'))).toBe('constant')
})

it("lets a call's options override its creator's", () => {
  const create = createSelectorCreator({ resultEqual: () => true })
  const selectors = [create([selectA], pair), create([selectA], pair, { resultEqual: () => false })]
  selectors.forEach((select) => select({ a: 1 }))
  expect(selectors.map((select) => select({ a: 2 })[0])).toEqual([1, 2])
})

it('gives the same creator from withTypes', () => {
  for (const create of [
    createSelector,
    createStableSelector,
    createStructuredSelector,
    createSelectorFactory,
    createItemSelector,
    createDynamicSelector,
  ]) {
    expect(create.withTypes()).toBe(create)
  }
})

it('builds a structured result, whatever the names', () => {
  const select = createStructuredSelector({ a: selectA, ['__proto__']: (_, id) => id })
  const first = select({ a: 1 }, 'x')
  expect(Object.entries(first)).toEqual([
    ['a', 1],
    ['__proto__', 'x'],
  ])
  expect(select({ a: 1 }, 'x')).toBe(first)
})

it('gives each instance from a factory its own cache', () => {
  const make = createSelectorFactory([selectA], pair)
  const [one, two] = [make(), make()]
  const state = { a: 1 }
  expect(one(state)).toBe(one(state))
  expect(two.recomputations()).toBe(0)
  expect(two(state)).not.toBe(one(state))
})

it('compares inputs as deeply as the preset says', () => {
  const counts = [createSelector, createShallowEqualSelector, createDeepEqualSelector].map(
    (create) => {
      const select = create([selectA], pair)
      const nested = {}
      for (const a of [{ nested }, { nested }, { nested: {} }]) select({ a })
      return select.recomputations()
    },
  )
  expect(counts).toEqual([3, 2, 1])
})

it.each([
  createDeepEqualSelector,
  createStableSelector,
  createSelectorCreator({ resultEqual: deepEqual }),
])('prefers an equal previous result to an earlier one (%#)', (create) => {
  const select = create([selectA], pair)
  const early = { a: [1] }
  select(early)
  select({ a: [2] })
  const previous = select({ a: [1] })
  expect(select(early)).toBe(previous)
})

describe('stable results', () => {
  const cart = {
    items: [
      { id: 1, name: 'tea', price: 3 },
      { id: 2, name: 'jam', price: 4 },
    ],
  }
  const renamed = { items: [{ ...cart.items[0], name: 'chai' }, cart.items[1]] }

  it("keep a list of ids when an item's other field changes", () => {
    const selectIds = createStableSelector([(state) => state.items], (items) =>
      items.map((item) => item.id),
    )
    expect(selectIds(cart)).toBe(selectIds(renamed))
    expect(selectIds.recomputations()).toBe(2)
  })

  it('spare a subtotal when only a name changes', () => {
    const selectPrices = createStableSelector([(state) => state.items], (items) =>
      items.map((item) => item.price),
    )
    const selectSubtotal = createSelector([selectPrices], (prices) => prices[0] + prices[1])
    expect([selectSubtotal(cart), selectSubtotal(renamed)]).toEqual([7, 7])
    expect(selectSubtotal.recomputations()).toBe(1)
  })

  it('come from the reconcile option of the other creators too', () => {
    allowMessages(/for the same state/)
    const options = { reconcile: share }
    const copies = (state) => structuredClone(state.items)
    for (const select of [
      createStructuredSelector({ items: copies }, options),
      createSelectorFactory([copies], (items) => ({ items }), options)(),
      createDynamicSelector((get) => ({ items: get(copies) }), options),
    ]) {
      const [before, after] = [select(cart), select(renamed)]
      expect(after).toEqual(renamed)
      expect(after.items[1]).toBe(before.items[1])
    }
  })
})

describe('bad input', () => {
  it.each([
    ['input 1', () => createSelector([selectA, undefined], pair)],
    ['input 0', () => createSelector(undefined, selectA, pair)],
    ['input 1', () => createSelector(selectA, 'b', pair, {})],
    ['input 1', () => createSelectorFactory([selectA, undefined], pair)],
    ['input "b"', () => createStructuredSelector({ a: selectA, b: undefined })],
    ['compute', () => createSelector([selectA])],
    ['compute', () => createSelector(selectA, undefined)],
    ['compute', () => createSelector(selectA, selectB, undefined, {})],
    ['compute', () => createSelector()],
    ['compute', () => createSelectorFactory([selectA], 5)],
    ['compute', () => createDynamicSelector()],
    ['compute', () => createItemSelector(selectA, [], null)],
    ['the collection selector', () => createItemSelector(undefined, [], pair)],
    ['input 0', () => createItemSelector(selectA, [undefined], pair)],
  ])('names %s at creation (%#)', (role, create) => {
    expect(create).toThrow(`sameref: ${role} is not a function`)
  })

  it.each([undefined, null, [selectA], selectA])(
    'refuses %o as the fields of a structured selector',
    (fields) => {
      expect(() => createStructuredSelector(fields)).toThrow(/needs an object of selectors/)
    },
  )

  describe.runIf(inDevelopment)('in development', () => {
    it('gives the likely cause and the fix', () => {
      expect(() => createSelector([undefined], pair)).toThrow(/got undefined.*circular import/)
      expect(() => createSelector([[]], pair)).toThrow(/got an Array.*Pass the function itself/)
      expect(() => createItemSelector(selectA, pair)).toThrow(/Pass \[\] if there are none/)
    })

    it('checks the options', () => {
      expect(() => createSelector([selectA], pair, { cache: { maxSize: 1 } })).toThrow(/lruCache/)
      expect(() => createSelector([selectA], pair, { key: 'id' })).toThrow(/the key option/)
      expect(() => createItemSelector(selectA, [], pair, { id: 'id' })).toThrow(/the id option/)
      expect(() => createSelectorCreator(pair)).toThrow(/sameref\/reselect/)
      createSelector([selectA], pair, { memoizeOptions: {} })
      expect(warnings()).toEqual([
        expect.stringMatching(/"memoizeOptions" is unknown.*sameref\/reselect/),
      ])
    })
  })
})

it('takes undefined for the options after inputs that are given one by one', () => {
  const select = createSelector(
    (state) => state.n,
    (n) => [n],
    undefined,
  )
  expect(select({ n: 1 })).toEqual([1])
})
