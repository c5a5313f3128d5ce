import { memo, useState, type ReactElement } from 'react'
import { Provider, useDispatch, useSelector, useStore } from 'sameref/react'
import {
  createFeedStore,
  selectByline,
  selectFilter,
  selectGroups,
  selectLetters,
  selectRow,
  selectSeconds,
  type FeedStore,
} from './feedSlice'
import { ClockView, Controls, PostView, SummaryView, useTicking } from './views'

const PostRow = memo(function PostRow({ id }: { id: number }) {
  const row = useSelector(selectRow.for(id))
  const byline = useSelector(selectByline.for(id))
  const dispatch = useDispatch<FeedStore['dispatch']>()
  return row && byline && <PostView id={id} row={row} byline={byline} dispatch={dispatch} />
})

const Group = memo(function Group({ ids }: { ids: number[] }) {
  return (
    <ul className="group">
      {ids.map((id) => (
        <PostRow key={id} id={id} />
      ))}
    </ul>
  )
})

function Posts(): ReactElement[] {
  return useSelector(selectGroups).map((ids) => <Group key={Math.floor(ids[0]! / 100)} ids={ids} />)
}

function Toolbar(): ReactElement {
  return <Controls filter={useSelector(selectFilter)} store={useStore<FeedStore>()} />
}

function Summary(): ReactElement {
  return <SummaryView groups={useSelector(selectGroups)} letters={useSelector(selectLetters)} />
}

function Clock(): ReactElement {
  return <ClockView seconds={useSelector(selectSeconds)} />
}

export function ListPage(): ReactElement {
  const [store] = useState(createFeedStore)
  useTicking(store)
  return (
    <Provider store={store}>
      <div className="toolbar">
        <Toolbar />
        <Summary />
        <Clock />
      </div>
      <Posts />
    </Provider>
  )
}
