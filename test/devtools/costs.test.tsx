// @vitest-environment happy-dom
import { createSlice } from '@reduxjs/toolkit'
import { isEqual } from 'lodash'
import { act, memo, useMemo } from 'react'
import { createSelector } from 'sameref'
import { Provider, connect, useSelector } from 'sameref/react-redux'
import { createSelectorCreator, lruMemoize } from 'sameref/reselect'
import { expect, it } from 'vitest'
import { definitionOf } from '../../src/instrument/definition'
import { allowMessages, createStore, range, warnings } from '../helpers'
import { render } from '../react/render'
import { inspect, listOf, play, spend } from './app'
import { load, retitle, sourceOf, stateWith, tick } from './source-app'

const selectItems = (state) => state.items

it('explains a costly selector for which no rule has a fix', () => {
  const selectScore = createSelector(
    [selectItems],
    (items) => spend(50, items.map(({ title }) => title).join().length + items[5].title),
    { name: 'selectScore' },
  )
  const { findings, markdown } = play(() => useSelector(selectScore), stateWith(10_000), retitle)
  expect(findings).toEqual([])
  expect(markdown).toContain('The costliest selector or hook is `selectScore`, with 100%.')
  expect(markdown).toMatch(
    /1\. `selectScore`: 500 ms, 100%\. It computed 10 times on 10 states.* with 10 re-renders.* `state\.items\[…]`.* has 10,000 items/,
  )
})

it('says so where selectors are not the problem', () => {
  const Slow = () => spend(50, null)
  const App = () => [useSelector((state) => state.time), <Slow key="slow" />]
  const [inspector, store] = [inspect(), createStore(stateWith(1))]
  const show = () => (
    <Provider store={store}>
      <App />
    </Provider>
  )
  const view = render(show())
  expect(inspector.toMarkdown()).toContain('Too little is recorded yet')
  for (const time of range(40)) {
    if (time < 3) act(() => store.set({ time }))
    view.show(show())
  }
  expect(inspector.toMarkdown()).toContain('Selectors and hooks are not the problem here')
  expect(inspector.toMarkdown()).toContain('changed no DOM took longest in `Slow`')
})

it('counts each millisecond once, also where a selector runs during a render', () => {
  const selectInner = createSelector([(state) => state.time], (time) => spend(3, [time]))
  const Child = ({ time }) => {
    const [shown] = useSelector((state) => spend(2, selectInner({ ...state, time })))
    return spend(1, shown)
  }
  const App = () => <Child time={useSelector((state) => state.time)} />
  const { summary, hooks, selectors } = play(App, stateWith(1), tick)
  const runs = hooks.find(({ timeMs }) => timeMs > 0).runs
  expect(summary.renderMs).toBe(10)
  expect(summary.selectorMs).toBe(runs * 2 + selectors[0].recomputations * 3)
})

it('does not multiply a pause by the rows that a timed run stands for', () => {
  const times = range(14, 2000).map((paused) => {
    let runs = 0
    const Row = memo(() => useSelector(() => spend(++runs === paused ? 20 : 0, null)))
    return play(listOf(Row, 200), stateWith(1), tick).summary.selectorMs
  })
  expect(Math.max(...times)).toBeGreaterThanOrEqual(20)
  expect(Math.max(...times)).toBeLessThan(40)
})

it('times every run of a list once it has met a slow one', () => {
  const Row = memo(({ id }) => useSelector(() => spend(id % 3 === 1 ? 3 : 0, null)))
  const { summary } = play(listOf(Row, 300), stateWith(1), tick)
  expect(summary.selectorMs).toBe(3000)
})

it('says where the time is spread over many hooks', () => {
  const Row = memo(() => [
    useSelector(() => spend(0.001, 1)),
    useSelector(() => spend(0.001, 2)),
    useSelector(() => spend(0.001, 3)),
  ])
  const { markdown } = play(listOf(Row, 200), stateWith(1), tick)
  expect(markdown).toContain('spread over about 600 runs of hooks on each dispatch')
})

it("has no finding for the time that a library's creator spends in its memoizer", () => {
  const findingsWith = (call) => {
    const { App } = load(
      sourceOf(`import { createSelectorCreator } from 'reselect'
import { createTableSelector } from './kit'
import { lruMemoize } from 'reselect'
const memoize = (compute, kept = lruMemoize(compute)) => (...values) => (ids(2000).map(visit), kept(...values))
const createSlowSelector = createSelectorCreator(memoize)
const select = ${call}
const Row = () => useSelector(select)`),
    )
    return play(App, stateWith(1), tick).findings.map(({ rule }) => rule)
  }
  expect(findingsWith('createSlowSelector([selectItems], () => 1)')).toEqual(['slow-selector'])
  expect(findingsWith('createTableSelector({ read: selectItems, memoize }, () => 1)')).toEqual([])
})

it('names a component by its variable, and imports a name once for a file', () => {
  const { App } = load(
    sourceOf(`const selectA = createSelector([selectItems], (items) => [items.length])
const selectB = createSelector([selectItems], (items) => [items.length + 1])
const Row = React.memo(() => show([useSelector(selectA), useSelector(selectB)]))`),
  )
  const { findings, markdown } = play(App, stateWith(10), retitle)
  expect(markdown).toContain('changed no DOM took longest in `Row`')
  expect(findings[0].code.match(/^import|^const/gm)).toEqual(['import', 'const', 'const'])
})

it.each([
  ['a function', (mapState) => mapState],
  ['a factory', (mapState) => () => mapState],
])('times a mapStateToProps that is %s', (_, form) => {
  const Title = ({ title }) => title
  const Row = connect(form((state, { id }) => spend(2, { title: state.items[id].title })))(Title)
  const { hooks, texts } = play(listOf(Row, 2), stateWith(2), tick)
  expect(hooks).toMatchObject([{ name: 'connect(Title)', runs: 20, timeMs: 40, renders: 0 }])
  expect(texts[9]).toBe('title 0title 1')
})

it("times connect's mergeProps and comparisons", () => {
  const merge = (props) => spend(1, props)
  const options = { areStatePropsEqual: () => spend(2, false) }
  const App = connect(({ time }) => ({ time }), null, merge, options)(({ time }) => time)
  expect(play(App, stateWith(1), tick).summary.selectorMs).toBe(30)
})

it('does not run a mapStateToProps for new props that it does not take', () => {
  let runs = 0
  const Row = connect((state) => (runs++, { time: state.time }))(({ id }) => id)
  const store = createStore(stateWith(1))
  const show = (id) => (
    <Provider store={store}>
      <Row id={id} />
    </Provider>
  )
  const view = render(show(1))
  view.show(show(2))
  expect([view.text(), runs]).toEqual(['2', 1])
})

it("charges an app's own memoizer to its selector, which keeps reselect's fields", () => {
  const memoize = (compute) => {
    let last
    return (...args) => {
      if (!last || !spend(20, isEqual(last.args, args))) last = { args, result: compute(...args) }
      return last.result
    }
  }
  const compute = (items) => items.length
  const select = createSelectorCreator(memoize)([selectItems], compute)
  const { findings, selectors } = play(() => useSelector(select), stateWith(10), tick)
  expect(findings).toMatchObject([
    { rule: 'slow-selector', lostMs: 200, cause: expect.stringContaining('Its own memoizer') },
  ])
  expect(selectors).toMatchObject([{ recomputations: 0 }])
  expect([select.resultFunc, select.dependencies, select.recomputations()]).toEqual([
    compute,
    [selectItems],
    1,
  ])
})

it('charges a deep comparison to the map that gives it new items', () => {
  const selectTitles = createSelector([selectItems], (items) => items.map(({ id }) => ({ id })), {
    name: 'selectTitles',
  })
  const compare = (a, b) => spend(20, isEqual(a, b))
  const select = createSelectorCreator(lruMemoize, compare)([selectTitles], (list) => list.length)
  expect(play(() => useSelector(select), stateWith(), retitle).findings).toMatchObject([
    { rule: 'whole-list', name: 'selectTitles', lostMs: 200 },
  ])
})

it('finds rows that each search a list, however fast the machine is', () => {
  const Row = memo(({ id }) =>
    useSelector((state) => state.items.find((item) => item.id === id).title),
  )
  const { findings, summary } = play(listOf(Row, 1000), stateWith(1000), tick)
  expect([summary.selectorMs, findings]).toMatchObject([0, [{ rule: 'slow-selector' }]])
})

it("never charges a check's time to the app, and has it see a sort in place", () => {
  allowMessages(/mutated in place/)
  const items = range(200).map((rank) => new Proxy({ rank }, { ownKeys: () => spend(1, ['rank']) }))
  const select = createSelector([selectItems], (list) => list.sort((a, b) => b.rank - a.rank), {
    devModeChecks: { mutationCheck: 'always' },
  })
  const { summary, findings } = play(() => useSelector(select).length, { items }, tick)
  expect(summary.selectorMs).toBe(0)
  expect(findings.map(({ rule }) => rule)).not.toContain('slow-selector')
  expect(warnings().join()).toContain('input 0 was mutated in place')
})

it('makes one finding of the places that have the same rule and selector', () => {
  allowMessages(/for the same state/)
  const { App } = load(
    sourceOf(`const selectPair = (state: RootState) => [state.column]
const First = () => show(useSelector(selectPair))
const Second = () => show(useSelector(selectPair))
export const App = () => <><First /><Second /></>`),
  )
  const { findings } = play(App, stateWith(1), tick)
  expect(findings).toMatchObject([{ rule: 'equal-result', needlessRenders: 20 }])
  expect(findings[0].cause).toMatch(/2 places have this selector.*page\.tsx:7.*page\.tsx:8/s)
  expect(warnings()[0]).toContain('useSelector(selectPair) in First (page.tsx:7)')
})

it("goes by the names in the source for a slice's selectors and a factory's", () => {
  const { selectors } = createSlice({
    name: 'search',
    initialState: {},
    reducers: {},
    selectors: { selectError: (search) => search.error },
  })
  const sliced = play(() => useSelector(selectors.selectError), stateWith(1), tick)
  expect(sliced.hooks[0].name).toBe('useSelector(selectError)')

  const { App } = load(
    sourceOf(`const createCount = () => createSelector([selectItems], (items) => items.length)
export const App = () => show(useSelector(React.useMemo(createCount, [])))`),
  )
  expect(play(App, stateWith(1), tick).hooks[0].name).toBe('useSelector(createCount) in App')
})

it('makes one finding of the components that one connect wraps, and says what they rendered for', () => {
  const { App } = load(
    sourceOf(`const withState = (Inner: any) => connect((state: RootState) => ({ state }))(Inner)
const [First, Second] = [withState(() => show(1)), withState(() => show(2))]
export const App = () => <>{ids(10).map((id) => <p key={id}><First /><Second /></p>)}</>`),
  )
  const { findings, markdown } = play(App, stateWith(1), tick)
  expect(findings).toMatchObject([{ rule: 'unshown-change', needlessRenders: 400 }])
  expect(markdown).toContain('mostly for a new `state.time`.')
})

it('has the name and place of a component that is connected through compose', () => {
  const { App } = load(
    sourceOf(`const named = (Inner: any) => Object.assign(React.forwardRef(Inner), { displayName: 'Named' })
const enhance = toolkit.compose(connect((state: RootState) => ({ time: state.time })), named)
export const App = enhance(({ time }: any, _ref: unknown) => show(time))
import * as toolkit from '@reduxjs/toolkit'`),
  )
  expect(play(App, stateWith(1), tick).hooks).toMatchObject([
    { name: 'connect(Named)', place: 'page.tsx:7' },
  ])
})

it('explains a run by the steps of one dispatch', () => {
  const inspector = inspect()
  const selectSign = createSelector([(state) => state.a, (state) => state.b], (a, b) => a + b > 0)
  const selectWord = createSelector([selectSign], (sign) => `${sign}`)
  for (const state of [
    { a: 0, b: 0 },
    { a: 1, b: 0 },
    { a: 1, b: 5 },
  ])
    selectWord(state)
  expect([selectWord, selectSign].map((one) => inspector.explain(one).path)).toEqual([
    'state.a',
    'state.b',
  ])
})

it('names the components of a hook that has no place', () => {
  const useTime = () => useSelector((state) => state.time)
  const Clock = () => spend(1, useTime())
  expect(play(Clock, stateWith(1), tick).markdown).toContain('They were in `Clock`.')
})

it.each([
  ['the app', undefined, [{ rule: 'duplicate-instances' }]],
  ['a package', '@reduxjs/toolkit', []],
])('asks to share the instances that %s creates only if the app can', (_, name, findings) => {
  function create() {
    const select = createSelector([selectItems], (items) => ({ ids: items.map(({ id }) => id) }))
    definitionOf(select).package = name
    return select
  }
  function Row() {
    const select = useMemo(() => create(), [])
    return useSelector((state) => select(state).ids.length)
  }
  const played = play(listOf(Row, 10), stateWith(), retitle)
  expect(played.findings.filter(({ rule }) => rule !== 'whole-list')).toMatchObject(findings)
})

it('has the place of a hook whose result is called at once', () => {
  const { App } = load(
    sourceOf(`const useTypedSelector = (selector: any) => useSelector(selector)
const [getFirst, getSecond] = [() => String, () => Number]
const First = () => useTypedSelector(getFirst)(1)
const Second = () => useSelector(getSecond)(2)
export const App = () => <><First /><Second /></>`),
  )
  const places = play(App, stateWith(1), tick).hooks.map(({ name, place }) => `${name} ${place}`)
  expect(places.sort()).toEqual([
    'useSelector(getFirst) in First page.tsx:8',
    'useSelector(getSecond) in Second page.tsx:9',
  ])
})
