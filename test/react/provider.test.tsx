// @vitest-environment happy-dom
import React, { act } from 'react'
import { shallowEqual, watch } from 'sameref'
import { createHooks, Provider, useDispatch, useSelector, useStore } from 'sameref/react'
import { expect, it, vi } from 'vitest'
import { createStore } from '../helpers'
import { Boundary, render } from './render'

const Value = () => useSelector((state) => state.n)

it('keeps the stores of createHooks apart, each with its own default equality', () => {
  const form = createHooks({ equalityFn: shallowEqual })
  const [appStore, formStore] = [createStore({ n: 'app' }), createStore({ n: 'form' })]
  const make = () => (state) => [state.n]
  const Field = vi.fn(() =>
    [
      form.useSelector((state) => [state.n]),
      form.useSelectorFactory(make),
      form.useStore() === formStore,
      form.useDispatch() === formStore.dispatch,
    ].join(),
  )
  const view = render(
    <Provider store={appStore}>
      <form.Provider store={formStore}>
        <Value /> <Field />
      </form.Provider>
    </Provider>,
  )
  act(() => formStore.set({ other: 1 }))
  expect([view.text(), Field.mock.calls.length]).toEqual(['app form,form,true,true', 1])
})

it('shares one subscription with watch, and keeps it while inline selectors change', () => {
  const store = createStore({ n: 0 })
  const subscribe = vi.spyOn(store, 'subscribe')
  const view = render(
    <Provider store={store}>
      <Value />
    </Provider>,
  )
  act(() => store.set({ n: 1 }))
  watch(
    store,
    (state) => state.n,
    () => {},
  )
  expect([view.text(), subscribe.mock.calls.length]).toEqual(['1', 1])
})

it('does not render its hooks again for an inline devModeChecks', () => {
  const store = createStore({ n: 0 })
  const Counted = vi.fn(Value)
  const child = <Counted />
  const app = () => (
    <Provider store={store} devModeChecks={{}}>
      {child}
    </Provider>
  )
  render(app()).show(app())
  expect(Counted).toHaveBeenCalledTimes(1)
})

it('says when the provider or its store is missing', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  for (const useHook of [useStore, useDispatch, createHooks().useStore]) {
    const Orphan = () => void useHook()
    expect(
      render(
        <Boundary>
          <Orphan />
        </Boundary>,
      ).text(),
    ).toMatch(/a hook was used outside its Provider/)
  }
  expect(
    render(
      <Boundary>
        <Provider />
      </Boundary>,
    ).text(),
  ).toMatch(/a store needs getState and subscribe, but got undefined/)
})

it.runIf(React.Activity)('catches up on what happened while it was hidden', () => {
  const store = createStore({ n: 0 })
  const child = <Value />
  const app = (mode) => (
    <Provider store={store}>
      <Value />
      <React.Activity mode={mode}>{child}</React.Activity>
    </Provider>
  )
  const view = render(app('visible'))
  view.show(app('hidden'))
  act(() => store.set({ n: 1 }))
  view.show(app('visible'))
  expect(view.text()).toBe('11')
})
