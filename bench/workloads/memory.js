import { mapValues, range } from '../data.js'
import { creators } from '../libraries.js'
import { heapSize, nextTask } from '../../harness/heap.js'

const payload = (kilobytes) => Array(kilobytes * 128).fill(0.5)

/** `scenario` returns what the app would still hold. */
function retained(scenario) {
  const { sameref, reselect } = creators
  return mapValues({ sameref, reselect }, (create) => () => ({
    async measure() {
      const before = await heapSize()
      globalThis.held = await scenario(create)
      return { value: (await heapSize()) - before }
    },
  }))
}

async function oneOffKeys(create) {
  const select = create([(state) => state.slice, (_, key) => key], () => payload(1))
  const state = { slice: {} }
  for (let key = 0; key < 200_000; key++) {
    select(state, key)
    if (key % 1000 === 0) await nextTask()
  }
  return [select, state]
}

function oneOffStates(create) {
  const select = create([(state) => state.slice, (_, key) => key], (slice, key) => ({
    key,
    size: slice.length,
  }))
  for (let key = 0; key < 2000; key++) select({ slice: payload(100) }, key)
  return select
}

const idleSelectors = (create) =>
  range(1000).map((n) => {
    const select = create([(state) => state.n], (n) => ({ n }))
    select({ n, slice: payload(100) })
    return select
  })

export default {
  'memory-keys': {
    title: '200,000 one-off keys on one state, 1 kB results',
    unit: 'bytes',
    contenders: retained(oneOffKeys),
  },
  'memory-states': {
    title: '2,000 states with a 100 kB slice, each read once under a new key',
    unit: 'bytes',
    contenders: retained(oneOffStates),
  },
  'memory-idle': {
    title: '1,000 idle selectors, each last called on another 100 kB state',
    unit: 'bytes',
    contenders: retained(idleSelectors),
  },
}
