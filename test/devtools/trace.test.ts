import {
  createDynamicSelector,
  createItemSelector,
  createSelector,
  createStableSelector,
} from 'sameref'
import { trace } from 'sameref/devtools'
import { expect, it, onTestFinished, vi } from 'vitest'

function record() {
  const events = []
  onTestFinished(trace((event) => events.push(event)))
  return events
}

const selectRow = (state, id) => state.rows[id]
const selectUnit = (state) => state.unit
const format = (row, unit) => ({ text: row.size + unit })

it.each([
  ['createSelector', createSelector([selectRow, selectUnit], format)],
  ['createItemSelector', createItemSelector((state) => state.rows, [selectUnit], format)],
  [
    'createDynamicSelector',
    createDynamicSelector((get, id) => format(get(selectRow, id), get(selectUnit)), {
      name: 'format',
    }),
  ],
])('reports each recomputation of %s, against the same key', (_, select) => {
  const rows = { a: { size: 1 }, b: { size: 2 } }
  select({ rows, unit: 'kg' }, 'a')
  const events = record()
  select({ rows, unit: 'kg' }, 'a')
  select({ rows, unit: 'kg' }, 'b')
  select({ rows, unit: 'g' }, 'a')
  select({ rows: { a: { size: 1 } }, unit: 'g' }, 'a')
  const event = (id, changedInputs, wasted) => ({
    name: 'format',
    args: [id],
    changedInputs,
    wasted,
    durationMs: expect.any(Number),
  })
  expect(events).toEqual([event('b', [], false), event('a', [1], false), event('a', [0], true)])
})

it('reports each item that all computes', () => {
  const events = record()
  createItemSelector((state) => state, [], String).all({ a: 1, b: 2 })
  expect(events.map((event) => event.args)).toEqual([['a'], ['b']])
})

it('calls neither a kept reference nor an equal primitive wasted', () => {
  const events = record()
  for (const select of [
    createStableSelector([selectUnit], () => []),
    createSelector([selectUnit], () => 1),
  ]) {
    for (const unit of [1, 2]) select({ unit })
  }
  expect(events.map((event) => event.wasted)).toEqual([false, false, false, false])
})

it('times the compute function', () => {
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  const events = record()
  createSelector([() => (now += 100) && 0], () => (now += 7))({})
  expect(events[0].durationMs).toBe(7)
})

it('stops, and survives a listener that throws', () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {})
  const select = createSelector([selectUnit], String)
  const stop = trace((event) => event.no.such)
  expect(select({ unit: 1 })).toBe('1')
  stop()
  select({ unit: 2 })
  expect(errors).toHaveBeenCalledTimes(1)
  expect(() => trace()).toThrow(/the listener given to trace/)
})
