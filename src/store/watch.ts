import { assertFunction } from '../support/errors'
import { assertStore, loopOf, type Store } from './loop'
import { Subscriber, UNREAD, type Reading } from './subscriber'

/**
 * The options of `watch`.
 *
 * @example
 * const options: WatchOptions<string[]> = { equalityFn: shallowEqual }
 */
export interface WatchOptions<Value> {
  /** While it holds between the last reported value and the new one, the listener is not called. */
  equalityFn?(previous: Value, next: Value): boolean
}

class Watcher extends Subscriber {
  constructor(readonly notify: () => void) {
    super()
  }
}

/**
 * Calls `listener` each time the selector's value changes. Returns a function that stops it.
 *
 * @example
 * const stop = watch(store, selectTodos, (todos, previous) => console.log(todos, previous))
 */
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

  const loop = loopOf(store)
  const reading = { selector, version: UNREAD, selected: undefined } as Reading
  const subscriber = new Watcher(() => {
    loop.refresh(subscriber, reading)
    const previous = reported
    const value = reading.selected as Value
    if (Object.is(previous, value) || equal(previous, value)) return
    reported = value
    listener(value, previous)
  })
  loop.refresh(subscriber, reading)
  let reported = reading.selected as Value
  loop.admit(subscriber)
  loop.follow(subscriber, reading)
  return () => loop.leave(subscriber)
}
