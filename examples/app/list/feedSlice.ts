import { configureStore, createSlice, original, type PayloadAction } from '@reduxjs/toolkit'
import {
  createItemSelector,
  createSelector,
  createStableSelector,
  shallowEqual,
  share,
} from 'sameref'
import { fetchFeed, type Feed, type Post, type User } from './server'

const slice = createSlice({
  name: 'feed',
  initialState: () => ({ ...fetchFeed(1), revision: 1, filter: '', seconds: 0 }),
  reducers: {
    retitled(state, { payload }: PayloadAction<{ id: number; title: string }>) {
      state.posts[payload.id]!.title = payload.title
    },
    authorRenamed(state, { payload: id }: PayloadAction<number>) {
      state.users[id]!.name += '!'
    },
    filtered(state, { payload }: PayloadAction<string>) {
      state.filter = payload
    },
    ticked(state) {
      state.seconds++
    },
    refetched(state, { payload }: PayloadAction<Feed>) {
      // Equal posts keep their objects. `original` spares Immer a draft for each of them.
      const { posts, users } = original(state)!
      Object.assign(state, share({ posts, users }, payload))
      state.revision++
    },
  },
})

export const { retitled, authorRenamed, filtered, ticked, refetched } = slice.actions

export const createFeedStore = () =>
  configureStore({
    reducer: { feed: slice.reducer },
    // These two checks walk all 10,000 posts on every action.
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
  })

export type FeedStore = ReturnType<typeof createFeedStore>
export type State = ReturnType<FeedStore['getState']>

export const selectPosts = (state: State): Feed['posts'] => state.feed.posts
export const selectUsers = (state: State): Feed['users'] => state.feed.users
export const selectFilter = (state: State): string => state.feed.filter
export const selectSeconds = (state: State): number => state.feed.seconds

export const toRow = (post: Post): { title: string; words: number } => ({
  title: post.title,
  words: post.title.split(' ').filter(Boolean).length,
})

export const toByline = (author: User): { text: string } => ({ text: `by ${author.name}` })

/** The ids of the posts that match, in groups of 100. */
export function groupMatches(posts: Feed['posts'], filter: string): number[][] {
  const groups: number[][] = []
  for (const { id, title } of Object.values(posts)) {
    if (title.includes(filter)) (groups[Math.floor(id / 100)] ??= []).push(id)
  }
  return groups.filter(Boolean)
}

export const countLetters = (posts: Feed['posts']): number =>
  Object.values(posts).reduce((sum, post) => sum + post.title.length, 0)

/** One result for each post. An edit computes one of them, and a tick none. */
export const selectRow = createItemSelector(selectPosts, [], toRow, { name: 'selectRow' })

/**
 * A join. Renaming a user computes every byline and renders only that user's. A dynamic selector
 * would compute fewer, but costs a call for each row on every dispatch, and renames are rare.
 */
export const selectByline = createItemSelector(
  selectPosts,
  [selectUsers],
  (post, users) => toByline(users[post.authorId]!),
  { name: 'selectByline', resultEqual: shallowEqual },
)

/** An edit runs this again, but the groups keep their references while they hold the same ids. */
export const selectGroups = createStableSelector([selectPosts, selectFilter], groupMatches, {
  name: 'selectGroups',
})

export const selectLetters = createSelector([selectPosts], countLetters, { name: 'selectLetters' })
