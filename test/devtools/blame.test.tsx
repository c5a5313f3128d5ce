// @vitest-environment happy-dom
import { Component, useEffect } from 'react'
import { createSelector, createStableSelector, share } from 'sameref'
import { connect, useSelector } from 'sameref/react-redux'
import { describe, expect, it } from 'vitest'
import { range } from '../helpers'
import { listOf, play, spend } from './app'

/* Who is blamed for a render, where it has several causes or seems to have another. */

const STATE = { search: { loading: false, error: 'none', text: '' }, time: 0, tags: ['a'] }
const tick = (_, time) => ({ time })
const type = ({ search }, text) => ({ search: { ...search, text }, time: text })
const resend = ({ search }) => ({ search: { ...search } })

const Blank = () => spend(0.1, 'blank')
const rows = (mapState, Row = Blank) => listOf(connect(mapState)(Row), 10)
const playRows = (mapState, change) => play(rows(mapState), STATE, change)
const namesIn = ({ findings }) => findings.map(({ name }) => name).sort()
const rendersIn = ({ hooks }) => hooks.reduce((sum, { renders }) => sum + renders, 0)

describe.each([
  [
    'a change that is not shown',
    'connect(Row)',
    (isFixed) => (state) => (isFixed ? state.search.error : state.search),
  ],
  [
    'an equal copy from another selector',
    'selectError',
    (isFixed) =>
      (isFixed ? createStableSelector : createSelector)(
        [(state) => state.search],
        ({ error }) => [error],
        { name: 'selectError' },
      ),
  ],
])('a connected component with an equal copy beside %s', (_, other, createOther) => {
  function playWith({ isOtherFixed = false, isCopyFixed = false }) {
    const selectOther = createOther(isOtherFixed)
    const selectStatus = (isCopyFixed ? createStableSelector : createSelector)(
      [(state) => state.search],
      ({ loading }) => ({ loading }),
      { name: 'selectStatus' },
    )
    const mapState = (state) => ({ other: selectOther(state), status: selectStatus(state) })
    const Connected = connect(mapState)(function Row({ status }) {
      return spend(0.1, `${status.loading}`)
    })
    return play(listOf(Connected, 10), STATE, type)
  }

  it('has one finding, which names both', () => {
    const { findings, summary } = playWith({})
    expect(findings).toMatchObject([
      { name: `${other} and selectStatus`, lostMs: expect.closeTo(summary.needlessRenderMs) },
    ])
  })

  it('stops rendering only with both fixes', () => {
    const rendersWith = (fixes) => playWith(fixes).hooks[0]?.renders ?? 0
    expect(rendersWith({ isOtherFixed: true })).toBe(100)
    expect(rendersWith({ isCopyFixed: true })).toBe(100)
    expect(rendersWith({ isOtherFixed: true, isCopyFixed: true })).toBe(0)
  })
})

it("finds a reducer's copy beside one from mapStateToProps, in a state too large to search", () => {
  const mapState = ({ search }) => ({ status: { loading: search.loading }, search })
  const Row = connect(mapState)(({ status }) => spend(0.1, `${status.loading}`))
  const state = { ...STATE, log: range(100_000).map((id) => ({ id })) }
  const { findings } = play(listOf(Row, 10), state, resend)
  expect(findings.map(({ fix }) => fix.split('\n'))).toEqual([
    [
      expect.stringContaining('Build it in a createStableSelector'),
      expect.stringContaining('share(previous, next)'),
    ],
  ])
})

it('names both reducers whose copies go through one selector', () => {
  function playWith(keepSearch, keepTags) {
    const select = createSelector([(state) => state.search, (state) => state.tags], (a, b) => [
      a.error,
      b[0],
    ])
    return play(
      rows((state) => ({ view: select(state) })),
      STATE,
      ({ search, tags }) => ({
        search: keepSearch(search, { ...search }),
        tags: keepTags(tags, [...tags]),
      }),
    )
  }
  const replace = (_, next) => next
  expect(namesIn(playWith(replace, replace))).toEqual(['state.search and state.tags'])
  expect(namesIn(playWith(share, replace))).toEqual(['state.tags'])
  expect(rendersIn(playWith(share, share))).toBe(0)
})

it.each([
  ['a change that is not shown', ({ time }) => ({ time }), /`time` changed/],
  ['a new function', ({ time }) => ({ save: () => time }), /It is given a new function for `save`/],
])('names a copy that mapStateToProps builds beside %s', (_, mapOther, cause) => {
  const App = rows((state) => ({ ...mapOther(state), tags: [...state.tags] }))
  const { findings } = play(App, STATE, tick)
  expect(findings).toMatchObject([{ cause: expect.stringMatching(cause) }])
  expect(findings[0].cause).toContain('a new but equal value for `tags`')
})

it('gives a fix for a copy from mapStateToProps that holds when its input does change', () => {
  const toProps = ({ error }) => ({ errors: [error] })
  const { findings } = playRows((state) => toProps(state.search), type)
  expect(findings[0].fix).toMatch(/^Build it in a createStableSelector/)
  const select = createStableSelector([(state) => state.search], toProps)
  expect(rendersIn(playRows((state) => select(state), type))).toBe(0)
})

it('blames a selector for the fields of its result that become props', () => {
  const select = createSelector([(state) => state.search], ({ error }) => ({ errors: [error] }), {
    name: 'selectProps',
  })
  expect(namesIn(playRows((state) => select(state), type))).toEqual(['selectProps'])
})

it('does not blame a reducer when a component moves on to an equal object', () => {
  const state = { time: 0, notesByDay: range(11).map(() => []) }
  const selectNotes = ({ notesByDay, time }) => notesByDay[time]
  const playWith = (select) =>
    play(
      rows((state) => ({ notes: select(state) })),
      state,
      tick,
    )
  expect(namesIn(playWith(selectNotes))).toEqual(['connect(Blank)'])
  expect(rendersIn(playWith(createStableSelector([selectNotes], (notes) => notes)))).toBe(0)
})

it.each([
  ['under another name', connect((_, { options }) => ({ settings: options }))],
  [
    'to mapDispatchToProps',
    connect(null, (dispatch, { id }) => ({ save: () => dispatch({ id }) })),
  ],
])('blames the parent alone for a copy that a row hands on %s', (_, connectRow) => {
  const Row = connectRow(Blank)
  const appWith = (getOptions) =>
    connect(({ time }) => ({ time }))(function Page({ time }) {
      return [time, ...range(10).map((id) => <Row key={id} id={id} options={getOptions()} />)]
    })
  const options = { isWide: true }
  const [Copying, Keeping] = [appWith(() => ({ ...options })), appWith(() => options)]
  expect(namesIn(play(Copying, STATE, tick))).toEqual(['connect(Page)'])
  expect(play(Keeping, STATE, tick).summary.needlessRenderMs).toBe(0)
})

it('does not send a selector that gives a function to createStableSelector', () => {
  const selectGetter = createSelector([(state) => state.search], (search) => (name) => search[name])
  const { findings } = playRows((state) => ({ get: selectGetter(state) }), type)
  expect(findings).toMatchObject([
    { fix: expect.stringContaining('what the component gets by calling it') },
  ])
  expect(rendersIn(playRows((state) => ({ error: selectGetter(state)('error') }), type))).toBe(0)
})

it('does not call a choice between two functions a new one', () => {
  const handlers = [() => 'start', () => 'stop']
  const { findings } = playRows(({ time }) => ({ toggle: handlers[time % 2] }), tick)
  expect(findings).toMatchObject([{ cause: expect.stringMatching(/^Only `toggle` changed/) }])
})

describe('where an effect of the component needs it, there is no advice against', () => {
  const withEffect = (dependencyOf) =>
    function Row(props) {
      useEffect(() => {}, [dependencyOf(props)])
      return 'blank'
    }
  class Scroller extends Component {
    componentDidUpdate() {}
    render = Blank
  }
  const selectSearch = (state) => state.search
  const mapSearch = ({ search }) => ({ search })
  const append = ({ tags }) => ({ tags: [...tags, 'b'] })

  it.each([
    ["a reducer's equal copy", mapSearch, withEffect(({ search }) => search), resend],
    ["a reducer's equal copy, in a class", mapSearch, Scroller, resend],
    [
      'a field of the second prop that changed',
      ({ time, search }) => ({ time, search }),
      withEffect(({ search }) => search.text),
      (state, time) => ({ ...type(state, [time]), time }),
    ],
    ["a list's length", ({ tags }) => ({ tags }), withEffect(({ tags }) => tags.length), append],
  ])('%s', (_, mapState, Row, change) => {
    expect(play(rows(mapState), STATE, change).findings).toHaveLength(1)
    expect(play(rows(mapState, Row), STATE, change).findings).toEqual([])
  })

  it("a reducer's equal copy, from a hook", () => {
    const Row = withEffect(() => useSelector(selectSearch))
    expect(play(listOf(Row, 10), STATE, resend).findings).toEqual([])
  })
})
