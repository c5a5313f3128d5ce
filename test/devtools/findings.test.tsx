// @vitest-environment happy-dom
import { createNextState } from '@reduxjs/toolkit'
import { act } from 'react'
import * as sameref from 'sameref'
import { createInspector } from 'sameref/devtools'
import { Provider, useSelector } from 'sameref/react'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { allowMessages, createStore, range } from '../helpers'
import { render } from '../react/render'

// These selectors are flawed on purpose.
beforeEach(() => allowMessages(/for the same state/, /the whole state/, /new but equal object/))

const { createSelector, shallowEqual } = sameref

let inspector
/** Time passes only as items are visited, so that the findings do not depend on the machine. */
let now
beforeEach(() => {
  now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  inspector = createInspector()
})
afterEach(() => inspector.stop())

const visit = (answer) => ((now += 0.001), answer)
const selectTodos = (state) => state.todos
const selectId = (_, id) => id
const countDone = (todos) => todos.reduce((sum, todo) => sum + visit(todo.done), 0)

/** Mounts `rows` components with a hook, and then edits a text and ticks, ten times each. */
function use(useValue, { rows = 20, size = 1000 } = {}) {
  const todos = range(size).map((n) => ({ id: size - 1 - n, owner: n % 20, done: n % 2, text: '' }))
  const store = createStore({ todos, user: { name: 'a' }, tick: 0 })
  const Row = ({ id }) => void useValue(id)
  render(
    <Provider store={store}>
      {range(rows).map((id) => (
        <Row key={id} id={id} />
      ))}
    </Provider>,
  )
  for (const tick of range(10, 1)) {
    const { todos } = store.getState()
    act(() => store.set({ todos: todos.with(1, { ...todos[1], text: `${tick}` }) }))
    act(() => store.set({ tick }))
  }
  return inspector.findings()
}

const reading = (select) => (id) => useSelector((state) => select(state, id))

/** Each has the flawed hook, the fix that must be named, the mended hook, and the number of rows. */
const FLAWS = {
  'a hook that builds an equal value': [
    () => () => useSelector((state) => ({ name: state.user.name })),
    /Pass shallowEqual.*createStructuredSelector/,
    () => () => useSelector((state) => ({ name: state.user.name }), shallowEqual),
  ],
  'a hook that builds a deeply equal value': [
    () => () => useSelector((state) => ({ user: { ...state.user } })),
    /createStableSelector\. shallowEqual is not enough/,
    () => reading(sameref.createStructuredSelector({ user: (state) => state.user })),
  ],
  'selector rows that search': [
    () =>
      reading(
        createSelector([selectTodos, selectId], (todos, id) =>
          todos.find((todo) => visit(todo.id === id)),
        ),
      ),
    /createItemSelector/,
    (select = sameref.createItemSelector(selectTodos, [], visit, { id: (todo) => todo.id })) =>
      (id) =>
        useSelector(select.for(id)),
  ],
  'hook rows that search': [
    () => (id) => useSelector((state) => state.todos.find((todo) => visit(todo.id === id))),
    /createItemSelector/,
    () => (id) => useSelector((state) => state.todos[id]),
  ],
  'rows that search in an input': [
    () =>
      reading(
        createSelector(
          [(state, id) => state.todos.find((todo) => visit(todo.id === id))],
          (todo) => [todo],
        ),
      ),
    /createItemSelector/,
    () => reading(createSelector([(state, id) => state.todos[id]], (todo) => [todo])),
  ],
  'rows that search in a helper, within a slice': [
    () =>
      reading(
        createSelector(
          [(state) => state, selectId],
          ({ todos }, id) => visit(countDone(todos)) + id,
        ),
      ),
    /^Look at what each key needs.*a selector of its own/,
    () =>
      reading(
        createSelector(
          [createSelector([selectTodos], countDone), selectId],
          (done, id) => done + id,
        ),
      ),
  ],
  'a filter for each key': [
    () =>
      reading(
        createSelector([selectTodos, selectId], (todos, id) =>
          todos['filter']((todo) => visit(todo.owner === id)),
        ),
      ),
    /createGroupSelector/,
    (select = sameref.createGroupSelector(selectTodos, [], (todo) => visit(todo.owner))) =>
      (id) =>
        useSelector(select.for(id)),
  ],
  'a filter in each hook': [
    () => (id) =>
      useSelector((state) => state.todos.filter((todo) => visit(todo.owner === id)), shallowEqual),
    /createGroupSelector/,
    () => reading(sameref.createGroupSelector(selectTodos, [], (todo) => visit(todo.owner))),
  ],
  'a list that is filtered again': [
    () =>
      reading(createSelector([selectTodos], (todos) => todos.filter((todo) => visit(todo.done)))),
    /^Use createFilterSelector\./,
    () => reading(sameref.createFilterSelector(selectTodos, [], (todo) => visit(todo.done))),
    1,
  ],
  'a list that is sorted again': [
    () =>
      reading(
        createSelector([selectTodos], (todos) => todos['toSorted']((a, b) => visit(a.id - b.id))),
      ),
    /^Use createSortSelector\./,
    () => reading(sameref.createSortSelector(selectTodos, [], (a, b) => visit(a.id - b.id))),
    1,
  ],
  'an equal result, under another selector': [
    () =>
      reading(
        createSelector(
          [createSelector([selectTodos], (todos) => [countDone(todos)], { name: 'flawed' })],
          (list) => [list],
        ),
      ),
    /createStableSelector/,
    () =>
      reading(
        createSelector(
          [sameref.createStableSelector([selectTodos], (todos) => [countDone(todos)])],
          (list) => [list],
        ),
      ),
  ],
  'a selector that is made on each render': [
    () => () => [
      useSelector(createSelector([selectTodos], countDone)),
      useSelector((state) => state.tick),
    ],
    /outside the component.*useMemo/,
    (select = createSelector([selectTodos], countDone)) =>
      () => [useSelector(select), useSelector((state) => state.tick)],
    1,
  ],
  'an unstable input': [
    () => reading(createSelector([(state) => state.tags ?? []], (tags) => [...tags])),
    /only look a value up/,
    () => reading(createSelector([(state) => state.tags], (tags = []) => [...tags])),
  ],
  'a new object argument': [
    (select = createSelector([selectTodos, selectId], countDone)) =>
      () =>
        useSelector((state) => select(state, ['a'])),
    /inputEqual/,
    (select = createSelector([selectTodos, selectId], countDone, { inputEqual: shallowEqual })) =>
      () =>
        useSelector((state) => select(state, ['a'])),
    1,
  ],
}

describe.each(Object.keys(FLAWS))('%s', (flaw) => {
  const [flawed, fix, mended, rows] = FLAWS[flaw]

  it('is the one finding', () => {
    expect(use(flawed(), { rows })).toMatchObject([
      {
        rule: expect.any(String),
        name: flaw.startsWith('an equal result') ? 'flawed' : expect.any(String),
        place: undefined,
        lostMs: expect.any(Number),
        wastedRenders: expect.any(Number),
        needlessRenders: expect.any(Number),
        cause: expect.any(String),
        fix: expect.stringMatching(fix),
      },
    ])
  })

  it('is gone when it is mended', () => {
    expect(use(mended(), { rows })).toEqual([])
  })
})

it('says nothing of flaws that cost too little', () => {
  for (const flaw of [
    'a list that is filtered again',
    'hook rows that search',
    'a new object argument',
  ]) {
    expect(use(FLAWS[flaw][0](), { rows: 2, size: 10 })).toEqual([])
  }
})

it('puts the costliest first, with its time and renders', () => {
  const [build, search] = ['a hook that builds an equal value', 'hook rows that search'].map(
    (flaw) => FLAWS[flaw][0](),
  )
  // Each render of a row takes 0.1 ms.
  const findings = use((id) => [build(), search(id), (now += 0.1)])
  expect(
    findings.map(({ wastedRenders, needlessRenders }) => [wastedRenders, needlessRenders]),
  ).toEqual([
    [0, 0],
    [400, 400],
  ])
  expect(findings[0].lostMs).toBeGreaterThan(findings[1].lostMs)
  expect(findings[1].lostMs).toBeGreaterThan(39)
})

it('has a row for each hook, also for one that was mounted before and has not run', () => {
  const selectTick = (state) => state.tick
  const selectBox = (state) => [state.user]
  use(() => [useSelector(selectTick), useSelector(selectBox)], { rows: 3 })
  const row = (name, renders, wastedRenders) => ({
    name: `useSelector(${name})`,
    mounted: 3,
    runs: 23,
    timeMs: 0,
    renders,
    wastedRenders,
    renderMs: 0,
    needlessRenders: renders,
  })
  expect(inspector.hooks()).toEqual([row('selectBox', 60, 60), row('selectTick', 30, 0)])
  inspector.reset()
  expect(inspector.hooks().map(({ mounted, runs }) => [mounted, runs])).toEqual([
    [3, 0],
    [3, 0],
  ])
})

it('leaves no draft behind in a collection that it looked at inside a reducer', () => {
  const todos = Object.fromEntries(range(300).map((n) => [`t${n}`, { n }]))
  const selectSum = createSelector([selectTodos], (all) =>
    Object.values(all).reduce((sum, { n }) => sum + n, 0),
  )
  selectSum({ todos })
  const next = createNextState({ first: todos.t0 }, (draft) => {
    const edited = { ...todos, t0: draft.first }
    draft.first.n = -1
    selectSum({ todos: edited })
    draft.todos = edited
  })
  const selectBelow = sameref.createFilterSelector(selectTodos, [], ({ n }) => n < 0)
  expect(selectBelow(next)).toEqual([{ n: -1 }])
})
