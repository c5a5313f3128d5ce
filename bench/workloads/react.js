import { Window } from 'happy-dom'
import { createElement, memo, useMemo, useSyncExternalStore } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import * as reactRedux from 'react-redux'
import { legacy_createStore } from 'redux'
import { createItemSelector } from 'sameref'
import * as native from 'sameref/react'
import * as bridge from 'sameref/react-redux'
import { changes, listState, mapValues, present, range, statesFrom, numericId } from '../data.js'
import { createLruSelector, creators } from '../libraries.js'

globalThis.window = new Window()

const selectRow = (state, id) => state.rows[id]

/* A binding is a function that gives a Provider and a `useRow(id)`. */

export const inline =
  ({ Provider, useSelector }) =>
  () => ({ Provider, useRow: (id) => useSelector((state) => state.rows[id]) })

const shared =
  ({ Provider, useSelector }, create) =>
  () => {
    const select = create([selectRow], present)
    return { Provider, useRow: (id) => useSelector((state) => select(state, id)) }
  }

function perRow() {
  function useRow(id) {
    return reactRedux.useSelector(
      useMemo(() => createLruSelector([(state) => state.rows[id]], present), [id]),
    )
  }
  return { Provider: reactRedux.Provider, useRow }
}

const bound =
  ({ Provider, useSelector }, create) =>
  () => {
    const select = create()
    return { Provider, useRow: (id) => useSelector(select.for(id)) }
  }

const item = (hooks) => bound(hooks, () => createItemSelector((state) => state.rows, [], present))

/** The floor: no selectors, one comparison for each row, and React's own work. */
export function bare() {
  const entries = []
  let store
  function Provider(props) {
    if (!store) {
      store = props.store
      store.subscribe(() => {
        const { rows } = store.getState()
        for (const entry of entries) {
          if (rows[entry.id] === entry.row) continue
          entry.row = rows[entry.id]
          entry.wake()
        }
      })
    }
    return props.children
  }
  function createEntry(id) {
    const entry = {
      id,
      row: store.getState().rows[id],
      wake: undefined,
      get: () => entry.row,
      subscribe,
    }
    function subscribe(wake) {
      entry.wake = wake
      entries.push(entry)
    }
    return entry
  }
  function useRow(id) {
    const entry = useMemo(() => createEntry(id), [id])
    return useSyncExternalStore(entry.subscribe, entry.get)
  }
  return { Provider, useRow }
}

const selectTick = (state) => state.tick
const oneValue =
  ({ Provider, useSelector }) =>
  () => ({ Provider, useRow: () => ({ n: useSelector(selectTick) }) })

/** Memoized rows that render nothing, 100 to a parent. */
export function createList({ Provider, useRow }, state) {
  const store = legacy_createStore((state, action) => action.state ?? state, state)
  const root = createRoot(window.document.createElement('div'))
  let renders = 0
  const Row = memo(({ id }) => {
    useRow(id)
    renders++
    return null
  })
  const Page = ({ ids }) => ids.map((id) => createElement(Row, { key: id, id }))
  return {
    show(ids) {
      const pages = range(Math.ceil(ids.length / 100)).map((key) =>
        createElement(Page, { key, ids: ids.slice(key * 100, key * 100 + 100) }),
      )
      flushSync(() => root.render(createElement(Provider, { store }, pages)))
    },
    dispatch: (state) => flushSync(() => store.dispatch({ type: 'set', state })),
    renders: () => renders,
  }
}

export const dispatching = (binding, change, count = 10_000, idOf) =>
  dispatchingOn(listState(count, idOf), binding, change)

export function dispatchingOn(state, binding, change) {
  const list = createList(binding(), state)
  list.show(state.ids)
  const next = statesFrom(state, change)
  const batch = change === changes.unrelated ? 10 : 1
  return {
    operations: batch,
    prepare: () => range(batch).map(next),
    run(states) {
      states.forEach(list.dispatch)
      return list.renders()
    },
  }
}

export function mounting(binding, count = 10_000) {
  let list
  return {
    operations: 1,
    prepare() {
      list?.show([])
      const state = listState(count)
      list = createList(binding(), state)
      return state.ids
    },
    run(ids) {
      list.show(ids)
      return list.renders()
    },
  }
}

function scrolling(binding) {
  const state = listState(10_000)
  const list = createList(binding(), state)
  let top = 0
  return {
    operations: 1,
    prepare: statesFrom(state, changes.unrelated),
    run(state) {
      top = (top + 10) % 9950
      list.show(state.ids.slice(top, top + 50))
      list.dispatch(state)
      return list.renders()
    },
  }
}

const hooks = { sameref: native, 'sameref/react-redux': bridge, 'react-redux': reactRedux }
const PEER = 'react-redux + reselect'
const peers = {
  [PEER]: shared(reactRedux, creators.reselect),
  'react-redux + lruMemoize per row': perRow,
}
const inlineRows = mapValues(hooks, inline)
const keyedRows = {
  sameref: bound(native, () => creators.sameref([selectRow], present)),
  'sameref, inline': shared(native, creators.sameref),
  'sameref/react-redux, inline': shared(bridge, creators['sameref/reselect']),
  ...peers,
}
export const itemRows = { sameref: item(native), 'sameref/react-redux': item(bridge), ...peers }

const on = (change, bindings, count, idOf) =>
  mapValues(bindings, (binding) => () => dispatching(binding, change, count, idOf))

export default {
  'inline-unrelated': {
    title: '10,000 mounted rows, inline selectors: unrelated dispatch',
    per: 'dispatch',
    against: 'react-redux',
    contenders: on(changes.unrelated, { ...inlineRows, floor: bare }),
  },
  'inline-edit': {
    title: '10,000 mounted rows, inline selectors: one row edited',
    per: 'dispatch',
    against: 'react-redux',
    contenders: on(changes.oneRow, { ...inlineRows, floor: bare }),
  },
  'keyed-edit': {
    title: '10,000 mounted rows on createSelector: one row edited',
    per: 'dispatch',
    against: PEER,
    contenders: on(changes.oneRow, { ...keyedRows, floor: bare }),
  },
  'item-edit': {
    title: '10,000 mounted rows on createItemSelector: one row edited',
    per: 'dispatch',
    against: PEER,
    contenders: on(changes.oneRow, { ...itemRows, floor: bare }),
  },
  'item-numeric': {
    title: '10,000 mounted rows on createItemSelector: one row edited, numeric ids',
    per: 'dispatch',
    against: PEER,
    contenders: on(changes.oneRow, { ...itemRows, floor: bare }, 10_000, numericId),
  },
  'item-unrelated': {
    title: '10,000 mounted rows on createItemSelector: unrelated dispatch',
    per: 'dispatch',
    against: PEER,
    contenders: on(changes.unrelated, itemRows),
  },
  'item-mount': {
    title: '10,000 rows on createItemSelector: mount',
    per: 'mount',
    against: PEER,
    contenders: mapValues({ ...itemRows, floor: bare }, (binding) => () => mounting(binding)),
  },
  'mounted-every-row': {
    title: 'Every one of 10,000 mounted rows changes',
    per: 'dispatch',
    contenders: on(changes.everyRow, { ...itemRows, 'sameref, createSelector': keyedRows.sameref }),
  },
  'one-value': {
    title: '5,000 components read one value, which changes',
    per: 'dispatch',
    contenders: on(changes.unrelated, mapValues(hooks, oneValue), 5000),
  },
  virtualized: {
    title: 'A virtualized list: 10 of 50 rows replaced, then a dispatch',
    per: 'step',
    contenders: mapValues(itemRows, (binding) => () => scrolling(binding)),
  },
}
