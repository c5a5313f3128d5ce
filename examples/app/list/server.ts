export interface Post {
  id: string
  number: number
  title: string
  authorId: string
  tags: string[]
  /** Set while the title is being edited in a list that is filtered or sorted by it. */
  titleBeforeEdit?: string
}

export interface User {
  id: string
  name: string
}

export interface Feed {
  posts: Post[]
  users: User[]
}

const TOPICS = ['caching', 'reducers', 'rendering', 'testing', 'routing', 'forms', 'hydration']

export const TAGS = ['#guide', '#news', '#review']

const listOf = <Value>(length: number, make: (number: number) => Value): Value[] =>
  Array.from({ length }, (_, number) => make(number))

/** Stands in for a server: every object is new, and only the first post differs between revisions. */
export const fetchFeed = (revision: number): Feed => ({
  posts: listOf(10_000, (number) => ({
    id: `post-${number}`,
    number,
    title:
      number === 0
        ? `Release notes, revision ${revision}`
        : `Notes on ${TOPICS[number % TOPICS.length]}, part ${number}`,
    authorId: `user${number % 100}`,
    tags: TAGS.filter((_, index) => number % (index + 2) === 0),
  })),
  users: listOf(100, (number) => ({ id: `user${number}`, name: `user${number}` })),
})
