// @vitest-environment happy-dom
import fc from 'fast-check'
import { act } from 'react'
import { createDynamicSelector, createGroupSelector, createItemSelector, watch } from 'sameref'
import { Provider, useSelector } from 'sameref/react'
import { describe, expect, it, vi } from 'vitest'
import { createBatchingStore, createStore, range, without } from '../helpers'
import { render } from '../react/render'

const recordOf = (count, make) => Object.fromEntries(range(count).map(make))
const createState = (count) => ({
  posts: recordOf(count, (n) => [`p${n}`, { title: `post ${n}`, author: `u${n % 10}` }]),
  users: recordOf(10, (n) => [`u${n}`, { name: `user ${n}` }]),
  mark: '.',
})

describe('1,000 mounted rows that are joined to their authors', () => {
  function mount() {
    const [selectPosts, selectUsers, selectMark] = ['posts', 'users', 'mark'].map((field) =>
      vi.fn((state) => state[field]),
    )
    const select = createDynamicSelector((get, id) => {
      const post = get.item(selectPosts, id)
      return `${post?.title} by ${get.item(selectUsers, post?.author)?.name}${get(selectMark)}`
    })
    const store = createStore(createState(1000))
    const Row = ({ id }) => `[${useSelector(select.for(id))}]`
    const app = () => (
      <Provider store={store}>
        {range(1001).map((n) => (
          <Row key={n} id={`p${n}`} />
        ))}
      </Provider>
    )
    const view = render(app())
    function computedBy(action) {
      const before = select.recomputations()
      act(() => void action())
      return select.recomputations() - before
    }
    const put = (field, id, value) =>
      computedBy(() => store.set({ [field]: { ...store.getState()[field], [id]: value } }))
    return { store, view, app, put, computedBy, sources: [selectPosts, selectUsers, selectMark] }
  }

  it('cost one look at each source on an unrelated dispatch', () => {
    const { store, sources } = mount()
    for (const source of sources) source.mockClear()
    act(() => store.set({ tick: 1 }))
    expect(sources.map((source) => source.mock.calls.length)).toEqual([1, 1, 1])
  })

  it('follow a rename, a changed link, and an item that appears later', () => {
    const { store, view, put, computedBy } = mount()
    expect(put('users', 'u1', { name: 'renamed' })).toBe(100)
    expect(put('posts', 'p1', { title: 'moved', author: 'new' })).toBe(1)
    expect(put('users', 'u1', { name: 'again' })).toBe(99)
    expect(put('users', 'new', { name: 'newcomer' })).toBe(1)
    expect(put('posts', 'p1000', { title: 'late', author: 'u1' })).toBe(1)
    expect(computedBy(() => store.set({ mark: '!' }))).toBe(1001)
    expect(view.text()).toMatch(/\[moved by newcomer!].*\[post 11 by again!].*\[late by again!]$/)
  })

  it('look at an author once for all of their posts', () => {
    const { store, put } = mount()
    const looks = vi.fn(() => author)
    const { u2: author, ...others } = store.getState().users
    const users = Object.defineProperty({ ...others, u1: { name: 'renamed' } }, 'u2', {
      get: looks,
      enumerable: true,
    })
    act(() => store.set({ users }))
    expect(looks).toHaveBeenCalledTimes(1)
    expect(put('users', 'u2', { name: 'next' })).toBe(100)
  })

  it('compute nothing when they render after a long while', () => {
    const { view, app, put, computedBy } = mount()
    for (const title of range(100)) put('posts', 'p0', { title, author: 'u0' })
    expect(computedBy(() => view.show(app()))).toBe(0)
  })

  it('leave nothing in the loop when they unmount', () => {
    const { store, view } = mount()
    view.show(null)
    expect(store.subscriptions).toBe(0)
  })
})

describe('watched rows that read the same item', () => {
  const selectUsers = (state) => state.users
  const createByline = () =>
    createDynamicSelector((get, id) => `${id} by ${get.item(selectUsers, 'u')}`)

  it('are all told when a listener throws', () => {
    const [select, store, told] = [createByline(), createStore({ users: { u: 'a' } }), vi.fn()]
    watch(store, select.for('p1'), () => {
      throw new Error('from a listener')
    })
    watch(store, select.for('p2'), told)
    expect(() => store.set({ users: { u: 'b' } })).toThrow('from a listener')
    expect(told.mock.calls).toEqual([['p2 by b', 'p2 by a']])
  })

  it('can stop one another, and those that are left go on', () => {
    const [select, store, told] = [createByline(), createStore({ users: { u: 'a' } }), []]
    const stops = ['p1', 'p2', 'p3'].map((id) =>
      watch(store, select.for(id), (text) => {
        told.push(text)
        stops[0]()
        stops[1]()
      }),
    )
    store.set({ users: { u: 'b' } })
    store.set({ users: { u: 'c' } })
    expect(told).toEqual(['p1 by b', 'p3 by b', 'p3 by c'])
    stops[2]()
    expect(store.subscriptions).toBe(0)
  })

  it('each follow their own store', () => {
    const [select, told] = [createByline(), []]
    const stores = ['a', 'x'].map((u) => createStore({ users: { u } }))
    for (const store of stores) watch(store, select.for('p'), (text) => told.push(text))
    stores[1].set({ users: { u: 'y' } })
    stores[0].set({ users: { u: 'b' } })
    expect(told).toEqual(['p by y', 'p by b'])
  })

  it('tell 0 from -0', () => {
    const signed = createDynamicSelector((get, n) => get.item(selectUsers, 1 / n))
    const select = createDynamicSelector((get, n) => get(signed, n))
    const [store, told] = [createStore({ users: {} }), []]
    for (const n of [0, -0]) watch(store, select.for(n), (value) => told.push(value))
    store.set({ users: { [-Infinity]: 'below' } })
    expect(told).toEqual(['below'])
  })

  it('drop a link that they saw only on a state that was never announced', () => {
    const select = createDynamicSelector((get) => get.item(selectUsers, get.item(selectUsers, 'u')))
    const users = { u: 'a', a: 1, b: 2 }
    const [store, told] = [createBatchingStore({ users }), []]
    watch(store, select.for('p1'), () => {})
    watch(store, createDynamicSelector((get) => get.item(selectUsers, 'b')).for('p'), () => {})
    store.setQuietly({ users: { ...users, u: 'b' } })
    watch(store, select.for('p2'), (value) => told.push(value))
    for (const next of [users, { ...users, a: 3 }]) {
      store.setQuietly({ users: next })
      store.notify()
    }
    expect(told).toEqual([1, 3])
  })
})

it('costs nothing for reads of item, group and other dynamic selectors', () => {
  const selectPosts = vi.fn((state) => state.posts)
  const byAuthor = createGroupSelector(selectPosts, [], (post) => post.author)
  const names = createItemSelector(
    (state) => state.users,
    [],
    (user) => user.name,
  )
  const counts = createDynamicSelector((get, id) => get(byAuthor, id).length)
  const select = createDynamicSelector((get, id) => `${get(names, id)}: ${get(counts, id)}`)
  const store = createStore(createState(100))
  const [told, runs] = [[], []]
  for (const n of range(10)) {
    const row = select.for(`u${n}`)
    watch(
      store,
      Object.assign((state) => (runs.push(n), row(state)), row),
      (text) => told.push(text),
    )
  }
  runs.length = 0
  store.set({ tick: 1 })
  expect(runs).toEqual([])
  store.set({ posts: without(store.getState().posts, 'p3') })
  expect([runs, told]).toEqual([[3], ['user 3: 9']])
})

it('holds watched rows to their plain versions, through errors, opaque and nested reads, and batching', () => {
  const selectLinks = (state) => state.links
  const selectValue = (state, id) => state.links[id]?.n
  function follow(item, value, id) {
    const link = item(id)
    if (link?.n === 3) throw new Error('poisoned')
    if (!link) return 'none'
    return `${link.n} ${link.n === 2 ? value(link.to) : item(link.to)?.n}`
  }
  const attempt = (read) => {
    try {
      return read()
    } catch {
      return 'error'
    }
  }
  const step = fc.record({
    action: fc.constantFrom('put', 'put', 'remove', 'undo', 'watch', 'stop', 'forget'),
    id: fc.nat(3),
    to: fc.nat(3),
    n: fc.nat(3),
    quiet: fc.boolean(),
    nested: fc.boolean(),
  })
  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 60 }), (steps) => {
      const select = createDynamicSelector((get, id) =>
        follow(
          (id) => get.item(selectLinks, id),
          (id) => get(selectValue, id),
          id,
        ),
      )
      const outer = createDynamicSelector((get, id) => get(select, id))
      const store = createBatchingStore({ links: {} })
      const past = [{}]
      const watchers = []
      for (const { action, id, to, n, quiet, nested } of steps) {
        if (action === 'stop') watchers.shift()?.stop()
        else if (action === 'forget') select.forget(store.getState(), id)
        else if (action === 'watch') {
          attempt(() => {
            const watcher = { id, value: select(store.getState(), id) }
            const row = (nested ? outer : select).for(id)
            watcher.stop = watch(store, row, (value) => (watcher.value = value))
            watchers.push(watcher)
          })
        } else {
          const links = past.at(-1)
          past.push(
            action === 'undo'
              ? past[(id * 4 + to) % past.length]
              : action === 'put'
                ? { ...links, [id]: { n, to } }
                : without(links, id),
          )
          store.setQuietly({ links: past.at(-1) })
        }
        if (quiet) continue
        attempt(store.notify)
        const state = store.getState()
        for (const { id, value } of watchers) {
          const expected = attempt(() =>
            follow(
              (id) => state.links[id],
              (id) => selectValue(state, id),
              id,
            ),
          )
          if (expected !== 'error') expect(value).toBe(expected)
        }
      }
      for (const { stop } of watchers) stop()
      expect(store.subscriptions).toBe(0)
    }),
    { numRuns: 500 },
  )
})

it('reads an item of any collection, and refuses what is no selector', () => {
  const select = createDynamicSelector((get, source, id) => get.item(() => source, id))
  const sources = [
    [[1], 0],
    [{ a: 1 }, 'a'],
    [new Map([['a', 1]]), 'a'],
    [{ ids: ['a'], entities: { a: 1 } }, 'a'],
  ]
  for (const [source, id] of sources)
    expect([select({}, source, id), select({}, source, 'length')]).toEqual([1, undefined])
  expect(select({}, undefined, 'a')).toBeUndefined()
  expect(() => createDynamicSelector((get) => get.item({}, 'a'))({})).toThrow(
    /given to get\.item is not a function/,
  )
})
