import { legacy_createStore } from 'redux'

export { allowMessages, warnings } from './console'

export const inDevelopment = process.env.NODE_ENV !== 'production'

export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

/** A WeakRef keeps its target until the task ends, so each collection waits for the next one. */
export async function collect() {
  for (let round = 0; round < 2; round++) {
    await nextTask()
    globalThis.gc()
  }
}

export async function countAlive(refs) {
  await collect()
  return refs.filter((ref) => ref.deref() !== undefined).length
}

export const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index)

/** A real Redux store that merges patches, and counts its subscriptions. */
export function createStore(initial) {
  const redux = legacy_createStore(
    (state, action) => (action.next ? action.next(state) : state),
    initial,
  )
  const store = {
    ...redux,
    subscriptions: 0,
    set: (patch) => void redux.dispatch({ type: 'set', next: (state) => ({ ...state, ...patch }) }),
    replace: (next) => void redux.dispatch({ type: 'replace', next: () => next }),
    subscribe(listener) {
      store.subscriptions++
      const unsubscribe = redux.subscribe(listener)
      return () => {
        store.subscriptions--
        unsubscribe()
      }
    },
  }
  return store
}

/** A store that, like Redux Toolkit's auto-batching, tells its listeners later. */
export function createBatchingStore(state) {
  const listeners = new Set()
  return {
    getState: () => state,
    get subscriptions() {
      return listeners.size
    },
    subscribe: (listener) => (listeners.add(listener), () => void listeners.delete(listener)),
    setQuietly: (patch) => void (state = { ...state, ...patch }),
    notify: () => listeners.forEach((listener) => listener()),
  }
}

export const without = (record, id) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => key !== String(id)))

export const rowsById = (count) =>
  Object.fromEntries(range(count).map((id) => [id, { id, text: `row ${id}` }]))
