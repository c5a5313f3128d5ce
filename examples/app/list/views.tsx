import { useEffect, type ReactElement } from 'react'
import type { Row, Totals } from './derive'
import {
  authorRenamed,
  deleted,
  editEnded,
  filtered,
  ordered,
  refetched,
  retitled,
  ticked,
  type Column,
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
        onBlur={() => dispatch(editEnded(id))}
      />
      <span>{row.words} words</span>
      <span className="author">{byline.text}</span>
      <button aria-label={`Delete post ${row.number}`} onClick={() => dispatch(deleted(id))}>
        ×
      </button>
    </li>
  )
}

const ORDERS: Record<string, Order & { label: string }> = {
  oldest: { column: 'number', direction: 'asc', label: 'Oldest first' },
  newest: { column: 'number', direction: 'desc', label: 'Newest first' },
  title: { column: 'title', direction: 'asc', label: 'By title' },
  'title, reversed': { column: 'title', direction: 'desc', label: 'By title, reversed' },
  shortest: { column: 'words', direction: 'asc', label: 'Fewest words first' },
  longest: { column: 'words', direction: 'desc', label: 'Most words first' },
}

const nameOf = ({ column, direction }: Order): string | undefined =>
  Object.keys(ORDERS).find(
    (name) => ORDERS[name]!.column === column && ORDERS[name]!.direction === direction,
  )

export function HeadingsView({ order, store }: { order: Order; store: FeedStore }): ReactElement {
  function heading(column: Column, title: string): ReactElement {
    const isSorted = order.column === column
    const direction = isSorted && order.direction === 'asc' ? 'desc' : 'asc'
    return (
      <button
        aria-label={`Sort by ${column}`}
        aria-pressed={isSorted}
        onClick={() => store.dispatch(ordered({ column, direction }))}
      >
        {title} {isSorted && (order.direction === 'asc' ? '↑' : '↓')}
      </button>
    )
  }
  return (
    <div className="post headings">
      {heading('number', '#')}
      {heading('title', 'Title')}
      {heading('words', 'Words')}
      <span className="author">Author</span>
    </div>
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
        value={nameOf(order)}
        onChange={({ target }) => store.dispatch(ordered(ORDERS[target.value]!))}
      >
        {Object.entries(ORDERS).map(([name, { label }]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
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

export function SummaryView({ totals }: { totals: Totals }): ReactElement {
  return (
    <footer className="totals">
      {totals.posts} posts shown, {totals.words} words, {totals.letters} letters
    </footer>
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
