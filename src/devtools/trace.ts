import { observers, type Observer } from '../instrument/events'
import { untimed } from '../instrument/timing'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import { sayNothingToShow } from './production'
import { changedInputsOf } from './record/reasons'
import { isRebuilt } from './values/compare'

/**
 * One recomputation.
 *
 * @example
 * trace(({ name, durationMs }: TraceEvent) => console.log(name, durationMs))
 */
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

/**
 * Calls `listener` after each recomputation of any selector. Returns a function that stops it.
 *
 * @example
 * const stop = trace(
 *   ({ name, wasted }) => wasted && console.log(`${name} returned an equal result`),
 * )
 */
export function trace(listener: (event: TraceEvent) => void): () => void {
  assertFunction(listener, 'the listener given to trace')
  if (DEV && process.env.NODE_ENV !== 'production') {
    const observer: Observer = {
      computed(selector, computation, { durationMs }) {
        const { args, previousResult, result } = computation
        try {
          untimed(() =>
            listener({
              name: selector.name(),
              args: [...args],
              changedInputs: changedInputsOf(computation),
              wasted: isRebuilt(previousResult, result),
              durationMs,
            }),
          )
        } catch (error) {
          // Watching a selector must not change what it does.
          console.error('sameref: a trace listener threw.', error)
        }
      },
    }
    observers.add(observer)
    return () => void observers.delete(observer)
  }
  sayNothingToShow()
  return () => {}
}
