import {
  createDeepEqualSelector,
  createDynamicSelector,
  createItemSelector,
  createSelector,
  createSelectorFactory,
  createStableSelector,
  createStructuredSelector,
  deepEqual,
  lruCache,
  setGlobalDevModeChecks,
} from 'sameref'
import { afterEach, describe, expect, it } from 'vitest'
import { allowMessages, range, warnings } from '../helpers'

const selectList = (state) => state.list
const selectCopy = (state) => [...state.list]
const count = (list) => list.length
const useThrice = (select, ...args) => range(3).map((n) => select({ list: [n] }, ...args))
const expectWarning = (pattern) => expect(warnings()).toEqual([expect.stringMatching(pattern)])

afterEach(() =>
  setGlobalDevModeChecks({ inputStabilityCheck: undefined, mutationCheck: undefined }),
)

describe('an unstable input', () => {
  it.each([
    [
      /selectCount: input 1 \(selectCopy\) returned a new reference.*move map/,
      () => createSelector([selectList, selectCopy], count, { name: 'selectCount' }),
    ],
    [/count: input 0 \(selectCopy\)/, () => createItemSelector(selectCopy, [], count)],
    [/count: input 1 \(selectCopy\)/, () => createItemSelector(selectList, [selectCopy], count)],
    [/input 0 \(selectCopy\)/, () => createDynamicSelector((get) => get(selectCopy))],
  ])('is reported once: %s', (pattern, create) => {
    useThrice(create(), 0)
    expectWarning(pattern)
  })

  it('is reported once for all instances from a factory', () => {
    const make = createSelectorFactory([selectCopy], count)
    range(3).forEach(() => useThrice(make()))
    expectWarning(/input 0/)
  })

  it('is not reported for stable inputs, or where inputEqual expects copies', () => {
    useThrice(
      createSelector(
        [selectList, () => NaN, createSelector([selectList], (list) => [list])],
        count,
      ),
    )
    useThrice(createItemSelector(selectList, [selectList], String), 0)
    useThrice(createDeepEqualSelector([selectCopy], count))
    useThrice(createDynamicSelector((get) => get(selectCopy), { inputEqual: deepEqual }))
    expect(warnings()).toEqual([])
  })

  it('is checked without changing any count', () => {
    allowMessages(/for the same state/)
    const inner = createSelector([(_, options) => options], (options) => [options])
    const row = createItemSelector(
      (state) => state.list,
      [],
      (item) => [item],
    )
    const outer = createSelector(
      [(state) => inner(state, {}), () => row({ list: [{}] }, 0)],
      count,
      { devModeChecks: { inputStabilityCheck: 'always' } },
    )
    useThrice(outer)
    expect([inner, row, outer].map((select) => select.recomputations())).toEqual([3, 3, 3])
  })
})

describe('a compute function that only returns its input', () => {
  it.each([
    (list) => list,
    (_, list) => {
      return list
    },
    function same(list) {
      return list
    },
  ])('is reported: %s', (compute) => {
    useThrice(createSelector([selectList, selectList], compute))
    expectWarning(/only returns its input.*Use the input selector directly/)
  })

  it('is not reported where it does something, or where comparing is the purpose', () => {
    const fallback = []
    for (const compute of [
      (list) => list ?? [],
      (list) => (list.length > 9 ? [] : list),
      () => fallback,
    ])
      useThrice(createSelector([selectList], compute))
    for (const create of [createDeepEqualSelector, createStableSelector])
      useThrice(create([selectList], (list) => list))
    useThrice(createSelector([selectList], (list) => list, { resultEqual: deepEqual }))
    expect(warnings()).toEqual([])
  })
})

describe('an LRU cache', () => {
  function read(keys) {
    const select = createSelector([(_, key) => key], String, { cache: lruCache({ maxSize: 10 }) })
    for (const key of keys) select({}, key)
  }

  it('that thrashes is reported, with the size that would do', () => {
    read(range(500).map((n) => n % 25))
    expectWarning(/holds 10 of the 25 keys.*maxSize: 25/)
  })

  it('is not reported when it fits, sees one-off keys, or seldom loses one', () => {
    read(range(500).map((n) => n % 10))
    read(range(500))
    read(range(5000).map((n) => Math.floor(n / 20) % 25))
    expect(warnings()).toEqual([])
  })
})

describe('an input mutated in place', () => {
  const options = { devModeChecks: { mutationCheck: 'once' } }
  function mutateUnder(select, mutate = (item) => item.tags.push('new')) {
    const state = { list: [{ tags: [], map: new Map(), set: new Set(), at: new Date(0) }] }
    state.list[0].list = state.list
    select(state, 0)
    mutate(state.list[0])
    select(state, 0)
    select({ ...state }, 0)
  }

  it.each([
    () => createSelector([selectList], count, options),
    () => createItemSelector(selectList, [], count, options),
    () => createDynamicSelector((get) => count(get(selectList)), options),
  ])('is reported when asked for (%#)', (create) => {
    mutateUnder(create())
    expectWarning(/input 0 was mutated in place.*return a copy/)
  })

  it.each([(item) => item.map.set(1, 1), (item) => item.set.add(1), (item) => item.at.setTime(1)])(
    'is found in %s',
    (mutate) => {
      mutateUnder(createSelector([selectList], count, options), mutate)
      expectWarning(/mutated in place/)
    },
  )

  it('is not looked for by default, and not seen in immutable updates', () => {
    mutateUnder(createSelector([selectList], count))
    mutateUnder(createSelector([selectList], count, options), () => {})
    useThrice(createSelector([selectList], count, options))
    expect(warnings()).toEqual([])
  })
})

it.each([
  [undefined, undefined, 1],
  ['never', undefined, 0],
  ['always', undefined, 3],
  ['always', 'never', 0],
  ['never', 'once', 1],
])('with the global setting %s and its own %s, a selector warns %i times', (global, own, times) => {
  const select = createSelector([selectCopy], count, {
    devModeChecks: { inputStabilityCheck: own },
  })
  setGlobalDevModeChecks({ inputStabilityCheck: global })
  useThrice(select)
  expect(warnings()).toHaveLength(times)
})

it('names an anonymous selector by its source, and never by a line that may be wrong', () => {
  const make = createSelectorFactory([selectCopy], () => 0)
  for (const select of [
    createSelector([selectCopy], () => 0),
    createStructuredSelector({ selectCopy }),
    createItemSelector(selectCopy, [], () => 0),
    createDynamicSelector((get) => get(selectCopy)),
    make(),
  ]) {
    useThrice(select, 0)
  }
  expect(warnings().map((text) => text.split(': ')[1])).toEqual([
    '() => 0',
    '{ selectCopy }',
    '() => 0',
    '(get) => get(selectCopy)',
    '() => 0',
  ])
})

it('refuses unknown checks and frequencies', () => {
  expect(() => setGlobalDevModeChecks({ typo: 'once' })).toThrow(
    /no check named "typo".*mutationCheck/,
  )
  expect(() => setGlobalDevModeChecks({ mutationCheck: true })).toThrow(
    /'never', 'once' or 'always'/,
  )
  expect(() => createSelector([selectList], count, { devModeChecks: 'never' })).toThrow(
    /must be an object/,
  )
})

describe('an input with a fallback', () => {
  const table = { a: [1] }
  it.each([[() => []], [() => ({})], [() => ({ name: 'nobody' })]])(
    'is reported when an id is first missing: %s',
    (fallback) => {
      const select = createSelector([(state, id) => state.table[id] ?? fallback()], count)
      select({ table }, 'a')
      expect(warnings()).toEqual([])
      range(3).forEach(() => select({ table }, 'b'))
      expectWarning(/input 0 returned a new reference/)
    },
  )

  it('is reported among shared inputs, and not for an empty list that is in the state', () => {
    const select = createSelector([(state, id) => state.table[id]], count)
    for (const list of [[1], [], []]) select({ table: { a: list } }, 'a')
    const rows = createItemSelector(selectList, [(state) => state.tags ?? []], String)
    for (const tags of [[1], undefined]) rows({ list: [0], tags }, 0)
    expectWarning(/String: input 1 returned a new reference/)
  })
})

describe('a new object argument', () => {
  const create = (options) => createSelector([selectList, (_, props) => props.ids], count, options)
  const list = []

  it('is reported when it causes a computation on every call', () => {
    const select = create()
    range(10).forEach(() => select({ list }, { ids: ['a', 'b'] }))
    expectWarning(/new but equal object.*inputEqual.*key function/)
  })

  it('is not reported where it differs, is not an input, or is compared', () => {
    const [differing, compared] = [create(), create({ inputEqual: deepEqual })]
    const byField = createSelector([selectList, (_, props) => props.id], count)
    for (const n of range(10)) {
      differing({ list }, { ids: [n] })
      compared({ list }, { ids: ['a'] })
      byField({ list: [n] }, { id: 1 })
    }
    expect(warnings()).toEqual([])
  })
})

it('reports the whole state as an input, but not as a collection', () => {
  useThrice(
    createItemSelector((state) => state, [], String),
    'list',
  )
  useThrice(createSelector([selectList, (state) => state], count))
  expectWarning(/input 1 returns the whole state.*on every dispatch/)
})

describe('an array of items with ids', () => {
  const read = (list, id, options) =>
    createItemSelector(selectList, [], String, options)({ list }, id)

  it.each([
    [[{ id: 1 }, { id: 2 }], 1],
    [[{ id: 'a' }], 'a'],
  ])('is reported when it is read by index with an id: %j', (list, id) => {
    read(list, id)
    expectWarning(/read by index.*\{ id: \(item\) => item\.id \}/)
  })

  it('is not reported when it is read by id, or by an index that is no other id', () => {
    read([{ id: 1 }, { id: 2 }], 1, { id: (item) => item.id })
    read([{ id: 0 }, { id: 1 }], 1)
    read([{ id: 'a' }, { id: 'b' }], 1)
    expect(warnings()).toEqual([])
  })
})
