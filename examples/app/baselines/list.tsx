// The list page without sameref, to measure against. It has the same reducer and views.
import { memo, useState, type ComponentType, type FunctionComponent } from 'react'
import { Provider, useSelector } from 'react-redux'
import { createSelector } from 'reselect'
import {
  NO_TOTALS,
  collator,
  labelsOf,
  matches,
  sortKeyOf,
  toByline,
  toRow,
  toSections,
  totalsOf,
  type Totals,
} from '../list/derive'
import * as feed from '../list/feedSlice'
import type { FeedStore, Order, State } from '../list/feedSlice'
import { TAGS, type Post } from '../list/server'
import {
  ClockView,
  Controls,
  CountView,
  HeadingsView,
  PostView,
  SummaryView,
  useTicking,
} from '../list/views'

type Wrap = <Props extends object>(Component: FunctionComponent<Props>) => ComponentType<Props>

const selectPost = (state: State, id: string) => state.feed.posts.entities[id]!
const selectAuthor = (state: State, id: string) =>
  state.feed.users.entities[selectPost(state, id).authorId]!

const listOf = ({ ids, entities }: State['feed']['posts']) => ids.map((id) => entities[id]!)
const search = (posts: Post[], filter: string) => posts.filter((post) => matches(post, filter))

function addUp(posts: Post[]): Totals {
  const sums = { ...NO_TOTALS }
  for (const { posts: count, words, letters } of posts.map(totalsOf)) {
    sums.posts += count
    sums.words += words
    sums.letters += letters
  }
  return sums
}

const compareKeys = (a: string | number, b: string | number): number =>
  typeof a === 'string' ? collator.compare(a, b as string) : a - (b as number)

function sectionsOf(posts: Post[], { column, direction }: Order): string[][] {
  const keyed = posts.map((post) => ({ id: post.id, key: sortKeyOf(post, column) }))
  keyed.sort((a, b) => compareKeys(a.key, b.key) * (direction === 'asc' ? 1 : -1))
  return toSections(keyed.map(({ id }) => id))
}

function countByLabel(posts: Post[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const post of posts) {
    for (const label of labelsOf(post)) counts.set(label, (counts.get(label) ?? 0) + 1)
  }
  return counts
}

const found = (state: State) => search(listOf(state.feed.posts), state.feed.filter)

const plain = {
  row: (state: State, id: string) => toRow(selectPost(state, id)),
  byline: (state: State, id: string) => toByline(selectAuthor(state, id)),
  sections: (state: State) => sectionsOf(found(state), state.feed.order),
  counts: (state: State) => countByLabel(found(state)),
  totals: (state: State) => addUp(found(state)),
}

const sameSections = (a: string[][], b: string[][]): boolean =>
  a.length === b.length &&
  a.every((ids, n) => ids.length === b[n]!.length && ids.every((id, index) => id === b[n]![index]))

const selectAll = createSelector([feed.selectPosts], listOf)
const selectFound = createSelector([selectAll, feed.selectFilter], search)

const memoized: typeof plain = {
  row: createSelector([selectPost], toRow),
  byline: createSelector([selectAuthor], toByline),
  sections: createSelector([selectFound, feed.selectOrder], sectionsOf, {
    memoizeOptions: { resultEqualityCheck: sameSections },
  }),
  counts: createSelector([selectFound], countByLabel),
  totals: createSelector([selectFound], addUp),
}

function createPage(select: typeof plain, wrap: Wrap): FunctionComponent {
  const PostRow = wrap(function PostRow({ id, store }: { id: string; store: FeedStore }) {
    const row = useSelector((state: State) => select.row(state, id))
    const byline = useSelector((state: State) => select.byline(state, id))
    return <PostView id={id} row={row} byline={byline} dispatch={store.dispatch} />
  })
  const Section = wrap(function Section({ ids, store }: { ids: string[]; store: FeedStore }) {
    return (
      <ul className="group">
        {ids.map((id) => (
          <PostRow key={id} id={id} store={store} />
        ))}
      </ul>
    )
  })
  const Posts = ({ store }: { store: FeedStore }) =>
    useSelector(select.sections).map((ids, index) => (
      <Section key={index} ids={ids} store={store} />
    ))
  const Count = wrap(function Count({ id }: { id: string }) {
    return (
      <CountView id={id} count={useSelector((state: State) => select.counts(state).get(id) ?? 0)} />
    )
  })
  const Counts = () =>
    [...TAGS, ...useSelector(feed.selectAuthorIds)].map((id) => <Count key={id} id={id} />)
  const Toolbar = ({ store }: { store: FeedStore }) => (
    <Controls
      filter={useSelector(feed.selectFilter)}
      order={useSelector(feed.selectOrder)}
      store={store}
    />
  )
  const Headings = ({ store }: { store: FeedStore }) => (
    <HeadingsView order={useSelector(feed.selectOrder)} store={store} />
  )
  const Summary = () => <SummaryView totals={useSelector(select.totals)} />
  const Clock = () => <ClockView seconds={useSelector(feed.selectSeconds)} />

  return function ListPage() {
    const [store] = useState(feed.createFeedStore)
    useTicking(store)
    return (
      <Provider store={store} stabilityCheck="never">
        <div className="toolbar">
          <Toolbar store={store} />
          <Clock />
        </div>
        <ul className="counts" aria-label="Posts by each tag and author" tabIndex={0}>
          <Counts />
        </ul>
        <Headings store={store} />
        <Posts store={store} />
        <Summary />
      </Provider>
    )
  }
}

export const PlainList = createPage(plain, (Component) => Component)
export const ReselectList = createPage(memoized, memo as Wrap)
