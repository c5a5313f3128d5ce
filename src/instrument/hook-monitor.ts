import { assertFunction } from '../support/errors'
import { NONE, strictEqual, type Equal } from '../support/values'
import { isObserved, observeCall, rerun } from './calls'
import { listeners, type HookReading, type Subject } from './checks'
import { currentHookSite, placeOf } from './definition'
import {
  measuredStores,
  monitorsByRef,
  mountedHooks,
  observers,
  type ChangeKeeper,
  type HookChange,
  type HookInfo,
} from './events'
import { hookInfoFor } from './hook-info'
import type { CheckFrequency, CheckName, DevModeChecks } from './settings'

type Selector = (state: unknown) => unknown

export interface HookOptions {
  devModeChecks?: DevModeChecks
  /** react-redux 8 has its two checks beside the other options, and one under another name. */
  stabilityCheck?: CheckFrequency
  noopCheck?: CheckFrequency
}

const checksIn = ({
  devModeChecks,
  stabilityCheck,
  noopCheck,
}: HookOptions): DevModeChecks | undefined =>
  stabilityCheck || noopCheck
    ? { stabilityCheck, identityFunctionCheck: noopCheck, ...devModeChecks }
    : devModeChecks

const warnedByStore = /* @__PURE__ */ new WeakMap<object, Map<HookInfo, Set<CheckName>>>()

/** The monitor of one `useSelector` in one component. */
export class HookMonitor implements ChangeKeeper, Subject {
  private info!: HookInfo
  private selector!: Selector
  private providerChecks: DevModeChecks | undefined = undefined
  private ownChecks: DevModeChecks | undefined = undefined
  private isFirst = true
  private isMounted = false
  private isRendering = false
  /** Whether a new state has changed its value since the last render. */
  private wasNotified = false
  private shown = NONE
  /** What its selector last returned, while an observer is attached. */
  private selected = NONE
  /**
   * From a render until it is committed: the value on the page, and whether a new state changed it.
   * StrictMode renders twice, and only the first was notified.
   */
  private replaced = NONE
  private isFromStore = false
  private isListed = false
  private readonly getState = (): unknown => this.store.getState()

  constructor(private readonly store: { getState(): unknown }) {}

  title(): string {
    const { site } = this.info.definition
    return `useSelector(${this.info.label})${site ? ` in ${site.name} (${placeOf(site)})` : ''}`
  }

  settingOf(check: CheckName): CheckFrequency | undefined {
    return this.ownChecks?.[check] ?? this.providerChecks?.[check]
  }

  warned(): Set<CheckName> {
    const warned = warnedByStore.get(this.store) ?? new Map<HookInfo, Set<CheckName>>()
    warnedByStore.set(this.store, warned)
    if (!warned.has(this.info)) warned.set(this.info, new Set())
    return warned.get(this.info)!
  }

  rendering(
    selector: Selector,
    equal: Equal,
    source: { devModeChecks?: DevModeChecks; isBridge?: boolean },
    options: HookOptions | Equal | undefined,
  ): void {
    const ownChecks = options && typeof options === 'object' ? checksIn(options) : undefined
    assertFunction(equal, 'equalityFn')
    if (ownChecks && !source.isBridge)
      for (const listener of listeners.configured) listener(ownChecks)
    // A hot reload gives a mounted hook a new place.
    const site = currentHookSite()
    if (!this.info || (site && site !== this.info.definition.site))
      this.moveTo(hookInfoFor(selector, site, source.isBridge))
    this.isRendering = true
    this.selector = selector
    this.providerChecks = source.devModeChecks
    this.ownChecks = ownChecks
  }

  private moveTo(info: HookInfo): void {
    const { isMounted } = this
    if (isMounted) this.mounted(false)
    this.info = info
    if (isMounted) this.mounted(true)
  }

  rendered(value: unknown, store: object, ref: object): void {
    const { shown, wasNotified } = this
    this.shown = value
    this.wasNotified = this.isRendering = false
    if (observers.size === 0) return this.forgetChange()
    if (shown === NONE || Object.is(shown, value)) return
    if (this.replaced === NONE) this.replaced = shown
    this.isFromStore ||= wasNotified
    if (measuredStores.has(store)) {
      if (!this.isListed) monitorsByRef.set(ref, this)
      this.isListed = true
      return
    }
    const change = this.takeChange()
    if (!change?.isFromStore) return
    for (const observer of observers) observer.hookRendered?.(change, this.store.getState())
  }

  takeChange(): HookChange | undefined {
    const { info: hook, replaced: previous, shown: value, isFromStore } = this
    this.forgetChange()
    if (previous === NONE || Object.is(previous, value)) return undefined
    return { hook, previous, value, isFromStore, monitor: this }
  }

  private forgetChange(): void {
    this.replaced = NONE
    this.isFromStore = false
  }

  isUnstable(): boolean {
    const [first, second] = [0, 1].map(() => rerun(this.selector, this.store.getState(), []))
    return !Object.is(first, second)
  }

  mounted(isMounted: boolean): void {
    this.isMounted = isMounted
    this.info.mounted += isMounted ? 1 : -1
    if (this.info.mounted > 0) mountedHooks.add(this.info)
    else mountedHooks.delete(this.info)
  }

  /** It has read a new state, with the selector that is on the page or with another. */
  read(reading: HookReading, isCommitted: boolean): void {
    this.wasNotified ||= isCommitted && !Object.is(reading.shown, this.shown)
    const { isFirst, getState } = this
    this.isFirst = false
    this.selected = observers.size > 0 ? reading.selected : NONE
    for (const listener of listeners.hookRead) listener(this, reading, getState, isFirst)
  }

  /** Runs the hook's selector, and tells observers. */
  run(selector: Selector, state: unknown): unknown {
    const { info, isRendering, selected, shown } = this
    for (const observer of observers) observer.called?.(info, undefined)
    const sampler = isRendering ? info.renderRuns : info.storeRuns
    const previous = isRendering && !this.isMounted ? NONE : selected === NONE ? shown : selected
    return observeCall(info, selector, [state], sampler, previous, isRendering)
  }

  /** Runs the hook's equality function, through `valueOf`. A deep one can take longer than the selector. */
  compare<Reading extends HookReading>(valueOf: (reading: Reading) => unknown, reading: Reading) {
    const { equal, selected, compared, shown } = reading
    const isTimed = isObserved() && equal !== Object.is && equal !== strictEqual
    if (!isTimed || Object.is(selected, compared)) return valueOf(reading)
    const args = [this.getState()]
    return observeCall(this.info, () => valueOf(reading), args, undefined, shown, this.isRendering)
  }
}

/** Runs a selector for a subscriber. Where several share the run, the first reports it. */
export function runFor(
  subscriber: object | undefined,
  selector: Selector,
  state: unknown,
): unknown {
  const monitor = isObserved() && (subscriber as { monitor?: HookMonitor } | undefined)?.monitor
  return monitor ? monitor.run(selector, state) : selector(state)
}
