import {
  createDeepEqualSelector,
  createDynamicSelector,
  createItemSelector,
  createSelector,
  createSelectorFactory,
  createShallowEqualSelector,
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
