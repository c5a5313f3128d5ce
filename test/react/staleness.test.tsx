// @vitest-environment happy-dom
import { configureStore, createSlice, prepareAutoBatched } from '@reduxjs/toolkit'
import fc from 'fast-check'
import React, { act, memo, startTransition, Suspense, useLayoutEffect, useState } from 'react'
import { connect, Provider as TheirProvider } from 'react-redux'
import { createDynamicSelector, createItemSelector, createSelector, shallowEqual } from 'sameref'
import { describe, expect, it } from 'vitest'
import { createBatchingStore, createStore, nextTask, range } from '../helpers'
import { bindings, render } from './render'

const selectRows = (state) => state.rows
const createItems = () => createItemSelector(selectRows, [], String)

/** Ways to read row `id`. Each gives a hook. */
const READERS = {
  item:
    (useSelector, select = createItems()) =>
    (id) =>
      useSelector(select.for(id)),
  keyed:
    (useSelector, select = createSelector([(state, id) => state.rows[id]], String)) =>
    (id) =>
      useSelector(select.for(id)),
  joined:
    (
      useSelector,
      items = createItems(),
      select = createDynamicSelector((get, id) => get(items, id)),
    ) =>
    (id) =>
      useSelector(select.for(id)),
  stable:
    (useSelector, selectors = range(3).map((id) => (state) => state.rows[id])) =>
    (id) =>
      useSelector(selectors[id]),
  inline: (useSelector) => (id) => useSelector((state) => state.rows[id]),
  shallow: (useSelector) => (id) => useSelector((state) => [state.rows[id]], shallowEqual)[0],
}

/** React 18 has no Activity, and there a subtree is never hidden. */
const Hideable = ({ hidden, children }) =>
  React.Activity ? (
    <React.Activity mode={hidden ? 'hidden' : 'visible'}>{children}</React.Activity>
  ) : (
    children
  )

function useMirror(value) {
  const [last, setLast] = useState(value)
  if (last !== value) setLast(value)
  return last
}

describe.each(bindings)('%s', (_, { Provider, useSelector }) => {
  describe.each(Object.keys(READERS))('a %s row shows a value that changes back', (reader) => {
    it('when it sets state during render', () => {
      const useRow = READERS[reader](useSelector)
      const Row = () => useMirror(useRow(0))
      const store = createStore({ rows: ['A'] })
      const view = render(
        <Provider store={store}>
          <Row />
        </Provider>,
      )
      const texts = ['B', 'A', 'B'].map((text) => {
        act(() => store.set({ rows: [text] }))
        return view.text()
      })
      expect(texts).toEqual(['B', 'A', 'B'])
    })

    it('when it rendered twice while hidden', () => {
      const useRow = READERS[reader](useSelector)
      const Row = () => useRow(0)
      const store = createStore({ rows: ['A'] })
      const app = (hidden) => (
        <Provider store={store}>
          <Hideable hidden={hidden}>
            <Row />
          </Hideable>
        </Provider>
      )
      const view = render(app(false))
      view.show(app(true))
      act(() => store.set({ rows: ['B'] }))
      for (const hidden of [true, true, false]) view.show(app(hidden))
      expect(view.text()).toBe('B')
      act(() => store.set({ rows: ['A'] }))
      expect(view.text()).toBe('A')
    })
  })

  it('holds equalityFn against the value on the page, and not one that was thrown away', async () => {
    const [values, never] = [[], new Promise(() => {})]
    const Row = ({ id }) => void values.push(useSelector((state) => [state.rows[id]], shallowEqual))
    const Slow = ({ id }) => {
      if (id === 1) throw never
    }
    let set
    function Tree() {
      const [[id, setId], [, setTick]] = [useState(0), useState(0)]
      set = { setId, setTick }
      return [
        <Row key="row" id={id} />,
        <Suspense key="slow">
          <Slow id={id} />
        </Suspense>,
      ]
    }
    render(
      <Provider store={createStore({ rows: ['A', 'B'] })}>
        <Tree />
      </Provider>,
    )
    await act(async () => startTransition(() => set.setId(1)))
    await act(async () => set.setTick(1))
    expect(values).toContainEqual(['B'])
    expect(new Set(values.filter(([text]) => text === 'A')).size).toBe(1)
  })

  it("runs a selector on each component's first render", () => {
    let clock = 1
    const selectTime = () => clock
    const Time = () => useSelector(selectTime)
    const store = createStore({})
    const app = (count) => (
      <Provider store={store}>
        {range(count).map((key) => (
          <Time key={key} />
        ))}
      </Provider>
    )
    const view = render(app(1))
    clock = 2
    view.show(app(2))
    expect(view.text()).toBe('12')
    clock = 1
    act(() => store.set({}))
    expect(view.text()).toBe('11')
  })

  it('works with a getState that makes a new object each time', () => {
    const inner = createStore({ n: 0 })
    const store = { ...inner, getState: () => ({ count: inner.getState().n }) }
    const Count = () => useSelector((state) => state.count)
    const view = render(
      <Provider store={store}>
        <Count />
      </Provider>,
    )
    for (const n of [1, 0, 2]) {
      act(() => inner.set({ n }))
      expect(view.text()).toBe(`${n}`)
    }
  })

  it('wakes no unchanged item row for two auto-batched actions with a render between', async () => {
    const { reducer, actions } = createSlice({
      name: 'app',
      initialState: { rows: ['a', 'b', 'c'], ticks: 0 },
      reducers: {
        ticked: { prepare: prepareAutoBatched(), reducer: (state) => void state.ticks++ },
      },
    })
    const store = configureStore({
      reducer,
      enhancers: (defaults) => defaults({ autoBatch: { type: 'timer', timeout: 0 } }),
    })
    const select = createItems()
    const runs = []
    const Row = memo(({ id }) => {
      const row = select.for(id)
      return useSelector(Object.assign((state) => (runs.push(id), row(state)), row))
    })
    const Ticks = () => useSelector((state) => state.ticks)
    const app = () => (
      <Provider store={store}>
        {range(3).map((id) => (
          <Row key={id} id={id} />
        ))}
        <Ticks />
      </Provider>
    )
    const view = render(app())
    runs.length = 0
    store.dispatch(actions.ticked())
    view.show(app())
    store.dispatch(actions.ticked())
    await act(nextTask)
    expect([view.text(), runs]).toEqual(['abc2', []])
  })

  it('holds a mounted tree to its store, whatever React is doing', async () => {
    const row = fc.record({
      reader: fc.constantFrom(...Object.keys(READERS)),
      habit: fc.constantFrom('none', 'mirror', 'dispatch', 'suspend'),
      parent: fc.constantFrom('none', 'connect', 'activity'),
      offset: fc.nat(2),
    })
    const step = fc.record({
      action: fc.constantFrom(
        'put',
        'put',
        'quiet',
        'undo',
        'shift',
        'transition',
        'hide',
        'render',
        'notify',
      ),
      id: fc.nat(2),
      text: fc.constantFrom('A', 'B', 'C'),
    })
    const batches = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), {
      minLength: 4,
      maxLength: 12,
    })

    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1, maxLength: 5 }),
        batches,
        async (rows, batches) => {
          const app = mountTree(rows)
          for (const batch of batches) {
            await act(async () => batch.forEach(app.perform))
            // A quiet change stays unannounced into the next batch, where something may render it.
            if (batch.some(({ action }) => action === 'quiet' || action === 'hide')) continue
            await app.settle()
            expect(app.text()).toBe(app.expected())
          }
          await app.settle()
          expect(app.text()).toBe(app.expected())
        },
      ),
    )
  })

  function mountTree(rows) {
    const store = { ...createBatchingStore({ rows: ['A', 'A', 'A'] }), dispatch() {} }
    const past = [store.getState().rows]
    const hooks = Object.fromEntries(
      Object.entries(READERS).map(([name, create]) => [name, create(useSelector)]),
    )
    let pending
    let release
    let setProps
    let shift = 0

    function put(rows, quietly) {
      past.push(rows)
      store.setQuietly({ rows })
      if (!quietly) store.notify()
    }

    const Row = memo(({ reader, habit, id }) => {
      const value = hooks[reader](id)
      const mirrored = useMirror(habit === 'mirror' && value)
      useLayoutEffect(() => {
        const { rows } = store.getState()
        if (habit === 'dispatch' && rows[id] === 'C') put(rows.with(id, 'A'))
      })
      if (habit === 'suspend' && value === 'B' && pending) throw pending
      return mirrored || value
    })
    const Connected = connect((state) => ({ first: state.rows[0] }))(Row)

    function Tree() {
      const [props, set] = useState({ shift: 0, hidden: false, renders: 0 })
      setProps = (patch) => set((old) => ({ ...old, ...patch }))
      return rows.map(({ parent, offset, ...rest }, key) => {
        const Type = parent === 'connect' ? Connected : Row
        return (
          <Hideable key={key} hidden={props.hidden && parent === 'activity'}>
            <Suspense>
              <Type {...rest} id={(offset + props.shift) % 3} renders={props.renders} />
            </Suspense>
          </Hideable>
        )
      })
    }

    function perform({ action, id, text }) {
      pending ??= new Promise((resolve) => (release = resolve))
      if (action === 'put' || action === 'quiet')
        put(past.at(-1).with(id, text), action === 'quiet')
      else if (action === 'undo') put(past.at(-2) ?? past[0], id === 0)
      else if (action === 'shift') setProps({ shift: (shift = id) })
      else if (action === 'transition') startTransition(() => setProps({ shift: (shift = id) }))
      else if (action === 'hide') setProps({ hidden: id > 0 })
      else if (action === 'render') setProps({ renders: {} })
      else store.notify()
    }

    const view = render(
      <TheirProvider store={store}>
        <Provider store={store}>
          <Tree />
        </Provider>
      </TheirProvider>,
    )
    return {
      perform,
      text: view.text,
      settle: () =>
        act(async () => {
          pending = undefined
          release?.()
          setProps({ hidden: false })
          store.notify()
        }),
      expected: () =>
        rows.map(({ offset }) => store.getState().rows[(offset + shift) % 3]).join(''),
    }
  }
})
