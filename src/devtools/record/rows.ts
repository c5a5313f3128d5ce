import { placeOf } from '../../instrument/definition'
import type { Definition, HookInfo, Owner, SelectorInfo, Site } from '../../instrument/events'
import { hold, type Held } from '../../support/values'
import type { Fiber } from '../react/fibers'
import type { Walk } from '../values/walk'
import { Budget } from './budget'
import { Count, Votes } from './counts'

const MAX_KINDS = 100
const MAX_INSTANCES = 20_000

/**
 * What is known of one place in the source, in all its instances: a selector, a hook or a `connect`.
 * A slice of the state has one too, where its reducer is at fault. It holds no value of the app's.
 */
export class Row {
  isDropped = false
  /** Unset once a hot reload has replaced the file, when the line may no longer be right. */
  site: Site | undefined
  hook: HookInfo | undefined = undefined
  /** The source of a selector's inputs and compute function, where the plugin has none. */
  texts: (string | undefined)[] = []
  inputCount = 0
  /** The selectors that it calls. */
  readonly inputs = new Set<Row>()
  readonly tallies = new Map<string, Tally>()

  calls = 0
  /** A selector's computations, or a hook's runs. Their time includes that of the selectors that they call. */
  readonly runs = new Count()
  /** All its time but for those. For a selector, that is its inputs, its cache and its computations. */
  ownMs = 0
  computeMs = 0
  /** Computations that returned a new reference for equal data. */
  wasted = 0
  wastedMs = 0
  /** The number of items in its largest input, and what had changed when it ran. */
  size = 0
  readonly changes = new Votes()

  /** The renders that a hook asked for, and those of them for an equal value. */
  renders = 0
  equalRenders = 0
  /** The props, or the parts of its value, that had changed. */
  readonly valueChanges = new Votes()
  /** For a hook without a place, such as a package's: the components that it rendered. */
  readonly components = new Votes()
  mostAtOnce = 0
  /** With all that rendered below them. Time that had several causes is split. */
  renderMs = 0
  needlessRenders = 0
  needlessMs = 0
  /** The children that showed something new for the same props, which `memo` would make stale. */
  readonly impureChildren = new Set<string>()
  /** The action before its last render, and a component that it was in. */
  action: string | undefined = undefined
  fiber: Held<Fiber> | undefined = undefined

  private instances: Held<SelectorInfo>[] = []
  private readonly budgets = new Map<unknown, Budget<unknown>>()

  constructor(
    readonly id: number,
    readonly kind: Owner['kind'] | 'state',
    readonly definition: Definition,
    public label: string,
  ) {
    this.site = definition.site
  }

  get isSelector(): boolean {
    return !this.hook && this.kind !== 'state'
  }

  get name(): string {
    if (this.kind !== 'hook') return this.definition.name ?? this.label
    const component = this.definition.site?.name
    return `useSelector(${this.label})${component ? ` in ${component}` : ''}`
  }

  get place(): string | undefined {
    const { site, definition } = this
    return site ? placeOf(site) : definition.site ? undefined : definition.package
  }

  get isWasteful(): boolean {
    return this.wasted + this.equalRenders > 0
  }

  addInstance(info: SelectorInfo): void {
    if (this.instances.push(hold(info)) > MAX_INSTANCES) this.instances.splice(0, MAX_INSTANCES / 4)
  }

  cacheSize(): number {
    this.instances = this.instances.filter((instance) => instance.deref())
    return this.instances.reduce((sum, one) => sum + (one.deref()?.cacheSize() ?? 0), 0)
  }

  /** Examines an event of some kind, within the budget for that kind. */
  sample<Found>(kind: unknown, stateId: number, ms: number, examine: (walk: Walk) => Found) {
    let budget = this.budgets.get(kind) as Budget<Found> | undefined
    if (!budget && this.budgets.size < MAX_KINDS) this.budgets.set(kind, (budget = new Budget()))
    return budget?.sample(stateId, ms, examine)
  }

  /** Its tally for a rule, with the latest evidence. A rule that needs several fixes here gives each a key. */
  tally<Evidence>(rule: string, evidence: Evidence, { key = '', endsCopies = false } = {}) {
    const tally = this.tallies.get(rule + key) ?? new Tally(this, rule, key, evidence)
    this.tallies.set(rule + key, tally)
    return Object.assign(tally, { evidence, endsCopies }) as Tally<Evidence>
  }

  evidenceFor<Evidence>(rule: string): Evidence | undefined {
    return this.tallies.get(rule)?.evidence as Evidence | undefined
  }
}

/** The work that one rule has found needless in one row. One fix would end it. */
export class Tally<Evidence = unknown> extends Count {
  /** Whether the fix also keeps the reference of an equal result. */
  endsCopies = false
  /** Renders for an equal value that it is to blame for. */
  wastedRenders = 0
  /** The commits that had needless renders for it, and the components that those began at. */
  readonly commits = new Count()
  readonly components = new Votes()
  mostAtOnce = 0
  /** Those of the latest commit. */
  fibers: Held<Fiber>[] = []
  readonly changes = new Votes()

  constructor(
    readonly row: Row,
    readonly rule: string,
    readonly key: string,
    public evidence: Evidence,
  ) {
    super()
  }
}

/** Needless renders that end only once all these tallies have their fix. */
export interface Saving {
  readonly tallies: readonly Tally[]
  renders: number
  ms: number
}
