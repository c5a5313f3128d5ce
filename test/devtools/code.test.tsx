// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import { beforeEach, expect, it } from 'vitest'
import { RULES } from '../../src/devtools/rules'
import { allowMessages } from '../helpers'
import { compile, writeProject } from '../types/compile'
import { play } from './app'
import { KIT, counts, load, retitle, sourceOf, stateWith, tick, type } from './source-app'

// These selectors are flawed on purpose.
beforeEach(() => allowMessages(/for the same state/, /new but equal object/))

const row = (hook, shown = 'value') =>
  `const Row = React.memo(({ id }: { id: number }) => {\n${hook}\nreturn show(${shown})\n})`
const reading = (selector, shown) =>
  `«const select = ${selector}»\n${row('const value = useSelector(select)', shown)}`
const keyed = (compute, shown) =>
  `«const select = createSelector([selectItems, (_: RootState, key: number) => key], ${compute})»
${row('const value = useSelector((state: RootState) => select(state, id))', shown)}`
const ORDER = 'value.map((item) => item.title).join()'
const MONEY = 'class Money { constructor(readonly cents: number) {} }\n'
const LIBRARY = `import { createTableSelector } from './kit'
const table = { read: selectItems }
`
const USE_TIME = 'useSelector((state: RootState) => state.time)'
const editRank = ({ items }, time) => ({ items: items.with(time, { ...items[time], rank: -time }) })

/** Each is [rule, what it is, app, options]. The code goes in place of what is between « and ». */
const APPS = [
  [
    'unread-fields',
    'a slice',
    row(
      '«const { error, isLoading } = useSelector((state: RootState) => state.search)»',
      '[error, isLoading]',
    ),
    { change: type, lint: 'select-fields' },
  ],
  [
    'unread-fields',
    "a slice from the app's typed hook",
    `const useAppSelector = useSelector.withTypes<RootState>()
${row('«const { error } = useAppSelector((state) => state.search)»', 'error')}`,
    { change: type, has: 'a?.error === b?.error' },
  ],
  ['unread-fields', "a list's length", row('«const value = useSelector(selectItems).length»'), {}],
  [
    'equal-result',
    'a hook that builds an object',
    row(
      '«const value = useSelector((state: RootState) => ({ error: state.search.error }))»',
      'value.error',
    ),
    { change: tick, lint: 'no-new-reference' },
  ],
  [
    'equal-result',
    'a hook that builds nested objects',
    row('«const value = useSelector((state: RootState) => [[state.column]])»'),
    { change: tick },
  ],
  [
    'equal-result',
    'a bridged selector',
    reading('createSelector(selectItems, (items) => ({ counts: [items.length] }))', 'value.counts'),
    {},
  ],
  [
    'equal-result',
    'a bridged selector with class instances',
    MONEY +
      reading(
        'createSelector([selectItems], (items) => ({ sum: new Money(items.length) }))',
        'value.sum.cents',
      ),
    {},
  ],
  [
    'equal-result',
    "a selector from a library's creator, whose arguments are not its inputs",
    LIBRARY + reading('createTableSelector(table, (items) => [items.length])'),
    { has: '(result) => result' },
  ],
  [
    'equal-result',
    'a selector on a memoizer that changes the values',
    `import { createSelectorCreator, lruMemoize } from 'reselect'
const reversing = <Compute extends (items: Item[]) => unknown>(compute: Compute) =>
  lruMemoize((items: Item[]) => compute([...items].reverse())) as unknown as Compute
const createReversedSelector = createSelectorCreator(reversing)
${reading('createReversedSelector([selectItems], (items) => [items[0]!.id])')}`,
    {},
  ],
  [
    'equal-result',
    'a selector whose inputs are in a variable',
    `const inputs: [typeof selectItems, typeof selectItems] = [selectItems, selectItems]
${reading('createSelector(inputs, (a, b) => [a.length, b.length])')}`,
    {},
  ],
  [
    'equal-result',
    'the instances of createSelectorFactory',
    `import { createSelectorFactory } from 'sameref'
«const make = createSelectorFactory([selectItems], (items) => [items.length])»
${row('const value = useSelector(React.useMemo(make, []))')}`,
    {},
  ],
  [
    'equal-result',
    'a hook with class instances',
    MONEY +
      row(
        '«const value = useSelector((state: RootState) => [new Money(state.items.length)])»',
        'value[0]!.cents',
      ),
    {},
  ],
  [
    'equal-result',
    'an item selector',
    `import { createItemSelector } from 'sameref'
«const select = createItemSelector(selectItems, [], (item) => ({ of: [item.owner] }), { name: 'row' })»
${row('const value = useSelector(select.for(5))', 'value?.of')}`,
    {},
  ],
  [
    'equal-result',
    'a filter of equal items',
    `import { createFilterSelector } from 'sameref'
const copies = new WeakMap<Item[], { id: number }[]>()
const selectCopies = ({ items }: RootState) =>
  copies.get(items) ?? copies.set(items, items.slice(0, 10).map(({ id }) => ({ id }))).get(items)!
${reading('createFilterSelector(selectCopies, [], ({ id }) => id > 5)', 'value.map(({ id }) => id)')}`,
    {},
  ],
  [
    'equal-result',
    'mapStateToProps',
    `const Tags = ({ tags }: { tags: number[] }) => show(tags)
«const Row = connect((state: RootState, { id }: { id: number }) => ({ tags: [...state.items[id]!.tags] }))(Tags)»`,
    { change: tick },
  ],
  [
    'equal-state',
    'a refetch',
    `«»\n${row('const value = useSelector((state: RootState) => state.items[id]!)', 'JSON.stringify(value)')}
export let reducer = (state: Item[] = [], _action: number) => structuredClone(state)`,
    {
      rows: 20,
      change: ({ items }, time, { reducer }) => ({ items: reducer(items, time) }),
      follow: (source) => `${source}\nreducer = sharing(reducer)`,
    },
  ],
  [
    'unmemoized-child',
    'a child with no props',
    `const Leaf = () => show('leaf')\n«»
export const App = () => <>{${USE_TIME}}{ids(50).map((key) => <Leaf key={key} />)}</>`,
    { change: tick, follow: (source) => source.replace('<Leaf key', '<MemoLeaf key') },
  ],
  [
    'selector-in-render',
    'a selector in a component',
    row(
      `«const select = createSelector([selectItems], (items) => items.filter((item) => visit(item.owner === id)).length)»
const value = [useSelector(select), ${USE_TIME}]`,
    ),
    { change: tick, saves: 'visits', lint: 'no-selector-in-render' },
  ],
  [
    'selector-in-render',
    'a factory in a hook',
    `const createCount = (owner: number) =>
  createSelector([selectItems], (items) => items.filter((item) => visit(item.owner === owner)).length)
${row('«const count = useSelector(createCount(id))»', `[count, ${USE_TIME}]`)}`,
    { change: tick, saves: 'visits' },
  ],
  [
    'selector-in-render',
    'a factory in mapStateToProps',
    `const createOwned = () => createSelector([selectItems], (items) => items.filter((item) => visit(item.owner === 1)))
«function mapState(state: RootState) {
  return { owned: createOwned()(state) }
}»
const Row = connect(mapState)(({ owned }: { id: number; owned: Item[] }) => show(owned.length))`,
    { change: tick, saves: 'visits' },
  ],
  [
    'equal-result',
    "one of the selectors from the app's own helper",
    `const createFieldSelector = <Key extends keyof RootState, Result>(key: Key, compute: (value: RootState[Key]) => Result) =>
  createSelector([(state: RootState) => state[key]], compute)
const selectText = createFieldSelector('search', (search) => search.error)
«const select = createFieldSelector('search', (search) => [search.error])»
${row('const value = [useSelector(select), useSelector(selectText)]')}`,
    { change: type, has: "const select = createStableSelector(\n  [createFieldSelector('search'" },
  ],
  [
    'duplicate-instances',
    'instances that each component keeps',
    `const createLongest = () => createSelector([selectItems], (items) => Math.max(...items.map((item) => visit(item.title.length))))
${row('«const select = React.useMemo(createLongest, [])»\nconst value = useSelector(select)')}`
      .replace('React.useMemo', 'useMemo')
      .replace(/^/, "import { useMemo } from 'react'\n"),
    { rows: 10, saves: 'visits' },
  ],
  [
    'unstable-input',
    'a fallback',
    reading(
      'createSelector([selectItems, (state: RootState) => state.pinned ?? []], (items, pinned) => items.filter((item) => !visit(pinned.includes(item.id))))',
      ORDER,
    ),
    { change: tick, saves: 'visits' },
  ],
  [
    'new-argument',
    'an inline array',
    `«const select = createSelector([selectItems, (_: RootState, team: number[]) => team], (items, team) =>
  items.filter((item) => visit(team.includes(item.owner))).length)»
${row('const value = useSelector((state: RootState) => select(state, [1, 2]))')}`,
    { change: tick, saves: 'visits' },
  ],
  [
    'search-per-row',
    'a search by id',
    keyed('(items, id) => items.find((item) => visit(item.id === id))', 'value?.title'),
    { rows: 20, saves: 'visits' },
  ],
  [
    'search-per-row',
    'a filter by owner',
    keyed('(items, owner) => items.filter((item) => visit(item.owner === owner))', ORDER),
    { rows: 20 },
  ],
  [
    'search-per-row',
    'a filter by tag',
    keyed('(items, tag) => items.filter((item) => visit(item.tags.includes(tag)))', ORDER),
    { rows: 20, saves: 'visits' },
  ],
  [
    'whole-list',
    'a filter and a sort by one key',
    reading(
      `createSelector([selectItems, (state: RootState) => state.search.error], (items, error) =>
  items.filter((item) => visit(item.title !== error && item.owner > 0)).sort((a, b) => b.rank - a.rank))`,
      ORDER,
    ),
    { change: editRank, saves: 'visits', has: '(a, b) => b.rank - a.rank' },
  ],
  [
    'whole-list',
    'a sort in an object, from a slice',
    reading(
      `createSelector([(state: RootState) => state.feed], (feed) => ({
  items: [...feed.posts].sort((a, b) => visit(a.title.localeCompare(b.title))),
  total: feed.posts.length,
}))`,
      '[value.total, value.items.map((item) => item.title)]',
    ),
    {
      change: ({ feed }, time) => ({
        feed: { ...feed, posts: retitle({ items: feed.posts }, time).items },
      }),
      saves: 'visits',
    },
  ],
  [
    'whole-list',
    "lodash's orderBy",
    `declare function orderBy(items: Item[], keys: unknown[], orders: string[]): Item[] // lodash
${reading(
  `createSelector([selectItems, (state: RootState) => state.column], (items, column) =>
  orderBy(items, [(item: Item) => visit(item.owner), column], ['desc', 'asc']))`,
  ORDER,
)}`,
    {
      change: editRank,
      saves: 'visits',
      has: 'by: (item, column) => [visit(item.owner), item[column]]',
    },
  ],
  [
    'whole-list',
    'a filter with a destructured input and a type guard, and a name that the code would use',
    `const computed = 5
const createAppSelector = createSelector.withTypes<RootState>()
${reading(
  `createAppSelector([(state) => state.items, (state) => state.search], (items, { error }) =>
  items.filter((item): item is Item & { owner: 1 } => visit(item.owner === 1 && item.title !== error)).concat(ids(computed - 5) as never[]))`,
  'value.map(({ owner }) => owner satisfies 1)',
)}`,
    { saves: 'visits', has: 'computed_' },
  ],
  [
    'whole-list',
    'a map',
    reading(
      'createSelector([selectItems], (items) => items.map((item) => visit({ title: item.title })))',
      ORDER,
    ),
    { saves: 'visits', has: '{ id: (item) => item.id }' },
  ],
  [
    'whole-list',
    'a sum',
    reading(
      "createSelector([selectItems], (items) => items.reduce((sum, item) => sum + visit(item.title.split(' ').length), 0))",
    ),
    { size: 2000, saves: 'visits', has: 'createTotalSelector' },
  ],
  [
    'slow-selector',
    'a search in each hook',
    row(
      '«const value = useSelector((state: RootState) => state.items.find((item) => item.id === id))»',
      'value?.title',
    ),
    { rows: 20, change: tick, saves: 'reads' },
  ],
  [
    'slow-selector',
    'a slow hook',
    `const score = (items: Item[], owner: number) => items.filter((item) => visit(item.owner === owner)).length
${row('«const value = useSelector((state: RootState) => score(state.items, id))»')}`,
    { change: tick, saves: 'visits' },
  ],
  [
    'slow-selector',
    'a slow mapStateToProps',
    `const score = (items: Item[]) => items.filter(visit).length
const mapState = (state: RootState) => ({ score: score(state.items) })
«const Row = connect(mapState)(({ score }: { id: number; score: number }) => show(score))»`,
    { change: tick, saves: 'visits' },
  ],
  [
    'slow-selector',
    "a deep-equal memoizer of the app's own",
    `import { createSelectorCreator } from 'reselect'
const isEqual = (a: unknown[], b: unknown[]) => JSON.stringify(a, (_, value) => visit(value)) === JSON.stringify(b)
function memoize<Fn extends (...args: any[]) => any>(fn: Fn) {
  let last: [unknown[], unknown] | undefined
  return ((...args) => (last && isEqual(last[0], args) ? last : (last = [args, fn(...args)]))[1]) as Fn
}
const createDeepSelector = createSelectorCreator(memoize)
${reading('createDeepSelector([selectItems], (items) => items.length)')}`,
    { change: tick, saves: 'visits' },
  ],
  [
    'mutated-input',
    'a sort in place',
    reading(
      'createSelector([(state: RootState) => state.feed], (feed) => feed.posts.sort((a, b) => a.rank - b.rank))',
      ORDER,
    ),
    {
      change: ({ feed }, time) => ({
        feed: { ...feed, posts: retitle({ items: feed.posts }, time).items },
      }),
      size: 10,
      saves: 'mutations',
    },
  ],
]

/** As a user would: the imports and any declaration at the top level, and the rest in place. */
function paste(source, code) {
  const blocks = code.split('\n\n')
  const above = blocks.filter((block) => /^import|^\/\/ At the top level/m.test(block))
  const statement = blocks.filter((block) => !above.includes(block)).join('\n')
  return source
    .replace(/«[^]*»/, () => statement)
    .replace('const selectItems', (rest) => `${above.join('\n')}\n${rest}`)
}

function run(source, { change = retitle, size }) {
  const app = load(
    source
      .replace(/[«»]/g, '')
      .replace(/declare function orderBy.*/, "import { orderBy } from 'lodash'"),
  )
  const state = stateWith(size)
  const extra = { reads: 0 }
  Object.defineProperty(state.items, 'find', {
    value: (test) => (extra.reads++, [].find.call(state.items, test)),
  })
  const played = play(app.App, state, (state, time) => {
    if (time === 1) counts.renders = counts.visits = extra.reads = 0
    return change(state, time, app)
  })
  const mutations = state.feed.posts.filter(({ id }, index) => id !== index).length
  return { ...played, ...counts, ...extra, mutations }
}

const pasted = {}

it.each(APPS)(
  '%s: the code for %s shows the same page without the waste',
  (rule, _, body, options) => {
    const { rows, saves = 'renders', follow = (source) => source, lint, has = '' } = options
    const source = sourceOf(body, rows)
    const before = run(source, options)
    expect(before.findings).toMatchObject([{ rule, code: expect.stringContaining(has) }])
    const [{ code, fix, needlessRenders }] = before.findings
    if (lint) expect(fix).toContain(`eslint --fix does this, with the rule sameref/${lint}`)

    const fixed = follow(paste(source, code))
    pasted[`app-${Object.keys(pasted).length}.tsx`] = fixed
    const after = run(fixed, options)
    expect(after.texts).toEqual(before.texts)
    expect(after[saves]).toBeLessThan(before[saves] / 5)
    // For `connect`, its own wrapper renders too.
    const promised = body.includes('connect(') ? needlessRenders / 2 : needlessRenders
    if (promised > 0) expect(before.renders - after.renders).toBeGreaterThanOrEqual(promised)
    expect(after.findings).toEqual([])
  },
)

const SEARCH = '(items, id) => items.find((item) => item.id === id)'

it.each([
  ['a search with a default', keyed(`${SEARCH} ?? null`), { rows: 20 }],
  [
    "a search in each row's own instance",
    `const make = () => createSelector([selectItems, (_: RootState, id: number) => id], ${SEARCH})
${row('const select = React.useMemo(make, [])\nconst value = useSelector((state: RootState) => select(state, id))')}`,
    { rows: 20 },
  ],
  [
    'an input with a default value',
    reading(
      'createSelector([selectItems, (state: RootState) => state.pinned], (items, pinned = [1]) => items.filter((item) => !pinned.includes(item.owner)))',
    ),
    {},
  ],
  [
    'a sort whose input filters',
    reading(
      'createSelector([(state: RootState) => state.items.filter(visit)], (items) => [...items].sort((a, b) => a.rank - b.rank))',
    ),
    {},
  ],
  [
    "a filter from a library's creator",
    LIBRARY + reading('createTableSelector(table, (items) => items.filter((item) => item.owner))'),
    {},
  ],
  [
    'a list that is gone over twice',
    reading(`createSelector([selectItems], (items) => {
  const most = Math.max(...items.map((item) => item.rank))
  return items.map((item) => ({ share: item.rank / most }))
})`),
    {},
  ],
  [
    'a factory with a new array as its argument',
    `const make = (owners: number[]) => createSelector([selectItems], (items) => items.filter((item) => owners.includes(item.owner)).length)
${row('const count = useSelector(make([1, 2]))', `[count, ${USE_TIME}]`)}`,
    { change: tick },
  ],
  [
    'a slow mapStateToProps whose input keeps changing',
    `const mapState = (state: RootState) => ({ count: state.items.filter(visit).length })
const Row = connect(mapState)(({ count }: { count: number }) => show(count))`,
    {},
  ],
])('has a finding but no code for %s, since that would not be right', (_, body, options) => {
  const { findings } = run(sourceOf(body, options.rows), options)
  expect(findings).toMatchObject([{ code: undefined }])
})

it.each([
  [
    'a factory that is already kept, in a row that is reused for other ids',
    `import { selectorFor } from 'sameref'
const make = (id: number) => createSelector([selectItems], (items) => items.some((item) => item.id === id))
export const App = () => {
  const time = ${USE_TIME}
  const isThere = useSelector(selectorFor(make, time))
  return show([isThere, time])
}`,
    { change: tick },
  ],
  [
    'a list that follows a list of ids, in which a row is dragged',
    `const selectOrder = createSelector([(state: RootState) => state.time], (time) => ids(1000).with(time, time + 1).with(time + 1, time))
const select = createSelector([selectItems, selectOrder], (items, order) => order.map((id) => items[id]))
${row('const value = useSelector(select)', ORDER)}`,
    { change: tick },
  ],
  ['a lookup by index', keyed('(items, id) => items[id]', 'value?.title'), { rows: 20 }],
  [
    'a value for an effect without dependencies',
    row(
      `const time = ${USE_TIME}\nReact.useEffect(() => void (document.title = String(time)))`,
      'id',
    ),
    { rows: 20, change: tick },
  ],
])('has no finding for %s', (_, body, options) => {
  expect(run(sourceOf(body, options.rows), options).findings).toEqual([])
})

it('sends instances that agree on a constant, and never read the list, to narrower inputs', () => {
  const app = (input, isLoading) =>
    sourceOf(
      `const make = (id: number) => createSelector([(state: RootState) => ${input}], (feed) => visit(${isLoading}) ? id : 'idle')
${row('const value = useSelector(React.useMemo(() => make(id), [id]))')}`,
      20,
    )
  const change = ({ feed }, time) => ({
    feed: { ...feed, posts: retitle({ items: feed.posts }, time).items },
  })
  const before = run(app('state.feed', 'feed.isLoading'), { change })
  expect(before.findings).toMatchObject([
    { rule: 'search-per-row', fix: expect.stringMatching(/in posts\. If it does not read them/) },
  ])
  const after = run(app('state.feed.isLoading', 'feed'), { change })
  expect([before.visits, after.visits, after.findings]).toEqual([200, 0, []])
})

it('type-checks all that was pasted', () => {
  expect(Object.keys(pasted)).toHaveLength(APPS.length)
  const options = { jsx: 'react', noUnusedLocals: false, noUnusedParameters: false }
  expect(compile(writeProject({ ...pasted, 'kit.ts': KIT }, options))).toBe('')
})

it('has code for each rule whose fix has a known form, and a section of the docs for every rule', () => {
  const ids = RULES.map(({ id }) => id)
  expect(ids.filter((id) => !APPS.some(([rule]) => rule === id))).toEqual(['unshown-change'])
  const headings = [...readFileSync('docs/findings.md', 'utf8').matchAll(/^## ([a-z-]+)$/gm)]
  expect(headings.map(([, id]) => id).sort()).toEqual(ids.sort())
})
