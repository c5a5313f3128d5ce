// npm run soak -- [dispatches]
// Churns keys, watchers, mounted components and errors over every kind of selector and cache,
// holds each result to a plain function's, and fails if a reference changes or the heap grows.
import { Window } from 'happy-dom'
import { heapSize, nextTask } from '../harness/heap.js'

process.env.NODE_ENV = 'production'
const { createElement } = await import('react')
const { flushSync } = await import('react-dom')
const { createRoot } = await import('react-dom/client')
const { legacy_createStore } = await import('redux')
const { watch } = await import('sameref')
const { Provider, useSelector } = await import('sameref/react')
const { createChain, createSubjects, expected, KEEP_REFERENCES, POISON } =
  await import('./soak-subjects.js')

globalThis.window = new Window()

const DISPATCHES = Number(process.argv[2] ?? 1_000_000)
const CHECKPOINTS = 10
const MAX_GROWTH = 2e6
const LIVE_ROWS = 24
const FLOOD = 20_000

if (!Number.isInteger(DISPATCHES / CHECKPOINTS) || DISPATCHES < 10_000) {
  console.error('The number of dispatches must be a multiple of 10, and at least 10000.')
  process.exit(1)
}

let seed = 1
const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below

/** The live ids are a window that slides, so keys are born and die for the whole run. */
function change(state) {
  const rows = new Map(state.rows)
  // Calm spells let rows outlive a cache's patience, so that entries are cooled and come back.
  const calm = state.tick % 2000 < 1000
  const roll = random(calm ? 3 : 10)
  state = { ...state, tick: state.tick + 1 }
  if (roll < 2) return state
  if (roll < 3) return { ...state, scale: random(12) }
  if (roll < 8)
    return { ...state, rows: rows.set(state.first + random(LIVE_ROWS), { n: random(POISON + 1) }) }
  rows.delete(state.first)
  return { ...state, rows, first: state.first + 1 }
}

const stores = [0, 1].map(() =>
  legacy_createStore((state, action) => (action.type === 'change' ? change(state) : state), {
    rows: new Map(),
    tick: 0,
    first: 0,
    scale: 1,
  }),
)
const subjects = Object.entries(createSubjects())
const chain = createChain()
const counts = { checks: 0, references: 0, errors: 0 }

function attempt(read) {
  try {
    return read()?.n
  } catch (error) {
    if (error.message !== 'poisoned') throw error
    counts.errors++
    return 'error'
  }
}

function check(name, actual, state, id) {
  counts.checks++
  const wanted = attempt(() => expected(state, id))
  if (actual !== wanted)
    throw new Error(`${name} gave ${actual} for row ${id}, and the plain function gives ${wanted}.`)
}

/** For each row: the results that were given for it, by subject and scale. */
const given = new WeakMap()
const resets = new Map()

function checkReference(name, result, state, id) {
  const row = state.rows.get(id)
  if (!row || !KEEP_REFERENCES.has(name)) return result
  if (!given.has(row)) given.set(row, new Map())
  const key = `${name} ${state.scale} ${resets.get(name)}`
  const earlier = given.get(row).get(key)
  if (earlier) counts.references++
  if (earlier && earlier !== result) throw new Error(`${name} gave a new reference for row ${id}.`)
  given.get(row).set(key, result)
  return result
}

/** Mostly a live id, and sometimes one that has left or is yet to come. */
const idIn = (state) => state.first - 2 + random(LIVE_ROWS + 4)

function read([name, select], state, id) {
  const attempted = attempt(() => checkReference(name, select(state, id), state, id))
  check(name, attempted, state, id)
}

/** Makes a subject drop one row, or all. The bridges have other names for that. */
function drop([name, select], state, id) {
  resets.set(name, (resets.get(name) ?? 0) + 1)
  if (id === undefined) (select.clearCache ?? select.clear)?.()
  else (select.removeMatchingSelector ?? select.forget)?.(state, id)
}

function poke(subject, state) {
  const roll = random(400)
  if (roll < 10) drop(subject, state, roll === 0 ? undefined : idIn(state))
  for (let count = 0; count < 3; count++) read(subject, state, idIn(state))
}

/** Crowds the live rows out with one-off keys on a single state, twice, and drops some in between. */
function flood(subject, state) {
  for (const round of [1, 2]) {
    for (const id of state.rows.keys()) {
      read(subject, state, id)
      if (round === 2 && random(2)) drop(subject, state, id)
    }
    for (let key = 0; key < FLOOD; key++) read(subject, state, -round * FLOOD - key)
  }
  const next = { ...state }
  for (const id of state.rows.keys()) read(subject, next, id)
}

/** Reads one stage of the chain, which is then any number of edits behind. */
function pokeChain(state) {
  const [name, select, plain] = chain[random(chain.length)]
  const key = random(6)
  const roll = random(400)
  if (roll === 0) select.clear()
  else if (roll < 5) select.forget(state, key)
  const [actual, wanted] = [select(state, key), plain(state, key)]
  counts.checks++
  if (actual.length !== wanted.length || actual.some((row, index) => row !== wanted[index]))
    throw new Error(`The ${name} selector differs from its plain version.`)
}

function pick(store) {
  const [name, select] = subjects[random(subjects.length)]
  const id = idIn(store.getState())
  return { name, id, select: select.for?.(id) ?? ((state) => select(state, id)) }
}

function startWatcher(store) {
  const watcher = { ...pick(store), store, value: 'error', stop() {} }
  attempt(() => {
    watcher.value = watcher.select(store.getState())?.n
    watcher.stop = watch(store, watcher.select, (row) => (watcher.value = row?.n))
    watcher.started = true
  })
  return watcher
}

/** A hook's error would take the tree down, so these rows catch it in their selectors. */
function Row({ row }) {
  row.value = useSelector((state) => attempt(() => row.select(state)))
  return null
}

const root = createRoot(window.document.createElement('div'))
const watchers = []
const mounted = []

function step(time) {
  const store = stores[random(2)]
  if (time % 3 === 0) {
    const slot = random(Math.min(12, watchers.length + 1))
    watchers[slot]?.stop()
    watchers[slot] = startWatcher(store)
  }
  flushSync(() => {
    if (time % 10 === 0) {
      mounted[random(Math.min(8, mounted.length + 1))] = { ...pick(stores[0]), key: time }
      root.render(
        createElement(
          Provider,
          { store: stores[0] },
          mounted.map((row) => createElement(Row, { key: row.key, row })),
        ),
      )
    }
    attempt(() => void store.dispatch({ type: 'change' }))
  })

  const subject = subjects[random(subjects.length)]
  if (time % 5000 === 2500) flood(subject, store.getState())
  else poke(subject, store.getState())
  pokeChain(store.getState())
  for (const row of mounted) check(`mounted ${row.name}`, row.value, stores[0].getState(), row.id)
  for (const { name, value, store, id, started } of watchers) {
    // While its selector throws, a watcher keeps its last value.
    if (started && store.getState().rows.get(id)?.n !== POISON)
      check(`watched ${name}`, value, store.getState(), id)
  }
}

const heaps = []
for (let time = 1; time <= DISPATCHES; time++) {
  step(time)
  if (time % 1000 === 0) await nextTask()
  if (time % (DISPATCHES / CHECKPOINTS) === 0) {
    heaps.push(await heapSize())
    console.log(
      `${time} dispatches, ${counts.checks} checks, ${counts.references} references compared, ${counts.errors} errors thrown on purpose, heap ${(heaps.at(-1) / 1e6).toFixed(1)} MB`,
    )
  }
}

const growth = Math.max(...heaps.slice(-3)) - Math.max(...heaps.slice(0, 3))
console.log(
  `No wrong result. The heap changed by ${(growth / 1e6).toFixed(1)} MB between the first and the last three readings.`,
)
process.exit(growth > MAX_GROWTH ? 1 : 0)
