// @vitest-environment happy-dom
import { createNextState } from '@reduxjs/toolkit'
import { memo } from 'react'
import { createSelector } from 'sameref'
import { trace } from 'sameref/devtools'
import { useSelector } from 'sameref/react-redux'
import { expect, it, onTestFinished, vi } from 'vitest'
import { nextTask, range } from '../helpers'
import { inspect, listOf, play, spend } from './app'

const getter = vi.fn(() => JSON.parse(''))

function detachedBuffer() {
  const buffer = new ArrayBuffer(8)
  const view = new Uint8Array(buffer)
  structuredClone(buffer, { transfer: [buffer] })
  return { buffer, view }
}

function revokedDraft() {
  let holder
  createNextState({ n: 0 }, (first) => void (holder = { first }))
  return holder
}

class Tagged {
  get [Symbol.toStringTag]() {
    return getter()
  }
}

function cycle() {
  const ring = { list: [] }
  ring.list.push(ring, ring)
  return ring
}

it.each([
  ['a getter', () => Object.defineProperty({}, 'lazy', { get: getter, enumerable: true })],
  ['a getter at an index', () => Object.defineProperty(range(30), 7, { get: getter })],
  ['a getter for its tag', () => new Tagged()],
  ['a detached buffer', detachedBuffer],
  ['a proxied Map', () => new Proxy(new Map([[1, 2]]), {})],
  ['a revoked draft', revokedDraft],
  ['a proxy that throws', () => new Proxy({}, { ownKeys: () => JSON.parse('') })],
  ['a cycle', cycle],
])('an app never notices the inspector, with %s in its state and results', async (_, create) => {
  const errors = vi.spyOn(console, 'error')
  onTestFinished(trace(() => {}))
  const select = createSelector([(state) => state.slice], () => ({ value: create() }))
  const App = listOf(() => Object.keys(useSelector(select)).join(), 3)
  const { texts, summary } = play(App, { slice: { value: create() } }, () => ({
    slice: { value: create() },
  }))
  await nextTask()
  expect([texts[9], summary.dispatches]).toEqual(['valuevaluevalue', 10])
  expect([getter.mock.calls, errors.mock.calls]).toEqual([[], []])
})

it('calls no getter at an index of a collection that is edited, or of a list that is made from it', async () => {
  const guarded = (list) => Object.defineProperty(list, 7, { get: getter })
  const items = range(200).map((id) => ({ id, tags: guarded([id]) }))
  const select = createSelector([(state) => state.items, (_, id) => id], (items, id) =>
    guarded([items[id + 10], items[0], ...range(10)]),
  )
  const App = listOf(({ id }) => useSelector((state) => select(state, id)).length, 10)
  for (const prepare of [guarded, (list) => list]) {
    const stateOn = (n) => ({ items: prepare(items.with(100, { id: 100, n })) })
    const { summary } = play(App, stateOn(0), (_, n) => stateOn(n))
    await nextTask()
    expect(summary.dispatches).toBe(10)
  }
  expect(getter).not.toHaveBeenCalled()
})

it('looks at a bounded part of million-element arrays, however often they change', async () => {
  let looks = 0
  const count = (target, key) => (looks++, Reflect.get(target, key))
  const numbers = range(1_000_000)
  const huge = () =>
    new Proxy(numbers, {
      get: count,
      getOwnPropertyDescriptor: (...args) => (looks++, Reflect.getOwnPropertyDescriptor(...args)),
    })
  const inspector = inspect()
  const select = createSelector(
    [(state) => state.ui.n, (state) => state.samples],
    (n, samples) => ({ odd: n % 2, samples }),
  )
  const bytes = new Uint8Array(1_000_000)
  for (const n of range(50)) {
    // The first few states get a closer look.
    if (n === 10) looks = 0
    select({ bytes, samples: huge(), ui: { n } })
    await nextTask()
  }
  expect(inspector.report()).toMatchObject([{ recomputations: 50 }])
  expect(looks).toBeLessThan(100_000)
})

it('counts every call, computation, run and render of a long list, though it times only some', () => {
  const selectRow = createSelector(
    [(state) => state.rows, (_, id) => id],
    (rows, id) => spend(0.01, rows[id]),
    { name: 'selectRow' },
  )
  const Row = memo(({ id }) => void useSelector((state) => spend(0.01, selectRow(state, id))))
  const [watcher, traced] = [inspect(), []]
  const edit = ({ rows }, n) => {
    if (n === 1) watcher.reset()
    // A trace is told of each computation, from when it starts.
    if (n === 10) onTestFinished(trace(({ args }) => traced.push(args[0])))
    return { rows: rows.with(900, -n) }
  }
  const { hooks } = play(listOf(Row, 1000), { rows: range(1000) }, edit)
  expect(watcher.report()).toMatchObject([
    { calls: 10_010, recomputations: 10_000, timeMs: expect.closeTo(100) },
  ])
  expect(hooks).toMatchObject([{ runs: 10_010, renders: 10, needlessRenders: 10 }])
  expect(hooks[0].timeMs / 200).toBeCloseTo(1, 1)
  expect(traced.toSorted((a, b) => a - b)).toEqual(range(1000))
})
