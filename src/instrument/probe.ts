import { DEV } from '../support/env'
import type { UnknownFunction } from '../support/values'
import { listeners } from './checks'
import { monitorConnect } from './connect-monitor'
import { monitorCustom } from './custom-monitor'
import { acceptSites, definitionOf, infoOf, mark, shareDefinition } from './definition'
import { withChecks, type Dependency } from './dependencies'
import { observers, type SelectorKind } from './events'
import { HookMonitor, runFor } from './hook-monitor'
import type { Monitor } from './monitor'
import { measure } from './profiler'
import { RowMonitor } from './row-monitor'
import { SelectorMonitor, type SelectorSubject } from './selector-monitor'
import type { DevModeChecks } from './settings'

export type { HookOptions } from './hook-monitor'
export type { DevModeChecks, HookMonitor, RowMonitor, SelectorMonitor }

const monitorOf = (selector: object): Monitor => infoOf(selector) as Monitor

const createProbe = () => ({
  /** A creator was given these options. One for a collection also passes its list of inputs. */
  checkArguments(kind: SelectorKind, options: unknown, inputs?: [unknown]): void {
    for (const listener of listeners.created) listener(kind, options, inputs)
  },
  checkSort(how: unknown, options: { name?: string } | undefined): void {
    for (const listener of listeners.sorting) listener(how, options)
  },
  checkSettings(settings: DevModeChecks | undefined): void {
    for (const listener of listeners.configured) listener(settings)
  },

  // A selector or hook gets a monitor when it is created, and then tells that of its calls.
  monitorSelector: <Inputs>(subject: SelectorSubject<Inputs>) => new SelectorMonitor(subject),
  monitorRows: (...args: ConstructorParameters<typeof RowMonitor>) => new RowMonitor(...args),
  monitorHook: (store: { getState(): unknown }) => new HookMonitor(store),
  monitorConnect,
  monitorCustom,

  /**
   * For a creator whose compute function is its own: says what the user sees the selector as. Returns
   * a function to call in place of the user's, if that is to be watched.
   */
  describe: (selector: object, kind: SelectorKind, work: UnknownFunction | string) =>
    monitorOf(selector).describe(kind, work),
  /** A function stands for a selector that it wraps. */
  alias: (wrapper: object, selector: object): void => mark(wrapper, infoOf(selector)!),
  setPackage: (selector: object, name: string): void =>
    void (definitionOf(selector)!.package = name),
  shareDefinition,
  acceptSites,

  /** A selector of rows was given more than an id. */
  gotExtraArguments: (selector: object): void => monitorOf(selector).gotExtraArguments(),
  /** A row's dependencies, and before them what a check needs to have run on each state. */
  withChecks: (selector: object, first: Dependency | undefined, state: unknown) =>
    withChecks(monitorOf(selector), first, state),

  announced(state: unknown): void {
    for (const observer of observers) observer.announced?.(state)
  },
  runFor,
  measure,
})

/**
 * All that the library knows of warnings and the inspector. It is `undefined` in production, where a
 * bundler then drops everything behind it. Nothing that it does changes a path through the caches.
 */
export const probe: ReturnType<typeof createProbe> | undefined =
  DEV && process.env.NODE_ENV !== 'production' ? /* @__PURE__ */ createProbe() : undefined
