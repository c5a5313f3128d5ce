// @vitest-environment happy-dom
import { act } from 'react'
import { setGlobalDevModeChecks, shallowEqual } from 'sameref'
import { Provider, useSelector } from 'sameref/react'
import { afterEach, expect, it } from 'vitest'
import { createStore, range, warnings } from '../helpers'
import { render } from '../react/render'

afterEach(() => setGlobalDevModeChecks({ stabilityCheck: undefined }))

function mountAndDispatchTwice(useValue, { rows = 1, providerChecks } = {}) {
  const store = createStore({ n: 0 })
  const Row = () => void useValue()
  render(
    <Provider store={store} devModeChecks={providerChecks}>
      {range(rows).map((key) => (
        <Row key={key} />
      ))}
    </Provider>,
  )
  for (const n of [1, 2]) act(() => store.set({ n }))
}

it('reports an unstable inline selector once for a whole list, by its text', () => {
  mountAndDispatchTwice(() => useSelector((state) => [state.n]), { rows: 20 })
  expect(warnings()).toEqual([
    expect.stringMatching(
      /useSelector\(\(state\) => \[state\.n\]\).*different result for the same state.*shallowEqual/,
    ),
  ])
})

it('reports a selector that returns the whole state', () => {
  const selectEverything = (state) => state
  mountAndDispatchTwice(() => useSelector(selectEverything))
  expect(warnings()).toEqual([expect.stringMatching(/selectEverything.*whole state.*Select only/)])
})

it('is silent for stable selectors, and for those that equalityFn makes stable', () => {
  mountAndDispatchTwice(() => [
    useSelector((state) => state.n),
    useSelector(() => NaN),
    useSelector((state) => [state.n], shallowEqual),
  ])
  expect(warnings()).toEqual([])
})

it.each([
  ['never', undefined, undefined, 0],
  ['never', 'always', undefined, 3],
  ['always', 'never', undefined, 0],
  ['never', 'never', 'once', 1],
  ['always', 'always', 'never', 0],
])(
  'with %s globally, %s on the provider and %s on the hook, warns %i times',
  (global, provider, hook, times) => {
    setGlobalDevModeChecks({ stabilityCheck: global })
    const selector = (state) => [state.n]
    mountAndDispatchTwice(
      () => useSelector(selector, { devModeChecks: { stabilityCheck: hook } }),
      { providerChecks: { stabilityCheck: provider } },
    )
    expect(warnings()).toHaveLength(times)
  },
)
