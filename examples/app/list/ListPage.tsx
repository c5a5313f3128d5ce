import { memo, useState, type ReactElement } from 'react'
import { Provider, useDispatch, useSelector, useSelectorFields, useStore } from 'sameref/react'
import {
  createFeedStore,
  selectAuthorIds,
  selectFeed,
  selectOrder,
  selectSeconds,
  type FeedStore,
} from './feedSlice'
import { selectByline, selectCount, selectRow, selectSections, selectTotals } from './selectors'
import { TAGS } from './server'
import {
  ClockView,
  Controls,
  CountView,
  HeadingsView,
  PostView,
  SummaryView,
  useTicking,
} from './views'

const PostRow = memo(function PostRow({ id }: { id: string }) {
  const row = useSelector(selectRow.for(id))
  const byline = useSelector(selectByline.for(id))
  const dispatch = useDispatch<FeedStore['dispatch']>()
  return <PostView id={id} row={row} byline={byline} dispatch={dispatch} />
})

const Section = memo(function Section({ ids }: { ids: string[] }) {
  return (
    <ul className="group">
      {ids.map((id) => (
        <PostRow key={id} id={id} />
      ))}
    </ul>
  )
})

function Posts(): ReactElement[] {
  return useSelector(selectSections).map((ids, index) => <Section key={index} ids={ids} />)
}

function Count({ id }: { id: string }): ReactElement {
  return <CountView id={id} count={useSelector(selectCount.for(id))} />
}

function Counts(): ReactElement[] {
  return [...TAGS, ...useSelector(selectAuthorIds)].map((id) => <Count key={id} id={id} />)
}

function Toolbar(): ReactElement {
  const { filter, order } = useSelectorFields(selectFeed, ['filter', 'order'])
  return <Controls filter={filter} order={order} store={useStore<FeedStore>()} />
}

function Summary(): ReactElement {
  return <SummaryView totals={useSelector(selectTotals)} />
}

function Headings(): ReactElement {
  return <HeadingsView order={useSelector(selectOrder)} store={useStore<FeedStore>()} />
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
        <Clock />
      </div>
      <ul className="counts" aria-label="Posts by each tag and author" tabIndex={0}>
        <Counts />
      </ul>
      <Headings />
      <Posts />
      <Summary />
    </Provider>
  )
}
