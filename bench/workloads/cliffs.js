// Shapes in which remembering saves little or nothing, beside one selector that redoes everything.
import { createSelector as createReselector } from 'reselect'
import {
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSortSelector,
} from 'sameref'
import { distinct, mapValues, numericId, range, statesFrom, stringId } from '../data.js'
import { createLruSelector } from '../libraries.js'

const COUNT = 10_000
const AUTHORS = 100
const TABLES = 12

export const createItems = (count, version = 0, idOf = stringId) =>
  range(count).map((n) => ({
    id: idOf(n),
    n: ((n + version) * 7919) % count,
    author: `user-${n % AUTHORS}`,
  }))

export const createUsers = (version = 0) =>
  Object.fromEntries(range(AUTHORS).map((n) => [`user-${n}`, { name: `user ${n + version}` }]))

export const toEntityState = (items) => ({
  ids: items.map((item) => item.id),
  entities: Object.fromEntries(items.map((item) => [item.id, item])),
})

const editOne = (items, tick) => {
  const index = (tick * 7919) % items.length
  return items.with(index, { ...items[index], n: tick })
}

/** Each gives the fields that one dispatch replaces. */
export const CHANGES = {
  edit: ({ items }, tick) => ({ items: editOne(items, tick) }),
  refetch: ({ items }, tick) => ({
    items: createItems(items.length, tick),
    users: createUsers(tick),
  }),
  reversal: ({ items }) => ({ items: items.toReversed() }),
  shared: (_, tick) => ({ scale: tick }),
}

export const createState = (count) => ({
  items: createItems(count),
  users: createUsers(),
  scale: 0,
})

function after(change, read) {
  const first = createState(COUNT)
  let tick = 0
  read(first)
  return {
    operations: 1,
    prepare: statesFrom(first, (state) => ({ ...state, ...change(state, ++tick) })),
    run: read,
  }
}

const selectItems = (state) => state.items
const selectUsers = (state) => state.users
const selectScale = (state) => state.scale
const idOf = (item) => item.id
const byN = (a, b) => a.n - b.n
const toRow = (item, scale) => ({ id: item.id, n: item.n + scale })
const toJoinedRow = (item, user, scale) => ({ id: item.id, n: item.n + scale, by: user.name })

const MAPS = {
  sameref: () => createItemSelector(selectItems, [selectScale], toRow, { id: idOf }).all,
  reselect: () =>
    createLruSelector([selectItems, selectScale], (items, scale) =>
      items.map((item) => toRow(item, scale)),
    ),
}

const JOINS = {
  sameref: () =>
    createJoinSelector(
      selectItems,
      (get, item) => toJoinedRow(item, get.item(selectUsers, item.author), get(selectScale)),
      { id: idOf },
    ).all,
  reselect: () =>
    createLruSelector([selectItems, selectUsers, selectScale], (items, users, scale) =>
      items.map((item) => toJoinedRow(item, users[item.author], scale)),
    ),
}

const SORTS = {
  sameref: () => createSortSelector(selectItems, [], byN),
  reselect: () => createLruSelector([selectItems], (items) => items.toSorted(byN)),
}

const GROUPS = {
  sameref: () => createGroupSelector(selectItems, [], idOf).all,
  reselect: () =>
    createLruSelector([selectItems], (items) => {
      const groups = new Map()
      for (const item of items) {
        const group = groups.get(item.id)
        if (group) group.push(item)
        else groups.set(item.id, [item])
      }
      return groups
    }),
}

const middleOf = (rows) => rows[rows.length >> 1].n
const firstGroupOf = (groups) => groups.get(stringId(0))[0].n + groups.size

export const workload = (title, creators, change, summaryOf = middleOf) => ({
  title,
  per: 'dispatch',
  contenders: mapValues(creators, (create) => () => {
    const select = create()
    return after(change, (state) => summaryOf(select(state)))
  }),
})

/** Each makes a `select(state, id)` for one table. */
const LOOKUPS = {
  sameref: (selectTable, present) => createItemSelector(selectTable, [], present),
  reselect: (selectTable, present) =>
    createReselector([(state, id) => selectTable(state).entities[id]], present),
}

/** As a page does whose rows each show something from every table. */
function lookingUp(create) {
  const selectors = range(TABLES).map((table) =>
    create(distinct('state', `state.table${table}`), distinct('item', '({ n: item.n + 1 })')),
  )
  const tables = range(TABLES).map((table) => [
    `table${table}`,
    toEntityState(createItems(COUNT, table, numericId)),
  ])
  const ids = range(100).map((n) => (n * 7919) % COUNT)
  return {
    operations: ids.length * TABLES,
    prepare: statesFrom(Object.fromEntries(tables), (state) => ({ ...state })),
    run(state) {
      let sum = 0
      for (const id of ids) for (const select of selectors) sum += select(state, id).n
      return sum
    },
  }
}

export default {
  'cliff-tables': {
    title: 'Lookups by numeric id in twelve entity tables of 10,000, in turn',
    per: 'lookup',
    contenders: mapValues(LOOKUPS, (create) => () => lookingUp(create)),
  },
  'cliff-groups': workload(
    'A group for each of 10,000 items, one edit',
    GROUPS,
    CHANGES.edit,
    firstGroupOf,
  ),
  'cliff-items-refetch': workload(
    "An item selector's `.all`: all 10,000 items are new",
    MAPS,
    CHANGES.refetch,
  ),
  'cliff-items-reversal': workload(
    "An item selector's `.all`: 10,000 items are reversed",
    MAPS,
    CHANGES.reversal,
  ),
  'cliff-items-by-index': workload(
    "An item selector's `.all`: 10,000 items without an `id` option are shifted by one",
    { ...MAPS, sameref: () => createItemSelector(selectItems, [selectScale], toRow).all },
    ({ items }) => ({ items: [...items.slice(1), items[0]] }),
  ),
  'cliff-items-shared': workload(
    "An item selector's `.all`: a shared input of 10,000 items changes",
    MAPS,
    CHANGES.shared,
  ),
  'cliff-join-refetch': workload(
    "A join's `.all`: all 10,000 items and their authors are new",
    JOINS,
    CHANGES.refetch,
  ),
  'cliff-join-shared': workload(
    "A join's `.all`: a value that all 10,000 rows read changes",
    JOINS,
    CHANGES.shared,
  ),
  'cliff-sort-refetch': workload('A sort: all 10,000 items are new', SORTS, CHANGES.refetch),
}
