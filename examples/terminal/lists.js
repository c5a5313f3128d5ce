import * as reactRedux from 'react-redux'
import { createSelector } from 'reselect'
import { createItemSelector } from 'sameref'
import { Provider, useSelector } from 'sameref/react'

export function reducer(state, action) {
  if (action.type === 'tick') return { ...state, ticks: state.ticks + 1 }
  if (action.type !== 'edit') return state
  const todo = state.todos[action.id]
  return { ...state, todos: { ...state.todos, [action.id]: { ...todo, done: !todo.done } } }
}

export const toRow = (todo) => ({ label: `${todo.done ? '☑' : '☐'} ${todo.text}` })

/** Each row is memoized, so only the edited one renders. But every dispatch calls every row's selector. */
export function withPeers(compute, count) {
  const selectRow = createSelector([(state, id) => count(state.todos[id])], compute)
  return {
    Provider: reactRedux.Provider,
    useRow: (id) => reactRedux.useSelector((state) => selectRow(state, id)),
  }
}

export function withSameref(compute, count) {
  const selectRow = createItemSelector((state) => count(state.todos), [], compute)
  return { Provider, useRow: (id) => useSelector(selectRow.for(id)) }
}
