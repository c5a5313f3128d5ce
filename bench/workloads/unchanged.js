// Code as apps have it, on the peers and on the bridges, in both modes.
import * as reactRedux from 'react-redux'
import * as reselect from 'reselect'
import * as reactReduxBridge from 'sameref/react-redux'
import * as reselectBridge from 'sameref/reselect'
import { changes, listState, mapValues, present } from '../data.js'
import { createList, dispatching, inline } from './react.js'
import { graph, readRows } from './selectors.js'

const LIBRARIES = {
  sameref: { ...reselectBridge, ...reactReduxBridge },
  'reselect + react-redux': { ...reselect, ...reactRedux },
}

const COUNT = 1000

function lookup({ createSelector }) {
  const inputs = [(state) => state.rows, (_, id) => id]
  return readRows(
    createSelector(inputs, (table, id) => table[id]),
    { count: COUNT },
  )
}

function mountAndUnmount(library) {
  const state = listState(COUNT)
  const list = createList(inline(library)(), state)
  return {
    operations: 1,
    run() {
      list.show(state.ids)
      list.show([])
      return list.renders()
    },
  }
}

const madeOnEachRender =
  ({ Provider, useSelector, createSelector }) =>
  () => ({
    Provider,
    useRow: (id) => useSelector(createSelector([(state) => state.rows[id]], present)),
  })

const WORKLOADS = {
  lookup: ['`(table, id) => table[id]` for 1,000 ids, one edit', 'call', lookup],
  graph: [
    'A graph of 210 selectors, one of 20 slices changes',
    'call',
    ({ createSelector }) => graph(createSelector),
  ],
  render: [
    '1,000 inline hooks, all render',
    'dispatch',
    (library) => dispatching(inline(library), changes.everyRow, COUNT),
  ],
  mount: ['1,000 inline hooks, mount and unmount', 'cycle', mountAndUnmount],
  created: [
    '1,000 hooks with a selector made on each render, all render',
    'dispatch',
    (library) => dispatching(madeOnEachRender(library), changes.everyRow, COUNT),
  ],
}

export default Object.fromEntries(
  Object.entries(WORKLOADS).flatMap(([id, [title, per, create]]) =>
    ['production', 'development'].map((mode) => [
      `unchanged-${id}-${mode}`,
      {
        title: mode === 'production' ? title : `${title}, in development`,
        per,
        mode,
        contenders: mapValues(LIBRARIES, (library) => () => create(library)),
      },
    ]),
  ),
)
