const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 2000]

/** The app gets this many times as long as the work took. */
const PAUSE_FACTOR = 100

/** Does `work` again and again, less often the longer it takes. Returns a function that stops it. */
export function repeat(work: () => void): () => void {
  let timer = setTimeout(run, SHORTEST_PAUSE_MS)
  let hasFailed = false

  function run(): void {
    const startedAt = performance.now()
    try {
      work()
    } catch (error) {
      // Uncaught, it would be taken for an error of the app.
      if (!hasFailed) console.error('sameref: the inspector could not redraw its panel.', error)
      hasFailed = true
    }
    const pause = (performance.now() - startedAt) * PAUSE_FACTOR
    timer = setTimeout(run, Math.min(Math.max(pause, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS))
  }

  return () => clearTimeout(timer)
}
