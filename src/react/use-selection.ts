import { useEffect, useMemo, useSyncExternalStore } from 'react'
import { createHookChecks, type HookCheck } from '../checks/hook-checks'
import { overrideChecks, type DevModeChecks } from '../checks/settings'
import type { Bound } from '../selectors/binding'
import type { Reading } from '../store/group'
import type { Hub } from '../store/hub'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import { NONE, type Equal } from '../support/values'

/** Where a hook reads from. */
export interface Source {
  hub: Hub
  store: { getState(): unknown }
  /** The state to render on the server and to hydrate with, if not the store's. */
  serverState?: unknown
  devModeChecks?: DevModeChecks
}

/** One render's selector. A render that is thrown away takes its reader with it. */
interface Reader extends Reading {
  /** `selected`, or an earlier value that is equal to it. */
  value: unknown
  equal: Equal
  get: () => unknown
  getOnServer: () => unknown
}

/** What lasts from one render to the next. */
interface Subscriber {
  subscribe: (wake: () => void) => () => void
  wake: () => void
  committed: Reader | undefined
}

/** The version of a reading of `serverState`. */
const SERVER = -1

/** Two results of one `select.for(id)` are one selector, so such a row keeps its place in the loop. */
const sameSelector = (a: Bound, b: Bound): boolean =>
  a === b ||
  (!!a.sameref && a.sameref.select === b.sameref?.select && Object.is(a.sameref.id, b.sameref.id))

function createReader(
  { hub, store, serverState }: Source,
  selector: Bound,
  equal: Equal,
  committed: Reader | undefined,
  check: HookCheck | undefined,
): Reader {
  // Only the equality function is new: the selector need not run again.
  const kept = committed?.selector === selector ? committed : undefined
  let compared = NONE

  function settle(): unknown {
    const { selected, value } = reader
    if (!Object.is(selected, compared)) {
      if (value === NONE || !equal(value, selected)) reader.value = selected
      compared = selected
    }
    return reader.value
  }

  const reader: Reader = {
    selector,
    equal,
    version: kept ? kept.version : 0,
    selected: kept?.selected,
    value: committed ? committed.value : NONE,
    get() {
      const ran = hub.refresh(reader)
      if (DEV && process.env.NODE_ENV !== 'production' && ran)
        check?.(store.getState(), reader.selected)
      return settle()
    },
    getOnServer() {
      if (serverState === undefined || serverState === store.getState()) return reader.get()
      if (reader.version !== SERVER) {
        reader.selected = selector(serverState)
        reader.version = SERVER
      }
      return settle()
    },
  }
  return reader
}

function createSubscriber(hub: Hub): Subscriber {
  const subscriber: Subscriber = {
    subscribe(wake) {
      subscriber.wake = wake
      return hub.open()
    },
    wake: undefined!,
    committed: undefined,
  }
  return subscriber
}

/** The hook under every `useSelector`. */
export function useSelection(
  source: Source,
  selector: Bound,
  equal: Equal,
  devModeChecks?: DevModeChecks,
): unknown {
  assertFunction(selector, 'the selector given to useSelector')
  assertFunction(equal, 'equalityFn')
  const { hub } = source
  let check: HookCheck | undefined
  if (DEV && process.env.NODE_ENV !== 'production') {
    const checksFor = useMemo(() => createHookChecks(source.store), [hub])
    check = checksFor(selector, equal, overrideChecks(source.devModeChecks, devModeChecks))
  }

  const subscriber = useMemo(() => createSubscriber(hub), [hub])
  const { committed } = subscriber
  const reader =
    committed?.equal === equal && sameSelector(committed.selector, selector)
      ? committed
      : createReader(source, selector, equal, committed, check)
  const value = useSyncExternalStore(subscriber.subscribe, reader.get, reader.getOnServer)
  // Declared after the hook above, so that React has subscribed by the time it runs.
  useEffect(() => hub.join((subscriber.committed = reader), subscriber.wake), [reader])
  return value
}
