// @vitest-environment happy-dom
import React, { act, createContext, memo, startTransition, StrictMode, Suspense } from 'react'
import { useContext, useDeferredValue, useEffect, useId, useLayoutEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { Provider as TheirProvider } from 'react-redux'
import { createSelector } from 'sameref'
import { mountInspector, trace } from 'sameref/devtools'
import { connect, useSelector as useBridged } from 'sameref/react-redux'
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { allowMessages, createStore, range } from '../helpers'
import { bindings, render } from '../react/render'
import { inspect, listOf, play, spend } from './app'

// These selectors are flawed on purpose.
beforeEach(() => allowMessages(/for the same state/))

const selectN = (state) => state.n
const selectOther = (state) => state.other
const next = (_, n) => ({ n })
const figuresOf = (hooks, name = 'useSelector(selectN)') => {
  const { renders, needlessRenders, renderMs } = hooks.find((hook) => hook.name === name)
  return [renders, needlessRenders, Math.round(renderMs)]
}

describe.each(bindings)('under the Provider of %s', (_, { Provider, useSelector }) => {
  /** It takes 1 ms, and shows nothing of what it selects. */
  const Blind = memo(() => spend(1, typeof useSelector(selectN) === 'number' && 'same'))

  function mount(children, state = { n: 0 }) {
    const [inspector, store] = [inspect(), createStore(state)]
    const view = render(<Provider store={store}>{children}</Provider>)
    const set = (patch) => act(async () => store.set(patch))
    return { inspector, store, view, set, figures: (name) => figuresOf(inspector.hooks(), name) }
  }

  it('counts a mount for no hook, and a render with its children', async () => {
    const Child = () => spend(2, 'same')
    const Skipped = memo(() => spend(100, 'same'))
    const Parent = () => spend(1, [useSelector(selectN), <Child key="a" />, <Skipped key="b" />])
    const { inspector, set, figures } = mount(<Parent />)
    expect([figures(), inspector.summary().needlessRenderMs]).toEqual([[0, 0, 0], 0])
    for (const n of [1, 2]) await set({ n })
    expect(figures()).toEqual([2, 2, 6])
    expect(inspector.summary()).toMatchObject({
      dispatches: 2,
      renderMs: expect.closeTo(109),
      needlessRenderMs: expect.closeTo(4),
    })
  })

  it('follows a cause through a context and into a portal', async () => {
    const context = createContext(0)
    const Reader = () =>
      spend(2, createPortal(<b>{useContext(context) > 1 ? 'big' : 'small'}</b>, document.body))
    const Owner = ({ children }) => (
      <context.Provider value={useSelector(selectN)}>{children}</context.Provider>
    )
    const { set, figures } = mount(
      <Owner>
        <Reader />
      </Owner>,
    )
    await set({ n: 1 })
    expect(figures()).toEqual([1, 2, 2])
    await set({ n: 2 })
    expect(figures()).toEqual([2, 2, 4])
  })

  it('charges no hook for a value that only followed its props, and splits between two causes', async () => {
    const Child = memo(({ n }) =>
      spend(
        4,
        useSelector((state) => state.rows[n]),
      ),
    )
    function Both() {
      useSelector(selectN)
      useSelector(selectOther)
      return spend(2, <Child n={useSelector(selectN) % 2} />)
    }
    const { inspector, set } = mount(<Both />, { n: 0, rows: ['a', 'b'] })
    await set({ n: 1, other: 1 })
    expect(figuresOf(inspector.hooks(), 'useSelector(selectOther)')).toEqual([1, 0, 2])
    expect(inspector.hooks().find(({ name }) => name.includes('rows')).renders).toBe(0)
  })

  it('counts nothing of a transition that is thrown away, and takes a fallback for a change', async () => {
    let setWaiting
    const never = new Promise(() => {})
    function Waiter() {
      const [isWaiting, set] = useState(false)
      setWaiting = set
      if (isWaiting || useSelector(selectOther)) throw never
    }
    const { inspector, set, figures, view } = mount(
      <>
        <Blind />
        <Suspense fallback="wait">
          <Waiter />
        </Suspense>
      </>,
    )
    await act(async () => startTransition(() => setWaiting(true)))
    await set({ n: 1 })
    expect(figures()).toEqual([1, 1, 1])
    await set({ other: true })
    expect([view.text(), figures(), inspector.summary().needlessRenderMs]).toEqual([
      'samewait',
      [1, 1, 1],
      expect.closeTo(1),
    ])
  })

  it('counts each root, and a provider inside another, once', async () => {
    const { store, set, figures, inspector } = mount(<Blind />)
    render(
      <Provider store={createStore({ n: 0 })}>
        <Provider store={store}>
          <Blind />
        </Provider>
      </Provider>,
    )
    inspector.reset()
    await set({ n: 1 })
    expect([figures(), inspector.summary()]).toMatchObject([
      [2, 2, 2],
      { dispatches: 1, renderMs: expect.closeTo(2) },
    ])
  })

  it('hydrates what a server without it rendered, with the same ids, as a mount', async () => {
    // React 18 says this of react-redux's Provider, which finds a document here.
    allowMessages(/useLayoutEffect does nothing on the server/)
    const Field = () => <input id={useId()} />
    const page = (
      <>
        <Field />
        <Suspense>
          <Field />
        </Suspense>
      </>
    )
    const container = document.createElement('div')
    container.innerHTML = renderToString(page)
    const [inspector, errors] = [inspect(), []]
    const app = <Provider store={createStore({ n: 0 })}>{page}</Provider>
    expect(renderToString(app)).toBe(renderToString(page))
    let root
    await act(
      async () =>
        (root = hydrateRoot(container, app, { onRecoverableError: (error) => errors.push(error) })),
    )
    onTestFinished(() => act(() => root.unmount()))
    expect([errors, inspector.summary().needlessRenderMs]).toEqual([[], 0])
  })
})

it.each([
  ['a handler', (n) => <p onClick={() => n} />, 10],
  ['an equal style', () => <p style={{ color: 'red' }} />, 10],
  ['another style', (n) => <p style={{ width: n }} />, 0],
  ['an attribute', (n) => <p title={n} />, 0],
  ['text', (n) => <p>{n}</p>, 0],
  ['a move', (n) => (n % 2 ? [1, 2] : [2, 1]).map((key) => <p key={key} />), 0],
  ['a deletion', (n) => range(10 - n).map((key) => <p key={key} />), 0],
  ['a canvas', () => <canvas />, 0],
])('tells whether a render that gives %s changed the DOM', (_, view, needless) => {
  const { hooks } = play(() => view(useBridged(selectN)), { n: 0 }, next)
  expect(figuresOf(hooks)).toEqual([10, needless, 0])
})

it('counts once under StrictMode', () => {
  const { hooks } = play(() => void useBridged(selectN), { n: 0 }, next, StrictMode)
  expect(figuresOf(hooks)).toEqual([10, 10, 0])
})

it('gives each connected component a row, whatever its name, for the props that it changed itself', () => {
  const wrap = (Inner) =>
    Object.assign((props) => <Inner {...props} />, { displayName: 'WithSize' })
  const Chart = connect((state) => ({ n: state.n }))(
    wrap(function Chart() {
      return spend(1, null)
    }),
  )
  const Table = connect((state) => ({ odd: state.n % 2 }))(
    wrap(function Table({ odd }) {
      return odd
    }),
  )
  const Inner = connect((state) => ({ other: state.other }))(({ n }) => n)
  const Outer = connect((state) => ({ n: state.n }))(function Outer({ n }) {
    return <Inner n={n} />
  })
  const { hooks, summary } = play(
    () => [<Chart key="a" />, <Table key="b" />, <Outer key="c" />],
    { n: 0 },
    next,
  )
  expect(hooks.map(({ name }) => [name, ...figuresOf(hooks, name)]).sort()).toEqual([
    ['connect(Outer)', 10, 0, 0],
    ['connect(WithSize) around Chart', 10, 30, 10],
    ['connect(WithSize) around Table', 10, 0, 0],
  ])
  expect(summary.dispatches).toBe(10)
})

const Deferred = ({ n }) => useDeferredValue(n)
const Loading = React.lazy(() => new Promise(() => {}))

it.each([
  ['an effect', () => void useEffect(() => {}, [useBridged(selectN)])],
  ['an effect on a derived value', () => void useEffect(() => {}, [useBridged(selectN) * 2 + 0.5])],
  ['a deferred value', () => useDeferredValue(useBridged(selectN))],
  ['a value that is derived and deferred', () => useDeferredValue(`${useBridged(selectN)}!`)],
  ['a value that a child defers', () => <Deferred n={useBridged(selectN)} />],
  ['a prop from connect that is deferred', connect(({ n }) => ({ n }))(Deferred)],
  [
    'a child that is suspended',
    () => (
      <Suspense fallback="…">
        <Loading n={useBridged(selectN)} />
      </Suspense>
    ),
  ],
  [
    'componentDidUpdate',
    connect((state) => ({ n: state.n }))(
      class extends React.Component {
        componentDidUpdate() {}
        render() {
          return null
        }
      },
    ),
  ],
])('counts, but does not advise against, renders for %s', (_, Row) => {
  const { hooks, findings } = play(listOf(Row, 20), { n: 0 }, next)
  expect([hooks[0].needlessRenders >= 200, findings]).toEqual([true, []])
})

it("only counts renders under react-redux's own Provider", () => {
  const [inspector, store] = [inspect(), createStore({ n: 0 })]
  const selectBox = () => [1]
  const List = listOf(() => useBridged(selectBox), 5)
  render(
    <TheirProvider store={store}>
      <List />
    </TheirProvider>,
  )
  for (const n of range(4, 1)) act(() => store.set({ n }))
  expect(inspector.findings()).toMatchObject([
    { wastedRenders: 20, lostMs: 0, fix: expect.stringContaining('shallowEqual') },
  ])
})

it('only counts renders, and says so, where the fibers are not as it knows them', async () => {
  const describeField = Object.getOwnPropertyDescriptor
  vi.spyOn(Object, 'getOwnPropertyDescriptor').mockImplementation((object, key) =>
    key === '_reactInternals' ? undefined : describeField(object, key),
  )
  const selectBox = () => [1]
  const host = document.createElement('div')
  onTestFinished(mountInspector(host, { open: true }))
  const { findings, summary } = play(
    listOf(() => useBridged(selectBox), 5),
    { n: 0 },
    next,
  )
  expect([findings, summary]).toMatchObject([[{ wastedRenders: 50, lostMs: 0 }], { renderMs: 0 }])
  await expect
    .poll(() => host.textContent, { timeout: 50_000 })
    .toContain('internals are not known')
})

it("leaves one inspector's time out of another's", () => {
  const first = inspect()
  // The first to hear of a commit reads it, and that takes time.
  const describeField = Object.getOwnPropertyDescriptor
  vi.spyOn(Object, 'getOwnPropertyDescriptor').mockImplementation((object, key) =>
    spend(key === '_reactInternals' ? 5 : 0, describeField(object, key)),
  )
  const Row = () => {
    useLayoutEffect(() => spend(1))
    return useBridged(selectN)
  }
  const { summary } = play(Row, { n: 0 }, next)
  expect([first.summary().commitMs, summary.commitMs]).toEqual(
    [11, 10].map((ms) => expect.closeTo(ms)),
  )
})

it("leaves its own time out of a hook's", () => {
  onTestFinished(trace(() => spend(50)))
  const select = createSelector([selectN], (n) => spend(2, n + 1))
  const { hooks, summary } = play(() => useBridged(select), { n: 0 }, next)
  expect([hooks[0].timeMs, summary.selectorMs]).toEqual([expect.closeTo(20), expect.closeTo(20)])
})

it("does not take a layout effect's own update for a value that shows later", () => {
  class Measuring extends React.PureComponent {
    componentDidUpdate(props) {
      if (props !== this.props) this.forceUpdate()
    }
    render() {
      return null
    }
  }
  const Row = () => (useBridged(selectN), (<Measuring style={{}} />))
  expect(play(listOf(Row, 20), { n: 0 }, next).findings).toMatchObject([
    { cause: expect.stringMatching(/^The value changed/) },
  ])
})
