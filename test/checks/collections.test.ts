import {
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  watch,
} from 'sameref'
import { describe, expect, it } from 'vitest'
import { SHAPES } from '../collections/shapes'
import { createStore, range, warnings } from '../helpers'

const selectUsers = (state) => state.users
const users = [{ id: 1, email: 'a@x' }]
const expectWarning = (pattern) => expect(warnings()).toEqual([expect.stringMatching(pattern)])

const ROWS = {
  item: (source, options) => createItemSelector(source, [], (user) => user?.id, options),
  join: (source, options) => createJoinSelector(source, (_, user) => user?.id, options),
  group: (source) => createGroupSelector(source, [], (user) => user.id),
}

describe.each(['item', 'join'])('the id option of an %s selector', (kind) => {
  it.each(['record', 'Map', 'entity state'])('is reported where a %s has other keys', (shape) => {
    const read = (id, key) => {
      const select = ROWS[kind](selectUsers, { id })
      return [[], users, users].map((list) => select({ users: SHAPES[shape](list) }, key)).pop()
    }
    expect([read((user) => user.id, 1), warnings()]).toEqual([1, []])
    expect(read((user) => user.email, 'a@x')).toBeUndefined()
    expectWarning(/id option is not used.*A lookup by a second key/)
  })

  it('is asked for where an array is read by an id', () => {
    ROWS[kind](selectUsers)({ users }, 1)
    expectWarning(/read by index/)
  })
})

it("reports a group's key that is a new array or object, and not one from the state", () => {
  const team = {}
  createGroupSelector(selectUsers, [], () => team).all({ users })
  createGroupSelector(selectUsers, [], (user) => [user.id], { many: true }).all({ users })
  expect(warnings()).toEqual([])
  createGroupSelector(selectUsers, [], (user) => [user.id], { name: 'byId' }).all({
    users: [...users, {}],
  })
  expectWarning(/byId: .*its own group.*many: true.*return a string/)
})

describe.each(Object.keys(ROWS))('an argument after the id of a %s selector', (kind) => {
  const state = { users: [{ id: 0 }] }
  const selectFound = createFilterSelector(selectUsers, [(_, term) => term], () => true)

  it.each([
    ['a call', (select) => range(2).map(() => select(state, 0, 'term'))],
    ['for', (select) => select.for(0, 'term')],
  ])('is reported where the collection selector takes it: %s', (_, use) => {
    use(ROWS[kind](selectFound))
    expectWarning(/an argument after the id, and its collection selector takes one/)
  })

  it('is not reported where nothing takes it', () => {
    const rows = ROWS[kind](createFilterSelector(selectUsers, [], () => true))
    createSelector([rows, (_, _id, term) => term], (row, term) => [row, term])(state, 0, 'term')
    expect(warnings()).toEqual([])
  })
})

it('reports an argument after the id that a shared input takes', () => {
  createItemSelector(selectUsers, [(_, term = '') => term], String)({ users: ['a'] }, 0, 'term')
  expectWarning(/input 1 takes one/)
})

const options = { devModeChecks: { mutationCheck: 'once' } }

it.each([
  ['an item row', () => ROWS.item(selectUsers, options).for(1)],
  ['a list of items', () => ROWS.item(selectUsers, options).all],
  ['an absent joined row', () => ROWS.join(selectUsers, options).for(2)],
  ['a joined row', () => ROWS.join(selectUsers, options).for(1)],
  [
    'a linked item',
    () => createDynamicSelector((get, id) => get.item(selectUsers, id), options).for(1),
  ],
  [
    "a join's list",
    () =>
      createJoinSelector(
        () => users,
        (get) => get.item(selectUsers, 1),
        options,
      ).all,
  ],
])('mutationCheck finds a Map that is changed in place under %s', (_, create) => {
  const store = createStore({ users: SHAPES.Map(users) })
  watch(store, create(), () => {})
  store.set({ tick: 1 })
  expect(warnings()).toEqual([])
  store.getState().users.set(1, { id: 2 })
  store.set({ tick: 2 })
  expectWarning(/mutated in place/)
})

it('reports a list of tags as a key, where many was forgotten', () => {
  createGroupSelector(selectUsers, [], (user) => user.tags).all({ users: [{ tags: ['a'] }] })
  expectWarning(/many: true/)
})

it('reports an id for an index when the array arrives after many lookups', () => {
  const select = ROWS.item(selectUsers)
  for (const state of [...range(100).map(() => ({ users: [] })), { users }]) select(state, 1)
  expectWarning(/read by index/)
})
