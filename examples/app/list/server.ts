export interface Post {
  id: number
  title: string
  authorId: number
}

export interface User {
  name: string
}

export interface Feed {
  posts: Record<number, Post>
  users: Record<number, User>
}

const TOPICS = ['caching', 'reducers', 'rendering', 'testing', 'routing', 'forms', 'hydration']

const recordOf = <Value>(length: number, make: (id: number) => Value): Record<number, Value> =>
  Object.fromEntries(Array.from({ length }, (_, id) => [id, make(id)]))

/** Stands in for a server: every object is new, and only the first post differs between revisions. */
export const fetchFeed = (revision: number): Feed => ({
  posts: recordOf(10_000, (id) => ({
    id,
    title:
      id === 0
        ? `Release notes, revision ${revision}`
        : `Notes on ${TOPICS[id % TOPICS.length]}, part ${id}`,
    authorId: id % 100,
  })),
  users: recordOf(100, (id) => ({ name: `user${id}` })),
})
