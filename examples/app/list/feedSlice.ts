import {
  configureStore,
  createEntityAdapter,
  createSlice,
  original,
  type EntityState,
  type PayloadAction,
} from '@reduxjs/toolkit'
import { share } from 'sameref'
import { inspectorMiddleware } from 'sameref/devtools'
import { fetchFeed, type Feed, type Post, type User } from './server'

export type Column = 'number' | 'title' | 'words'
export type Direction = 'asc' | 'desc'

export interface Order {
  column: Column
  direction: Direction
}

const postAdapter = createEntityAdapter<Post>()
const userAdapter = createEntityAdapter<User>()

const normalize = ({ posts, users }: Feed) => ({
  posts: postAdapter.getInitialState({}, posts),
  users: userAdapter.getInitialState({}, users),
})

const slice = createSlice({
  name: 'feed',
  initialState: () => ({
    ...normalize(fetchFeed(1)),
    revision: 1,
    filter: '',
    order: { column: 'number', direction: 'asc' } as Order,
    seconds: 0,
  }),
  reducers: {
    retitled(state, { payload }: PayloadAction<{ id: string; title: string }>) {
      const post = state.posts.entities[payload.id]!
      if (state.filter || state.order.column !== 'number') post.titleBeforeEdit ??= post.title
      post.title = payload.title
    },
    editEnded(state, { payload: id }: PayloadAction<string>) {
      delete state.posts.entities[id]?.titleBeforeEdit
    },
    deleted(state, { payload: id }: PayloadAction<string>) {
      postAdapter.removeOne(state.posts, id)
    },
    authorRenamed(state, { payload: id }: PayloadAction<string>) {
      state.users.entities[id]!.name += '!'
    },
    filtered(state, { payload }: PayloadAction<string>) {
      state.filter = payload
    },
    ordered(state, { payload }: PayloadAction<Order>) {
      state.order = payload
    },
    ticked(state) {
      state.seconds++
    },
    refetched(state, { payload }: PayloadAction<Feed>) {
      // Equal posts keep their objects. `original` spares Immer a draft for each of them.
      const { posts, users } = original(state)!
      Object.assign(state, share({ posts, users }, normalize(payload)))
      state.revision++
    },
  },
})

export const { retitled, editEnded, deleted, authorRenamed, filtered, ordered, ticked, refetched } =
  slice.actions

export const createFeedStore = () =>
  configureStore({
    reducer: { feed: slice.reducer },
    // These two checks walk all 10,000 posts on every action.
    middleware: (defaults) =>
      defaults({ immutableCheck: false, serializableCheck: false }).concat(inspectorMiddleware),
  })

export type FeedStore = ReturnType<typeof createFeedStore>
export type State = ReturnType<FeedStore['getState']>

export const selectPosts = (state: State): EntityState<Post, string> => state.feed.posts
export const selectUsers = (state: State): EntityState<User, string> => state.feed.users
export const selectAuthorIds = (state: State): string[] => state.feed.users.ids
export const selectFilter = (state: State): string => state.feed.filter
export const selectOrder = (state: State): Order => state.feed.order
export const selectColumn = (state: State): Column => state.feed.order.column
export const selectDirection = (state: State): Direction => state.feed.order.direction
export const selectSeconds = (state: State): number => state.feed.seconds
export const selectFeed = (state: State): State['feed'] => state.feed
