// Code as apps have it, on the peers and on the bridges, in both modes.
import * as reactRedux from 'react-redux'
import * as reselect from 'reselect'
import * as reselect4 from 'reselect4'
import * as reactReduxBridge from 'sameref/react-redux'
import * as reselectBridge from 'sameref/reselect'
import * as reselect4Bridge from 'sameref/reselect?on-4'
import { heapSize, nextTask } from '../../harness/heap.js'
import { changes, listState, mapValues, present, range } from '../data.js'
import { heapAfterRefetching, refetching } from './queries.js'
import { createList, dispatching, inline } from './react.js'
import { graph, readRows } from './selectors.js'

const LIBRARIES = {
  sameref: { ...reselectBridge, ...reactReduxBridge },
  'reselect + react-redux': { ...reselect, ...reactRedux },
}

const BESIDE_RESELECT_4 = { sameref: reselect4Bridge, 'reselect 4': reselect4 }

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

/** Each keystroke finds 1 MB of results in unchanged data, and ten other states follow it. */
function createSearch({ createSelector }) {
  const rows = range(131_072).map((n) => n + 0.5)
  const select = createSelector([(state) => state.rows, (state) => state.term], (rows, term) =>
    rows.map((row) => row + term.length),
  )
  let keystrokes = 0
  return () => {
    const term = `term ${keystrokes++}`
    return range(11).map(() => select({ rows, term })[0])
  }
}

const heapAfterSearching = (library) => ({
  async measure() {
    const before = await heapSize()
    const type = (globalThis.held = createSearch(library))
    for (let keystroke = 0; keystroke < 80; keystroke++) await nextTask(type())
    return { value: (await heapSize()) - before }
  },
})

const heapOfGraph = ({ createSelector }) => ({
  async measure() {
    const before = await heapSize()
    const graphs = (globalThis.held = range(20).map(() => graph(createSelector)))
    for (const { run, prepare } of graphs) run(prepare())
    return { value: ((await heapSize()) - before) / graphs.length }
  },
})

const QUERIES = '200 RTK Query hooks, half refetched at once'
const GRAPH = 'A graph of 210 selectors, one of 20 slices changes'
const SEARCH = 'A search box with 1 MB results'

const HEAPS = {
  queries: [QUERIES, heapAfterRefetching],
  graph: [GRAPH, heapOfGraph],
  graph4: [`${GRAPH}, beside reselect 4`, heapOfGraph, BESIDE_RESELECT_4],
  search4: [`${SEARCH}, beside reselect 4`, heapAfterSearching, BESIDE_RESELECT_4],
}

const WORKLOADS = {
  queries: [QUERIES, 'refetch', refetching],
  lookup: ['`(table, id) => table[id]` for 1,000 ids, one edit', 'call', lookup],
  graph: [GRAPH, 'call', ({ createSelector }) => graph(createSelector)],
  graph4: [
    `${GRAPH}, beside reselect 4`,
    'call',
    ({ createSelector }) => graph(createSelector),
    BESIDE_RESELECT_4,
  ],
  search4: [
    `${SEARCH}, beside reselect 4`,
    'keystroke',
    (library) => ({ operations: 1, run: createSearch(library) }),
    BESIDE_RESELECT_4,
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

const contendersOf = (create, libraries = LIBRARIES) =>
  mapValues(libraries, (library) => () => create(library))

const times = Object.entries(WORKLOADS).flatMap(([id, [title, per, create, libraries]]) =>
  ['production', 'development'].map((mode) => [
    `unchanged-${id}-${mode}`,
    {
      title: mode === 'production' ? title : `${title}, in development`,
      per,
      mode,
      contenders: contendersOf(create, libraries),
    },
  ]),
)

const heaps = Object.entries(HEAPS).map(([id, [title, create, libraries]]) => [
  `unchanged-${id}-heap`,
  { title, unit: 'bytes', contenders: contendersOf(create, libraries) },
])

export default Object.fromEntries([...times, ...heaps])
