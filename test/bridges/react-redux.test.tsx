// @vitest-environment happy-dom
import fc from 'fast-check'
import { act, createContext, memo } from 'react'
import * as original from 'react-redux'
import { createSelectorFactory } from 'sameref'
import * as bridge from 'sameref/react-redux'
import { expect, it, vi } from 'vitest'
import { allowMessages, createStore, inDevelopment, rowsById, warnings } from '../helpers'
import { render } from '../react/render'

const { Provider, connect, shallowEqual } = original

it('shows the same with no more renders, for random trees of hooks and connect', () => {
  allowMessages(/different result/)
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      kind: fc.constantFrom('inline', 'stable', 'shallow', 'unstable', 'connect', 'theirs'),
      field: fc.nat(2),
      children: fc.oneof(
        { maxDepth: 3 },
        fc.constant([]),
        fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
      ),
    }),
  }))

  function play({ useSelector }, tree, batches) {
    let renders = 0
    function build({ kind, field, children }) {
      const Children = children.map(build)
      const stable = (state) => state[field]
      const useValue = {
        inline: ({ offset }) => useSelector((state) => state[(field + offset) % 3]),
        stable: () => useSelector(stable),
        shallow: () => useSelector((state) => [state[field]], shallowEqual)[0],
        unstable: () => useSelector((state) => [state[field]])[0],
        theirs: () => original.useSelector(stable),
        connect: ({ value }) => value,
      }[kind]
      function Node(props) {
        renders++
        const value = useValue(props)
        return [`${value} `, ...Children.map((Child, key) => <Child key={key} offset={value} />)]
      }
      return kind === 'connect'
        ? connect((state, { offset }) => ({ value: state[(field + offset) % 3] }))(Node)
        : memo(Node)
    }
    const Root = build(tree)
    const store = createStore({ 0: 0, 1: 1, 2: 2 })
    const view = render(
      <Provider store={store}>
        <Root offset={0} />
      </Provider>,
    )
    const screens = batches.map((batch) => {
      act(() => batch.forEach(([field, value]) => store.set({ [field]: value })))
      return view.text()
    })
    return { screens, renders }
  }

  fc.assert(
    fc.property(
      tree,
      fc.array(fc.array(fc.tuple(fc.nat(3), fc.nat(2)), { maxLength: 3 }), {
        minLength: 4,
        maxLength: 10,
      }),
      (tree, batches) => {
        const [theirs, ours] = [original, bridge].map((library) => play(library, tree, batches))
        expect(ours.screens).toEqual(theirs.screens)
        expect(ours.renders).toBeLessThanOrEqual(theirs.renders)
      },
    ),
  )
})

it.each([
  ['react-redux', original],
  ['the bridge', bridge],
])(
  '%s runs selectors below a connected parent only after it has rendered',
  (_, { useSelector }) => {
    const order = []
    const selectBelow = (state) => (order.push('child selector'), state.n)
    const Child = memo(() => useSelector(selectBelow))
    const Parent = connect((state) => ({ n: state.n }))(
      () => (order.push('parent render'), (<Child />)),
    )
    const Outside = () => useSelector((state) => state.n)
    const store = createStore({ n: 0 })
    const view = render(
      <Provider store={store}>
        <Outside />
        <Parent />
      </Provider>,
    )
    order.length = 0
    act(() => store.set({ n: 1 }))
    expect([view.text(), order]).toEqual(['11', ['parent render', 'child selector']])
  },
)

it('serves connect with a mapStateToProps factory', () => {
  const makeSelect = createSelectorFactory([(state, props) => state.rows[props.id]], (row) => ({
    label: [row.text],
  }))
  const Label = vi.fn(({ label }) => label)
  const Row = bridge.connect(() => {
    const select = makeSelect()
    return (state, props) => select(state, props)
  })(Label)
  const rows = rowsById(2)
  const store = createStore({ rows })
  const view = render(
    <Provider store={store}>
      <Row id={0} />
      <Row id={1} />
    </Provider>,
  )
  act(() => store.set({ rows: { ...rows, 1: { text: ' edited' } } }))
  expect([view.text(), Label.mock.calls.length]).toEqual(['row 0 edited', 3])
})

it('reads a custom context', () => {
  const context = createContext(null)
  const useOther = bridge.createSelectorHook(context).withTypes()
  const Both = () => bridge.useSelector((state) => state.n) + useOther((state) => state.n)
  const other = createStore({ n: 'b' })
  const view = render(
    <Provider store={createStore({ n: 'a' })}>
      <Provider store={other} context={context}>
        <Both />
      </Provider>
    </Provider>,
  )
  act(() => other.set({ n: 'c' }))
  expect(view.text()).toBe('ac')
})

it.runIf(inDevelopment).each([
  ['never', 0],
  [undefined, 1],
])("obeys the Provider's stabilityCheck %s", (stabilityCheck, times) => {
  const Unstable = () => bridge.useSelector(() => [])
  render(
    <Provider store={createStore({})} stabilityCheck={stabilityCheck}>
      <Unstable />
    </Provider>,
  )
  expect(warnings()).toHaveLength(times)
})

it('takes what react-redux takes for the options of a hook', () => {
  const select = (state) => state.n
  const Values = () => [
    bridge.useSelector(select, false),
    bridge.useSelector(select, { devModeChecks: { laterCheck: 'always' } }),
  ]
  const store = createStore({ n: 1 })
  const view = render(
    <Provider store={store}>
      <Values />
    </Provider>,
  )
  act(() => store.set({ n: 2 }))
  expect(view.text()).toBe('22')
})
