// flawed.tsx, with each fix that the inspector names.
import type { ReactElement } from 'react'
import { connect, shallowEqual, useSelector } from 'react-redux'
import {
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createSelector,
  createSortSelector,
  createStableSelector,
  createTotalSelector,
} from 'sameref'
import { useSelectorFields } from 'sameref/react-redux'
import { Board, TagList, TitleField } from './Board'
import { selectBoard, selectSeconds, selectTasks, type State } from './store'

const selectTask = createItemSelector(selectTasks, [], (task) => task, { id: (task) => task.id })

const selectOwned = createGroupSelector(selectTasks, [], (task) => task.owner)

const selectOpen = createFilterSelector(selectTasks, [], (task) => !task.done)
const selectSorted = createSortSelector(selectOpen, [], (a, b) => a.title.localeCompare(b.title))

const selectProgress = createStableSelector([selectTasks], (tasks) => ({
  done: tasks.reduce((sum, task) => sum + Number(task.done), 0),
}))

const selectPinned = createSelector(
  [(state: State) => state.board.pinned],
  (pinned) => new Set(pinned),
)

const TEAM = ['user1', 'user2']
const selectTeamTotal = createTotalSelector(
  selectTasks,
  [(_: State, team: string[]) => team],
  (task, team) => Number(team.includes(task.owner)),
)

const selectWords = createTotalSelector(selectTasks, [], (task) => task.title.split(' ').length)

function Field({ id }: { id: string }): ReactElement {
  return <TitleField task={useSelector(selectTask.for(id))!} />
}

function Badge(): string {
  const { user, theme } = useSelector(
    (state: State) => ({ user: state.board.user, theme: state.board.theme }),
    shallowEqual,
  )
  return `${user}, ${theme}`
}

function Pin({ id }: { id: string }): string {
  return useSelector(selectPinned).has(id) ? ' ★' : ''
}

function Progress(): string {
  return useSelector(selectProgress).done > 0 ? ' ·' : ''
}

function Mine({ id }: { id: string }): string {
  const { user, owners } = useSelectorFields(selectBoard, ['user', 'owners'])
  return owners[id] === user ? ' yours' : ''
}

const selectTags = createStableSelector(
  [(state: State, id: string) => state.board.owners[id], (state: State) => state.board.theme],
  (owner, theme) => [owner, theme],
)
const Tags = connect((state: State, { id }: { id: string }) => ({ tags: selectTags(state, id) }))(
  TagList,
)

function OwnerCount({ owner }: { owner: string }): number {
  return useSelector((state: State) => selectOwned(state, owner).length)
}

function Next(): string {
  return `Next: ${useSelector(selectSorted)[0]?.title}.`
}

function Team(): string {
  return `Our team has ${useSelector(selectTeamTotal.for(TEAM))}.`
}

function Clock(): string {
  return `${useSelector(selectWords)} words. Open for ${useSelector(selectSeconds)} s`
}

export const FixedPage = (): ReactElement => (
  <Board
    summaries={[Next, Team, Clock]}
    OwnerCount={OwnerCount}
    cells={[Field, Badge, Pin, Progress, Mine, Tags]}
  />
)
