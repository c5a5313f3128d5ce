import { Window } from 'happy-dom'
import { createElement, memo } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { legacy_createStore } from 'redux'
import { reducer, toRow } from './lists.js'

export const ROWS = 10_000
export const DISPATCHES = 20

globalThis.window = new Window()

export function measure(createList, type) {
  let renders = 0
  let recomputations = 0
  const { Provider, useRow } = createList((todo) => {
    recomputations++
    return toRow(todo)
  })
  const Row = memo(function Row({ id }) {
    renders++
    return createElement('li', null, useRow(id).label)
  })

  const ids = Array.from({ length: ROWS }, (_, id) => id)
  const todos = Object.fromEntries(ids.map((id) => [id, { text: `todo ${id}`, done: false }]))
  const store = legacy_createStore(reducer, { todos, ticks: 0 })
  const root = createRoot(window.document.createElement('div'))
  const list = createElement(
    'ul',
    null,
    ids.map((id) => createElement(Row, { key: id, id })),
  )
  flushSync(() => root.render(createElement(Provider, { store }, list)))

  renders = recomputations = 0
  const start = performance.now()
  for (let id = 0; id < DISPATCHES; id++) flushSync(() => store.dispatch({ type, id }))
  const ms = Number(((performance.now() - start) / DISPATCHES).toPrecision(2))
  root.unmount()
  return { renders: renders / DISPATCHES, recomputations: recomputations / DISPATCHES, ms }
}
