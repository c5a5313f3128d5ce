import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { inspectorMiddleware } from 'sameref/devtools'

export interface Task {
  id: string
  title: string
  owner: string
  done: boolean
}

const listOf = <Value>(length: number, make: (n: number) => Value): Value[] =>
  Array.from({ length }, (_, n) => make(n))

export const OWNERS = listOf(50, (n) => `user${n}`)

const TASKS = listOf<Task>(5000, (n) => ({
  id: `task-${n}`,
  title: `Task ${(n * 7919) % 5000}`,
  owner: OWNERS[n % OWNERS.length]!,
  done: n % 3 === 0,
}))

/** The page shows the last hundred. */
export const SHOWN_IDS = TASKS.slice(-100).map((task) => task.id)

const slice = createSlice({
  name: 'board',
  initialState: {
    tasks: TASKS,
    owners: Object.fromEntries(TASKS.map((task) => [task.id, task.owner])),
    pinned: undefined as string[] | undefined,
    user: 'user1',
    theme: 'calm',
    seconds: 0,
  },
  reducers: {
    retitled(state, { payload }: PayloadAction<{ id: string; title: string }>) {
      state.tasks[Number(payload.id.slice('task-'.length))]!.title = payload.title
    },
    ticked(state) {
      state.seconds++
    },
  },
})

export const { retitled, ticked } = slice.actions

export const createBoardStore = () =>
  configureStore({
    reducer: { board: slice.reducer },
    middleware: (defaults) =>
      defaults({ immutableCheck: false, serializableCheck: false }).concat(inspectorMiddleware),
  })

export type State = ReturnType<ReturnType<typeof createBoardStore>['getState']>

export const selectTasks = (state: State): Task[] => state.board.tasks
export const selectSeconds = (state: State): number => state.board.seconds
export const selectBoard = (state: State): State['board'] => state.board
