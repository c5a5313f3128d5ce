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
  /** For a library whose hooks call an equality function, and tell React of a change, in other ways. */
  adaptEqual?: (equal: Equal) => Equal
  useReading?: (hook: Hook, reading: HookReading) => unknown
}

/** One render's selector and value. A render that is thrown away takes its reading with it. */
export interface HookReading extends Reading {
  readonly equal: Equal
  /** What the component gets: `selected`, or an earlier value that is equal to it. */
  shown: unknown
  /** The `selected` that `shown` was last held against. */
  compared: unknown
}

/** The version of `serverState`. The store's own versions count up from 1. */
const SERVER_VERSION = -1

const valueOf = (reading: HookReading): unknown => {
  const { selected, shown, equal } = reading
  if (!Object.is(selected, reading.compared)) {
    if (shown === NONE || !equal(shown, selected)) reading.shown = selected
    reading.compared = selected
  }
  return reading.shown
}

/** What lasts from one render to the next. */
export class Hook {
  /** React hands over the function to wake it with when it subscribes. */
  readonly subscriber = new Subscriber(undefined!)
  private committed: HookReading | undefined = undefined
  declare readonly monitor?: HookMonitor

  constructor(
    private readonly loop: Loop,
    store: Source['store'],
  ) {
    if (DEV && process.env.NODE_ENV !== 'production')
      this.monitor = this.subscriber.monitor = new HookMonitor(store)
  }

  readonly subscribe = (wake: () => void): (() => void) => {
    this.subscriber.wake = wake
    if (DEV && process.env.NODE_ENV !== 'production') this.monitor?.mounted(true)
    return () => {
      this.loop.leave(this.subscriber)
      if (DEV && process.env.NODE_ENV !== 'production') this.monitor?.mounted(false)
    }
  }

  readingFor(selector: RowSelector, equal: Equal): HookReading {
    const { committed } = this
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

  /** Gives a reading's value on the store's current state. */
  read(reading: HookReading): unknown {
    const { version } = reading
    this.loop.refresh(this.subscriber, reading)
    if (DEV && process.env.NODE_ENV !== 'production' && reading.version !== version)
      this.monitor?.read(reading, reading === this.committed)
    return valueOf(reading)
  }

  readOnServer(reading: HookReading, { store, serverState }: Source): unknown {
    if (serverState === undefined || serverState === store.getState()) return this.read(reading)
    if (reading.version !== SERVER_VERSION) {
      reading.selected = reading.selector(serverState)
      reading.version = SERVER_VERSION
    }
    return valueOf(reading)
  }

  commit(reading: HookReading): void {
    this.committed = reading
    this.loop.follow(this.subscriber, reading)
  }
}

function useReading(hook: Hook, reading: HookReading, source: Source): unknown {
  // These must be new functions on each render. With one that it has seen, React can fail to note
  // the value that it rendered: 18 after a state update during render, 19.2 under a hidden Activity.
  const value = useSyncExternalStore(
    hook.subscribe,
    () => hook.read(reading),
    () => hook.readOnServer(reading, source),
  )
  // Declared after the hook above, so that React has subscribed and read again by the time it runs.
  useEffect(() => hook.commit(reading), [reading])
  return value
}

/** The hook under every `useSelector`. */
export function useSelection(
  source: Source,
  selector: RowSelector,
  equal: Equal,
  options: HookOptions | Equal | undefined,
): unknown {
  assertFunction(selector, 'the selector given to useSelector')
  const hook = useMemo(() => new Hook(source.loop, source.store), [source.loop])
  if (DEV && process.env.NODE_ENV !== 'production') {
    assertFunction(equal, 'equalityFn')
    hook.monitor?.rendering(selector, source.devModeChecks, options)
  }
  const reading = hook.readingFor(selector, equal)
  // The installed library decides which, so it is the same on every render.
  const value = source.useReading
    ? source.useReading(hook, reading)
    : useReading(hook, reading, source)
  if (DEV && process.env.NODE_ENV !== 'production') hook.monitor?.rendered(value)
  return value
}
