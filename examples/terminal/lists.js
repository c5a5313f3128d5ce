import * as reactRedux from 'react-redux'
import { createItemSelector } from 'sameref'
import { Provider, useSelector } from 'sameref/react'

export function reducer(state, action) {
  if (action.type === 'tick') return { ...state, ticks: state.ticks + 1 }
  if (action.type !== 'edit') return state
  const todo = state.todos[action.id]
  return { ...state, todos: { ...state.todos, [action.id]: { ...todo, done: !todo.done } } }
}

export const toRow = (todo) => ({ label: `${todo.done ? '☑' : '☐'} ${todo.text}` })

/** The selector makes a new object for every state, so every row renders on every dispatch. */
export const withoutSameref = (compute) => ({
  Provider: reactRedux.Provider,
  useRow: (id) => reactRedux.useSelector((state) => compute(state.todos[id])),
})

export function withSameref(compute) {
  const selectRow = createItemSelector((state) => state.todos, [], compute)
  return { Provider, useRow: (id) => useSelector(selectRow.for(id)) }
}
