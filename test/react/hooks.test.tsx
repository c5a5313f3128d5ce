// @vitest-environment happy-dom
import fc from 'fast-check'
import {
  act,
  memo,
  startTransition,
  StrictMode,
  Suspense,
  useEffect,
  useLayoutEffect,
  useState,
} from 'react'
import { flushSync } from 'react-dom'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { createItemSelector, createSelector, createSelectorFactory, shallowEqual } from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import {
  allowMessages,
  createBatchingStore,
  createStore,
  range,
  rowsById,
  without,
} from '../helpers'
import { bindings, Boundary, render } from './render'

const selectN = (state) => state.n
const unchecked = { devModeChecks: { stabilityCheck: 'never' } }
const muteErrors = () => vi.spyOn(console, 'error').mockImplementation(() => {})

describe.each(bindings)(
  '%s',
  (_, { Provider, useSelector, useSelectorFactory, useDispatch, useStore }) => {
    function mount(store, element) {
      const wrap = (children) => <Provider store={store}>{children}</Provider>
      const view = render(wrap(element))
      return {
        text: view.text,
        show: (next) => view.show(wrap(next)),
        set: (patch) => act(() => store.set(patch)),
      }
    }
    const Value = ({ selector = selectN, options }) => String(useSelector(selector, options))

    it('renders only when the selected value changes', () => {
      const Counter = vi.fn(() => useSelector((state) => state.n))
      const app = mount(createStore({ n: 0 }), <Counter />)
      app.set({ other: 1 })
      app.set({ n: 1 })
      expect([app.text(), Counter.mock.calls.length]).toEqual(['1', 2])
    })

    it('gives the store and its dispatch', () => {
      const store = createStore({})
      let seen
      const Probe = () => void (seen = [useStore(), useDispatch()])
      mount(store, <Probe />)
      expect(seen[0]).toBe(store)
      expect(seen[1]).toBe(store.dispatch)
    })

    it.each([shallowEqual, { equalityFn: shallowEqual }])(
      'keeps an equal value, across dispatches and renders (%#)',
      (options) => {
        const seen = []
        const Box = () => void seen.push(useSelector((state) => [state.n], options))
        const app = mount(createStore({ n: 0 }), <Box />)
        app.set({ other: 1 })
        app.show(<Box again />)
        app.set({ n: 1 })
        expect(seen).toEqual([[0], [0], [1]])
        expect(seen[1]).toBe(seen[0])
      },
    )

    it('follows a new equality function', () => {
      const app = mount(createStore({ n: 0 }), <Value options={() => true} />)
      app.set({ n: 1 })
      expect(app.text()).toBe('0')
      app.show(<Value />)
      expect(app.text()).toBe('1')
    })

    it('runs a stable selector once per mount and once per new state', () => {
      const selector = vi.fn(selectN)
      const three = () =>
        range(3).map((key) => (
          <Value
            key={key}
            selector={selector}
            options={{ ...unchecked, equalityFn: (a, b) => a === b }}
          />
        ))
      const store = createStore({ n: 0 })
      const app = mount(store, three())
      app.show(three())
      act(() => void store.dispatch({ type: 'nothing' }))
      expect(selector).toHaveBeenCalledTimes(3)
      for (const patch of [{ other: 1 }, { n: 1 }]) {
        app.set(patch)
        app.show(three())
      }
      expect([app.text(), selector.mock.calls.length]).toEqual(['111', 5])
    })

    it('does not loop on a selector that always gives a new reference', () => {
      allowMessages(/for the same state/)
      const Box = vi.fn(() => useSelector((state) => [state.n]))
      const app = mount(createStore({ n: 0 }), <Box />)
      app.set({ n: 1 })
      expect([app.text(), Box.mock.calls.length]).toEqual(['1', 2])
    })

    it('renders one row for one edit, with an inline select.for', () => {
      const selectRow = createItemSelector(
        (state) => state.rows,
        [],
        (row) => ({ text: row.text }),
      )
      const rendered = []
      const Row = ({ id }) => (rendered.push(id), useSelector(selectRow.for(id)).text)
      const rows = rowsById(100)
      const app = mount(
        createStore({ rows }),
        range(100).map((id) => <Row key={id} id={id} />),
      )
      rendered.length = 0
      for (const text of ['once', 'twice']) app.set({ rows: { ...rows, 7: { text } } })
      expect([rendered, selectRow.recomputations()]).toEqual([[7, 7], 102])
      expect(app.text()).toContain('row 6twicerow 8')
    })

    it('gives each component its own selector from a factory', () => {
      const make = vi.fn(
        createSelectorFactory([(state, id) => state.rows[id]], (row) => [row.text]),
      )
      const makePlain =
        () =>
        (state, id = 1) =>
          state.rows[id].id
      const Row = ({ id }) =>
        [
          useSelectorFactory(make, id),
          useSelectorFactory(makePlain, id),
          useSelectorFactory(makePlain),
        ].join()
      const pair = (...ids) => ids.map((id, key) => <Row key={key} id={id} />)
      const app = mount(createStore({ rows: rowsById(3) }), pair(0, 1))
      app.set({ other: 1 })
      app.show(pair(0, 2))
      expect(app.text()).toBe('row 0,0,1row 2,2,1')
      expect(make.mock.results.map(({ value }) => value.recomputations())).toEqual([1, 2])
    })

    it('hides the error of a row that is about to unmount', () => {
      const errors = muteErrors()
      const Row = memo(({ id }) => useSelector((state) => state.rows[id].text))
      const List = () =>
        useSelector((state) => Object.keys(state.rows), shallowEqual).map((id) => (
          <Row key={id} id={id} />
        ))
      const rows = rowsById(2)
      const app = mount(
        createStore({ rows }),
        <Boundary>
          <List />
        </Boundary>,
      )
      app.set({ rows: without(rows, 0) })
      expect([app.text(), errors.mock.calls]).toEqual(['row 1', []])
    })

    it('lets the error of a real render reach the boundary', () => {
      muteErrors()
      const app = mount(
        createStore({ user: { name: 'a' } }),
        <Boundary>
          <Value selector={(state) => state.user.name} />
        </Boundary>,
      )
      app.set({ user: null })
      expect(app.text()).toMatch(/^caught .*name/)
    })

    it('shows a new prop against the new state, when both come in one batch', () => {
      const store = createStore({ a: 'a0', b: 'b0' })
      const seen = []
      let setField
      function Field() {
        const [field, set] = useState('a')
        setField = set
        seen.push(useSelector((state) => state[field]))
      }
      const app = mount(store, <Field />)
      act(() =>
        flushSync(() => {
          store.set({ a: 'a1', b: 'b1' })
          setField('b')
        }),
      )
      app.set({ b: 'b2' })
      expect(seen).toEqual(['a0', 'b1', 'b2'])
    })

    it.each([useLayoutEffect, useEffect])(
      'sees a dispatch between render and subscription (%#)',
      (useAnyEffect) => {
        const store = createStore({ n: 0 })
        const Early = () => void useAnyEffect(() => store.set({ n: 1 }), [])
        const app = mount(
          store,
          <>
            <Value />
            <Early />
            <Value selector={(state) => state.n} />
          </>,
        )
        expect(app.text()).toBe('11')
        app.set({ n: 0 })
        expect(app.text()).toBe('00')
      },
    )

    it('is not left on a state that it rendered before the store announced it', () => {
      const store = createBatchingStore({ n: 0 })
      const app = mount(store, <Value />)
      store.setQuietly({ n: 1 })
      app.show(<Value again />)
      expect(app.text()).toBe('1')
      store.setQuietly({ n: 0 })
      act(store.notify)
      expect(app.text()).toBe('0')
    })

    it('hydrates with serverState, then moves on', () => {
      allowMessages(/for the same state/)
      const errors = muteErrors()
      const serverState = { n: 'server' }
      const seen = []
      function Page() {
        const [n] = useSelector((state) => [state.n])
        seen.push(n)
        return <p>{n}</p>
      }
      const container = document.createElement('div')
      container.innerHTML = renderToString(
        <Provider store={createStore(serverState)}>
          <Page />
        </Provider>,
      )
      const store = createStore(serverState)
      store.set({ n: 'client' })
      let root
      act(
        () =>
          void (root = hydrateRoot(
            container,
            <Provider store={store} serverState={serverState}>
              <Page />
            </Provider>,
          )),
      )
      expect([seen, container.textContent]).toEqual([['server', 'server', 'client'], 'client'])
      // react-redux's own Provider has a layout effect, which React 18 remarks on when there is a DOM.
      expect(
        errors.mock.calls.filter(([text]) => !String(text).includes('useLayoutEffect')),
      ).toEqual([])
      act(() => root.unmount())
    })

    it('keeps the live selector while a transition with another one is suspended', async () => {
      const never = new Promise(() => {})
      let setField
      function Field() {
        const [field, set] = useState('a')
        setField = set
        const value = useSelector((state) => state[field])
        if (field === 'b') throw never
        return value
      }
      const store = createStore({ a: 'a0', b: 'b0' })
      const app = mount(
        store,
        <Suspense fallback="waiting">
          <Field />
        </Suspense>,
      )
      await act(async () => startTransition(() => setField('b')))
      await act(async () => store.set({ a: 'a1' }))
      expect(app.text()).toBe('a1')
    })

    it('does not tear when the store changes in the middle of a transition', async () => {
      const store = createStore({ n: 0 })
      const commits = []
      const Meddler = () => void (store.getState().n === 0 && store.set({ n: 1 }))
      const Shown = () => {
        const n = useSelector(selectN)
        useLayoutEffect(() => void commits.push(n))
      }
      let open
      function Page() {
        const [opened, set] = useState(false)
        open = set
        return (
          opened && (
            <>
              <Shown />
              <Meddler />
              <Shown />
            </>
          )
        )
      }
      mount(store, <Page />)
      await act(async () => startTransition(() => open(true)))
      expect(commits).toEqual([1, 1])
    })

    it('moves to a new store, and leaves the old one', () => {
      const [first, second] = [createStore({ n: 'first' }), createStore({ n: 'second' })]
      const view = render(
        <Provider store={first}>
          <Value />
        </Provider>,
      )
      view.show(
        <Provider store={second}>
          <Value />
        </Provider>,
      )
      expect(view.text()).toBe('second')
      act(() => second.set({ n: 'changed' }))
      expect([view.text(), first.subscriptions]).toEqual(['changed', 0])
    })

    it('subscribes once for 10,000 rows, and not at all after they unmount', () => {
      const store = createStore({ n: 0 })
      const rows = range(100).map((page) => (
        <div key={page}>
          {range(100).map((key) => (
            <Value key={key} selector={(state) => state.n} />
          ))}
        </div>
      ))
      const view = render(
        <StrictMode>
          <Provider store={store}>{rows}</Provider>
        </StrictMode>,
      )
      expect(store.subscriptions).toBe(1)
      view.show(null)
      expect(store.subscriptions).toBe(0)
    })

    it('names the cause of a misuse', () => {
      muteErrors()
      const Factory = ({ make }) => useSelectorFactory(make)
      const failure = (element) => mount(createStore({}), <Boundary>{element}</Boundary>).text()
      expect(
        render(
          <Boundary>
            <Value />
          </Boundary>,
        ).text(),
      ).toMatch(/Wrap the component in .*<Provider/)
      expect(failure(<Value selector="n" />)).toMatch(
        /the selector given to useSelector is not a function/,
      )
      expect(failure(<Value options="shallow" />)).toMatch(/equalityFn is not a function/)
      expect(failure(<Factory />)).toMatch(
        /the factory given to useSelectorFactory is not a function/,
      )
      expect(failure(<Factory make={() => 1} />)).toMatch(
        /what the factory .* returned is not a function/,
      )
    })

    it('holds a mounted list to its store under random edits, deletes and prop changes', () => {
      const step = fc.tuple(fc.constantFrom('put', 'remove', 'field', 'suffix', 'tick'), fc.nat(4))
      fc.assert(
        fc.property(fc.array(fc.array(step, { maxLength: 3 }), { maxLength: 12 }), (batches) => {
          const selectItem = createItemSelector(
            (state) => state.rows,
            [(state) => state.suffix],
            (row, suffix) => ({ text: row.text + suffix }),
          )
          const selectKeyed = createSelector(
            [(state, id) => state.rows[id], (_, _id, field) => field],
            (row, field) => [row[field]],
          )
          const Row = memo(
            ({ id, field }) =>
              `${useSelector(selectItem.for(id)).text} ${useSelector(selectKeyed.for(id, field))} ${useSelector((state) => state.rows[id][field])};`,
          )
          let setField
          function List() {
            const [field, set] = useState('text')
            setField = set
            // Keyed by position, so that a delete also changes the other rows' ids.
            return useSelector((state) => Object.keys(state.rows), shallowEqual).map((id, key) => (
              <Row key={key} id={id} field={field} />
            ))
          }
          const store = createStore({ rows: rowsById(3), suffix: '' })
          const view = render(
            <StrictMode>
              <Provider store={store}>
                <List />
              </Provider>
            </StrictMode>,
          )
          let field = 'text'
          let time = 0
          for (const batch of batches) {
            act(() => {
              for (const [action, id] of batch) {
                const { rows } = store.getState()
                if (action === 'field') setField((field = id % 2 ? 'id' : 'text'))
                else if (action === 'put')
                  store.set({ rows: { ...rows, [id]: { id, text: `edit ${time++}` } } })
                else
                  store.set(
                    action === 'remove' ? { rows: without(rows, id) } : { [action]: `${id}` },
                  )
              }
            })
            const { rows, suffix } = store.getState()
            expect(view.text()).toBe(
              Object.values(rows)
                .map((row) => `${row.text}${suffix} ${row[field]} ${row[field]};`)
                .join(''),
            )
          }
        }),
        { numRuns: 60 },
      )
    })
  },
)
