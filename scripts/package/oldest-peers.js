// Runs in a project with reselect 3 or 4.0 and react-redux 7, and holds each bridge to its library.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { Window } from 'happy-dom'

globalThis.window = new Window()
globalThis.document = window.document
globalThis.navigator ??= window.navigator
globalThis.IS_REACT_ACT_ENVIRONMENT = true
const require = createRequire(import.meta.url)
const { act, createElement, memo, Suspense, useState } = require('react')
const { createRoot } = require('react-dom/client')
const { createStore } = require('redux')

function useReselect({
  createSelector,
  createSelectorCreator,
  createStructuredSelector,
  defaultMemoize,
}) {
  const select = createSelector(
    (state) => state.n,
    (n) => [n],
  )
  const loose = createSelectorCreator(defaultMemoize, () => true)((state) => state.n, String)
  assert.equal(select({ n: 1 }), select({ n: 1 }))
  assert.throws(() => createSelector([undefined], String), /all input-selectors to be functions/)
  return {
    fields: Object.keys(select)
      .filter((key) => !['for', 'forget', 'clear'].includes(key))
      .sort(),
    counts: [select.recomputations(), select.resetRecomputations(), select.recomputations()],
    results: [loose({ n: 1 }), loose({ n: 2 }), createStructuredSelector({ select })({ n: 3 })],
  }
}

/** A hook below a connected parent, which Suspense hides and shows again. */
async function useReactRedux({ Provider, connect, useSelector }) {
  const log = []
  const selectN = (state) => state.n
  const Child = memo(({ id }) => useSelector((state) => state.rows[id].toUpperCase()))
  const Count = memo(() => useSelector(selectN))
  const Rising = memo(() => useSelector(selectN, (next, previous) => next <= previous))
  const Parent = connect((state) => ({ rows: state.rows }))(({ rows }) => [
    ...Object.keys(rows).map((id) => createElement(Child, { key: id, id })),
    createElement(Count, { key: 'count' }),
  ])
  let suspend
  function Slow() {
    const [promise, setPromise] = useState()
    suspend = setPromise
    if (promise) throw promise
  }
  const store = createStore((state, { patch }) => ({ ...state, ...patch }), {
    n: 1,
    rows: { a: 'a', b: 'b' },
  })
  const page = document.createElement('div')
  const app = createElement(Suspense, null, createElement(Parent), createElement(Slow))
  await act(() =>
    createRoot(page).render(createElement(Provider, { store }, app, createElement(Rising))),
  )
  const set = (patch) => () => store.dispatch({ type: 'set', patch })
  for (const step of [
    set({ n: 5 }),
    set({ n: 2, rows: { a: 'x' } }),
    () => suspend(new Promise(() => {})),
    set({ n: 3 }),
    () => suspend(undefined),
    set({ n: 4 }),
  ]) {
    await act(async () => void step())
    log.push(page.textContent)
  }
  return [log[0], log[1], log.at(-2), log.at(-1)]
}

/** React warns of a dispatch in a state updater, but apps have them. Gives each render's value. */
async function dispatchInRender({ Provider, useSelector }) {
  const store = createStore((state, { open = state.open }) => ({ open }), { open: [] })
  const rendered = []
  let setOpen
  function Tree() {
    setOpen = useState([])[1]
  }
  function Page() {
    rendered.push(useSelector((state) => state.open).join())
    return createElement(Tree)
  }
  await act(() =>
    createRoot(document.createElement('div')).render(
      createElement(Provider, { store }, createElement(Page)),
    ),
  )
  const { error } = console
  console.error = () => {}
  await act(async () => {
    store.dispatch({ type: 'set', open: ['first'] })
    setOpen((open) => [...open, 'second'])
    setOpen((open) => store.dispatch({ type: 'set', open: [...open] }).open)
  })
  console.error = error
  return rendered
}

for (const name of ['reselect', 'react-redux']) {
  const [theirs, ours] = [require(name), require(`sameref/${name}`)]
  assert.deepEqual(
    Object.keys(theirs).filter((key) => !ours[key]),
    [],
  )
}
for (const bridge of [require('sameref/reselect'), await import('sameref/reselect')]) {
  assert.deepEqual(useReselect(bridge), useReselect(require('reselect')))
  assert(bridge.createSelector([], String).forget)
}
const shown = await useReactRedux(require('sameref/react-redux'))
assert.deepEqual(shown, ['AB55', 'X25', 'X35', 'X45'])
assert.deepEqual(shown.slice(0, 2), (await useReactRedux(require('react-redux'))).slice(0, 2))
assert.deepEqual(
  await dispatchInRender(require('sameref/react-redux')),
  await dispatchInRender(require('react-redux')),
)
