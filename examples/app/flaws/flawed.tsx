// Plain Redux Toolkit and react-redux, with ten flaws that apps often have. See fixed.tsx.
import { createSelector } from '@reduxjs/toolkit'
import type { ReactElement } from 'react'
import { connect, useSelector } from 'react-redux'
import { Board, TagList, TitleField } from './Board'
import { selectBoard, selectSeconds, selectTasks, type State } from './store'

const selectId = (_: State, id: string) => id

const selectTask = createSelector([selectTasks, selectId], (tasks, id) =>
  tasks.find((task) => task.id === id),
)

const selectOwned = createSelector([selectTasks, selectId], (tasks, owner) =>
  tasks.filter((task) => task.owner === owner),
)

const selectSorted = createSelector([selectTasks], (tasks) =>
  tasks.filter((task) => !task.done).sort((a, b) => a.title.localeCompare(b.title)),
)

const selectProgress = createSelector([selectTasks], (tasks) => ({
  done: tasks.reduce((sum, task) => sum + Number(task.done), 0),
}))

const selectPinned = createSelector(
  [(state: State) => state.board.pinned ?? []],
  (pinned) => new Set(pinned),
)

const selectTeamTotal = createSelector(
  [selectTasks, (_: State, team: string[]) => team],
  (tasks, team) => tasks.reduce((sum, task) => sum + Number(team.includes(task.owner)), 0),
)

function Field({ id }: { id: string }): ReactElement {
  return <TitleField task={useSelector((state: State) => selectTask(state, id))!} />
}

function Badge(): string {
  const { user, theme } = useSelector((state: State) => ({
    user: state.board.user,
    theme: state.board.theme,
  }))
  return `${user}, ${theme}`
}

function Pin({ id }: { id: string }): string {
  return useSelector(selectPinned).has(id) ? ' ★' : ''
}

function Progress(): string {
  return useSelector(selectProgress).done > 0 ? ' ·' : ''
}

function Mine({ id }: { id: string }): string {
  const { user, owners } = useSelector(selectBoard)
  return owners[id] === user ? ' yours' : ''
}

const Tags = connect((state: State, { id }: { id: string }) => ({
  tags: [state.board.owners[id], state.board.theme],
}))(TagList)

function OwnerCount({ owner }: { owner: string }): number {
  return useSelector((state: State) => selectOwned(state, owner).length)
}

function Next(): string {
  return `Next: ${useSelector(selectSorted)[0]?.title}.`
}

function Team(): string {
  return `Our team has ${useSelector((state: State) => selectTeamTotal(state, ['user1', 'user2']))}.`
}

function Clock(): string {
  const selectWords = createSelector([selectTasks], (tasks) =>
    tasks.reduce((sum, task) => sum + task.title.split(' ').length, 0),
  )
  return `${useSelector(selectWords)} words. Open for ${useSelector(selectSeconds)} s`
}

export const FlawedPage = (): ReactElement => (
  <Board
    summaries={[Next, Team, Clock]}
    OwnerCount={OwnerCount}
    cells={[Field, Badge, Pin, Progress, Mine, Tags]}
  />
)
