import { Window } from 'happy-dom'
import { createElement, memo } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { legacy_createStore } from 'redux'
import { reducer, toRow } from './lists.js'

export const ROWS = 10_000
export const DISPATCHES = 30
const WARM_UP = 10

globalThis.window = new Window()

export function measure(createList, type) {
  let renders = 0
  let reads = 0
  const { Provider, useRow } = createList(toRow, (value) => {
    reads++
    return value
  })
  const Row = memo(function Row({ id }) {
    renders++
    return createElement('li', null, useRow(id).label)
  })

  const ids = Array.from({ length: ROWS }, (_, n) => `todo-${n}`)
  const todos = Object.fromEntries(ids.map((id) => [id, { text: id, done: false }]))
  const store = legacy_createStore(reducer, { todos, ticks: 0 })
  const root = createRoot(window.document.createElement('div'))
  const list = createElement(
    'ul',
    null,
    ids.map((id) => createElement(Row, { key: id, id })),
  )
  flushSync(() => root.render(createElement(Provider, { store }, list)))

  const dispatch = (id) => flushSync(() => store.dispatch({ type, id }))
  ids.slice(-WARM_UP).forEach(dispatch)
  renders = reads = 0
  const start = performance.now()
  ids.slice(0, DISPATCHES).forEach(dispatch)
  const ms = Number(((performance.now() - start) / DISPATCHES).toPrecision(2))
  root.unmount()
  return { renders: renders / DISPATCHES, 'reads of the state': reads / DISPATCHES, ms }
}
