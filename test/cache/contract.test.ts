import { createNextState } from '@reduxjs/toolkit'
import {
  createDynamicSelector,
  createSelector,
  deepEqual,
  lruCache,
  share,
  weakMapCache,
} from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { allowMessages, countAlive, range } from '../helpers'

const policies = { weakMapCache: weakMapCache(), lruCache: lruCache({ maxSize: 50 }) }

const creators = {
  createSelector,
  createDynamicSelector: (inputs, compute, options) =>
    createDynamicSelector(
      (get, ...args) => compute(...inputs.map((input) => get(input, ...args))),
      options,
    ),
}

const cases = Object.keys(creators).flatMap((creator) =>
  Object.keys(policies).map((policy) => [creator, policy]),
)

describe.each(cases)('%s with %s', (creator, policy) => {
  const create = (inputs, compute, options) =>
    creators[creator](inputs, compute, { cache: policies[policy], ...options })
  const createRow = (options) =>
    create([(state, id) => state.rows[id]], (row) => ({ ...row }), options)

  it('recomputes only when an input changes', () => {
    const select = create([(state) => state.a, (state) => state.b], (a, b) => [a, b])
    const first = select({ a: 1, b: NaN })
    expect(select({ a: 1, b: NaN, other: 3 })).toBe(first)
    expect(select({ a: 1, b: 2 })).toEqual([1, 2])
    expect(select({ a: 2, b: 2 })).toEqual([2, 2])
    expect(select.recomputations()).toBe(3)
  })

  it('runs no input for a state that the key has just seen', () => {
    const input = vi.fn((state) => state.a)
    const select = create([input], (a) => [a])
    const [first, second] = [{ a: 1 }, { a: 1 }]
    select(first)
    select(second)
    input.mockClear()
    select(second)
    expect(input).not.toHaveBeenCalled()
  })

  it('caches undefined like any other result', () => {
    const select = create([(state) => state.a], () => undefined)
    expect([select({ a: 1 }), select({ a: 1 })]).toEqual([undefined, undefined])
    expect(select.recomputations()).toBe(1)
  })

  it.each([undefined, (_, key) => key])(
    'gives every awkward key its own entry (key option: %s)',
    (key) => {
      const keys = [
        'constructor',
        '__proto__',
        0,
        -0,
        '',
        NaN,
        null,
        undefined,
        false,
        1,
        '1',
        {},
        {},
        Symbol(),
        () => {},
      ]
      const select = create([(_, key) => key], (key) => ({ key }), { key })
      const state = {}
      const results = keys.map((key) => select(state, key))
      keys.forEach((key, index) => {
        expect(results[index].key).toBe(key)
        expect(select({}, key)).toBe(results[index])
      })
      expect(select.recomputations()).toBe(keys.length)
    },
  )

  it('tells argument lists apart by length, order and kind', () => {
    const object = {}
    const lists = [
      [],
      [undefined],
      [1],
      [1, undefined],
      [1, 2],
      [2, 1],
      [1, 2, 3],
      [1, object],
      [object, 1],
    ]
    const select = create(
      [(_, ...args) => args.length, (_, a) => a, (_, _a, b) => b, (_, _a, _b, c) => c],
      (...values) => values,
    )
    const state = {}
    const results = lists.map((args) => select(state, ...args))
    lists.forEach((args, index) => {
      expect(results[index]).toEqual([args.length, args[0], args[1], args[2]])
      expect(select(state, ...args)).toBe(results[index])
    })
  })

  it('is right when a key function gives different calls one key', () => {
    const select = createRow({ key: () => 'one' })
    const state = { rows: { a: { n: 1 }, b: { n: 2 } } }
    expect(['a', 'b', 'a', 'a'].map((id) => select(state, id).n)).toEqual([1, 2, 1, 1])
    // Now `b` has the inputs that the entry holds for `a`, and `a` has others.
    const swapped = { rows: { a: state.rows.b, b: state.rows.a } }
    expect(['b', 'a'].map((id) => select(swapped, id).n)).toEqual([1, 2])
  })

  it('keeps the reference for one state even if an input is unstable', () => {
    allowMessages(/for the same state/)
    const select = create([(state) => state.values ?? {}], (values) => [values])
    const state = {}
    const keys = ['a', 'b', {}, {}]
    const results = keys.map((key) => select(state, key))
    keys.forEach((key, index) => expect(select(state, key)).toBe(results[index]))
  })

  it.each([{ resultEqual: deepEqual }, { reconcile: share }, { inputEqual: deepEqual }])(
    "compares with the key's own previous result: %o",
    (options) => {
      const select = createRow(options)
      const fetchRows = (b) => ({ rows: { a: { n: 1 }, b: { n: b } } })
      const a = select(fetchRows(1), 'a')
      const b = select(fetchRows(1), 'b')
      expect(select(fetchRows(1), 'b')).toBe(b)
      expect(select(fetchRows(2), 'b')).toEqual({ n: 2 })
      expect(select(fetchRows(2), 'a')).toBe(a)
    },
  )

  it("never gives one key another key's kept result", () => {
    const select = create([(state) => state.row], (row) => ({ ...row }), {
      resultEqual: (a, b) => a.id === b.id,
    })
    const old = select({ row: { id: 1, text: 'old' } }, 'a')
    const state = { row: { id: 1, text: 'new' } }
    expect(select(state, 'a')).toBe(old)
    expect(select(state, 'b').text).toBe('new')
  })

  it('holds inputEqual against the inputs that the result came from, and compares a copy once', () => {
    const inputEqual = vi.fn((a, b) => Math.abs(a - b) < 2)
    const select = create([(state) => state.n], (n) => n, { inputEqual })
    expect([0, 1, 2, 3].map((n) => select({ n }))).toEqual([0, 0, 2, 2])
    inputEqual.mockClear()
    select({ n: 3 })
    expect(inputEqual).not.toHaveBeenCalled()
  })

  it.each(['input', 'compute', 'resultEqual', 'reconcile', 'key'])(
    'passes on an error from %s, and is right afterwards',
    (place) => {
      let failing
      const at = (here, value) => {
        if (failing === here) throw new Error(here)
        return value
      }
      const select = create([(state) => state.n, () => at('input', 0)], (n) => at('compute', [n]), {
        resultEqual: () => at('resultEqual', false),
        reconcile: (_, next) => at('reconcile', next),
        key: () => at('key', 0),
      })
      select({ n: 1 })
      const state = { n: 2 }
      failing = place
      expect(() => select(state)).toThrow(place)
      expect(() => select(state)).toThrow(place)
      failing = undefined
      expect(select(state)).toEqual([2])
    },
  )

  it('can call itself while it computes', () => {
    const state = {}
    const fibonacci = create([(_, n) => n], (n) =>
      n < 2 ? n : fibonacci(state, n - 1) + fibonacci(state, n - 2),
    )
    expect(fibonacci(state, 40)).toBe(102_334_155)
    expect(fibonacci.recomputations()).toBe(41)
  })

  it('can call itself on another state, under the same key', () => {
    const depth = create([(node) => node.child], (child) => (child ? depth(child) + 1 : 0))
    const tree = { child: { child: {} } }
    expect([tree, tree.child, tree, tree.child.child].map((node) => depth(node))).toEqual([
      2, 1, 2, 0,
    ])
  })

  it('sees the current contents of a draft, as state, input or argument', () => {
    const byState = create([(state) => state.list], (list) => list.length)
    const byArgument = create([(_, list) => list.length], (length) => length)
    const plain = {}
    createNextState({ list: [] }, (draft) => {
      for (const length of [1, 2, 3]) {
        draft.list.push(0)
        expect([
          byState(draft),
          byState({ list: draft.list }),
          byArgument(plain, draft.list),
        ]).toEqual([length, length, length])
      }
      // What is assigned to a draft stays a plain, mutable object.
      draft.list = [0]
      expect(byState(draft)).toBe(1)
      draft.list.push(0)
      expect(byState(draft)).toBe(2)
    })
  })

  it('keeps no draft', async () => {
    const select = create([(state) => state.list], (list) => ({ list }))
    const refs = []
    createNextState({ list: [] }, (draft) => {
      refs.push(new WeakRef(draft), new WeakRef(select(draft)))
    })
    expect(await countAlive(refs)).toBe(0)
  })

  it('works on a primitive state', () => {
    const select = create([(n) => n], (n) => [1 / n])
    expect([1, 2, 0, -0].map((n) => select(n)[0])).toEqual([1, 0.5, Infinity, -Infinity])
    expect(select(2)).toBe(select(2))
  })

  it('binds arguments with for', () => {
    const select = createRow()
    const state = { rows: { a: { n: 1 } } }
    expect(select.for('a')(state)).toBe(select(state, 'a'))
  })

  it.each([undefined, { reconcile: share }])(
    'forgets one key and keeps the others (%o)',
    (options) => {
      const select = createRow(options)
      const state = { rows: { a: {}, b: {} } }
      const [a, b] = [select(state, 'a'), select(state, 'b')]
      select.forget({ rows: {} }, 'a')
      select.forget(state, 'never read')
      expect(select(state, 'a')).not.toBe(a)
      expect(select(state, 'b')).toBe(b)
      expect(select.recomputations()).toBe(3)
    },
  )

  it('frees every result on clear', async () => {
    const select = createRow()
    const states = range(3).map(() => ({ rows: { a: {}, b: {} } }))
    const refs = states.flatMap((state) => ['a', 'b'].map((id) => new WeakRef(select(state, id))))
    select.clear()
    expect(await countAlive(refs)).toBe(0)
    select(states[2], 'a')
    expect(select.recomputations()).toBe(7)
  })

  it('does not pin the state of an idle selector', async () => {
    const selectors = range(20).map(() => create([(state) => state.n], (n) => [n]))
    const refs = selectors.map((select) => {
      const state = { n: 1 }
      select(state)
      return new WeakRef(state)
    })
    selectors[0]({ n: 1 })
    expect(await countAlive(refs)).toBe(0)
  })
})

it.each(cases)(
  '%s with %s lets go of the inputs of a first compute that throws',
  async (creator, policy) => {
    const select = creators[creator]([(state) => state.slice], (slice) => slice.no.such, {
      cache: policies[policy],
    })
    const ref = new WeakRef({})
    expect(() => select({ slice: ref.deref() })).toThrow(TypeError)
    createSelector([], String)({})
    expect(await countAlive([ref])).toBe(0)
    expect(select({ slice: { no: { such: 1 } } })).toBe(1)
  },
)
