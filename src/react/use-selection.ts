import { useEffect, useRef, useSyncExternalStore } from 'react'
import type { RowSelector } from '../engine/rows'
import type { DevModeChecks, HookOptions } from '../instrument/probe'
import type { Loop } from '../store/loop'
import { assertFunction } from '../support/errors'
import { strictEqual, type Equal } from '../support/values'
import { Hook, valueOf, type HookReading, type Picker } from './hook'

/** What a provider passes to its hooks. */
export interface Source {
  loop: Loop
  store: { getState(): unknown }
  /** The state to render on the server and to hydrate with, if not the store's. */
  serverState?: unknown
  devModeChecks?: DevModeChecks
  /** react-redux ignores a check that it does not know, and may add some. */
  isBridge?: boolean
  /** react-redux 8.1 and later take whatever is not a function for options, such as a stray id. */
  takesAnyOptions?: boolean
  /** For a library whose hooks call an equality function, and tell React of a change, in other ways. */
  adaptEqual?: (equal: Equal) => Equal
  useStore?: (subscribe: Hook['subscribe'], getSnapshot: () => unknown) => unknown
}

/** The version of `serverState`. The store's own versions count up from 1. */
const SERVER_VERSION = -1

const readServerState = (reading: HookReading, serverState: unknown): unknown => {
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
  pick?: Picker,
): unknown {
  assertFunction(selector, 'the selector given to useSelector')
  const { loop, store, serverState, useStore = useSyncExternalStore } = source
  const ref = useRef<Hook>(undefined)
  if (ref.current?.loop !== loop) {
    const hasEffect = ref.current?.hasEffect ?? (equal !== Object.is && equal !== strictEqual)
    ref.current = new Hook(loop, hasEffect)
  }
  const hook = ref.current
  hook.monitor?.rendering(selector, equal, source, options)

  const reading = hook.readingFor(selector, equal, pick)
  // This must be a new function on each render. With one that it has seen, React can fail to note
  // the value that it rendered: 18 after a state update during render, 19.2 under a hidden Activity.
  const getSnapshot = (): unknown => hook.snapshot(reading)
  const getServerSnapshot =
    serverState === undefined || serverState === store.getState()
      ? getSnapshot
      : readServerState.bind(null, reading, serverState)
  hook.isRendering = true
  try {
    const value = useStore(hook.subscribe, getSnapshot, getServerSnapshot)
    // The first render decides this for good.
    if (hook.hasEffect) useEffect(() => hook.commit(reading), [reading])
    hook.monitor?.rendered(value, store, ref)
    return value
  } finally {
    hook.isRendering = false
  }
}
