// @vitest-environment happy-dom
import { Map as ImmutableMap } from 'immutable'
import { createContext, memo, useCallback, useContext, useLayoutEffect, useMemo } from 'react'
import * as sameref from 'sameref'
import { vite } from 'sameref/plugin'
import {
  connect,
  shallowEqual,
  useSelector,
  useSelectorFields,
  useStore,
} from 'sameref/react-redux'
import { beforeEach, describe, expect, it } from 'vitest'
import { allowMessages, range } from '../helpers'
import { listOf, play, spend } from './app'

// These selectors are flawed on purpose.
beforeEach(() => allowMessages(/for the same state/, /the whole state/, /new but equal object/))

const { createSelector, createStableSelector, share } = sameref

/** Renders, and calls of users' functions for an item. */
let work = 0
const visit = (value) => spend(0.001, (work++, value))
const shown = (value) => spend(0.1, (work++, `${value} `))

const selectItems = (state) => state.items
const selectSeen = (state) => state.seen
const selectId = (_, id) => id
const items = range(1000).map((n) => ({
  id: n,
  owner: n % 20,
  tags: [n % 7, 7 + (n % 13)],
  draft: { url: '' },
}))
const STATE = {
  items,
  seen: Object.fromEntries(items.map(({ id }) => [id, (id * 7919) % 1000])),
  search: { loading: false, error: 'none', text: '' },
  activeId: 0,
}

const editDraft = ({ items }, url) => ({ items: items.with(5, { ...items[5], draft: { url } }) })
const editOwner = ({ items }, time) => ({ items: items.with(5, { ...items[5], owner: time }) })
const tick = (_, time) => ({ time })
const rows = (useValue, count = 200) =>
  listOf(
    memo(({ id }) => shown(useValue(id))),
    count,
  )
const keyed = (select, count = 20) => rows((id) => useSelector((state) => select(state, id)), count)
const lengths = (select) => rows((id) => useSelector((state) => select(state, id)).length, 20)
const first = (select) => rows(() => useSelector(select)[0].id, 1)

function named(source) {
  const plugin = vite()
  plugin.configResolved({ root: '/app', isProduction: false })
  const { code } = plugin.transform.handler(
    `const useSelector = hook; ${source}; return useSearch`,
    '/app/search.js',
  )
  return new Function('hook', code)(useSelector)
}

const treeOf = ({ items }) => ({
  nodes: items.slice(0, 300).map(({ id, owner }) => ({ id, of: { owner } })),
})
function treeApp(select) {
  const Node = memo(({ node }) => shown(node.of.owner))
  return () => useSelector(select).nodes.map((node) => <Node key={node.id} node={node} />)
}

function parentApp(Child, useProps = () => ({})) {
  return function Parent() {
    const props = useProps()
    return [
      useSelector((state) => state.time),
      ...range(50).map((key) => <Child key={key} {...props} />),
    ]
  }
}
const Leaf = () => shown('leaf')
const Page = ({ page }) => <b>{page}</b>

const connected = (mapState) =>
  listOf(
    connect(mapState)(function Tag({ tags }) {
      return shown(tags.length)
    }),
    20,
  )
const resend = (keep) => (state, time) => ({
  items: keep(state.items, structuredClone(editOwner(state, time).items)),
})

class Money {
  constructor(cents) {
    this.cents = cents
  }
}

/** Each has the app, what happens to its state, the finding, and the app or the change with that fix. */
const FLAWS = {
  'rows that each select the whole list': {
    app: () => rows((id) => useSelector((state) => state).items[id].owner),
    change: editDraft,
    cause:
      /^Only `items\[5]\.draft\.url` changed, and 200 .* components re-rendered without changing the DOM: 100% of render time/,
    fix: /^Select only the part that each component shows/,
    fixed: () => rows((id) => useSelector((state) => state.items[id].owner)),
  },
  'rows that each select the active id': {
    app: () => rows((id) => useSelector((state) => state.activeId) === id),
    change: (_, activeId) => ({ activeId }),
    cause: /^The value changed, as from \d+ to \d+, and 198 /,
    fix: /state\.activeId === id/,
    fixed: () => rows((id) => useSelector((state) => state.activeId === id)),
  },
  'a slice that is taken for two fields': {
    app: () =>
      rows(
        named(
          'function useSearch() { const { loading, error } = useSelector((state) => state.search); return loading + error }',
        ),
        1,
      ),
    change: ({ search }, text) => ({ search: { ...search, text } }),
    cause: /^Only `text` changed, which it does not read/,
    fix: /^Use useSelectorFields\(selector, \['loading', 'error']\)/,
    fixed: () =>
      rows(
        () =>
          Object.values(useSelectorFields((state) => state.search, ['loading', 'error'])).join(''),
        1,
      ),
  },
  'rows that select an Immutable.js Map': {
    state: { map: ImmutableMap({ a: 1 }) },
    app: () => rows(() => useSelector((state) => state.map).get('a')),
    change: ({ map }, time) => ({ map: map.set('b', time) }),
    cause: /^The value changed, and 200 /,
    fix: /^Select only the part/,
    fixed: () => rows(() => useSelector((state) => state.map.get('a'))),
  },
  'a hook that builds an object': {
    app: () => rows(() => useSelector((state) => ({ id: state.activeId })).id),
    change: tick,
    fix: /^Pass shallowEqual/,
    fixed: () => rows(() => useSelector((state) => ({ id: state.activeId }), shallowEqual).id),
  },
  'a hook that builds nested objects': {
    app: () => rows(() => useSelector((state) => ({ of: { id: state.activeId } })).of.id),
    change: tick,
    fix: /^Memoize it with createStableSelector/,
    fixed: (select = createStableSelector([(state) => state.activeId], (id) => ({ of: { id } }))) =>
      rows(() => useSelector(select).of.id),
  },
  'a hook that falls back to a new array': {
    app: () => rows(() => useSelector((state) => state.tags ?? []).length),
    change: tick,
    cause: /^Its selector returns a new empty array/,
    fix: /one constant empty array/,
    fixed: (none = []) => rows(() => useSelector((state) => state.tags ?? none).length),
  },
  'a hook that builds a class instance': {
    app: () => rows(() => useSelector((state) => new Money(state.activeId)).cents),
    change: tick,
    fix: /^Memoize it with createSelector/,
    fixed: (select = createSelector([(state) => state.activeId], (id) => new Money(id))) =>
      rows(() => useSelector(select).cents),
  },
  'a selector with a memoizer of its own': {
    app() {
      const results = new WeakMap()
      const select = ({ items }) =>
        results.get(items) ?? results.set(items, { count: [items.length] }).get(items)
      return rows(() => useSelector(select).count)
    },
    change: editDraft,
    fix: /^Memoize it with createStableSelector/,
    fixed: (select = createStableSelector([selectItems], ({ length }) => ({ count: [length] }))) =>
      rows(() => useSelector(select).count),
  },
  'mapStateToProps that builds an array': {
    app: () => connected((state, { id }) => ({ tags: [...state.items[id].tags] })),
    change: tick,
    name: 'connect(Tag)',
    cause: /^It is given a new but equal value for `tags`, and 20 Tag components/,
    fix: /^Build it in a createStableSelector/,
    fixed: (
      select = createStableSelector([(state, { id }) => state.items[id].tags], (tags) => [...tags]),
    ) => connected((state, props) => ({ tags: select(state, props) })),
  },
  'mapStateToProps that gives what is not shown': {
    app: () => connected((state, { id }) => ({ tags: state.items[id].tags, time: state.time })),
    change: tick,
    cause: /^Only `time` changed/,
    fix: /Have mapStateToProps return only what it shows/,
    fixed: () => connected((state, { id }) => ({ tags: state.items[id].tags })),
  },
  'a tree that is rebuilt and mostly equal': {
    app: () =>
      treeApp(createSelector([selectItems], (items) => treeOf({ items }), { name: 'selectTree' })),
    change: editOwner,
    name: 'selectTree',
    cause: /^It computes equal copies of parts that did not change/,
    fix: /use createStableSelector/,
    fixed: () => treeApp(createStableSelector([selectItems], (items) => treeOf({ items }))),
  },
  'a join that is rebuilt and equal': {
    app: (options) => {
      const select = sameref.createJoinSelector(
        selectItems,
        (get, item) => ({ of: [item.owner, get(selectItems).length] }),
        options,
      )
      return rows((id) => useSelector(select.for(id)).of)
    },
    change: editDraft,
    fix: /reconcile: share/,
    fixed: () => FLAWS['a join that is rebuilt and equal'].app({ reconcile: share }),
  },
  'a state that is resent': {
    app: () => rows((id) => useSelector((state) => state.items[id]).owner),
    change: resend((_, next) => next),
    name: 'state.items',
    fix: /share\(previous, next\)/,
    fixedChange: resend(share),
  },
  'children without memo': {
    app: () => parentApp(Leaf),
    change: tick,
    fix: /^Wrap Leaf in memo/,
    fixed: () => parentApp(memo(Leaf)),
  },
  'children with a new callback': {
    app: () => parentApp(memo(Leaf), () => ({ onPick() {} })),
    change: tick,
    cause: /`onPick`/,
    fix: /useCallback, useMemo or a constant\.$/,
    fixed: () => parentApp(memo(Leaf), () => ({ onPick: useCallback(() => {}, []) })),
  },
  'a selector that is made in render, behind an inline one': {
    app: (useMake = (make) => make()) =>
      rows(() => {
        const select = useMake(() =>
          createSelector([selectItems], (items) => items.filter(visit).length),
        )
        return [useSelector((state) => select(state)), useSelector((state) => state.time)]
      }, 1),
    change: tick,
    cause: /^It was created again on 10 renders/,
    fix: /useMemo/,
    fixed: () =>
      FLAWS['a selector that is made in render, behind an inline one'].app((make) =>
        useMemo(make, []),
      ),
  },
  'an unstable input': {
    app: () =>
      lengths(
        createSelector([selectItems, (state) => state.tags ?? []], (items) => items.map(visit)),
      ),
    change: tick,
    fix: /only look a value up/,
    fixed: () =>
      lengths(createSelector([selectItems, (state) => state.tags], (items) => items.map(visit))),
  },
  'a new argument': {
    app: (options) => {
      const select = createSelector(
        [selectItems, selectId],
        (items) => items.filter(visit).length,
        options,
      )
      return rows(() => useSelector((state) => select(state, ['a'])), 1)
    },
    change: tick,
    fix: /inputEqual: shallowEqual/,
    fixed: () => FLAWS['a new argument'].app({ inputEqual: sameref.shallowEqual }),
  },
  'rows that search': {
    app: () => rows((id, select = SEARCH) => useSelector((state) => select(state, id)).owner, 20),
    change: editOwner,
    fix: /createItemSelector on the collection, with the option \{ id: \(item\) => item\.id }/,
    fixed: (
      select = sameref.createItemSelector(selectItems, [], visit, { id: (item) => item.id }),
    ) => rows((id) => useSelector(select.for(id)).owner, 20),
  },
  'a filter for each owner': {
    app: () =>
      lengths(
        createSelector([selectItems, selectId], (items, id) =>
          items.filter((item) => visit(item.owner === id)),
        ),
      ),
    change: editOwner,
    fix: /createGroupSelector with \(item\) => item\.owner, and/,
    fixed: () => lengths(sameref.createGroupSelector(selectItems, [], (item) => visit(item.owner))),
  },
  'a filter for each tag': {
    app: () =>
      lengths(
        createSelector([selectItems, selectId], (items, tag) =>
          items.filter((item) => visit(item.tags.includes(tag))),
        ),
      ),
    change: editOwner,
    fix: /createGroupSelector with \(item\) => item\.tags and \{ many: true }/,
    fixed: () =>
      lengths(
        sameref.createGroupSelector(selectItems, [], (item) => visit(item.tags), { many: true }),
      ),
  },
  'rows that each test all links': {
    app: () =>
      keyed(
        createSelector([selectItems, selectId], (links, id) =>
          links.some((link) => visit(link.owner === id && link.id > 990)),
        ),
      ),
    change: editOwner,
    fix: /^Look at what each key needs.*an index by key/,
    fixed(
      selectLinked = createSelector(
        [selectItems],
        (links) => new Set(links.filter((link) => visit(link.id > 990)).map((link) => link.owner)),
      ),
    ) {
      return keyed((state, id) => selectLinked(state).has(id))
    },
  },
  'a list that is filtered and sorted': {
    app: () =>
      first(
        createSelector([selectItems], (items) =>
          items.filter((item) => visit(item.id % 2)).sort((a, b) => b.id - a.id),
        ),
      ),
    change: editOwner,
    fix: /^Use createFilterSelector, and feed it to createSortSelector\./,
    fixed: () =>
      first(
        sameref.createSortSelector(
          sameref.createFilterSelector(selectItems, [], (item) => visit(item.id % 2)),
          [],
          (a, b) => b.id - a.id,
        ),
      ),
  },
  ...Object.fromEntries(
    [
      [
        'createSelector',
        () =>
          createSelector([selectItems, selectSeen], (items, seen) =>
            items.toSorted((a, b) => visit(seen[b.id] - seen[a.id])),
          ),
      ],
      [
        'createSortSelector',
        () =>
          sameref.createSortSelector(selectItems, [selectSeen], (a, b, seen) =>
            visit(seen[b.id] - seen[a.id]),
          ),
      ],
    ].map(([creator, create]) => [
      `a list that ${creator} sorts by another table`,
      {
        app: () => first(create()),
        change: ({ seen }, time) => ({ seen: { ...seen, [time]: 1000 + time } }),
        fix: /^Use createJoinSelector.*feed its \.all to createSortSelector/,
        fixed() {
          const joined = sameref.createJoinSelector(selectItems, (get, { id }) => ({
            id,
            at: get.item(selectSeen, id),
          }))
          return first(sameref.createSortSelector(joined.all, [], (a, b) => visit(b.at - a.at)))
        },
      },
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      'a for loop'(numbers, sum = 0) {
        for (const number of numbers) sum += visit(visit(number))
        return sum
      },
      reduce: (numbers) => numbers.reduce((sum, number) => sum + visit(visit(number)), 0),
    }).map(([how, sumOf]) => [
      `many rows that each do a little work in ${how}`,
      {
        app: () => rows((id) => useSelector((state) => sumOf(state.items[id].tags)), 1000),
        change: tick,
        cause: /^On every dispatch, it runs its selector about [\d,]+ times/,
        fix: /^Memoize it with createSelector/,
        fixed: () =>
          keyed(
            createSelector([(state, id) => state.items[id].tags], (tags) => sumOf(tags)),
            1000,
          ),
      },
    ]),
  ),
}
const SEARCH = createSelector([selectItems, selectId], (items, id) =>
  items.findLast((item) => visit(item.id === id)),
)

describe.each(Object.entries(FLAWS))('%s', (_, flaw) => {
  const { app, change, state = STATE, name = expect.any(String), cause = /./, fix } = flaw

  function count(App, change) {
    let start
    const played = play(App, state, (state, time) => ((start ??= work), change(state, time)))
    return { ...played, work: work - start }
  }

  it('is found, and the fix shows the same for a fraction of the work', () => {
    const before = count(app(), change)
    expect(before.findings).toMatchObject([
      { name, cause: expect.stringMatching(cause), fix: expect.stringMatching(fix) },
    ])
    const after = count((flaw.fixed ?? app)(), flaw.fixedChange ?? change)
    expect(after.texts).toEqual(before.texts)
    expect(after.work).toBeLessThan(before.work / 5)
    expect(after.findings).toEqual([])
  })
})

it.each([
  [
    'one of 5,000 rows that is once replaced by an equal one',
    () => rows((id) => useSelector((state) => state.items[id % 1000]).owner, 5000),
    ({ items }, time) => (time === 3 ? { items: items.with(5, { ...items[5] }) } : { time }),
  ],
  [
    'a memoized page of a list',
    () => first(createSelector([selectItems], (items) => items.slice(0, 200).map(visit))),
    editOwner,
  ],
  [
    'the first ten of a sorted list, as a filter',
    () =>
      first(
        createSelector([selectItems], (items) =>
          items.toSorted((a, b) => visit(b.owner - a.owner)).slice(0, 10),
        ),
      ),
    ({ items }, time) => ({ items: items.with(time, { ...items[time], owner: 100 + time }) }),
  ],
])('says nothing of %s', (_, app, change) => {
  expect(play(app(), STATE, change).findings).toEqual([])
})

it('makes one finding of what takes two fixes, with one saving', () => {
  const selectSearch = (state) => state.search
  const selectAll = (state) => state
  const App = rows(() => useSelector(selectSearch).error + useSelector(selectAll).activeId, 10)
  const { findings, summary } = play(App, STATE, ({ search }, text) => ({
    search: { ...search, text },
  }))
  expect(findings).toMatchObject([
    {
      name: 'useSelector(selectAll) and useSelector(selectSearch)',
      lostMs: expect.closeTo(summary.needlessRenderMs),
      needlessRenders: 100,
      cause: expect.stringMatching(/^These 2 causes overlap/),
    },
  ])
})

it.each([
  ['Set', () => new Set([1])],
  ['Map', () => new Map([[1, 2]])],
  ['Date', () => new Date(0)],
])('names the shallowEqual that looks into a %s', (_, create) => {
  const appWith = (equal) => rows(() => typeof useSelector(create, equal), 5)
  const [{ fix }] = play(appWith(), STATE, tick).findings
  expect(fix).toContain('shallowEqual from sameref')
  expect(play(appWith(sameref.shallowEqual), STATE, tick).hooks[0].renders).toBe(0)
})

it('does not send a reducer that resends class instances to share', () => {
  class User {
    name = 'same'
  }
  const App = rows(() => useSelector((state) => state.user).name, 5)
  const resend = () => ({ user: new User() })
  expect(play(App, resend(), resend).findings[0].fix).toContain('keep an old instance')
})

it("does not take the time that a group selector needs to find an edit for its hook's fault", () => {
  const selectOwned = sameref.createGroupSelector(
    (state) => spend(5, state.items),
    [],
    (item) => item.owner,
  )
  const App = rows(() => useSelector((state) => selectOwned(state, 1).length), 1)
  expect(play(App, STATE, editDraft).findings).toEqual([])
})

it('blames an equal value for a render that mounts a component anew, but not for one that shows more', () => {
  const selectBox = (state) => ({ error: state.search.error })
  const Panel = memo(function Panel({ equal, extra }) {
    const { error } = useSelector(selectBox, equal)
    const Actions = () => <button>{error}</button>
    return [<Actions key="actions" />, extra?.(), ...range(20).map((key) => <Leaf key={key} />)]
  })
  const before = play(() => <Panel />, STATE, tick)
  expect(before.findings).toMatchObject([{ fix: expect.stringMatching(/^Pass shallowEqual/) }])
  const after = play(() => <Panel equal={shallowEqual} />, STATE, tick)
  expect([after.texts, after.hooks[0].renders]).toEqual([before.texts, 0])

  // This one reads what no selector gives it, so it would go stale without those renders.
  const impure = play(() => <Panel extra={() => work} />, STATE, tick)
  expect(impure.findings.map(({ fix }) => fix)).toEqual([expect.stringMatching(/^Wrap Leaf/)])
})

it('blames the reducer for an equal value that a layout effect has replaced again', () => {
  const resendSearch = ({ search }) => ({ search: { ...search } })
  const Rows = rows(() => useSelector((state) => state.search).error, 5)
  function Resender() {
    const [store, time] = [useStore(), useSelector((state) => state.time)]
    useLayoutEffect(() => void store.set(resendSearch(store.getState())), [time])
  }
  const App = () => [<Rows key="rows" />, <Resender key="resender" />]
  const { findings } = play(App, STATE, (state, time) => ({ ...resendSearch(state), time }))
  expect(findings).toMatchObject([{ name: 'state.search', needlessRenders: 100 }])
})

it('does not send a child to memo that reads a context which changes too', () => {
  const context = createContext()
  const Themed = () => shown(useContext(context).theme)
  function App() {
    const time = useSelector((state) => state.time)
    return (
      <context.Provider value={{ time, theme: 'dark' }}>
        {[time, ...range(50).map((key) => <Themed key={key} />)]}
      </context.Provider>
    )
  }
  const { findings, hooks } = play(App, STATE, tick)
  expect([hooks[0].needlessRenders, findings]).toEqual([500, []])
})

it.each([
  ['itself', ({ table }) => <b>{table.page}</b>],
  ['through a child', ({ table }) => <Page page={table.page} />],
])('does not send a child to memo that shows, %s, a prop that is changed in place', (_, Cell) => {
  const table = { page: 0 }
  const useTable = () => ({ table })
  const findingsFor = (pageOn) =>
    play(parentApp(Cell, useTable), STATE, (_, time) => ((table.page = pageOn(time)), { time }))
      .findings
  expect(findingsFor(() => 0)).toMatchObject([{ fix: expect.stringMatching(/^Wrap .* in memo/) }])
  expect(findingsFor((time) => Math.floor(time / 4))).toEqual([])
})

it('says which type of key a creator needs, since the app may convert its own', () => {
  const useRow = (id) =>
    useSelector((state) => state.items.find((item) => visit(item.id === Number(id)))).owner
  const App = rows((id) => useRow(`${500 + id}`), 20)
  expect(play(App, STATE, editDraft).findings[0].fix).toContain('where the key is a number')
})

it('does not claim a sort where the list may only be reversed', () => {
  const select = createSelector([selectItems], (items) => items.toReversed())
  const [{ cause, fix }] = play(first(select), STATE, editDraft).findings
  expect(`${cause} ${fix}`).toMatch(/^It sorts or reverses.*If it only reverses/)
})

it('does not call two instances equal whose data is private', () => {
  class Address {
    #page
    constructor(page) {
      this.#page = page
    }
    get isValid() {
      return this.#page !== null
    }
  }
  const App = rows(() => useSelector((state) => new Address(state.time)).isValid, 5)
  expect(play(App, STATE, tick).findings).toMatchObject([
    { cause: expect.stringMatching(/^The value changed/) },
  ])
})

it('names a function that mergeProps makes anew, and the fix ends its renders', () => {
  const appWith = (merge) =>
    listOf(
      connect(({ time }) => ({ time }), null, merge)(({ save }) => <b onClick={save} />),
      5,
    )
  const { findings } = play(
    appWith(({ time }) => ({ save: () => time })),
    STATE,
    tick,
  )
  expect(findings).toMatchObject([
    {
      cause: expect.stringMatching(/^It is given a new function for `save`/),
      fix: expect.stringContaining('mergeProps'),
    },
  ])
  const save = () => {}
  expect(
    play(
      appWith(() => ({ save })),
      STATE,
      tick,
    ).hooks,
  ).toEqual([])
})

it.each([
  ['a computation', 1, editDraft],
  ['a lookup', 0.03, tick],
])("does not take what a slow machine's cache needs for %s for a slow hook", (_, ms, change) => {
  // The key function stands for the cache: it runs within the call, and outside the computation.
  const select = createSelector([selectItems, selectId], (items, id) => items[id].owner, {
    key: (_, id) => spend(ms, id),
  })
  const { findings } = play(keyed(select, 100), STATE, change)
  expect(findings.filter(({ name }) => name.startsWith('useSelector'))).toEqual([])
})
