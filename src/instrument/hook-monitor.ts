import { stateIdOf } from '../cache/state-id'
import { assertFunction } from '../support/errors'
import { NONE, type Equal, type UnknownFunction } from '../support/values'
import { beginCall, callsSoFar, computationsSoFar, endCall, rerun, timed } from './calls'
import { listeners, type HookReading, type Subject } from './checks'
import { currentHookSite, describeFunction, infoOf } from './definition'
import {
  measuredStores,
  monitorsByRef,
  mountedHooks,
  observers,
  type ChangeKeeper,
  type HookChange,
  type HookInfo,
  type HookRun,
  type SelectorInfo,
  type Site,
} from './events'
import { Sampler } from './sampler'
import type { CheckFrequency, CheckName, DevModeChecks } from './settings'

type Selector = ((state: unknown) => unknown) & { sameref?: { select: UnknownFunction } }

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

const bySite = /* @__PURE__ */ new WeakMap<Site, HookInfo>()
const byText = /* @__PURE__ */ new Map<string, HookInfo>()
const warnedByStore = /* @__PURE__ */ new WeakMap<object, Map<HookInfo, Set<CheckName>>>()

const memoizedIn = (selector: Selector): SelectorInfo | undefined =>
  infoOf(selector.sameref?.select ?? selector)

function createInfo(selector: Selector, site: Site | undefined): HookInfo {
  const memoized = memoizedIn(selector)
  return {
    definition: { site },
    selectorName: memoized?.name() ?? describeFunction(selector),
    text: memoized ? '' : String(selector),
    isMemoized: !!memoized,
    mounted: 0,
    storeRuns: new Sampler(),
    renderRuns: new Sampler(),
  }
}

/** Without a place from the plugin, the selector's source is what tells one call from another. */
function infoFor(selector: Selector, site: Site | undefined): HookInfo {
  if (site) {
    if (!bySite.has(site)) bySite.set(site, createInfo(selector, site))
    return bySite.get(site)!
  }
  const text = memoizedIn(selector)?.name() ?? `${selector.name} ${String(selector)}`
  if (!byText.has(text)) byText.set(text, createInfo(selector, undefined))
  return byText.get(text)!
}

/** It is a class for the same reason as a commit's renders are. */
class Change implements HookChange {
  constructor(
    readonly hook: HookInfo,
    readonly previous: unknown,
    readonly value: unknown,
    readonly isFromStore: boolean,
    readonly monitor: ChangeKeeper,
  ) {}
}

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
  private wasWoken = false
  private shown = NONE
  /**
   * From a render until it is committed: the value on the page, and whether a new state changed it.
   * StrictMode renders twice, and only the first was woken.
   */
  private replaced = NONE
  private isFromStore = false
  private isListed = false
  private readonly getState = (): unknown => this.store.getState()

  constructor(private readonly store: { getState(): unknown }) {}

  name(): string {
    const { site } = this.info.definition
    const place = site ? ` in ${site.name} (${site.module.file}:${site.line})` : ''
    return `useSelector(${this.info.selectorName})${place}`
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
      this.moveTo(infoFor(selector, site))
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
    const { shown, wasWoken } = this
    this.shown = value
    this.wasWoken = this.isRendering = false
    if (observers.size === 0) return this.forgetChange()
    if (shown === NONE || Object.is(shown, value)) return
    if (this.replaced === NONE) this.replaced = shown
    this.isFromStore ||= wasWoken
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
    return new Change(hook, previous, value, isFromStore, this)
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
    this.wasWoken ||= isCommitted && !Object.is(reading.shown, this.shown)
    const { isFirst, getState } = this
    this.isFirst = false
    for (const listener of listeners.hookRead) listener(this, reading, getState, isFirst)
  }

  /** Runs the hook's selector, and tells observers. */
  run(selector: Selector, state: unknown): unknown {
    const { info } = this
    const sampler = this.isRendering ? info.renderRuns : info.storeRuns
    const weight = sampler.weightOfNext(stateIdOf(state))
    if (weight > 0) return this.time(selector, state, weight)
    for (const observer of observers) observer.hookCounted?.(info)
    return selector(state)
  }

  private time(selector: Selector, state: unknown, weight: number): unknown {
    const { info: hook, shown: previous } = this
    const event: HookRun = {
      hook,
      state,
      previous,
      value: undefined,
      durationMs: 0,
      ownMs: 0,
      calls: 0,
      computations: 0,
      weight,
    }
    const call = beginCall(hook, state, this.isRendering && this.isMounted)
    const callsBefore = callsSoFar()
    const computationsBefore = computationsSoFar()
    try {
      event.value = timed(event, selector, [state])
    } finally {
      endCall(call)
    }
    event.calls = callsSoFar() - callsBefore
    event.computations = computationsSoFar() - computationsBefore
    for (const observer of observers) observer.hookRan?.(event)
    return event.value
  }
}

/** Runs a selector for a subscriber. Where several share the run, the first reports it. */
export function runFor(
  subscriber: object | undefined,
  selector: Selector,
  state: unknown,
): unknown {
  const monitor =
    observers.size > 0 && (subscriber as { monitor?: HookMonitor } | undefined)?.monitor
  return monitor ? monitor.run(selector, state) : selector(state)
}
