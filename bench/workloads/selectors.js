import { createCachedSelector, LruMapCache } from 're-reselect'
import { createSelector as createReselector, lruMemoize } from 'reselect'
import { createItemSelector, createSelector, lruCache } from 'sameref'
import {
  changes,
  distinct,
  listState,
  mapValues,
  present,
  range,
  statesFrom,
  numericId,
} from '../data.js'
import { createLruSelector, creators, keyedCreators } from '../libraries.js'

/** The floor for selectors without arguments: compare the inputs, and nothing else. */
function createBare(inputs, compute) {
  const [first, second = () => 0] = inputs
  let lastState, a, b, result
  return (state) => {
    if (state === lastState) return result
    lastState = state
    const nextA = first(state)
    const nextB = second(state)
    if (nextA !== a || nextB !== b) result = compute((a = nextA), (b = nextB))
    return result
  }
}

export function graph(create) {
  let layer = range(60).map((n) =>
    create(
      [distinct('state', `state.slice${n % 20}`)],
      distinct('slice', `({ n: slice.n + ${n} })`),
    ),
  )
  const selectors = [...layer]
  for (const size of [60, 50, 40]) {
    const below = layer
    layer = range(size).map((n) =>
      create(
        [below[n], below[(n + 20) % below.length]],
        distinct('a, b', `({ n: a.n + b.n + ${n} })`),
      ),
    )
    selectors.push(...layer)
  }
  let tick = 0
  const initial = Object.fromEntries(range(20).map((n) => [`slice${n}`, { n }]))
  const next = statesFrom(initial, (state) => ({ ...state, [`slice${tick++ % 20}`]: { n: tick } }))
  return {
    operations: 50 * selectors.length,
    prepare: () => range(50).map(next),
    run(states) {
      let sum = 0
      for (const state of states) for (const select of selectors) sum += select(state).n
      return sum
    },
  }
}

function hit(create) {
  const selectors = range(20).map((n) =>
    create([distinct('state', 'state.slice')], distinct('slice', `({ n: slice.n + ${n} })`)),
  )
  const state = { slice: { n: 1 } }
  return {
    operations: 5000 * selectors.length,
    run() {
      let sum = 0
      for (let round = 0; round < 5000; round++)
        for (const select of selectors) sum += select(state).n
      return sum
    },
  }
}

function createAndCall(create) {
  const state = { a: { n: 1 }, b: { n: 2 } }
  return {
    operations: 1000,
    run() {
      let sum = 0
      for (let n = 0; n < 1000; n++)
        sum += create([(state) => state.a, (state) => state.b], (a, b) => ({ n: a.n + b.n }))(
          state,
        ).n
      return sum
    },
  }
}

const selectRow = (state, id) => state.rows[id]
const byId = (_, id) => id

/** Reads every row of `stores` lists, after a change to each. */
export function readRows(read, { count = 10_000, change = changes.oneRow, stores = 1, idOf } = {}) {
  const sources = range(stores).map(() => statesFrom(listState(count, idOf), change))
  return {
    operations: count * stores,
    prepare: () => sources.map((next) => next()),
    run(states) {
      let sum = 0
      for (const state of states) for (const id of state.ids) sum += read(state, id).n
      return sum
    },
  }
}

export function createBareRows() {
  const entries = new Map()
  return (state, id) => {
    const row = state.rows[id]
    let entry = entries.get(id)
    if (entry?.row !== row) entries.set(id, (entry = { row, result: present(row) }))
    return entry.result
  }
}

/** The least that gives an earlier result again when its row comes back: a WeakMap entry for each. */
function createWeakRows() {
  const results = new WeakMap()
  return (state, id) => {
    const row = state.rows[id]
    let result = results.get(row)
    if (!result) results.set(row, (result = present(row)))
    return result
  }
}

/** One result for each key and no history, as a peer with `lruMemoize` keeps. */
const createBounded = (maxSize) => (inputs, compute) =>
  createSelector(inputs, compute, { cache: lruCache({ maxSize }) })

const rows = (options) => ({
  ...mapValues(
    keyedCreators,
    (create) => () => readRows(create([selectRow], present, byId), options),
  ),
  'sameref, item': () =>
    readRows(
      createItemSelector((state) => state.rows, [], present),
      options,
    ),
})

const keyed = (contender) => mapValues(keyedCreators, (create) => () => contender(create))

function threeArguments(create) {
  const inputs = [selectRow, (_, _id, unit) => unit, (_, _id, _unit, digits) => digits]
  const select = create(
    inputs,
    (row, unit, digits) => ({ n: row.n + digits, unit }),
    (_, id, unit, digits) => `${id}:${unit}:${digits}`,
  )
  return readRows((state, id) => select(state, id, 'kg', 2))
}

function freshProps(create) {
  const select = create([(state, props) => state.rows[props.id]], present, (_, props) => props.id)
  return readRows((state, id) => select(state, { id }))
}

/** The shape of an entity adapter's `selectById`: any edit changes an input of every row. */
const wholeTable = (create) =>
  readRows(create([(state) => state.rows, byId], (table, id) => table[id], byId))

function serverRequests(create, select = create([selectRow], present, byId)) {
  const selectTotal = create(
    [(state) => state.ids],
    (ids) => ({ n: ids.length }),
    () => 0,
  )
  return {
    operations: 50,
    prepare: () => range(50).map(() => listState(100)),
    run(states) {
      let sum = 0
      for (const state of states)
        for (const id of state.ids) sum += select(state, id).n + selectTotal(state).n
      return sum
    },
  }
}

function bounded(maxSize) {
  const contenders = {
    sameref: () => createBounded(maxSize)([selectRow], present),
    'reselect, lruMemoize': () =>
      createReselector([selectRow], present, {
        memoize: lruMemoize,
        memoizeOptions: { maxSize },
        argsMemoize: lruMemoize,
      }),
    're-reselect, LruMapCache': () =>
      createCachedSelector(
        [selectRow],
        present,
      )({
        keySelector: byId,
        selectorCreator: createLruSelector,
        cacheObject: new LruMapCache({ cacheSize: maxSize }),
      }),
  }
  return mapValues(contenders, (create) => () => {
    const list = readRows(create(), { count: maxSize })
    const repeats = Math.ceil(1000 / maxSize)
    return {
      operations: maxSize * repeats,
      prepare: () => range(repeats).flatMap(list.prepare),
      run: list.run,
    }
  })
}

const plain = (contender, extra) =>
  mapValues({ ...creators, ...extra }, (create) => () => contender(create))

const everyRow = { change: changes.everyRow }

export default {
  graph: {
    title: 'Graph: 210 selectors in 4 layers, one of 20 slices changes',
    per: 'call',
    against: 'reselect',
    contenders: plain(graph, { floor: createBare }),
  },
  rows: {
    title: 'Rows: select(state, id) for 10,000 ids, one row changes',
    per: 'call',
    against: 'reselect',
    contenders: { ...rows(), floor: () => readRows(createBareRows()) },
  },
  'rows-numeric': {
    title: 'Rows: the same with numeric ids',
    per: 'call',
    against: 'reselect',
    contenders: {
      ...rows({ idOf: numericId }),
      floor: () => readRows(createBareRows(), { idOf: numericId }),
    },
  },
  hit: {
    title: 'Hit: the same state again',
    per: 'call',
    against: 'reselect',
    contenders: plain(hit, { floor: createBare }),
  },
  create: {
    title: 'Create a selector and call it once',
    per: 'selector',
    against: 'reselect',
    contenders: plain(createAndCall, { floor: createBare }),
  },
  'lru-10': {
    title: 'LRU cache of 10 entries, one row changes',
    per: 'call',
    contenders: bounded(10),
  },
  'lru-10000': {
    title: 'LRU cache of 10,000 entries, one row changes',
    per: 'call',
    contenders: bounded(10_000),
  },
  'every-row': {
    title: 'Every one of 10,000 rows changes, selectors alone',
    per: 'call',
    contenders: {
      ...rows(everyRow),
      'sameref, lruCache': () => readRows(createBounded(10_000)([selectRow], present), everyRow),
      floor: () => readRows(createBareRows(), everyRow),
      'floor, with a WeakMap': () => readRows(createWeakRows(), everyRow),
    },
  },
  'three-arguments': {
    title: 'Three arguments, 10,000 rows',
    per: 'call',
    contenders: keyed(threeArguments),
  },
  'fresh-props': {
    title: 'A fresh props object on each call, 10,000 rows',
    per: 'call',
    contenders: keyed(freshProps),
  },
  'whole-table': {
    title: 'Each of 10,000 rows depends on the whole table',
    per: 'call',
    contenders: keyed(wholeTable),
  },
  'two-stores': {
    title: 'Two stores in turn, 10,000 rows each',
    per: 'call',
    contenders: rows({ stores: 2 }),
  },
  requests: {
    title: 'A new store for each server request, 100 rows',
    per: 'request',
    contenders: {
      ...keyed(serverRequests),
      'sameref, lruCache': () => serverRequests(createBounded(100)),
      floor: () => serverRequests(createBare, createBareRows()),
      'floor, with a WeakMap': () => serverRequests(createBare, createWeakRows()),
    },
  },
}
