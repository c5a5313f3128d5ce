import fc from 'fast-check'
import * as original from 'reselect'
import * as bridge from 'sameref/reselect'
import { afterEach, describe, expect, it } from 'vitest'
import { inDevelopment, warnings } from '../helpers'

const selectA = (state) => state.a
const box = (...values) => values

it('gives equal results with no more recomputations, for random programs', () => {
  const node = fc.record({
    inputs: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    style: fc.constantFrom('array', 'spread', 'structured', 'lru'),
  })
  const step = fc.record({
    action: fc.constantFrom('read', 'read', 'props', 'edit', 'undo', 'clearCache'),
    target: fc.nat(),
    id: fc.nat(2),
  })

  function play({ createSelector, createStructuredSelector, lruMemoize }, nodes, steps) {
    const graph = [
      (state) => state[0],
      (state, key) => state[key.id ?? key],
      (_, key) => key.id ?? key,
    ]
    const compute = (...values) => ({ size: JSON.stringify(values).length % 7 })
    const selectors = nodes.map(({ inputs: picks, style }) => {
      const inputs = picks.map((pick) => graph[pick % graph.length])
      const create = {
        array: () => createSelector(inputs, compute),
        spread: () => createSelector(...inputs, compute, {}),
        structured: () => createStructuredSelector({ ...inputs }),
        lru: () =>
          createSelector(inputs, compute, {
            memoize: lruMemoize,
            devModeChecks: { inputStabilityCheck: 'never' },
          }),
      }
      graph.push(create[style]())
      return graph.at(-1)
    })
    const states = [[[0], [0], [0]]]
    const results = steps.map(({ action, target, id }) => {
      const select = selectors[target % selectors.length]
      if (action === 'edit') states.push(states.at(-1).with(id, [target]))
      else if (action === 'undo') states.push(states[target % states.length])
      else if (action === 'clearCache') select.clearCache()
      else return select(states.at(-1), action === 'props' ? { id } : id)
    })
    return { results, counts: selectors.map((select) => select.recomputations()) }
  }

  fc.assert(
    fc.property(
      fc.array(node, { minLength: 1, maxLength: 6 }),
      fc.array(step, { minLength: 20, maxLength: 80 }),
      (nodes, steps) => {
        // A one-entry cache makes a new reference whenever it is asked again, so it goes last.
        const program = nodes.map((node, index) =>
          node.style === 'lru' && index < nodes.length - 1 ? { ...node, style: 'array' } : node,
        )
        const [theirs, ours] = [original, bridge].map((library) => play(library, program, steps))
        expect(ours.results).toEqual(theirs.results)
        ours.counts.forEach((count, index) =>
          expect(count).toBeLessThanOrEqual(theirs.counts[index]),
        )
      },
    ),
  )
})

describe.each([
  ['reselect', original],
  ['the bridge', bridge],
])('%s', (_, { createSelector, createStructuredSelector, setGlobalDevModeChecks }) => {
  afterEach(() =>
    setGlobalDevModeChecks({ inputStabilityCheck: 'once', identityFunctionCheck: 'once' }),
  )

  it('has the fields that people test through', () => {
    const select = createSelector.withTypes()([selectA], box)
    expect([
      select.resultFunc,
      select.dependencies,
      select.memoize,
      select.argsMemoize,
      select.lastResult(),
    ]).toEqual([box, [selectA], original.weakMapMemoize, original.weakMapMemoize, undefined])
    const state = { a: 1 }
    const result = select(state)
    select(state)
    select({ a: 1 })
    expect(select.lastResult()).toBe(result)
    expect(select.memoizedResultFunc(1)).toBe(result)
    expect(select.memoizedResultFunc(2)).toBe(select({ a: 2 }))

    const counters = () => [
      select.recomputations(),
      select.dependencyRecomputations(),
      select.resultsCount(),
      select.memoizedResultFunc.resultsCount(),
    ]
    expect(counters()).toEqual([2, 3, 3, 2])
    select.resetRecomputations()
    select.resetResultsCount()
    expect(counters()).toEqual([0, 3, 0, 2])
    select.resetDependencyRecomputations()
    select.memoizedResultFunc.resetResultsCount()
    expect(counters()).toEqual([0, 0, 0, 0])
  })

  it('clears its two caches apart', () => {
    const select = createSelector([selectA], box)
    const state = { a: 1 }
    const result = select(state)
    select.clearCache()
    expect(select(state)).toBe(result)
    expect(select.dependencyRecomputations()).toBe(2)
    select.memoizedResultFunc.clearCache()
    expect(select({ ...state })).not.toBe(result)
  })

  it.runIf(inDevelopment)('obeys the development checks', () => {
    const countWarnings = (options = {}) => {
      const before = warnings().length
      const select = createSelector([(state) => [state.a]], (list) => list, options)
      for (const a of [1, 2]) select({ a })
      return warnings().length - before
    }
    expect([
      countWarnings(),
      countWarnings({ devModeChecks: { identityFunctionCheck: 'never', cacheSizeCheck: 'once' } }),
    ]).toEqual([2, 1])
    setGlobalDevModeChecks({ inputStabilityCheck: 'always', identityFunctionCheck: 'never' })
    expect([countWarnings(), countWarnings({ memoize: original.lruMemoize })]).toEqual([2, 2])
  })

  it('honours a named memoizer, its options, and a given creator', () => {
    const select = createSelector([selectA], box, {
      memoizeOptions: { resultEqualityCheck: () => true },
    })
    expect(select({ a: 1 })).toBe(select({ a: 2 }))
    expect(createSelector(selectA, box, { argsMemoize: original.lruMemoize }).argsMemoize).toBe(
      original.lruMemoize,
    )
    expect(
      createStructuredSelector({ selectA }, original.createSelectorCreator(original.lruMemoize))
        .memoize,
    ).toBe(original.lruMemoize)
  })

  it("throws reselect's errors", () => {
    expect(() => createSelector([undefined], box)).toThrow(
      /expects all input-selectors to be functions/,
    )
    expect(() => createSelector([selectA], 5)).toThrow(/expects an output function/)
  })
})

it("runs on sameref's engine, and offers reselect 4's defaultMemoize", () => {
  expect(bridge.createSelector([selectA], box).for()({ a: 1 })).toEqual([1])
  expect(bridge.createStructuredSelector({ a: selectA }).for()({ a: 1 })).toEqual({ a: 1 })
  const select = bridge.createSelectorCreator(bridge.defaultMemoize, () => true)([selectA], box)
  expect(select({ a: 1 })).toBe(select({ a: 2 }))
})

it("runs Redux Toolkit's creator, and RTK Query's result check, on the engine", () => {
  const { createSelectorCreator, lruMemoize, weakMapMemoize } = bridge
  const check = { memoizeOptions: { resultEqualityCheck: (a, b) => a.length === b.length } }
  const selectors = [
    createSelectorCreator(weakMapMemoize)([selectA], box),
    createSelectorCreator({ memoize: weakMapMemoize, argsMemoize: weakMapMemoize })([selectA], box),
    bridge.createSelector([selectA], box, check),
    createSelectorCreator(weakMapMemoize, { maxSize: 2 })([selectA], box),
    createSelectorCreator(weakMapMemoize)([selectA], box, { memoize: lruMemoize }),
  ]
  expect(selectors.map((select) => 'forget' in select)).toEqual([true, true, true, false, false])
  for (const select of selectors) expect(select.for('id')({ a: 1 })).toEqual([1])
})

it('holds resultEqualityCheck against the last result of any key, as reselect does', () => {
  const calls = fc.array(fc.tuple(fc.nat(3), fc.nat(2)), { maxLength: 30 })
  function play({ createSelector }, calls) {
    const memoizeOptions = { resultEqualityCheck: (a, b) => a.odd === b.odd }
    const select = createSelector([selectA, (_, id) => id], (a, id) => ({ odd: (a + id) % 2 }), {
      memoizeOptions,
    })
    const results = calls.map(([a, id]) => select({ a }, id))
    return [
      results.map((result) => results.indexOf(result)),
      select.recomputations(),
      select.memoizedResultFunc.resultsCount(),
    ]
  }
  fc.assert(
    fc.property(calls, (calls) => void expect(play(bridge, calls)).toEqual(play(original, calls))),
  )
})

it.runIf(inDevelopment)('takes a name', () => {
  bridge.createSelector([() => []], box, { name: 'selectNamed' })({})
  expect(warnings()).toEqual([expect.stringMatching(/^sameref: selectNamed: /)])
})
