import { createEntityAdapter, createNextState } from '@reduxjs/toolkit'
import { produce } from 'immer10'
import { create as mutate } from 'mutative'
import {
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  createSortSelector,
} from 'sameref'
import { createCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { describe, expect, it } from 'vitest'

const idsIn = (todos) => Object.keys(todos.entities ?? todos)
const idOf = (todo) => todo.id
const thenIds = (select) => (state) => select(state).map(idOf)

/** Each makes a selector of the ids in a collection. */
const CREATORS = {
  createSelector: (source) => createSelector([source], idsIn),
  dynamic: (source) => createDynamicSelector((get) => idsIn(get(source))),
  item: (source) => createItemSelector(source, [], idOf).all,
  join: (source) => createJoinSelector(source, (_, todo) => todo.id).all,
  filter: (source) => thenIds(createFilterSelector(source, [], Boolean)),
  sort: (source) => thenIds(createSortSelector(source, [], () => 0)),
  group: (source) => thenIds(createGroupSelector(source, [], () => 0).for(0)),
  reselect: (source) => bridge.createSelector([source], idsIn),
  're-reselect': (source) => createCachedSelector([source], idsIn)(() => 0),
}

describe.each(Object.entries(CREATORS))('%s', (_, create) => {
  it.each([
    ['entity state', (state) => state.todos],
    ['its entities', (state) => state.todos.entities],
  ])('sees what a reducer adds to %s after it has set all and selected', (_, source) => {
    const adapter = createEntityAdapter()
    const [select, other] = [create(source), CREATORS.filter(source)]
    const todos = createNextState(adapter.getInitialState(), (draft) => {
      adapter.setAll(draft, [{ id: 'a' }])
      expect(select({ todos: draft })).toEqual(['a'])
      adapter.addOne(draft, { id: 'b' })
      expect(select({ todos: draft })).toEqual(['a', 'b'])
    })
    expect([select({ todos }), other({ todos })]).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ])
  })

  it.each([
    ['Immer 10', produce],
    ['Mutative', mutate],
  ])('sees the current contents of a draft from %s, as the state or deep in it', (_, change) => {
    const [direct, deep] = [
      create((state) => state.todos),
      create((state) => state.app.slice.todos),
    ]
    const next = change({ todos: { a: { id: 'a' } } }, (draft) => {
      const wrapper = () => ({ app: { slice: draft } })
      void [direct(draft), deep(wrapper())]
      draft.todos.b = { id: 'b' }
      expect([direct(draft), deep(wrapper())].map(String)).toEqual(['a,b', 'a,b'])
    })
    expect(direct(next)).toEqual(['a', 'b'])
  })
})
