import {
  createDeepEqualSelector,
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  createSelectorFactory,
  createShallowEqualSelector,
  createSortSelector,
  createStableSelector,
  createStructuredSelector,
  lruCache,
  shallowEqual,
  share,
} from 'sameref'
import { createCachedSelector } from 'sameref/re-reselect'
import { createSelector as createBridgedSelector } from 'sameref/reselect'

/** A row with this value makes every selector throw. */
export const POISON = 20

const selectRows = (state) => state.rows
const selectRow = (state, id) => state.rows.get(id)
const selectScale = (state) => state.scale
const selectId = (_, id) => id

function compute(row, scale) {
  if (row?.n === POISON) throw new Error('poisoned')
  return row && { n: row.n * scale }
}

export const expected = (state, id) => compute(selectRow(state, id), selectScale(state))

/** These must give a held result again for the same row and scale, until they are told to forget. */
export const KEEP_REFERENCES = new Set([
  'selector, default',
  'selector, key',
  'dynamic, default',
  'dynamic, key',
  'item',
  'joined',
  'join selector',
  'fresh props',
  'object key',
  'reselect bridge',
  're-reselect bridge',
])

/** Each is a `select(state, id)` that must agree with `expected`. */
export function createSubjects() {
  const inputs = [selectRow, selectScale]
  const dynamic = (options) =>
    createDynamicSelector(
      (get, id) => get(selectRow, id) && compute(get(selectRow, id), get(selectScale)),
      options,
    )
  const byProps = createSelector(
    [(state, props) => selectRow(state, props.id), selectScale],
    compute,
  )
  const byRow = createSelector([(_, row) => row, selectScale], compute)
  const items = createItemSelector(selectRows, [selectScale], compute)
  const make = createSelectorFactory(inputs, compute)
  const withOptions = Object.entries({
    default: {},
    lru: { cache: lruCache({ maxSize: 8 }) },
    key: { key: (_, id) => id % 5 },
    resultEqual: { resultEqual: shallowEqual },
    'lru and reconcile': { cache: lruCache({ maxSize: 8 }), reconcile: share },
  }).flatMap(([name, options]) => [
    [`selector, ${name}`, createSelector(inputs, compute, options)],
    [`dynamic, ${name}`, dynamic(options)],
  ])

  return {
    ...Object.fromEntries(withOptions),
    deep: createDeepEqualSelector(inputs, compute),
    shallow: createShallowEqualSelector(inputs, compute),
    stable: createStableSelector(inputs, compute),
    item: createItemSelector(selectRows, [selectScale], compute),
    'item, reconcile': createItemSelector(selectRows, [selectScale], compute, { reconcile: share }),
    joined: createDynamicSelector((get, id) => compute(get.item(selectRows, id), get(selectScale))),
    'joined, through an item selector': createDynamicSelector((get, id) => get(items, id)),
    'join selector': createJoinSelector(selectRows, (get, row) => compute(row, get(selectScale))),
    'whole table': createSelector([selectRows, selectId, selectScale], (rows, id, scale) =>
      compute(rows.get(id), scale),
    ),
    primitives: createSelector(
      [(state, id) => selectRow(state, id)?.n, selectScale, selectId],
      (n, scale) => (n === undefined ? undefined : compute({ n }, scale)),
    ),
    structured: createSelector(
      [createStructuredSelector({ row: selectRow, scale: selectScale })],
      ({ row, scale }) => compute(row, scale),
    ),
    'fresh props': (state, id) => byProps(state, { id }),
    'object key': (state, id) => byRow(state, selectRow(state, id)),
    'fresh instance': (state, id) => make()(state, id),
    'reselect bridge': createBridgedSelector(inputs, compute),
    're-reselect bridge': createCachedSelector(inputs, compute)(selectId),
  }
}

const isKept = (row, scale) => row.n % 4 !== scale % 4
const byThirds = (a, b) => (a.n % 3) - (b.n % 3)
const keyOf = (row) => row.n % 5
const keysOf = (row) => [row.n % 2, row.n % 3, 5].slice(row.n % 4)
/** The row that a row's value points to, or else itself. */
const linkOf = (rowOf, row, id) => rowOf(id + (row.n % 3)) ?? row

/** A filter, a sort, groupings and a join that feed one another, each with its plain version. */
export function createChain() {
  const filtered = createFilterSelector(selectRows, [selectScale], isKept)
  const sorted = createSortSelector(filtered, [], byThirds)
  const grouped = createGroupSelector(sorted, [], keyOf)
  const tagged = createGroupSelector(sorted, [], keysOf, { many: true })
  const joined = createJoinSelector(selectRows, (get, row, id) =>
    linkOf((id) => get.item(selectRows, id), row, id),
  )
  const join = ({ rows }) => [...rows].map(([id, row]) => linkOf((id) => rows.get(id), row, id))
  const filter = (state) => [...state.rows.values()].filter((row) => isKept(row, state.scale))
  const sort = (state) => filter(state).sort(byThirds)
  return [
    ['filter', filtered, filter],
    ['sort', sorted, sort],
    ['group', grouped, (state, key) => sort(state).filter((row) => keyOf(row) === key)],
    ['many', tagged, (state, key) => sort(state).filter((row) => keysOf(row).includes(key))],
    ['join', Object.assign((state) => joined.all(state), joined), join],
    [
      'sorted join',
      createSortSelector(joined.all, [], byThirds),
      (state) => join(state).sort(byThirds),
    ],
  ]
}
