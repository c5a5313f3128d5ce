import { observers, type Observer } from '../instrument/events'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import { sayNothingToShow } from './production'
import { isRebuilt } from './record/compare'

export interface TraceEvent {
  name: string
  /** The arguments after the state. */
  args: unknown[]
  /** The positions of the inputs that changed. Empty on a key's first computation. */
  changedInputs: number[]
  /** The result is a new reference, yet deeply equal to this key's previous one. */
  wasted: boolean
  durationMs: number
}

/** Attaches to the core's hook. Returns a function that detaches. */
export function observe(observer: Observer): () => void {
  if (DEV && process.env.NODE_ENV !== 'production') {
    observers.add(observer)
    return () => void observers.delete(observer)
  }
  sayNothingToShow()
  return () => {}
}

/** Calls `listener` after each recomputation of any selector. Returns a function that stops it. */
export function trace(listener: (event: TraceEvent) => void): () => void {
  assertFunction(listener, 'the listener given to trace')
  return observe({
    recomputed(event) {
      const { selector, args, changedInputs, durationMs, previous, result } = event
      try {
        listener({
          name: selector.name(),
          args: [...args],
          changedInputs: [...changedInputs],
          wasted: !!previous && isRebuilt(previous.result, result),
          durationMs,
        })
      } catch (error) {
        // Watching a selector must not change what it does.
        console.error('sameref: a trace listener threw.', error)
      }
    },
  })
}
