import fc from 'fast-check'
import { createSelector, lruCache } from 'sameref'
import { expect, it } from 'vitest'
import { allowMessages, countAlive, range } from '../helpers'

const createBounded = (maxSize) =>
  createSelector([(_, ...args) => args.join()], (text) => ({ text }), {
    cache: lruCache({ maxSize }),
  })

it('evicts exactly as a list in order of use would', () => {
  allowMessages(/keeps evicting/)
  const steps = fc.array(fc.tuple(fc.array(fc.nat(2), { maxLength: 2 }), fc.nat(5)), {
    minLength: 20,
    maxLength: 80,
  })
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), steps, (maxSize, steps) => {
      const select = createBounded(maxSize)
      const state = {}
      let kept = []
      let misses = 0
      for (const [args, roll] of steps) {
        const text = args.join()
        const others = kept.filter((other) => other !== text)
        if (roll === 0) {
          select.forget(state, ...args)
          kept = others
        } else {
          if (!kept.includes(text)) misses++
          kept = [...others, text].slice(-maxSize)
          expect(select(state, ...args)).toEqual({ text })
        }
        expect(select.recomputations()).toBe(misses)
      }
    }),
  )
})

it('bounds all that a selector keeps: results, keys and past inputs', async () => {
  allowMessages(/new but equal object/)
  const select = createSelector([(state) => state.slice, (_, key) => key], () => ({}), {
    cache: lruCache({ maxSize: 3 }),
  })
  const states = range(4).map(() => ({ slice: {} }))
  const [results, keys] = [[], []]
  range(20).forEach(() => {
    const key = {}
    keys.push(new WeakRef(key))
    for (const state of states) results.push(new WeakRef(select(state, key, 'page')))
  })
  expect([await countAlive(results), await countAlive(keys)]).toEqual([3, 3])
  expect(select.recomputations()).toBe(80)
})

it('evicts nothing for a call that throws', () => {
  const select = createSelector([(_, id) => id], (id) => [id.length], {
    cache: lruCache({ maxSize: 1 }),
  })
  const first = select({}, 'a')
  expect(() => select({}, null)).toThrow(TypeError)
  expect(select({}, 'a')).toBe(first)
})

it.each([1, 100])("computes once as a keyed selector's input, with maxSize %i", (maxSize) => {
  allowMessages(/keeps evicting/)
  const inner = createSelector([(state) => state.n], (n) => [n], { cache: lruCache({ maxSize }) })
  for (const n of [1, 1, 2]) for (const id of range(10)) expect(inner({ n }, id)).toEqual([n])
  expect(inner.recomputations()).toBe(2)
})

it('gives each selector its own cache from one policy', () => {
  const cache = lruCache({ maxSize: 1 })
  const [a, b] = ['a', 'b'].map((name) => createSelector([() => 0], () => name, { cache }))
  const state = {}
  expect([a(state), b(state), a(state)]).toEqual(['a', 'b', 'a'])
})

it.each([0, -1, 1.5, NaN, Infinity, '5', null, undefined])('refuses the maxSize %s', (maxSize) => {
  expect(() => lruCache({ maxSize })).toThrow(/maxSize that is a whole number of 1 or more/)
})

it('refuses a call with no options', () => {
  expect(() => lruCache()).toThrow(/maxSize.*got undefined/)
})

it('counts a key once, however often it computes', () => {
  const select = createSelector([(state, id) => state[id]], (n) => [n], {
    cache: lruCache({ maxSize: 2 }),
    key: (_, id) => id,
  })
  const first = select({ a: 0 }, 'a')
  for (const b of range(5, 1)) select({ a: 0, b }, 'b')
  expect(select({ a: 0 }, 'a')).toBe(first)
})
