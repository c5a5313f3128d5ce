import {
  createDynamicSelector,
  createFilterSelector,
  createItemSelector,
  createSelector,
} from 'sameref'
import { createCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { expect, it, vi } from 'vitest'
import { range } from '../helpers'

const devModeChecks = { mutationCheck: 'always', inputStabilityCheck: 'always' }
const inputs = [(state) => state.value, (_, props) => props, (_, props) => props.inner]

it.each([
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
])('no check of %s calls a getter of a state, an input or an argument', (_, create, id) => {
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
})
