import fc from 'fast-check'
import {
  clearCaches,
  createDeepEqualSelector,
  createDynamicSelector,
  createFilterSelector,
  createGroupSelector,
  createItemSelector,
  createJoinSelector,
  createSelector,
  createSortSelector,
  createStableSelector,
  createTotalSelector,
  lruCache,
  share,
  watch,
} from 'sameref'
import { createCachedSelector } from 'sameref/re-reselect'
import * as bridge from 'sameref/reselect'
import { describe, expect, it, vi } from 'vitest'
import { SHAPES } from '../collections/shapes'
import { allowMessages, countAlive, createStore, range } from '../helpers'

/* What the state has dropped, no selector keeps. */

const selectItems = (state) => state.items
const selectUsers = (state) => state.users
const selectId = (_, id) => id
const id = (item) => item.id
const toRow = (item) => ({ item })
const toJoinedRow = (get, item) => ({ item, user: get.item(selectUsers, item.user) })

/** Each makes a `select(state, id)` whose result holds some of the state's items. */
const KINDS = {
  plain: () => createSelector([selectItems], toRow),
  keyed: () => createSelector([selectItems, selectId], (items, id) => [items, id]),
  'with a key function': () => createSelector([selectItems], toRow, { key: selectId }),
  lruCache: () => createSelector([selectItems], toRow, { cache: lruCache({ maxSize: 1 }) }),
  'deep-equal': () => createDeepEqualSelector([selectItems], toRow),
  stable: () => createStableSelector([selectItems], toRow),
  item: () => createItemSelector(selectItems, [selectUsers], toRow, { id }),
  'item, compared': () => createItemSelector(selectItems, [], toRow, { id, reconcile: share }),
  filter: () => createFilterSelector(selectItems, [], (item) => item.n % 2),
  sort: () => createSortSelector(selectItems, [], (a, b) => a.n - b.n),
  'sort by keys': () => createSortSelector(selectItems, [], { by: (item) => item.n }),
  total: () => createTotalSelector(selectItems, [], (item) => item.n),
  group: () => createGroupSelector(selectItems, [], id),
  join: () => createJoinSelector(selectItems, toJoinedRow, { id }),
  dynamic: () => createDynamicSelector((get, id) => [get(selectItems), get.item(selectUsers, id)]),
  reselect: () => bridge.createSelector([selectItems], toRow),
  're-reselect': () => createCachedSelector([selectItems], toRow)(selectId),
}

/** Makes an app's data, and notes each object of it. */
function createData() {
  const refs = []
  let made = 0
  const noted = (value) => (refs.push(new WeakRef(value)), value)
  const item = (n) => noted({ id: `item-${n}`, n: ++made, user: `user-${n % 3}` })
  const users = () => Object.fromEntries(range(3).map((n) => [`user-${n}`, noted({ n: ++made })]))
  return { refs, item, users, items: (count) => range(count).map(item) }
}

const QUIET_STATES = 64
const LOGGED_OUT = { items: undefined, users: undefined }

function read(select, state, ids = ['item-0']) {
  for (const id of ids) select(state, id)
  select.all?.(state)
}

const goQuiet = (select, state) => range(QUIET_STATES).forEach(() => read(select, { ...state }))

describe.each(Object.entries(KINDS))('%s', (_, create) => {
  const steps = fc.array(
    fc.record({
      change: fc.constantFrom('edit', 'remove', 'fetch', 'reverse', 'rename', 'nothing'),
      at: fc.nat(5),
      ids: fc.subarray(range(6).map((n) => `item-${n}`)),
    }),
    { maxLength: 20 },
  )

  it('holds nothing after any edits and fetches, and a logout', async () => {
    allowMessages(/keeps evicting/)
    const data = createData()
    const changes = {
      edit: (items, at) => items.map((item, index) => (index === at ? data.item(at) : item)),
      remove: (items, at) => items.toSpliced(at, 1),
      fetch: (_, at) => data.items(at + 1),
      reverse: (items) => items.toReversed(),
    }
    const selectors = []
    const shapes = fc.constantFrom(...Object.values(SHAPES))
    const session = fc.property(steps, shapes, fc.boolean(), (steps, shapeOf, isMounted) => {
      const select = create()
      let items = data.items(6)
      const store = createStore({ items: shapeOf(items), users: data.users() })
      if (isMounted) watch(store, select.for('item-0'), () => {})
      for (const { change, at, ids } of steps) {
        if (changes[change]) store.set({ items: shapeOf((items = changes[change](items, at))) })
        else store.set(change === 'rename' ? { users: data.users() } : {})
        read(select, store.getState(), ids)
      }
      // eslint-disable-next-line no-useless-assignment -- The listener above shares this scope.
      items = undefined
      store.replace(LOGGED_OUT)
      goQuiet(select, LOGGED_OUT)
      selectors.push([select, store])
    })
    fc.assert(session, { numRuns: 40 })
    expect([await countAlive(data.refs), selectors.length]).toEqual([0, 40])
  })

  it.each([5, 1500])('keeps only the current one of several fetches of %i', async (count) => {
    const select = create()
    const [old, current] = [createData(), createData()]
    for (let fetch = 0; fetch < 5; fetch++)
      read(select, { items: old.items(count), users: old.users() })
    const state = { items: current.items(count), users: current.users() }
    goQuiet(select, state)
    const runs = select.recomputations()
    expect(await countAlive(old.refs)).toBe(0)
    read(select, { ...state })
    expect(select.recomputations()).toBe(runs)
  })

  it.each([1, 40])('is emptied by clearCaches after %i calls', async (calls) => {
    const select = create()
    const data = createData()
    const readOften = (state) => range(calls).forEach(() => read(select, { ...state }))
    readOften({ items: data.items(5), users: data.users() })
    clearCaches()
    expect(await countAlive(data.refs)).toBe(0)

    const next = { items: data.items(5), users: data.users() }
    expect(select(next, 'item-0')).toEqual(create()(next, 'item-0'))
  })

  it('is not kept alive by the list that clearCaches uses', async () => {
    const state = { items: createData().items(5) }
    const refs = range(3).map(() => {
      const select = create()
      goQuiet(select, state)
      return new WeakRef(select)
    })
    expect(await countAlive(refs)).toBe(0)
  })
})

describe('clearCaches', () => {
  it('makes a selector compute again on the same state', () => {
    const select = KINDS.plain()
    const state = { items: [] }
    const first = range(40).map(() => select({ ...state }))[0]
    expect(select(state)).toBe(first)
    clearCaches()
    expect(select(state)).not.toBe(first)
  })

  it('reaches a selector that reselect itself serves', async () => {
    const count = (items) => items.length
    const select = bridge.createSelector([selectItems], count, { memoize: bridge.lruMemoize })
    const data = createData()
    select({ items: data.items(5) })
    clearCaches()
    expect(await countAlive(data.refs)).toBe(0)
  })

  it.each(['plain', 'item', 'group', 'join', 'dynamic'])('leaves a watcher on %s right', (kind) => {
    const data = createData()
    const store = createStore({ items: data.items(3), users: data.users() })
    const select = KINDS[kind]()
    const listener = vi.fn()
    watch(store, select.for('item-0'), listener)
    for (const patch of [{}, { items: data.items(3) }, {}, { users: data.users() }]) {
      clearCaches()
      store.set(patch)
      if (listener.mock.lastCall)
        expect(listener.mock.lastCall[0]).toEqual(KINDS[kind]()(store.getState(), 'item-0'))
    }
    expect(listener).toHaveBeenCalled()
  })
})

it("releases a query's array once its data is undefined", async () => {
  const select = KINDS.item()
  const data = createData()
  select({ items: data.items(5) }, 'item-0')
  select({ items: undefined }, 'item-0')
  expect(await countAlive(data.refs)).toBe(0)
})

it('releases a table that get.item read when the selector is cleared', async () => {
  const select = createDynamicSelector((get, id) => get.item(selectUsers, id)?.n)
  const data = createData()
  select({ users: data.users() }, 'user-0')
  select.clear()
  KINDS.plain()({})
  expect(await countAlive(data.refs)).toBe(0)
})
