import { useEffect, useMemo, useSyncExternalStore } from 'react'
import { HookMonitor, type HookOptions } from '../checks/hook-monitor'
import type { DevModeChecks } from '../checks/settings'
import { sameSelector, type RowSelector } from '../engine/rows'
import type { Loop } from '../store/loop'
import { Subscriber, UNREAD, type Reading } from '../store/subscriber'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import { NONE, type Equal } from '../support/values'

/** What a provider gives its hooks. */
export interface Source {
  loop: Loop
  store: { getState(): unknown }
  /** The state to render on the server and to hydrate with, if not the store's. */
  serverState?: unknown
  devModeChecks?: DevModeChecks
}

/** One render's selector and value. A render that is thrown away takes its reading with it. */
interface HookReading extends Reading {
  readonly equal: Equal
  /** What the component gets: `selected`, or an earlier value that is equal to it. */
  shown: unknown
  /** The `selected` that `shown` was last held against. */
  compared: unknown
}

/** What lasts from one render to the next. */
interface Hook {
  readonly subscriber: Subscriber
  subscribe: (wake: () => void) => () => void
  /** Gives a reading's value on the store's current state. */
  read: (reading: HookReading) => unknown
  committed?: HookReading
}

/** The version of `serverState`. The store's own versions count up from 1. */
const SERVER_VERSION = -1

const createHook = (source: Source): Hook => {
  // React hands over the function to wake it with when it subscribes.
  const subscriber = new Subscriber(undefined!)
  const hook: Hook = {
    subscriber,
    subscribe(wake) {
      subscriber.wake = wake
      return () => source.loop.leave(subscriber)
    },
    read(reading) {
      source.loop.refresh(subscriber, reading)
      return valueOf(reading)
    },
    committed: undefined,
  }
  if (DEV && process.env.NODE_ENV !== 'production') {
    const monitor = new HookMonitor(source.store)
    subscriber.monitor = monitor
    hook.subscribe = monitor.wrapSubscribe(hook.subscribe)
    hook.read = monitor.wrapRead(hook.read, (reading) => reading === hook.committed)
  }
  return hook
}

const readingFor = ({ committed }: Hook, selector: RowSelector, equal: Equal): HookReading => {
  const kept = committed && sameSelector(committed.selector, selector) ? committed : undefined
  if (kept?.equal === equal) return kept
  // Where only the equality function is new, the selector need not run again.
  return {
    selector,
    version: kept ? kept.version : UNREAD,
    selected: kept?.selected,
    equal,
    shown: committed ? committed.shown : NONE,
    compared: NONE,
  }
}

const valueOf = (reading: HookReading): unknown => {
  const { selected, shown, equal } = reading
  if (!Object.is(selected, reading.compared)) {
    if (shown === NONE || !equal(shown, selected)) reading.shown = selected
    reading.compared = selected
  }
  return reading.shown
}

const readServer = (hook: Hook, reading: HookReading, { store, serverState }: Source): unknown => {
  if (serverState === undefined || serverState === store.getState()) return hook.read(reading)
  if (reading.version !== SERVER_VERSION) {
    reading.selected = reading.selector(serverState)
    reading.version = SERVER_VERSION
  }
  return valueOf(reading)
}

/** The hook under every `useSelector`. */
export function useSelection(
  source: Source,
  selector: RowSelector,
  equal: Equal,
  options: HookOptions | Equal | undefined,
): unknown {
  assertFunction(selector, 'the selector given to useSelector')
  const hook = useMemo(() => createHook(source), [source.loop])
  if (DEV && process.env.NODE_ENV !== 'production') {
    assertFunction(equal, 'equalityFn')
    hook.subscriber.monitor?.rendering(selector, source.devModeChecks, options)
  }

  const reading = readingFor(hook, selector, equal)
  // These must be new functions on each render. With one that it has seen, React can fail to note
  // the value that it rendered: 18 after a state update during render, 19.2 under a hidden Activity.
  const value = useSyncExternalStore(
    hook.subscribe,
    () => hook.read(reading),
    () => readServer(hook, reading, source),
  )
  // Declared after the hook above, so that React has subscribed and read again by the time it runs.
  useEffect(() => {
    hook.committed = reading
    source.loop.follow(hook.subscriber, reading)
  }, [reading])
  if (DEV && process.env.NODE_ENV !== 'production') hook.subscriber.monitor?.rendered(value)
  return value
}
