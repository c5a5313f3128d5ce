import { copyWithStructuralSharing } from '@reduxjs/toolkit/query'
import { replaceEqualDeep } from '@tanstack/query-core'
import { memoize } from 'proxy-memoize'
import { createSelector } from 'reselect'
import { createArraySelector } from 'reselect-map'
import { createDynamicSelector, createItemSelector, share } from 'sameref'
import { changes, joinedState, mapValues, present, range, statesFrom, stringId } from '../data.js'

const COUNT = 10_000

const fetchRows = () =>
  JSON.parse(
    JSON.stringify(
      range(COUNT).map((id) => ({
        id: stringId(id),
        title: `row ${id}`,
        done: false,
        tags: ['a', 'b'],
        owner: { name: `user ${id % 100}` },
      })),
    ),
  )

function sharing(edit) {
  const functions = { sameref: share, replaceEqualDeep, copyWithStructuralSharing }
  return mapValues(functions, (merge) => () => {
    const previous = fetchRows()
    const next = edit(fetchRows())
    return {
      operations: 1,
      run: () => merge(previous, next).at(-1).id,
      note() {
        const old = new Set(previous)
        return `${merge(previous, next).filter((row) => old.has(row)).length} of ${next.length} rows kept`
      },
    }
  })
}

const byline = (post, user) => ({ text: `${post.title} by ${user.name}` })
const selectPost = (state, id) => state.posts[id]
const selectUser = (state, id) => state.users[id]

function join(select) {
  const initial = joinedState(COUNT)
  const { ids } = initial
  return {
    operations: COUNT,
    prepare: statesFrom(initial, changes.oneAuthor),
    run(state) {
      let sum = 0
      for (const id of ids) sum += select(state, id).text.length
      return sum
    },
  }
}

function all(selectAll) {
  let tick = 0
  const initial = { rows: range(COUNT).map((id) => ({ id: stringId(id), n: id, done: false })) }
  return {
    operations: 1,
    prepare: statesFrom(initial, ({ rows }) => ({
      rows: rows.with(tick % COUNT, { ...rows[tick % COUNT], n: ++tick }),
    })),
    run: (state) => selectAll(state)[1].n,
  }
}

export default {
  'share-equal': {
    title: 'Sharing: an equal refetch of 10,000 rows',
    per: 'refetch',
    contenders: sharing((rows) => rows),
  },
  'share-edited': {
    title: 'Sharing: one row edited',
    per: 'refetch',
    contenders: sharing((rows) => rows.with(5000, { ...rows[5000], done: true })),
  },
  'share-removed': {
    title: 'Sharing: the first row removed',
    per: 'refetch',
    contenders: sharing((rows) => rows.slice(1)),
  },
  join: {
    title: 'Join: 10,000 posts with their authors, one user renamed',
    per: 'call',
    contenders: {
      sameref: () =>
        join(
          createDynamicSelector((get, id) => {
            const post = get(selectPost, id)
            return byline(post, get(selectUser, post.author))
          }),
        ),
      // Its second input goes straight to the author, so it too recomputes only that user's posts.
      reselect: () =>
        join(
          createSelector([selectPost, (state, id) => state.users[state.posts[id].author]], byline),
        ),
      'proxy-memoize'() {
        const create = (id) =>
          memoize((state) => byline(state.posts[id], state.users[state.posts[id].author]))
        const selectors = new Map(
          range(COUNT)
            .map(stringId)
            .map((id) => [id, create(id)]),
        )
        return join((state, id) => selectors.get(id)(state))
      },
    },
  },
  all: {
    title: 'All results of 10,000 rows, one row edited',
    per: 'call',
    contenders: {
      sameref: () =>
        all(createItemSelector((state) => state.rows, [], present, { id: (row) => row.id }).all),
      'reselect-map': () => all(createArraySelector((state) => state.rows, present)),
    },
  },
}
