// The list page without sameref, to measure against. It has the same reducer and views.
import { memo, useState, type ComponentType, type FunctionComponent } from 'react'
import { Provider, useSelector } from 'react-redux'
import { createSelector } from 'reselect'
import * as feed from '../list/feedSlice'
import type { FeedStore, State } from '../list/feedSlice'
import { ClockView, Controls, PostView, SummaryView, useTicking } from '../list/views'

type Wrap = <Props extends object>(Component: FunctionComponent<Props>) => ComponentType<Props>

const selectPost = (state: State, id: number) => state.feed.posts[id]!
const selectAuthor = (state: State, id: number) => state.feed.users[selectPost(state, id).authorId]!

const plain = {
  row: (state: State, id: number) => feed.toRow(selectPost(state, id)),
  byline: (state: State, id: number) => feed.toByline(selectAuthor(state, id)),
  groups: (state: State) => feed.groupMatches(state.feed.posts, state.feed.filter),
  letters: (state: State) => feed.countLetters(state.feed.posts),
}

const sameGroups = (a: number[][], b: number[][]): boolean =>
  a.length === b.length &&
  a.every(
    (ids, group) =>
      ids.length === b[group]!.length && ids.every((id, index) => id === b[group]![index]),
  )

const memoized: typeof plain = {
  row: createSelector([selectPost], feed.toRow),
  byline: createSelector([selectAuthor], feed.toByline),
  groups: createSelector([feed.selectPosts, feed.selectFilter], feed.groupMatches, {
    memoizeOptions: { resultEqualityCheck: sameGroups },
  }),
  letters: createSelector([feed.selectPosts], feed.countLetters),
}

function createPage(select: typeof plain, wrap: Wrap): FunctionComponent {
  const PostRow = wrap(function PostRow({ id, store }: { id: number; store: FeedStore }) {
    const row = useSelector((state: State) => select.row(state, id))
    const byline = useSelector((state: State) => select.byline(state, id))
    return <PostView id={id} row={row} byline={byline} dispatch={store.dispatch} />
  })
  const Group = wrap(function Group({ ids, store }: { ids: number[]; store: FeedStore }) {
    return (
      <ul className="group">
        {ids.map((id) => (
          <PostRow key={id} id={id} store={store} />
        ))}
      </ul>
    )
  })
  const Posts = ({ store }: { store: FeedStore }) =>
    useSelector(select.groups).map((ids) => (
      <Group key={Math.floor(ids[0]! / 100)} ids={ids} store={store} />
    ))
  const Toolbar = ({ store }: { store: FeedStore }) => (
    <Controls filter={useSelector(feed.selectFilter)} store={store} />
  )
  const Summary = () => (
    <SummaryView groups={useSelector(select.groups)} letters={useSelector(select.letters)} />
  )
  const Clock = () => <ClockView seconds={useSelector(feed.selectSeconds)} />

  return function ListPage() {
    const [store] = useState(feed.createFeedStore)
    useTicking(store)
    return (
      <Provider store={store} stabilityCheck="never">
        <div className="toolbar">
          <Toolbar store={store} />
          <Summary />
          <Clock />
        </div>
        <Posts store={store} />
      </Provider>
    )
  }
}

export const PlainList = createPage(plain, (Component) => Component)
export const ReselectList = createPage(memoized, memo as Wrap)
