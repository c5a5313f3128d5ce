import { ANONYMOUS } from '../../instrument/hook-info'
import { hold, type Held, type Values } from '../../support/values'
import { changedProps, type Cause, type Render } from '../react/commit'
import { nameOf, type Fiber } from '../react/fibers'
import { compare } from '../values/compare'
import { changedPaths } from '../values/paths'
import type { Walk } from '../values/walk'
import { latestAction } from './actions'
import { ask, type Detector } from './detector'
import type { Origins } from './origins'
import type { Registry } from './registry'
import type { Row, Saving, Tally } from './rows'

export interface Books {
  readonly detectors: readonly Detector[]
  readonly registry: Registry
  readonly origins: Origins
  readonly savings: Map<string, Saving>
}

/** All that must be fixed to end a render. It is empty where the render would stay. */
type Fixes = readonly Tally[]
const NO_FIXES: Fixes = []

/** Of one commit's components, this many are named and can be outlined. */
const MAX_SHOWN = 200
const MAX_SAVINGS = 5000

const held = /* @__PURE__ */ new WeakMap<Fiber, Held<Fiber>>()

/** The same fibers come up in commit after commit, and each new weak reference slows the collector. */
const holdFiber = (fiber: Fiber): Held<Fiber> =>
  held.get(fiber) ?? held.set(fiber, hold(fiber)).get(fiber)!

function allOf(lists: Fixes[]): Fixes {
  if (lists.some((list) => list.length === 0)) return NO_FIXES
  return lists.length === 1 ? lists[0]! : [...new Set(lists.flat())]
}

/** A component with no name of its own goes by the variable that the plugin saw. */
function componentOf({ hook, fiber }: Cause): string {
  const name = hook.kind === 'connect' ? hook.label : fiber ? nameOf(fiber) : ANONYMOUS
  return (name === ANONYMOUS && hook.definition.site?.name) || name
}

export function nameOfRender({ fiber, causes }: Render): string {
  const own = causes.find((cause) => cause.fiber === fiber)
  return own ? componentOf(own) : nameOf(fiber)
}

/** Charges one commit's renders to the hooks that caused them, and the needless ones to the fixes that would end them. */
export class CommitRecorder {
  private readonly byCause = new Map<Cause, Fixes>()
  private readonly byRender = new Map<Render, Fixes>()
  private readonly byFixes = new Map<Fixes, Saving>()
  private readonly atOnce = new Map<Row | Tally, number>()

  constructor(
    private readonly books: Books,
    private readonly id: number,
    /** The states that it may have rendered, the latest first. */
    private readonly states: Values,
  ) {}

  add(render: Render): void {
    const { causes, ms, hasOtherCause, isNeedless, fiber } = render
    const share = ms / (causes.length + Number(hasOtherCause))
    causes.forEach((cause, index) => {
      const row = this.books.registry.rowOf(cause.hook)
      if (!this.byCause.has(cause)) this.addCause(cause, ms)
      row.renderMs += share
      if (render.isShownForParent && fiber.alternate && changedProps(fiber).length === 0)
        row.impureChildren.add(nameOf(fiber))
      if (!isNeedless) return
      row.needlessMs += share
      if (causes.findIndex(({ hook }) => hook === cause.hook) === index) row.needlessRenders++
    })
    if (isNeedless && !hasOtherCause) this.save(this.fixesFor(render), ms)
  }

  /** For a render that was not measured. Only the values can show that it was needless. */
  addUnmeasured(cause: Cause): void {
    cause.changedDom = 'maybe'
    this.save(this.addCause(cause, 0), 0)
  }

  private addCause(cause: Cause, ms: number): Fixes {
    const { changes, changedDom, fiber, inner, hook } = cause
    const row = this.books.registry.rowOf(hook)
    row.renders++
    if (hook.kind === 'hook' && !row.site && fiber) row.components.add(nameOf(fiber))
    if (this.countAtOnce(row) === 1) {
      row.action = latestAction.type
      row.fiber = fiber && holdFiber(fiber)
      row.sample('change', this.id, ms, (walk) => {
        for (const { name = 'value', previous, value } of changes.slice(0, 3))
          row.valueChanges.add(...changedPaths(name, previous, value, walk))
      })
      // Wrappers give many components one name, so such a row also says what is inside.
      if (
        inner &&
        /^with|Wrapper$|^Anonymous$/i.test(hook.label) &&
        !hook.label.includes(nameOf(inner))
      )
        row.label = `connect(${hook.label}) around ${nameOf(inner)}`
    }
    const kind = changes.reduce((kind, { name = '' }) => `${kind} ${name}`, changedDom as string)
    const found =
      changedDom !== 'yes' &&
      row.sample(kind, this.id, ms, (walk) => this.examine(row, cause, walk))
    const { fixes, isEqual } = found || { fixes: NO_FIXES, isEqual: false }
    if (isEqual) row.equalRenders++
    if (isEqual && fixes[0]) fixes[0].wastedRenders++
    this.byCause.set(cause, fixes)
    for (const tally of fixes) this.begin(tally, fiber, cause)
    return fixes
  }

  private examine(row: Row, cause: Cause, walk: Walk): { fixes: Fixes; isEqual: boolean } {
    const { detectors, origins } = this.books
    let isEqual = true
    const fixes = cause.changes.map((change) => {
      const comparison = compare(change.previous, change.value, walk)
      isEqual &&= comparison.verdict === 'equal'
      if (comparison.verdict === 'unknown') return NO_FIXES
      const scene = { row, states: this.states, origins, walk, cause, change, comparison }
      return ask(detectors, (detector) => detector.changed?.(scene))
    })
    return { fixes: allOf(fixes), isEqual }
  }

  private fixesFor(render: Render): Fixes {
    const { parent, causes } = render
    const own =
      causes === parent?.causes ? [] : causes.filter((one) => !parent?.causes.includes(one))
    const lists = own.map((cause) => this.byCause.get(cause)!)
    if (parent?.isNeedless) lists.push(this.byRender.get(parent) ?? NO_FIXES)
    else if (parent) {
      const above = allOf(parent.causes.map((cause) => this.byCause.get(cause)!))
      // `memo` would not have stopped a new context value.
      lists.push(above.length > 0 || render.readsNewContext ? above : this.fixesForChild(render))
    }
    const fixes = allOf(lists)
    this.byRender.set(render, fixes)
    return fixes
  }

  private fixesForChild(render: Render): Fixes {
    const { detectors, origins, registry } = this.books
    const cause = render.parent!.causes.find(({ changedDom }) => changedDom !== 'no')
    if (!cause || !render.fiber.alternate) return NO_FIXES
    const row = registry.rowOf(cause.hook)
    const fixes = row.sample(nameOf(render.fiber), this.id, render.ms, (walk) => {
      const scene = { row, states: this.states, origins, walk, cause, render }
      return ask(detectors, (detector) => detector.childRendered?.(scene))
    })
    for (const tally of fixes ?? NO_FIXES) this.begin(tally, render.fiber)
    return fixes ?? NO_FIXES
  }

  private countAtOnce(counted: Row | Tally): number {
    const count = (this.atOnce.get(counted) ?? 0) + 1
    this.atOnce.set(counted, count)
    counted.mostAtOnce = Math.max(counted.mostAtOnce, count)
    return count
  }

  /** Some of a tally's renders begin at this component. */
  private begin(tally: Tally, fiber: Fiber | undefined, cause?: Cause): void {
    const count = this.countAtOnce(tally)
    tally.commits.add(this.id, 0)
    if (count === 1) tally.fibers = []
    if (count > MAX_SHOWN) return
    tally.components.add(cause ? componentOf(cause) : nameOf(fiber!))
    if (fiber) tally.fibers.push(holdFiber(fiber))
  }

  private save(tallies: Fixes, ms: number): void {
    if (tallies.length === 0) return
    let saving = this.byFixes.get(tallies)
    if (!saving) {
      const { savings } = this.books
      const ids = tallies.map(({ row, rule, key }) => `${row.id} ${rule} ${key}`)
      const id = ids.sort().join()
      saving = savings.get(id) ?? { tallies, renders: 0, ms: 0 }
      if (savings.size < MAX_SAVINGS) savings.set(id, saving)
      this.byFixes.set(tallies, saving)
    }
    saving.renders++
    saving.ms += ms
  }
}
