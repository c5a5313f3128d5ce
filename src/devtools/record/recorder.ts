import { stateIdOf } from '../../cache/state-id'
import { measuredStores, mountedHooks, mountedProviders, observers } from '../../instrument/events'
import type { Call, CommitEvent, Computation, HookChange } from '../../instrument/events'
import type { Observer, Owner, ProviderInfo, SelectorInfo } from '../../instrument/events'
import { scaled } from '../../instrument/sampler'
import { withoutSelectors, type Timing } from '../../instrument/timing'
import type { Values } from '../../support/values'
import { Cause, type Render } from '../react/commit'
import { readCommit } from '../react/read-commit'
import { Votes } from './counts'
import type { Detector } from './detector'
import { Origins } from './origins'
import { Registry } from './registry'
import { CommitRecorder, nameOfRender } from './renders'
import type { Row, Saving } from './rows'
import { StoreWatch } from './store-watch'
import { WorkRecorder, quietly } from './work'

/**
 * Where the time went. `selectorMs`, `renderMs` and `commitMs` do not overlap.
 *
 * @example
 * const { selectorMs, renderMs }: Summary = createInspector().summary()
 */
export interface Summary {
  /** The new states that stores have announced. */
  dispatches: number
  /** In selectors, hooks' selectors and `mapStateToProps`, also where they ran during a render. */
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

/** Turns what monitors and providers report into rows. It holds no state and no selector. */
export class Recorder implements Observer {
  summary = createSummary()
  /** Why renders are only counted and not measured, if any are. */
  unmeasured: 'no provider' | 'unknown React' | undefined = undefined
  /** The components that rendered without changing the DOM, for whatever reason, by their time. */
  needless = new Votes()
  readonly registry = new Registry()
  readonly origins = new Origins(this.registry)
  readonly savings = new Map<string, Saving>()
  readonly work = new WorkRecorder(this, (state) => this.statesFrom(state))
  private readonly watches = new Map<ProviderInfo, StoreWatch>()
  private announcedId = 0
  private readonly committedIds = new WeakMap<ProviderInfo, number>()
  private commits = 0
  private commitEndedAt = 0

  constructor(readonly detectors: readonly Detector[]) {
    this.start()
  }

  start(): void {
    observers.add(this)
    for (const provider of mountedProviders) this.providerChanged(provider)
  }

  get hasProvider(): boolean {
    return this.watches.size > 0
  }

  stop(): void {
    observers.delete(this)
    for (const watch of this.watches.values()) watch.stop()
    this.watches.clear()
  }

  /** The most wasteful first. A mounted hook is there even if it has not run. */
  rows(): Row[] {
    this.work.reasons.flush()
    for (const hook of mountedHooks) this.registry.rowOf(hook)
    return this.registry.rows()
  }

  reset(): void {
    this.work.reasons.flush()
    this.registry.clear()
    this.savings.clear()
    this.summary = createSummary()
    this.needless = new Votes()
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

  called(owner: Owner, caller: Owner | undefined): void {
    const row = this.registry.rowOf(owner)
    row.calls++
    if (caller) this.registry.rowOf(caller).inputs.add(row)
  }

  timed(call: Call): void {
    const row = this.registry.rowOf(call.owner)
    const { state, ownMs, durationMs, weight } = call
    this.spend(row, scaled(ownMs, weight))
    if (row.hook) row.runs.add(stateIdOf(state), scaled(durationMs, weight), weight)
    const isCostly = ownMs > 0 && (row.ownMs - row.computeMs) * 20 > this.summary.selectorMs
    this.work.addRun(row, call, isCostly)
  }

  computed(selector: SelectorInfo, computation: Computation, timing: Timing, call?: Call): void {
    const row = this.registry.rowOf(selector)
    this.spend(row, timing.ownMs)
    this.work.addComputation(row, computation, timing, call)
  }

  spent(owner: Owner, ms: number): void {
    this.spend(this.registry.rowOf(owner), ms)
  }

  hookRendered(change: HookChange, state: unknown): void {
    this.unmeasured ??= 'no provider'
    const commit = new CommitRecorder(this, -stateIdOf(state), [state])
    commit.addUnmeasured(new Cause(change.hook, [change]))
  }

  committed(event: CommitEvent): void {
    try {
      if (this.unmeasured !== 'unknown React') this.measure(event)
    } catch {
      if (this.commits === 0) this.unmeasured = 'unknown React'
    }
    // The store's hooks then tell of their own renders.
    if (this.unmeasured === 'unknown React') measuredStores.delete(event.provider.props.store)
  }

  private measure(event: CommitEvent): void {
    const { summary } = this
    const { provider, endedAt } = event
    const state = provider.props.store.getState()
    const hasStateChanged = this.committedIds.get(provider) !== stateIdOf(state)
    this.committedIds.set(provider, stateIdOf(state))
    // Reading takes the hooks' changes, so all inspectors share one reading.
    const renders = (event.reading ??= readCommit(provider, hasStateChanged)) as
      Render[] | undefined
    if (!renders) return
    const commit = new CommitRecorder(this, ++this.commits, this.statesFrom(state))
    for (const render of renders) {
      summary.renderMs += render.ms
      if (render.isNeedless) summary.needlessRenderMs += render.ms
      if (render.isNeedless && render.ms > 0)
        this.needless.addWeighted(nameOfRender(render), render.ms)
      commit.add(render)
    }
    // Several providers in one root report the same commit.
    const startedAt = Math.max(event.startedAt, this.commitEndedAt)
    summary.commitMs += withoutSelectors(startedAt, endedAt - startedAt)
    this.commitEndedAt = performance.now()
  }

  private spend(row: Row, ms: number): void {
    row.ownMs += ms
    this.summary.selectorMs += ms
  }

  private statesFrom(state: unknown): Values {
    const known = [...this.watches.values()].map((watch) => watch.recentStates())
    return known.find(([current]) => current === state) ?? [state]
  }
}
