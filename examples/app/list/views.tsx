import { useEffect, type ReactElement } from 'react'
import { sum, type Row } from './derive'
import {
  authorRenamed,
  filtered,
  ordered,
  refetched,
  retitled,
  ticked,
  type FeedStore,
  type Order,
} from './feedSlice'
import { fetchFeed } from './server'

export function useTicking(store: FeedStore): void {
  useEffect(() => {
    const timer = setInterval(() => store.dispatch(ticked()), 1000)
    return () => clearInterval(timer)
  }, [store])
}

interface PostViewProps {
  id: string
  row: Row
  byline: { text: string }
  dispatch: FeedStore['dispatch']
}

export function PostView({ id, row, byline, dispatch }: PostViewProps): ReactElement {
  return (
    <li className="post">
      <span>#{row.number}</span>
      <input
        aria-label={`Title of post ${row.number}`}
        value={row.title}
        onChange={({ target }) => dispatch(retitled({ id, title: target.value }))}
      />
      <span>{row.words} words</span>
      <span>{byline.text}</span>
    </li>
  )
}

export function Controls({
  filter,
  order,
  store,
}: {
  filter: string
  order: Order
  store: FeedStore
}): ReactElement {
  return (
    <>
      <input
        aria-label="Filter"
        placeholder="Filter"
        value={filter}
        onChange={({ target }) => store.dispatch(filtered(target.value))}
      />
      <select
        aria-label="Order"
        value={order}
        onChange={({ target }) => store.dispatch(ordered(target.value as Order))}
      >
        <option value="oldest">Oldest first</option>
        <option value="newest">Newest first</option>
        <option value="title">By title</option>
      </select>
      <button
        onClick={() => store.dispatch(refetched(fetchFeed(store.getState().feed.revision + 1)))}
      >
        Refetch
      </button>
      <button onClick={() => store.dispatch(authorRenamed('user1'))}>Rename user1</button>
    </>
  )
}

export function SummaryView({
  sections,
  letters,
}: {
  sections: string[][]
  letters: number
}): ReactElement {
  const shown = sum(sections.map((ids) => ids.length))
  return (
    <span className="status">
      {shown} posts shown, {letters} letters
    </span>
  )
}

export function CountView({ id, count }: { id: string; count: number }): ReactElement {
  return (
    <li>
      {id}: {count}
    </li>
  )
}

export function ClockView({ seconds }: { seconds: number }): ReactElement {
  return <time className="status">Open for {seconds} s</time>
}
