import { createCollection, createLiveQueryCollection, ilike } from '@tanstack/db'
import { useMemo, useSyncExternalStore } from 'react'
import * as reactRedux from 'react-redux'
import { createSelector } from 'reselect'
import {
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createJoinSelector,
  createSortSelector,
} from 'sameref'
import * as native from 'sameref/react'
import { changes, joinedState, mapValues, range, statesFrom, stringId } from '../data.js'
import { createLruSelector } from '../libraries.js'
import { dispatchingOn } from './react.js'

const OWNERS = 200
const { compare } = new Intl.Collator('en')

/** Every second item matches the search. The titles are in no order. */
const createItem = (n, count, version = 0) => ({
  id: stringId(n),
  title: `${n % 2 ? 'Note' : 'Task'} ${((n + version) * 7919) % count} of ${n}`,
  owner: `user-${(n + version) % OWNERS}`,
  done: (n + version) % 3 === 0,
})

const createItems = (count, version) => range(count).map((n) => createItem(n, count, version))
const byId = (items) => Object.fromEntries(items.map((item) => [item.id, item]))

function lookUp(ids, record) {
  const items = new Array(ids.length)
  for (let index = 0; index < ids.length; index++) items[index] = record[ids[index]]
  return items
}

/** How to make a collection, put one item into it, and list it as fast as plain code can. */
const SHAPES = {
  array: {
    make: (items) => items,
    put: (items, item, n) => items.with(n, item),
    list: (items) => items,
  },
  'entity state': {
    make: (items) => ({ ids: items.map((item) => item.id), entities: byId(items) }),
    put: ({ ids, entities }, item) => ({ ids, entities: { ...entities, [item.id]: item } }),
    list: ({ ids, entities }) => lookUp(ids, entities),
  },
  record: {
    make: byId,
    put: (record, item) => ({ ...record, [item.id]: item }),
    list: (record) => lookUp(Object.keys(record), record),
  },
}

/** Gives a function of the next edit: a matching item, with a new title, owner and verdict. */
function editsOf(count) {
  let version = 0
  return () => {
    const n = ((++version * 7919) % count) | 1
    return [createItem(n, count, version), n]
  }
}

function afterEdits(read, { make, put } = SHAPES.array, count = 10_000) {
  const nextEdit = editsOf(count)
  const first = { source: make(createItems(count)), query: 'note' }
  read(first)
  const next = statesFrom(first, (state) => ({
    ...state,
    source: put(state.source, ...nextEdit()),
  }))
  const operations = Math.ceil(1000 / count)
  return {
    operations,
    prepare: () => range(operations).map(next),
    run: (states) => states.map(read).pop(),
  }
}

const selectSource = (state) => state.source
const selectQuery = (state) => state.query
const matches = (item, query) => item.title.toLowerCase().includes(query)
const byTitle = (a, b) => compare(a.title, b.title)
const summaryOf = (items) => `${items.length} ${items[items.length >> 1].id}`

/** With one result to keep, reselect is fastest with lruMemoize. */
const SEARCHES = {
  sameref: () =>
    createSortSelector(createFilterSelector(selectSource, [selectQuery], matches), [], byTitle),
  reselect: ({ list }) =>
    createLruSelector([selectSource, selectQuery], (source, query) =>
      list(source)
        .filter((item) => matches(item, query))
        .sort(byTitle),
    ),
}

function searching(create, shape, count) {
  const select = create(shape)
  return afterEdits((state) => summaryOf(select(state)), shape, count)
}

/** A reference, and no peer: it keeps the items in a store of its own, and is told of each edit. */
function tanstack(count) {
  let writer
  function write(type, items) {
    writer.begin()
    for (const value of items) writer.write({ type, value })
    writer.commit()
  }
  function sync(given) {
    writer = given
    write('insert', createItems(count))
    writer.markReady()
  }
  const source = createCollection({
    getKey: (item) => item.id,
    startSync: true,
    sync: { rowUpdateMode: 'full', sync },
  })
  const live = createLiveQueryCollection({
    startSync: true,
    query: (query) =>
      query
        .from({ item: source })
        .where(({ item }) => ilike(item.title, '%note%'))
        .orderBy(({ item }) => item.title, { stringSort: 'locale', locale: 'en' }),
  })
  const nextEdit = editsOf(count)
  const operations = Math.ceil(1000 / count)
  function edit([item]) {
    write('update', [item])
    return summaryOf(live.toArray)
  }
  return {
    operations,
    prepare: () => range(operations).map(nextEdit),
    run: (edits) => edits.map(edit).pop(),
  }
}

const search = (shape, count) => ({
  title: `Search, then sort: one edit in ${count.toLocaleString('en-US')} items, ${shape}`,
  per: 'edit',
  against: 'reselect',
  contenders: {
    ...mapValues(SEARCHES, (create) => () => searching(create, SHAPES[shape], count)),
    ...(shape === 'array' && { '@tanstack/db': () => tanstack(count) }),
  },
})

function firstRun(create) {
  const state = { source: createItems(10_000), query: 'note' }
  return { operations: 1, run: () => summaryOf(create(SHAPES.array)(state)) }
}

function everyItemNew(create) {
  const select = create(SHAPES.array)
  let version = 0
  return {
    operations: 1,
    prepare: () => ({ source: createItems(10_000, version++), query: 'note' }),
    run: (state) => summaryOf(select(state)),
  }
}

function groups(select) {
  const owners = range(OWNERS).map((n) => `user-${n}`)
  return afterEdits((state) =>
    owners.reduce((sum, owner, n) => sum + select(state, owner).length * n, 0),
  )
}

const lengthAfterEdits = (select) => afterEdits((state) => select(state).length)

const selectRooms = (state) => state.rooms
const selectSeen = (state) => state.seen
const byRecency = (a, b) => b.seenAt - a.seenAt

/** Each gives `{ room, seenAt }` for every room. reselect looks each time up once, and not in the comparator. */
const SORTS_BY_TABLE = {
  sameref() {
    const selectJoined = createJoinSelector(selectRooms, (get, room, id) => ({
      room,
      seenAt: get.item(selectSeen, id)?.at ?? 0,
    }))
    return createSortSelector(selectJoined.all, [], byRecency)
  },
  reselect: () =>
    createLruSelector([selectRooms, selectSeen], ({ ids, entities }, seen) =>
      ids.map((id) => ({ room: entities[id], seenAt: seen[id]?.at ?? 0 })).sort(byRecency),
    ),
}

function sortingByTable(create, count = 10_000) {
  const select = create()
  const rooms = SHAPES['entity state'].make(createItems(count))
  const seen = Object.fromEntries(rooms.ids.map((id, n) => [id, { at: (n * 7919) % count }]))
  let time = count
  select({ rooms, seen })
  return {
    operations: 1,
    prepare: statesFrom({ rooms, seen }, ({ seen }) => ({
      rooms,
      seen: { ...seen, [rooms.ids[(++time * 131) % count]]: { at: time } },
    })),
    run: (state) => select(state)[0].room.id,
  }
}

const byline = (post, user) => ({ text: `${post.title} by ${user.name}` })
const selectPosts = (state) => state.posts
const selectUsers = (state) => state.users

const JOINS = {
  sameref() {
    const select = createDynamicSelector((get, id) => {
      const post = get.item(selectPosts, id)
      return byline(post, get.item(selectUsers, post.author))
    })
    return { Provider: native.Provider, useRow: (id) => native.useSelector(select.for(id)) }
  },
  'react-redux + reselect'() {
    const inputs = [
      (state, id) => state.posts[id],
      (state, id) => state.users[state.posts[id].author],
    ]
    const select = createSelector(inputs, byline)
    return {
      Provider: reactRedux.Provider,
      useRow: (id) => reactRedux.useSelector((state) => select(state, id)),
    }
  },
}

/** The floor: no selectors and no context, one comparison for each author, and React's own work. */
function bareJoin() {
  const authors = new Map()
  let store
  function tell() {
    const { users } = store.getState()
    for (const [id, author] of authors) {
      if (users[id] === author.user) continue
      author.user = users[id]
      for (const wake of author.rows) wake()
    }
  }
  function authorOf(postId) {
    const { posts, users } = store.getState()
    const id = posts[postId].author
    if (!authors.has(id)) {
      const author = { user: users[id], rows: [], get: () => author.user }
      author.subscribe = (wake) => void author.rows.push(wake)
      authors.set(id, author)
    }
    return authors.get(id)
  }
  return {
    Provider(props) {
      if (!store) (store = props.store).subscribe(tell)
      return props.children
    },
    useRow(id) {
      const author = useMemo(() => authorOf(id), [id])
      return useSyncExternalStore(author.subscribe, author.get)
    },
  }
}

const joined = (what, change, count, bindings = JOINS) => ({
  title: `${count.toLocaleString('en-US')} mounted rows joined to their authors: ${what}`,
  per: 'dispatch',
  contenders: mapValues(
    bindings,
    (binding) => () => dispatchingOn(joinedState(count), binding, change),
  ),
})

export default {
  'sorted-array': search('array', 10_000),
  'sorted-entities': search('entity state', 10_000),
  'sorted-record': search('record', 10_000),
  'sorted-small': search('array', 100),
  'sorted-large': search('array', 100_000),
  'sorted-first': {
    title: 'Search, then sort: the first run over 10,000 items',
    per: 'run',
    contenders: mapValues(SEARCHES, (create) => () => firstRun(create)),
  },
  'sorted-all-new': {
    title: 'Search, then sort: every one of 10,000 items is new',
    per: 'run',
    contenders: mapValues(SEARCHES, (create) => () => everyItemNew(create)),
  },
  'sorted-by-table': {
    title: 'Sort 10,000 items by a time in another table, one edit there',
    per: 'edit',
    contenders: mapValues(SORTS_BY_TABLE, (create) => () => sortingByTable(create)),
  },
  groups: {
    title: '200 groups of 10,000 items, one edit, beside one filter for each key',
    per: 'edit',
    contenders: {
      sameref: () => groups(createGroupSelector(selectSource, [], (item) => item.owner)),
      reselect: () =>
        groups(
          createSelector([selectSource, (_, owner) => owner], (items, owner) =>
            items.filter((item) => item.owner === owner),
          ),
        ),
    },
  },
  'filter-boolean': {
    title: 'A filter on one boolean: one edit in 10,000 items',
    per: 'edit',
    contenders: {
      sameref: () => lengthAfterEdits(createFilterSelector(selectSource, [], (item) => item.done)),
      reselect: () =>
        lengthAfterEdits(
          createLruSelector([selectSource], (items) => items.filter((item) => item.done)),
        ),
    },
  },
  'joined-rename': joined('one of 100 is renamed', changes.oneAuthor, 10_000, {
    ...JOINS,
    floor: bareJoin,
  }),
  'joined-unrelated': joined('unrelated dispatch', changes.unrelated, 10_000),
  'joined-unrelated-small': joined('unrelated dispatch', changes.unrelated, 100),
}
