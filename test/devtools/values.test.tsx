// @vitest-environment happy-dom
import { createElement, memo } from 'react'
import { createSelector } from 'sameref'
import { useSelector } from 'sameref/react-redux'
import { beforeEach, expect, it, vi } from 'vitest'
import { allowMessages } from '../helpers'
import { listOf, play, spend } from './app'
import { retitle, stateWith, tick } from './source-app'

beforeEach(() => allowMessages(/for the same state/, /returns the whole state/))

const rulesIn = ({ findings }) => findings.map(({ rule }) => rule)

it('sees that a rebuilt list of 10,000 items is equal', () => {
  const select = createSelector([(state) => state.items, (state) => state.time], (items) =>
    spend(50, structuredClone(items)),
  )
  const played = play(() => useSelector(select).at(-1).title, stateWith(10_000), tick)
  expect(played.findings).toMatchObject([{ rule: 'equal-result', wastedRenders: 10 }])
})

it('does not call a value changed where it could not read all of it', () => {
  const select = createSelector([(state) => state.time], () => ({
    get hidden() {
      return 1
    },
  }))
  const Row = memo(() => useSelector(select).hidden)
  expect(rulesIn(play(listOf(Row, 20), stateWith(1), tick))).toEqual([])
})

it('blames the reducer for an equal refetch behind a result with cycles', () => {
  const select = createSelector([(state) => state.items], (items) => {
    const root = { children: [] }
    for (const item of items) root.children.push({ item, parent: root })
    return root
  })
  const refetch = ({ items }) => ({ items: structuredClone(items) })
  const { findings } = play(() => useSelector(select).children.length, stateWith(5), refetch)
  expect(findings).toMatchObject([{ rule: 'equal-state', name: 'state.items' }])
})

it('takes a new bigint for a change to the DOM', () => {
  const Row = memo(() => <b>{useSelector((state) => BigInt(state.time))}</b>)
  const played = play(listOf(Row, 20), stateWith(1), tick)
  expect([played.hooks[0].needlessRenders, rulesIn(played)]).toEqual([0, []])
})

it.each([
  ['the whole state', (state) => state, 'returns the whole state'],
  ['the clock', () => Date.now() + Math.random(), 'reads the clock'],
])('names an input that is %s', (_, input, words) => {
  const select = createSelector([(state) => state.items, input], (items) => items.length)
  const { findings } = play(() => useSelector(select), stateWith(), tick)
  expect(findings).toMatchObject([
    { rule: 'unstable-input', cause: expect.stringMatching(`^Input 1, .*${words}`) },
  ])
})

it('charges a selector in render only with what its fix saves', () => {
  const App = () => {
    const select = createSelector([(state) => state.items], (items) => spend(1, items.length))
    return spend(10, `${useSelector(select)} ${useSelector((state) => state.time)}`)
  }
  const { findings } = play(App, stateWith(), tick)
  expect(findings).toMatchObject([{ rule: 'selector-in-render', lostMs: 10, needlessRenders: 0 }])
})

it("takes equal nested props of a host component, as React Native's are, for no change", () => {
  const Row = memo(({ id }) => {
    const { title } = useSelector((state) => ({ title: state.items[id].title }))
    return createElement('x-view', { accessibilitystate: { on: [false] } }, title)
  })
  expect(play(listOf(Row, 20), stateWith(20), tick).findings).toMatchObject([
    { rule: 'equal-result', needlessRenders: 200, fix: expect.stringContaining('shallowEqual') },
  ])
})

it('tells selectors apart, and finds nothing false, where functions have no source', () => {
  vi.spyOn(Function.prototype, 'toString').mockReturnValue('function (a0) { [bytecode] }')
  const [selectFirst, selectLast] = [0, -1].map((at) =>
    createSelector([(state) => state.items], (items) => ({ title: items.at(at).title, items })),
  )
  const App = () => useSelector(selectFirst).items[5].title + useSelector(selectLast).items[5].title
  const played = play(App, stateWith(), retitle)
  expect([played.selectors.length, played.hooks.length, rulesIn(played)]).toEqual([2, 2, []])
})
