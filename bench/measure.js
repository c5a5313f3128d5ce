import { nextTask } from '../harness/heap.js'

const WARM_UP_MS = 300
const MEASURE_MS = 500
const MIN_RUNS = 3

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/**
 * Gives the mean time of an operation in nanoseconds, so that garbage collection counts, and what
 * the first runs returned, which must be the same for all contenders.
 */
export async function time({ prepare, run, operations, note }) {
  const answers = []
  async function runFor(duration) {
    const end = performance.now() + duration
    let [elapsed, runs] = [0, 0]
    while (runs < MIN_RUNS || performance.now() < end) {
      const input = prepare?.()
      const start = performance.now()
      const answer = run(input)
      elapsed += performance.now() - start
      if (answers.length < MIN_RUNS) answers.push(answer)
      runs++
      await nextTask()
    }
    return (elapsed / runs / operations) * 1e6
  }
  await runFor(WARM_UP_MS)
  return { value: await runFor(MEASURE_MS), answers, note: note?.() }
}
