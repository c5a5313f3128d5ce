import type { Bound } from '../selectors/binding'
import { assertFunction } from '../support/errors'
import { NONE } from '../support/values'
import { assertStore } from './assert-store'
import type { Reading } from './group'
import { hubOf, type Store } from './hub'

export interface WatchOptions<Value> {
  /** While it holds between the last reported value and the new one, the listener is not called. */
  equalityFn?(previous: Value, next: Value): boolean
}

/** Calls `listener` each time the selector's value changes. Returns a function that stops it. */
export function watch<State, Value>(
  store: Store<State>,
  selector: (state: State) => Value,
  listener: (value: Value, previous: Value) => void,
  options?: WatchOptions<NoInfer<Value>>,
): () => void {
  const equal = options?.equalityFn ?? Object.is
  assertStore(store)
  assertFunction(selector, 'the selector given to watch')
  assertFunction(listener, 'the listener given to watch')
  assertFunction(equal, 'equalityFn')

  const hub = hubOf(store)
  const reading: Reading = { selector: selector as Bound, version: 0, selected: NONE }
  hub.refresh(reading)
  let reported = reading.selected as Value

  const close = hub.open()
  const leave = hub.join(reading, () => {
    hub.refresh(reading)
    const previous = reported
    const value = reading.selected as Value
    if (!Object.is(previous, value) && !equal(previous, value))
      listener((reported = value), previous)
  })

  let watching = true
  return () => {
    if (!watching) return
    watching = false
    leave()
    close()
  }
}
