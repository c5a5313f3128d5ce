// @vitest-environment happy-dom
import { createNextState } from '@reduxjs/toolkit'
import { createSelector } from 'sameref'
import { trace } from 'sameref/devtools'
import { useSelector } from 'sameref/react-redux'
import { expect, it, onTestFinished, vi } from 'vitest'
import { nextTask, range } from '../helpers'
import { inspect, listOf, play } from './app'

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

function cycle() {
  const ring = { list: [] }
  ring.list.push(ring, ring)
  return ring
}

it.each([
  ['a getter', () => Object.defineProperty({}, 'lazy', { get: getter, enumerable: true })],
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
