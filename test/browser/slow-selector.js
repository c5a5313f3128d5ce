// The slow selector that docs/devtools.md walks through.
import { createSelector } from 'sameref'
import { mountInspector } from 'sameref/devtools'

const selectOpenIds = createSelector(
  [(state) => state.todos],
  (todos) => todos.filter((todo) => !todo.done).map((todo) => todo.id),
  { name: 'selectOpenIds' },
)
const selectPage = createSelector(
  [selectOpenIds, (state) => state.page],
  (ids, page) => ids.slice(page * 50, page * 50 + 50),
  { name: 'selectPage' },
)
const selectOpenCount = createSelector([selectOpenIds], (ids) => ids.length, {
  name: 'selectOpenCount',
})

mountInspector(document.body)

let state = {
  page: 0,
  todos: Array.from({ length: 2000 }, (_, id) => ({ id, text: '', done: false })),
}
for (const letter of ' Buy more oat milk') {
  state = {
    ...state,
    todos: state.todos.with(3, { ...state.todos[3], text: state.todos[3].text + letter }),
  }
  selectPage(state)
  selectOpenCount(state)
}
