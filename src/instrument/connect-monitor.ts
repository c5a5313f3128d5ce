import { NONE, isObject, type UnknownFunction, type Values } from '../support/values'
import { isObserved, observeCall } from './calls'
import { sourceOf } from './definition'
import { connectedSites, observers } from './events'
import { connectInfoFor } from './hook-info'
import { timed } from './timing'

type MapState = UnknownFunction & { dependsOnOwnProps?: boolean }

/**
 * react-redux passes a component's props, and runs again for new ones, only where a function takes them.
 * Its versions tell that from these two fields, each in its own way.
 */
const takingSameProps = (model: MapState, wrapper: MapState): MapState =>
  Object.defineProperties(wrapper, {
    length: { value: model.length },
    dependsOnOwnProps: { value: model.dependsOnOwnProps },
  })

/** It is in react-redux's factory form, so that each component's runs can be compared with its own. */
function monitorMapState(mapState: MapState, getConnected: () => object): MapState {
  return takingSameProps(mapState, (...firstArgs) => {
    let current = mapState
    let previous = NONE

    function run(args: Values): unknown {
      if (!isObserved()) return (previous = current(...args))
      const info = connectInfoFor(getConnected())
      if (previous !== NONE) info.text ||= sourceOf(current) ?? ' '
      for (const observer of observers) observer.called?.(info, undefined)
      return (previous = observeCall(info, current, args, info.storeRuns, previous))
    }

    // react-redux calls what a factory returns at once. If the app's is no factory, it has already run.
    let hasRun = typeof run(firstArgs) !== 'function'
    if (!hasRun) [current, previous] = [previous as MapState, NONE]
    return takingSameProps(current, (...args) => {
      if (!hasRun) return run(args)
      hasRun = false
      return previous
    })
  })
}

/** Times `mergeProps`, or each comparison among the options. Anything else is returned as it is. */
function withTiming(given: unknown, getConnected: () => object): unknown {
  if (typeof given !== 'function') {
    if (!isObject(given)) return given
    const comparisons = Object.entries(given).filter(([name]) => /^are\w+Equal$/.test(name))
    const wrapped = comparisons.map(([name, equal]) => [name, withTiming(equal, getConnected)])
    return comparisons.length > 0 ? { ...given, ...Object.fromEntries(wrapped) } : given
  }
  return (...args: Values): unknown => {
    if (!isObserved()) return (given as UnknownFunction)(...args)
    const timing = { durationMs: 0, ownMs: 0 }
    const result = timed(timing, given as UnknownFunction, args)
    for (const observer of observers) observer.spent?.(connectInfoFor(getConnected()), timing.ownMs)
    return result
  }
}

/** Returns a `connect` that tells observers of each run of `mapStateToProps`. */
export function monitorConnect<Connect>(theirs: Connect): Connect {
  const theirConnect = theirs as (...args: unknown[]) => (component: unknown) => object
  return function connect(mapState: unknown, ...rest: unknown[]) {
    if (typeof mapState !== 'function') return theirConnect(mapState, ...rest)
    return function connector(component: unknown): object {
      const monitored = monitorMapState(mapState as MapState, () => connected)
      const others = rest.map((arg, index) => (index > 0 ? withTiming(arg, () => connected) : arg))
      const connected: object = theirConnect(monitored, ...others)(component)
      // Where something like `compose` calls this, the plugin has seen only the call of `connect`.
      const site = connectedSites.get(connector)
      if (site) connectedSites.set(connected, site)
      return connected
    }
  } as Connect
}
