// Runs in a project with one version of react-redux and of React. Random trees must show the same
// page on the bridge as on react-redux, except where react-redux itself is stale.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { GlobalWindow } from 'happy-dom'

// Without a document, react-redux takes its server path and subscribes in other effects.
globalThis.window = new GlobalWindow()
globalThis.document = window.document
globalThis.navigator ??= window.navigator
globalThis.IS_REACT_ACT_ENVIRONMENT = true
// React logs each error that a boundary catches.
console.error = () => {}

const { default: React } = await import('react')
const { createRoot } = await import('react-dom/client')
const { legacy_createStore: createStore } = await import('redux')
const original = await import('react-redux')
const bridge = await import('sameref/react-redux')

const { act, createContext, createElement: h, memo, useContext } = React
const FIELDS = 3
const SWITCHES = 3
const BROKEN = 4

/** The test's switches, which decide what is hidden, mounted or swapped. */
const Switches = createContext()
/** The store that a component below should be showing. */
const TrueStore = createContext()

class Boundary extends React.Component {
  state = {}
  static getDerivedStateFromError = () => ({ hasFailed: true })
  render = () => (this.state.hasFailed ? h('b', null, 'failed') : this.props.children)
}

const NEVER = new Promise(() => {})
function Wait({ on }) {
  if (useContext(Switches)[on]) throw NEVER
  return null
}

const READERS = ['inline', 'stable', 'shallow', 'throwing', 'connect']
const WRAPPERS = ['provider', 'swapped', 'suspense', 'waiting', 'route', 'strict', 'activity']

function build(library, stores, { kind, n, children }, path) {
  const Children = children.map((child, index) => build(library, stores, child, `${path}.${index}`))
  const below = (offset) => Children.map((Child, key) => h(Child, { key, offset }))
  const provide = (store, offset) =>
    h(library.Provider, { store }, h(TrueStore.Provider, { value: store }, below(offset)))

  if (WRAPPERS.includes(kind)) {
    return memo(function Wrapper({ offset }) {
      const isOn = useContext(Switches)[n]
      if (kind === 'provider') return provide(stores[n % 2], offset)
      if (kind === 'swapped') return provide(stores[Number(isOn)], offset)
      if (kind === 'suspense') return h(React.Suspense, { fallback: null }, below(offset))
      // As a lazy route does: it suspends to the nearest boundary, and then mounts.
      if (kind === 'waiting') return [h(Wait, { key: 'wait', on: n }), !isOn && below(offset)]
      if (kind === 'route') return isOn ? below(offset) : null
      if (kind === 'activity' && React.Activity)
        return h(React.Activity, { mode: isOn ? 'hidden' : 'visible' }, below(offset))
      return h(React.StrictMode, null, below(offset))
    })
  }

  const fieldFor = (offset) => (kind === 'stable' ? n : (n + offset) % FIELDS)
  const stable = (state) => state[n]
  function useValue({ offset, value }) {
    const select = (state) => state[fieldFor(offset)]
    if (kind === 'connect') return value
    if (kind === 'shallow')
      return library.useSelector((state) => [select(state)], library.shallowEqual)[0]
    if (kind !== 'throwing') return library.useSelector(kind === 'stable' ? stable : select)
    return library.useSelector((state) => (select(state) === BROKEN ? null.value : select(state)))
  }
  function Reader(props) {
    const value = useValue(props)
    const store = stores.indexOf(useContext(TrueStore))
    const shown = JSON.stringify({ path, store, field: fieldFor(props.offset), value })
    return h('i', { title: shown }, below(value))
  }
  const mapState = (state, { offset }) => ({ value: state[fieldFor(offset)] })
  const Shown = kind === 'connect' ? library.connect(mapState)(Reader) : memo(Reader)
  return kind === 'throwing' ? memo((props) => h(Boundary, null, h(Shown, props))) : Shown
}

const isVisible = (element) =>
  !element || (element.style.display !== 'none' && isVisible(element.parentElement))

/** After each batch of steps: what is on the page, and which of that is stale. */
function play(library, tree, batches) {
  const reducer = (state, { field, value }) => (field >= 0 ? state.with(field, value) : state)
  const stores = [createStore(reducer, [0, 1, 2]), createStore(reducer, [2, 0, 1])]
  const Root = build(library, stores, { kind: 'provider', n: 0, children: tree }, 'root')
  const container = document.createElement('div')
  const root = createRoot(container)
  let switches = Array(SWITCHES).fill(false)
  const app = h(React.Suspense, { fallback: null }, h(Root, { offset: 0 }))
  const render = () => root.render(h(Switches.Provider, { value: switches }, app))
  act(render)
  const pages = batches.map((batch) => {
    act(() => {
      for (const step of batch) {
        if ('flip' in step) render((switches = switches.with(step.flip, !switches[step.flip])))
        else stores[step.store].dispatch({ type: 'set', ...step })
      }
    })
    const shown = [...container.querySelectorAll('i')].filter(isVisible)
    const readers = shown.map(({ title }) => JSON.parse(title))
    const isStale = ({ store, field, value }) => stores[store].getState()[field] !== value
    const failures = [...container.querySelectorAll('b')].filter(isVisible).length
    return { readers, failures, stale: readers.filter(isStale).map(({ path }) => path) }
  })
  act(() => root.unmount())
  return pages
}

const { trees } = fc.letrec((tie) => ({
  trees: fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
  tree: fc.record({
    kind: fc.constantFrom(...READERS, ...WRAPPERS),
    n: fc.nat(2),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), tie('trees'), tie('trees')),
  }),
}))
const step = fc.oneof(
  fc.record({ flip: fc.nat(SWITCHES - 1) }),
  fc.record({ store: fc.nat(1), field: fc.nat(FIELDS - 1), value: fc.nat(BROKEN) }),
)
const batches = fc.array(fc.array(step, { minLength: 1, maxLength: 2 }), { minLength: 10 })

let compared = 0
fc.assert(
  fc.property(trees, batches, (tree, batches) => {
    const [theirs, ours] = [original, bridge].map((library) => play(library, tree, batches))
    for (const [index, page] of theirs.entries()) {
      // From here on, other values lead to other errors and other children.
      if (page.stale.length > 0) {
        const unexcused = ours[index].stale.filter((path) => !page.stale.includes(path))
        return assert.deepEqual(unexcused, [])
      }
      assert.deepEqual(ours[index], page)
      compared += page.readers.length
    }
  }),
  { seed: Number(process.env.SEED ?? 20_261_225), numRuns: Number(process.env.RUNS ?? 300) },
)
assert.ok(compared > 3000, `Only ${compared} components were compared.`)

// An app can put a context value together itself, to show another store in a part of the page.
const { ReactReduxContext } = original
const isVersion7 = 'connectAdvanced' in original
const contexts = [(outer, store) => ({ ...outer, store }), (_, store) => ({ store })]
for (const contextFor of contexts.slice(0, isVersion7 ? 2 : 1)) {
  const [theirs, ours] = [original, bridge].map(({ Provider, useSelector }) => {
    const stores = [0, 10].map((first) => createStore((n, { by = 0 }) => n + by, first))
    const Value = () => `${useSelector((n) => n)} `
    function Inner() {
      const outer = useContext(ReactReduxContext)
      const value = React.useMemo(() => contextFor(outer, stores[1]), [outer])
      return h(ReactReduxContext.Provider, { value }, h(Value))
    }
    const container = document.createElement('div')
    act(() => createRoot(container).render(h(Provider, { store: stores[0] }, h(Value), h(Inner))))
    return [1, 0].map((index) => {
      act(() => void stores[index].dispatch({ type: 'add', by: 1 }))
      return container.textContent
    })
  })
  assert.deepEqual([ours, ours[1]], [theirs, '1 11 '])
}
process.exit()
