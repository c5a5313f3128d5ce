import { NONE, THREW, isObject, type Equal, type UnknownFunction } from '../support/values'
import { rerun, timed, within } from './calls'
import { currentHookSite, describeFunction, infoOf, type Site } from './definition'
import { mountedHooks, observers, type HookInfo, type SelectorInfo } from './events'
import {
  frequencyOf,
  validateChecks,
  type CheckFrequency,
  type CheckName,
  type DevModeChecks,
} from './settings'
import { Warner } from './warner'

type Selector = ((state: unknown) => unknown) & { sameref?: { select: UnknownFunction } }

interface Reading {
  selector: Selector
  version: number
  selected: unknown
  shown: unknown
  equal: Equal
  pick: unknown
}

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
    mounted: 0,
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

/** The seam between one `useSelector` in one component, and all development code. */
export class HookMonitor extends Warner {
  private info!: HookInfo
  private selector!: Selector
  private providerChecks: DevModeChecks | undefined = undefined
  private ownChecks: DevModeChecks | undefined = undefined
  private isFirst = true
  private isMounted = false
  /** Whether it has read a new state by itself since the last render. */
  private wasWoken = false
  private shown = NONE

  constructor(private readonly store: { getState(): unknown }) {
    super()
  }

  name(): string {
    const { site } = this.info.definition
    const place = site ? ` in ${site.name} (${site.module.file}:${site.line})` : ''
    return `useSelector(${this.info.selectorName})${place}`
  }

  protected frequencyOf(check: CheckName): CheckFrequency {
    return this.ownChecks?.[check] ?? frequencyOf(check, this.providerChecks)
  }

  protected warned(): Set<CheckName> {
    const warned = warnedByStore.get(this.store) ?? new Map<HookInfo, Set<CheckName>>()
    warnedByStore.set(this.store, warned)
    if (!warned.has(this.info)) warned.set(this.info, new Set())
    return warned.get(this.info)!
  }

  rendering(
    selector: Selector,
    providerChecks: DevModeChecks | undefined,
    options: HookOptions | Equal | undefined,
  ): void {
    const ownChecks = options && typeof options === 'object' ? checksIn(options) : undefined
    validateChecks(ownChecks)
    // A hot reload gives a mounted hook a new place.
    const site = currentHookSite()
    if (!this.info || (site && site !== this.info.definition.site))
      this.moveTo(infoFor(selector, site))
    if (observers.size > 0 && this.isMounted) this.noteRecreation(selector)
    this.selector = selector
    this.providerChecks = providerChecks
    this.ownChecks = ownChecks
  }

  private moveTo(info: HookInfo): void {
    const { isMounted } = this
    if (isMounted) this.mounted(false)
    this.info = info
    if (isMounted) this.mounted(true)
  }

  private noteRecreation(selector: Selector): void {
    const [before, now] = [memoizedIn(this.selector), memoizedIn(selector)]
    if (!before || !now || before === now) return
    if (before.computeText() !== now.computeText() || before.inputsText() !== now.inputsText())
      return
    // A component may well switch between two selectors that were made alike, and have both cached.
    if (now.cacheSize() > 0) return
    for (const observer of observers) observer.recreated?.(now, this.store.getState())
  }

  rendered(value: unknown): void {
    const { info: hook, shown: previous, wasWoken } = this
    this.shown = value
    this.wasWoken = false
    if (observers.size === 0 || !wasWoken || Object.is(previous, value)) return
    const event = { hook, state: this.store.getState(), previous, value }
    for (const observer of observers) observer.hookRendered?.(event)
  }

  mounted(isMounted: boolean): void {
    this.isMounted = isMounted
    this.info.mounted += isMounted ? 1 : -1
    if (this.info.mounted > 0) mountedHooks.add(this.info)
    else mountedHooks.delete(this.info)
  }

  /** It has read a new state, for the render that is on the page or for another. */
  read(reading: Reading, isCommitted: boolean): void {
    this.wasWoken ||= isCommitted
    this.check(reading)
  }

  /** Runs the hook's selector, and tells observers. */
  time(selector: Selector, state: unknown): unknown {
    const { result: value, ...times } = timed(() => within(this.info, state, () => selector(state)))
    const event = { hook: this.info, state, previous: this.shown, value, ...times }
    for (const observer of observers) observer.hookRan?.(event)
    return value
  }

  private check({ selector, selected, shown, equal, pick }: Reading): void {
    const { isFirst } = this
    this.isFirst = false
    if (this.shouldSample('stabilityCheck', isFirst)) {
      const again = rerun(selector, this.store.getState(), [])
      if (again !== THREW && !Object.is(selected, again) && !equal(shown, again)) {
        this.warn(
          'stabilityCheck',
          'the selector gave a different result for the same state, so the component renders on every dispatch. Memoize it with createSelector, or pass an equalityFn such as shallowEqual.',
        )
      }
    }
    if (
      isObject(selected) &&
      !pick &&
      this.shouldSample('identityFunctionCheck', isFirst) &&
      selected === this.store.getState()
    ) {
      this.warn(
        'identityFunctionCheck',
        'the selector returns the whole state, so the component renders on every dispatch. Select only the part that it shows.',
      )
    }
  }
}

/** Runs a selector for a subscriber. Where a group shares the run, its first member reports it. */
export function runFor(
  subscriber: { monitor?: HookMonitor } | undefined,
  selector: Selector,
  state: unknown,
): unknown {
  const monitor = observers.size > 0 && subscriber?.monitor
  return monitor ? monitor.time(selector, state) : selector(state)
}
