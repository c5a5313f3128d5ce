import { useEffect, type ReactElement } from 'react'
import { authorRenamed, filtered, refetched, retitled, ticked, type FeedStore } from './feedSlice'
import { fetchFeed } from './server'

export function useTicking(store: FeedStore): void {
  useEffect(() => {
    const timer = setInterval(() => store.dispatch(ticked()), 1000)
    return () => clearInterval(timer)
  }, [store])
}

interface PostViewProps {
  id: number
  row: { title: string; words: number }
  byline: { text: string }
  dispatch: FeedStore['dispatch']
}

export function PostView({ id, row, byline, dispatch }: PostViewProps): ReactElement {
  return (
    <li className="post">
      <span>#{id}</span>
      <input
        aria-label={`Title of post ${id}`}
        value={row.title}
        onChange={({ target }) => dispatch(retitled({ id, title: target.value }))}
      />
      <span>{row.words} words</span>
      <span>{byline.text}</span>
    </li>
  )
}

export function Controls({ filter, store }: { filter: string; store: FeedStore }): ReactElement {
  return (
    <>
      <input
        aria-label="Filter"
        placeholder="Filter"
        value={filter}
        onChange={({ target }) => store.dispatch(filtered(target.value))}
      />
      <button
        onClick={() => store.dispatch(refetched(fetchFeed(store.getState().feed.revision + 1)))}
      >
        Refetch
      </button>
      <button onClick={() => store.dispatch(authorRenamed(1))}>Rename user1</button>
    </>
  )
}

export function SummaryView({
  groups,
  letters,
}: {
  groups: number[][]
  letters: number
}): ReactElement {
  const shown = groups.reduce((sum, ids) => sum + ids.length, 0)
  return (
    <span className="status">
      {shown} posts shown, {letters} letters
    </span>
  )
}

export function ClockView({ seconds }: { seconds: number }): ReactElement {
  return <time className="status">Open for {seconds} s</time>
}
