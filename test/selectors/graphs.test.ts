import fc from 'fast-check'
import {
  createDynamicSelector,
  createSelector,
  deepEqual,
  lruCache,
  share,
  shallowEqual,
} from 'sameref'
import { expect, it } from 'vitest'
import { allowMessages } from '../helpers'

const OPTIONS = [
  {},
  {},
  { cache: lruCache({ maxSize: 2 }) },
  { key: (_, id) => id % 2 },
  { inputEqual: shallowEqual },
  { resultEqual: deepEqual },
  { reconcile: share },
]

const LEAVES = [
  (state) => state[0],
  (state) => state[1],
  (state, id) => state[id],
  (_, id) => id,
  (state) => state[2].n,
]

const numberOf = (value) => value?.n ?? value

const node = fc.record({
  inputs: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
  options: fc.nat(OPTIONS.length - 1),
  dynamic: fc.boolean(),
})
const step = fc.record({
  action: fc.constantFrom('read', 'read', 'read', 'edit', 'undo', 'forget', 'clear'),
  store: fc.nat(1),
  target: fc.nat(),
  id: fc.nat(3),
})

/** Builds the graph twice: memoized, and from plain functions. */
function build(nodes) {
  const [memoized, plain] = [[...LEAVES], [...LEAVES]]
  for (const { inputs, options, dynamic } of nodes) {
    const [ours, theirs] = [memoized, plain].map((graph) =>
      inputs.map((input) => graph[input % graph.length]),
    )
    const compute = (...values) => ({
      n: values.reduce((sum, value) => sum * 2 + numberOf(value), 1) % 5,
    })
    // A dynamic node reads its other inputs only when the first is odd, and under an id that it read.
    const branch = ([first, ...rest], get, id) => {
      const n = numberOf(get(first, id))
      return n % 2 ? compute(...rest.map((input) => get(input, n % 4))) : compute(n, id)
    }
    memoized.push(
      dynamic
        ? createDynamicSelector((get, id) => branch(ours, get, id), OPTIONS[options])
        : createSelector(ours, compute, OPTIONS[options]),
    )
    plain.push((state, id) =>
      dynamic
        ? branch(theirs, (input, id) => input(state, id), id)
        : compute(...theirs.map((input) => input(state, id))),
    )
  }
  return [memoized, plain].map((graph) => graph.slice(LEAVES.length))
}

function run(nodes, steps, onRead) {
  const [memoized, plain] = build(nodes)
  const stores = [0, 1].map((n) => [[{ n }, { n }, { n }, { n }]])
  for (const { action, store, target, id } of steps) {
    const states = stores[store]
    const state = states.at(-1)
    const index = target % nodes.length
    if (action === 'edit') states.push(state.with(id, { n: target % 3 }))
    if (action === 'undo' && states.length > 1) states.pop()
    if (action === 'forget') memoized[index].forget(state, id)
    if (action === 'clear') memoized[index].clear()
    if (action === 'read') onRead(memoized[index], plain[index], state, id)
  }
}

const nodes = fc.array(node, { minLength: 1, maxLength: 8 })
const steps = fc.array(step, { minLength: 30, maxLength: 150 })

it('a random graph gives what its plain version does', () => {
  allowMessages(/keeps evicting/)
  fc.assert(
    fc.property(nodes, steps, (nodes, steps) =>
      run(nodes, steps, (select, plain, state, id) => {
        const result = select(state, id)
        expect(result).toEqual(plain(state, id))
        expect(select(state, id)).toBe(result)
      }),
    ),
  )
})

it('by default, a call gives one reference, whatever happens between', () => {
  fc.assert(
    fc.property(nodes, steps, (nodes, steps) => {
      const seen = []
      const defaults = nodes.map((node) => ({ ...node, options: 0 }))
      const harmless = steps.filter(({ action }) => action !== 'forget' && action !== 'clear')
      run(defaults, harmless, (select, _, state, id) =>
        seen.push([select, state, id, select(state, id)]),
      )
      for (const [select, state, id, result] of seen) expect(select([...state], id)).toBe(result)
    }),
  )
})
