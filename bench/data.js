export const range = (length) => Array.from({ length }, (_, index) => index)

const rowsOf = (ids) => Object.fromEntries(ids.map((id, n) => [id, { id, n, done: false }]))

/** What every list workload computes for a row. */
export const present = (row) => ({ label: row.id, n: row.n + 1, done: row.done })

/** Each gives the state after one more dispatch. They run outside the timed part. */
export const changes = {
  unrelated: (state) => ({ ...state, tick: state.tick + 1 }),
  oneRow(state) {
    const id = state.ids[(state.tick * 7919) % state.ids.length]
    const rows = { ...state.rows, [id]: { ...state.rows[id], n: state.rows[id].n + 1 } }
    return { ...state, tick: state.tick + 1, rows }
  },
  oneAuthor: (state) => ({
    ...state,
    tick: state.tick + 1,
    users: { ...state.users, [`user-${state.tick % 100}`]: { name: `renamed ${state.tick}` } },
  }),
  everyRow(state) {
    const rows = {}
    for (const id of state.ids) rows[id] = { ...state.rows[id], n: state.rows[id].n + 1 }
    return { ...state, tick: state.tick + 1, rows }
  },
}

/** A record with string keys is a hash table. With numeric ones it is an array, and faster for all. */
export const stringId = (index) => `row-${index}`
export const numericId = (index) => index

/** The rows are in a record, as an entity adapter keeps them. */
export function listState(count, idOf = stringId) {
  const ids = range(count).map(idOf)
  return { ids, rows: rowsOf(ids), tick: 0 }
}

/** Posts, each by one of 100 authors. */
export function joinedState(count) {
  const ids = range(count).map(stringId)
  const posts = ids.map((id, n) => [id, { title: `post ${n}`, author: `user-${n % 100}` }])
  const users = range(100).map((n) => [`user-${n}`, { name: `user ${n}` }])
  return { ids, posts: Object.fromEntries(posts), users: Object.fromEntries(users), tick: 0 }
}

/** A function that gives the next state on each call. */
export const statesFrom = (state, change) => () => (state = change(state))

export const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, map(value, name)]))

let bodies = 0
/** A function with a body of its own. V8 would inline one shared body as it cannot in an app. */
export const distinct = (parameters, expression) =>
  new Function(parameters, `return ${expression} // ${bodies++}`)
