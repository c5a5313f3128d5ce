import { createNextState } from '@reduxjs/toolkit'
import { createDynamicSelector, createSelector } from 'sameref'
import { expect, it, vi } from 'vitest'
import { countAlive, range } from '../helpers'

it('recomputes only the posts of a renamed user', () => {
  const selectByline = createDynamicSelector((get, id) => {
    const post = get((state, id) => state.posts[id], id)
    return { text: `${post.title} by ${get((state, id) => state.users[id], post.author).name}` }
  })
  const posts = range(10_000).map((id) => ({ title: `post ${id}`, author: id % 100 }))
  const users = range(100).map((id) => ({ name: `user ${id}` }))
  const readAll = (state) => posts.map((_, id) => selectByline(state, id))
  const before = readAll({ posts, users })
  const after = readAll({ posts, users: users.with(7, { name: 'renamed' }) })
  expect(after.filter((byline, id) => byline !== before[id])).toHaveLength(100)
  expect(after[107].text).toBe('post 107 by renamed')
  expect(selectByline.recomputations()).toBe(10_100)
})

it('never runs a read behind a condition that no longer holds', () => {
  const selectName = vi.fn((state) => state.user.name)
  const select = createDynamicSelector((get) =>
    get((state) => !!state.user) ? get(selectName) : 'guest',
  )
  expect(select({ user: { name: 'a' } })).toBe('a')
  selectName.mockClear()
  expect([select({}), select({})]).toEqual(['guest', 'guest'])
  expect(selectName).not.toHaveBeenCalled()
  expect(select.recomputations()).toBe(2)
})

it('nests, in itself and in other selectors', () => {
  const selectSum = createDynamicSelector((get, n) =>
    n < 0 ? 0 : get((state) => state[n]) + get(selectSum, n - 1),
  )
  const selectDouble = createSelector([selectSum], (sum) => sum * 2)
  expect([selectDouble([1, 2, 3], 2), selectDouble([1, 2, 4], 2)]).toEqual([12, 14])
  expect(selectSum.recomputations()).toBe(5)
})

it('stays right when compute catches the error of a read', () => {
  const select = createDynamicSelector((get) => {
    try {
      return get((state) => state.user.name)
    } catch {
      return 'nobody'
    }
  })
  expect(
    [{ user: {} }, {}, { user: {} }, {}, { user: { name: 'a' } }].map((state) => select(state)),
  ).toEqual([undefined, 'nobody', undefined, 'nobody', 'a'])
})

it('gives the earlier reference when the same reads come back', () => {
  const select = createDynamicSelector((get) => [get((state) => state.filter)])
  const first = select({ filter: 'a' })
  select({ filter: 'b' })
  expect(select({ filter: 'a' })).toBe(first)
})

it('does not confuse arguments with the values it read', () => {
  const select = createDynamicSelector((get, ...args) =>
    args.length === 1 ? ['read', get((state) => state.n)] : ['args'],
  )
  expect([select({ n: 1 }, 1), select({ n: 1 }, 1, 1)]).toEqual([['read', 1], ['args']])
})

it('follows arguments that it uses without reading, under a shared key or fresh props', () => {
  const state = {}
  for (const options of [{ key: () => 0 }, {}]) {
    const select = createDynamicSelector((_, props) => props.n, options)
    expect([1, 2, 1].map((n) => select(state, { n }))).toEqual([1, 2, 1])
  }
})

it('handles thousands of reads, drafts among them', () => {
  const select = createDynamicSelector((get) =>
    range(5000).reduce((sum, id) => sum + get((state) => state[id]).n, 0),
  )
  const state = range(5000).map(() => ({ n: 1 }))
  expect([select(state), select([...state]), select(state.with(4999, { n: 2 }))]).toEqual([
    5000, 5000, 5001,
  ])
  expect(select.recomputations()).toBe(2)
  createNextState({ n: 1 }, (draft) => {
    select(state.with(0, draft))
    draft.n = 3
    expect(select(state.with(0, draft))).toBe(5002)
  })
})

it('does not pin old states behind idle keys', async () => {
  const selectSlice = (state) => state.slice
  const select = createDynamicSelector((get, id) => [typeof get(selectSlice), id])
  const refs = range(500).map((id) => {
    const slice = {}
    select({ slice }, id)
    return new WeakRef(slice)
  })
  expect(await countAlive(refs)).toBeLessThan(60)
  expect(select.recomputations()).toBe(500)
})

it('does not pin its last state', async () => {
  const selectN = (state) => state.n
  const select = createDynamicSelector((get) => get(selectN))
  const ref = new WeakRef({ n: 1 })
  select(ref.deref())
  createSelector([selectN], String)({ n: 1 })
  expect(await countAlive([ref])).toBe(0)
  expect(select({ n: 1 })).toBe(1)
})

it('refuses a late get, also after a throw, and a get of no selector', () => {
  let late
  const select = createDynamicSelector((get, selector) => (late = get)(selector))
  select({}, () => 1)
  expect(() => late(() => 1)).toThrow(/get was called after its dynamic selector had returned/)
  expect(() => select({}, undefined)).toThrow(/the selector given to get is not a function/)
  expect(() => late(() => 1)).toThrow(/had returned/)
})

it('rechecks each read with the arguments that it had', () => {
  const read = (state, ...args) => `${state.n} ${args.length} ${args}`
  const select = createDynamicSelector((get) => [
    get(read),
    get(read, 'a'),
    get(read, undefined),
    get(read, 'a', 'b'),
  ])
  expect(select({ n: 1 })).toBe(select({ n: 1 }))
  expect(select.recomputations()).toBe(1)
})

it('is right on an earlier state after one call has made 20,000 new keys', () => {
  const selectNodes = (state) => state.nodes
  const selectSize = createDynamicSelector((get, id) =>
    (get.item(selectNodes, id) ?? []).reduce((sum, child) => sum + get(selectSize, child), 1),
  )
  const [bare, full] = [[], range(20_000)].map((root) => ({ nodes: { root } }))
  expect([bare, full, bare, full].map((state) => selectSize(state, 'root'))).toEqual([
    1, 20_001, 1, 20_001,
  ])
})
