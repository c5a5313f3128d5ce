import fc from 'fast-check'
import { createJoinSelector, createSortSelector, shallowEqual, watch } from 'sameref'
import { describe, expect, it, vi } from 'vitest'
import { collect, countAlive, createStore, range, without } from '../helpers'
import { SHAPES } from './shapes'

const selectRooms = (state) => state.rooms
const selectSeen = (state) => state.seen
const byId = { id: (room) => room.id }
const createRooms = (count) => range(count).map((n) => ({ id: `r${n}`, link: `r${n}` }))
const createJoin = (options, source = selectSeen) =>
  createJoinSelector(
    selectRooms,
    (get, room, id) => ({ id, at: get.item(source, room.link)?.at ?? 0 }),
    options,
  )

describe.each(Object.keys(SHAPES))('over a %s', (shape) => {
  const options = shape === 'array' ? byId : {}

  it('one change among 10,000 linked items computes one row, and is placed by a search', async () => {
    const rooms = createRooms(10_000)
    const seen = Object.fromEntries(rooms.map(({ id }, n) => [id, { at: (n * 7919) % 10_000 }]))
    const select = createJoin(options)
    const compare = vi.fn((a, b) => b.at - a.at)
    const sorted = createSortSelector(select.all, [], compare)
    const state = { rooms: SHAPES[shape](rooms), seen }
    const before = select.all(state)
    sorted(state)
    for (const tick of range(50)) expect(select.all({ ...state, tick })).toBe(before)
    await collect()
    compare.mockClear()

    const next = { ...state, seen: { ...seen, r7: { at: 1e6 } } }
    expect(select.all(next).filter((row, n) => row !== before[n])).toEqual([{ id: 'r7', at: 1e6 }])
    expect(sorted(next)[0]).toBe(select(next, 'r7'))
    expect(select(next, 'r8')).toBe(before[8])
    expect(select.recomputations()).toBe(10_001)
    expect(compare.mock.calls.length).toBeLessThanOrEqual(15)
    expect(select.all({ ...next, seen: { ...next.seen, other: {} } })).toBe(select.all(next))
  })

  it('gives what a plain map does, in two stores, for rows, watchers and all', () => {
    const step = fc.record({
      action: fc.constantFrom(
        'put',
        'remove',
        'reverse',
        'see',
        'unsee',
        'flag',
        'undo',
        'forget',
        'clear',
      ),
      store: fc.nat(1),
      id: fc.nat(4),
      to: fc.nat(4),
      isRead: fc.boolean(),
    })
    const selectFlag = (state) => state.flag
    const selectAt = (state, link) => state.seen[link]
    const plain = (read, room, id) => ({
      id,
      at:
        room.link === 'r0'
          ? read(selectFlag)
          : room.link === 'r1'
            ? read(selectAt, 'r1')
            : undefined,
    })
    fc.assert(
      fc.property(
        fc.array(step, { minLength: 20, maxLength: 50 }),
        fc.boolean(),
        (steps, compares) => {
          const select = createJoinSelector(
            selectRooms,
            (get, room, id) => ({ ...plain(get, room, id), seen: get.item(selectSeen, room.link) }),
            { ...options, ...(compares && { resultEqual: shallowEqual }) },
          )
          const expected = (state) =>
            state.list.map((room) => ({
              ...plain((read, id) => read(state, id), room, room.id),
              seen: state.seen[room.link],
            }))
          const withList = (list) => ({ list, rooms: SHAPES[shape](list) })
          const stores = range(2).map(() => createStore({ ...withList(createRooms(3)), seen: {} }))
          const past = [stores[0].getState()]
          const watched = stores.map((store) => {
            const values = range(5).map((n) => select(store.getState(), `r${n}`))
            for (const n of range(5)) watch(store, select.for(`r${n}`), (row) => (values[n] = row))
            return values
          })
          for (const { action, store, id: n, to, isRead } of steps) {
            const [{ set, getState }, id] = [stores[store], `r${n}`]
            const { list, seen, flag } = getState()
            const others = list.filter((room) => room.id !== id)
            if (action === 'put') set(withList([...others, { id, link: `r${to}` }]))
            if (action === 'remove') set(withList(others))
            if (action === 'reverse') set(withList(list.toReversed()))
            if (action === 'see') set({ seen: { ...seen, [id]: to } })
            if (action === 'unsee') set({ seen: without(seen, id) })
            if (action === 'flag') set({ flag: !flag })
            if (action === 'undo') set(past.at(-1 - to) ?? {})
            if (action === 'forget') select.forget(getState(), id)
            if (action === 'clear') select.clear()
            past.push(getState())
            const rows = expected(getState())
            expect(watched[store]).toEqual(
              range(5).map((n) => rows.find((row) => row.id === `r${n}`)),
            )
            if (!isRead) continue
            const all = select.all(getState())
            expect(all).toEqual(rows)
            expect(select.all({ ...getState() })).toBe(all)
            expect(select(getState(), id)).toEqual(all.find((row) => row.id === id))
          }
        },
      ),
      { numRuns: 80 },
    )
  })
})

it('an unrelated dispatch looks at no row, mounted or listed', () => {
  const looks = vi.fn(Reflect.getOwnPropertyDescriptor)
  const seen = new Proxy({}, { getOwnPropertyDescriptor: looks })
  const store = createStore({ rooms: createRooms(100), seen })
  const select = createJoin(byId)
  for (const row of [select.all, select.for('r1'), select.for('absent')])
    watch(store, row, () => {})
  looks.mockClear()
  store.set({ tick: 1 })
  expect(looks.mock.calls.filter(([, id]) => id !== 'entities')).toEqual([])
})

it('stores that take turns each keep their rows and their array', () => {
  const select = createJoin(byId)
  const states = range(2).map(() => ({ rooms: createRooms(50), seen: {} }))
  const first = states.map(select.all)
  for (const n of [0, 1, 0]) {
    expect(select.all({ ...states[n] })).toBe(first[n])
    expect(select({ ...states[n] }, 'r3')).toBe(first[n][3])
  }
  expect(select.recomputations()).toBe(100)
})

it('has the ids, the lookups and the methods of an item selector', () => {
  const compute = (_, item, id) => [item, id]
  const [plain, withId] = [{}, byId].map((options) =>
    createJoinSelector(selectRooms, compute, options),
  )
  expect([1, '1', 2, null].map((id) => plain({ rooms: { 1: 0 } }, id))).toEqual([
    [0, '1'],
    [0, '1'],
    undefined,
    undefined,
  ])
  expect([plain.recomputations(), plain.resultFunc, plain.all({})]).toEqual([1, compute, []])
  expect(plain.all({ rooms: Object.assign(Array(2), { 1: 'b' }) })).toStrictEqual(
    Object.assign(Array(2), { 1: ['b', 1] }),
  )

  const state = {
    rooms: [
      { id: 1, n: 1 },
      { id: 1, n: 2 },
    ],
  }
  const all = withId.all(state)
  expect([all.map(([room]) => room.n), withId(state, 1)]).toEqual([[1, 2], all[0]])
  withId.forget(state, 1)
  expect(withId.all(state).map((row, n) => row === all[n])).toEqual([false, true])
})

it('is right after a row has thrown, and refuses bad input', () => {
  const select = createJoinSelector(selectRooms, (get, _, id) => get.item(selectSeen, id).at)
  const rooms = { a: {}, b: {} }
  const before = select.all({ rooms, seen: { a: { at: 1 }, b: { at: 2 } } })
  expect(() => select.all({ rooms, seen: { a: { at: 3 } } })).toThrow(TypeError)
  expect(select.all({ rooms, seen: { a: { at: 1 }, b: { at: 2 } } })).toBe(before)
  expect(() => select.all({ rooms: new Set() })).toThrow(/a collection must be/)
  expect(() => createJoinSelector(undefined, String)).toThrow(/the collection selector is not/)
  expect(() => createJoinSelector(selectRooms, [], String)).toThrow(/compute is not a function/)
})

it('lets go of old versions of the linked table', async () => {
  const select = createJoin(byId)
  const rooms = createRooms(50)
  let seen = {}
  const refs = range(200).map((at) => {
    select.all({ rooms, seen: (seen = { ...seen, [`r${at % 50}`]: { at } }) })
    return new WeakRef(seen)
  })
  expect(await countAlive(refs)).toBe(1)
  expect(select.recomputations()).toBe(249)
})
