// Measures one build of the app: the time from dispatch to commit, or the heap that it then holds.
import { document } from './browser-globals.js' // first: the libraries look for a DOM as they load
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { createInspector } from 'sameref/devtools'
import { heapSize, nextTask } from '../../harness/heap.js'
import { App } from './app.js'
import { createStore, MIX } from './store.js'

const WARM_UP_ROUNDS = 10
const ROUNDS = 20

async function main(id, contender) {
  if (contender.endsWith('inspected')) createInspector()
  const container = document.createElement('div')
  const before = await heapSize()
  const store = createStore()
  flushSync(() => createRoot(container).render(createElement(App, { store })))
  while (container.textContent.includes('loading')) await nextTask()

  // Every build gets the same actions, since the state changes with them.
  let [time, elapsed] = [0, 0]
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const create of MIX) {
      const action = create(++time)
      const start = performance.now()
      flushSync(() => store.dispatch(action))
      // An inspector finishes its work in a microtask.
      await Promise.resolve()
      if (round >= 0) elapsed += performance.now() - start
      await nextTask()
    }
  }
  const value =
    id === 'app-heap' ? (await heapSize()) - before : (elapsed / ROUNDS / MIX.length) * 1e6
  return { value, answers: [container.textContent, store.getState().ui.draft] }
}

main(...process.argv.slice(2)).then((result) =>
  process.stdout.write(JSON.stringify(result), () => process.exit()),
)
