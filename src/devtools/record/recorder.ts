import { stateIdOf } from '../../cache/state-id'
import {
  measuredStores,
  mountedHooks,
  mountedProviders,
  type CommitEvent,
  type HookChange,
  type HookInfo,
  type HookRun,
  type Observer,
  type ProviderInfo,
  type Recomputation,
  type SelectorInfo,
  type Timing,
} from '../../instrument/events'
import { infoOf } from '../../instrument/definition'
import { isObject } from '../../support/values'
import { observe } from '../trace'
import { latestAction } from './actions'
import { Blame } from './blame'
import { Cause, type Commit } from './commit'
import { isRebuilt } from './compare'
import { digest, type Digest } from './digest'
import { readCommit } from './fibers'
import { Registry } from './registry'
import { CommitCharges } from './renders'
import { nameOf, type HookRow, type Row, type SelectorRow } from './rows'
import { StoreWatch } from './store-watch'

export interface Summary {
  /** The new states that stores have announced. */
  dispatches: number
  /** In hooks' selectors and in the computations of memoized ones. */
  selectorMs: number
  /** In React's rendering below a provider, and the part of that in which it changed no DOM. */
  renderMs: number
  needlessRenderMs: number
  /** In React's writing to the DOM and in layout effects. */
  commitMs: number
}

export const createSummary = (): Summary => ({
  dispatches: 0,
  selectorMs: 0,
  renderMs: 0,
  needlessRenderMs: 0,
  commitMs: 0,
})

/** Whatever an app's values do when they are looked at, the app must not notice. */
function quietly(look: () => void): void {
  try {
    look()
  } catch {
    // That event goes unrecorded.
  }
}

/** Turns what monitors and providers report into rows. It holds no state and no selector. */
export class Recorder implements Observer {
  summary = createSummary()
  /** Why renders are only counted and not measured, if any are. */
  unmeasured: 'no provider' | 'unknown React' | undefined = undefined
  private readonly registry = new Registry()
  private readonly blame = new Blame(this.registry)
  /** Events hold states, so each row's latest is digested as soon as the running task lets go. */
  private readonly pending = new Map<
    SelectorRow,
    [Recomputation, Pick<Digest, 'wasted' | 'action'>]
  >()
  /** The first computations of new instances, in the hook run that is under way. */
  private fresh: [SelectorRow, ms: number][] = []
  private readonly watches = new Map<ProviderInfo, StoreWatch>()
  private announcedId = 0
  private readonly committedIds = new WeakMap<ProviderInfo, number>()
  private commits = 0
  private commitEndedAt = 0
  private readonly detach = observe(this)

  constructor() {
    for (const provider of mountedProviders) this.providerChanged(provider)
  }

  readonly stop = (): void => {
    this.detach()
    for (const watch of this.watches.values()) watch.stop()
    this.watches.clear()
  }

  /** The most wasteful first. A mounted hook is there even if it has not run. */
  rows(): Row[] {
    for (const hook of mountedHooks) this.registry.hookRow(hook)
    return this.registry.rows()
  }

  /** A row with its last computation at hand. */
  get(id: number): Row | undefined {
    this.flush()
    return this.registry.get(id)
  }

  /** The row of a selector, or of a selector's name. */
  find(selector: object | string): Row | undefined {
    if (typeof selector === 'string') return this.rows().find((row) => nameOf(row) === selector)
    const info = infoOf(selector)
    return info && this.registry.find(info)
  }

  reset(): void {
    this.registry.clear()
    this.pending.clear()
    this.summary = createSummary()
  }

  providerChanged(provider: ProviderInfo): void {
    this.watches.get(provider)?.stop()
    this.watches.delete(provider)
    if (!mountedProviders.has(provider)) return
    const onState = (state: unknown): void => quietly(() => this.announced(state))
    this.watches.set(provider, new StoreWatch(provider.props.store, onState))
  }

  announced(state: unknown): void {
    const stateId = stateIdOf(state)
    if (stateId !== this.announcedId) this.summary.dispatches++
    this.announcedId = stateId
  }

  called(selector: SelectorInfo, caller: SelectorInfo | HookInfo | undefined): void {
    const row = this.registry.selectorRow(selector)
    row.calls++
    if (!caller) return
    const reader =
      'kind' in caller ? this.registry.selectorRow(caller) : this.registry.hookRow(caller)
    reader.inputs.add(row.id)
  }

  recomputed(event: Recomputation): void {
    const row = this.count(event.selector, event)
    const { result, previous, durationMs } = event
    if (event.isInRerender && event.isNewInstance) this.fresh.push([row, durationMs])

    let wasted = false
    if (previous && isObject(result) && result !== previous.result) {
      row.wasWasted =
        row.forValues.spend((walk) => isRebuilt(previous.result, result, walk)) ?? row.wasWasted
      wasted = row.wasWasted
    }
    if (wasted) {
      row.wasted++
      row.wastedMs += durationMs
    }
    if (this.pending.size === 0) void Promise.resolve().then(() => this.flush())
    this.pending.set(row, [event, { wasted, action: latestAction.type }])
    const stateId = stateIdOf(event.rootState)
    quietly(() => this.blame.noteResult(row, event, wasted, stateId))
    quietly(() => row.habits.note(event, stateId, wasted))
  }

  hasSeenRepeats(selector: SelectorInfo, stateId: number): boolean {
    return this.registry.selectorRow(selector).habits.hasSeenRepeats(stateId)
  }

  repeated(selector: SelectorInfo, stateId: number, timing: Timing): void {
    this.count(selector, timing).habits.noteRepeat(stateId, timing)
  }

  private count(selector: SelectorInfo, { durationMs, ownMs }: Timing): SelectorRow {
    const row = this.registry.selectorRow(selector)
    row.recomputations++
    row.timeMs += durationMs
    this.summary.selectorMs += ownMs
    return row
  }

  hookCounted(hook: HookInfo): void {
    this.registry.hookRow(hook).runs++
  }

  hookRan(event: HookRun): void {
    const row: HookRow = this.registry.hookRow(event.hook)
    const { fresh } = this
    if (fresh.length > 0) this.fresh = []
    row.runs++
    row.timeMs += event.durationMs * event.weight
    this.summary.selectorMs += event.ownMs * event.weight
    const stateId = stateIdOf(event.state)
    quietly(() => {
      if (!row.work.note(event, stateId)) return
      for (const [selector, ms] of fresh)
        selector.habits.recreated.add(stateId, ms * event.weight, event.weight)
    })
  }

  hookRendered(change: HookChange, state: unknown): void {
    this.unmeasured ??= 'no provider'
    const cause = new Cause(0, undefined, change, undefined)
    quietly(() =>
      new CommitCharges(this.registry, this.blame, -stateIdOf(state), [state]).addUnmeasured(cause),
    )
  }

  committed(event: CommitEvent): void {
    if (this.unmeasured !== 'unknown React') this.measure(event)
    // The store's hooks then tell of their own renders.
    if (this.unmeasured === 'unknown React') measuredStores.delete(event.provider.props.store)
  }

  private measure(event: CommitEvent): void {
    const { provider, startedAt, endedAt } = event
    // Several providers in one root report the same commit.
    const commitMs = endedAt - Math.max(startedAt, this.commitEndedAt)
    const state = provider.props.store.getState()
    const stateId = stateIdOf(state)
    const hasStateChanged = this.committedIds.get(provider) !== stateId
    this.committedIds.set(provider, stateId)
    try {
      // Reading takes the hooks' changes, so all inspectors share one reading.
      const commit = (event.reading ??= readCommit(provider, hasStateChanged)) as Commit | undefined
      if (!commit) return
      this.summary.renderMs += commit.renderMs
      this.summary.commitMs += Math.max(0, commitMs)
      const states = this.watches.get(provider)?.recentStates() ?? [state]
      const charges = new CommitCharges(this.registry, this.blame, ++this.commits, states)
      quietly(() => void (this.summary.needlessRenderMs += charges.add(commit)))
    } catch {
      if (this.commits === 0) this.unmeasured = 'unknown React'
    }
    this.commitEndedAt = performance.now()
  }

  private flush(): void {
    const idOf = (source: SelectorInfo): number | undefined => this.registry.find(source)?.id
    for (const [row, [event, facts]] of this.pending) {
      this.pending.delete(row)
      quietly(() => {
        row.last = undefined
        row.last = row.forDigests.spend((walk) => digest(event, facts, idOf, walk))
      })
      quietly(() => void (row.last ??= digest(event, facts, idOf)))
    }
  }
}
