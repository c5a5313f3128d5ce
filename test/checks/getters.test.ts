import {
  createDynamicSelector,
  createFilterSelector,
  createItemSelector,
  createSelector,
} from 'sameref'
import { createInspector } from 'sameref/devtools'
import { createCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { range } from '../helpers'

const devModeChecks = { mutationCheck: 'always', inputStabilityCheck: 'always' }
const inputs = [(state) => state.value, (_, props) => props, (_, props) => props.inner]

const CREATORS = [
  ['createSelector', () => createSelector(inputs, () => 1, { devModeChecks })],
  [
    'dynamic',
    () =>
      createDynamicSelector((get, props) => inputs.map((input) => get(input, props)).length, {
        devModeChecks,
      }),
  ],
  ['filter', () => createFilterSelector((state) => state.list, inputs, Boolean, { devModeChecks })],
  [
    'item',
    () => createItemSelector((state) => state.list, [inputs[0]], Boolean, { devModeChecks }),
    0,
  ],
  ['reselect', () => bridge.createSelector(inputs, () => 1)],
  ['re-reselect', () => createCachedSelector(inputs, () => 1)(() => 0)],
]

it.each(CREATORS)(
  'no check of %s calls a getter of a state, an input or an argument',
  (_, create, id) => {
    const getter = vi.fn(() => JSON.parse(''))
    const trapped = (fields) => {
      for (const key of ['lazy', 'id', 'toJSON'])
        Object.defineProperty(fields, key, { get: getter, enumerable: true })
      return fields
    }
    const select = create()
    range(5).forEach(() =>
      select(
        trapped({ value: trapped({}), list: [trapped({})] }),
        id ?? trapped({ inner: trapped({}) }),
      ),
    )
    expect([select.recomputations(), getter.mock.calls.length]).toEqual([5, 0])
  },
)

const refuse = () => JSON.parse('')

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

describe.each([
  ['a revoked proxy', revoked],
  ['a proxy that refuses everything', () => new Proxy({}, new Proxy({}, { get: () => refuse }))],
  ['a proxy that hides its keys', () => new Proxy({}, { ownKeys: refuse })],
  ['a proxied Map', () => new Proxy(new Map(), {})],
])('with %s as an input, an item and in an argument', (_, odd) => {
  it.each(CREATORS)('%s computes, with an inspector and without', (_, create, id) => {
    const select = create()
    const call = () => select({ value: odd(), list: [odd()] }, id ?? { inner: odd() })
    range(5).forEach(call)
    onTestFinished(createInspector().stop)
    range(5).forEach(call)
    expect(select.recomputations()).toBe(10)
  })
})
