// What a sortable table with a footer needs, beside one selector that redoes it for all rows.
import orderBy from 'lodash/orderBy.js'
import { createSortSelector, createTotalSelector } from 'sameref'
import { createLruSelector } from '../libraries.js'
import { CHANGES, workload } from './cliffs.js'

const selectItems = (state) => state.items

const SORTS = {
  sameref: () =>
    createSortSelector(selectItems, [], {
      by: (item) => [item.author, item.n],
      order: ['desc', 'asc'],
    }),
  'reselect + lodash': () =>
    createLruSelector([selectItems], (items) =>
      orderBy(items, [(item) => item.author, (item) => item.n], ['desc', 'asc']),
    ),
}

/** It takes about a microsecond. */
function costlyShareOf({ n }) {
  let share = n
  for (let step = 0; step < 120; step++) share = Math.sqrt(share + step)
  return share
}

const totals = (shareOf) => ({
  sameref: () => createTotalSelector(selectItems, [], shareOf),
  reselect: () =>
    createLruSelector([selectItems], (items) =>
      items.reduce((sum, item) => sum + shareOf(item), 0),
    ),
})

export default {
  'sorted-keys-edit': workload('A sort by two keys: one edit in 10,000 items', SORTS, CHANGES.edit),
  'sorted-keys-all-new': workload(
    'A sort by two keys: all 10,000 items are new',
    SORTS,
    CHANGES.refetch,
  ),
  'total-trivial': workload(
    'A total of one field: one edit in 10,000 items',
    totals((item) => item.n),
    CHANGES.edit,
    Number,
  ),
  'total-costly': workload(
    'A total whose function takes 1 µs: one edit in 10,000 items',
    totals(costlyShareOf),
    CHANGES.edit,
    Number,
  ),
}
