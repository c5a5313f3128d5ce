import { isObject, type Values } from '../../support/values'
import { latestAction } from './actions'
import type { Blame } from './blame'
import type { Cause, Change, Commit, Render } from './commit'
import { isRebuilt } from './compare'
import { componentOf, hasSameProps } from './fibers'
import { RenderLoss } from './loss'
import type { Registry } from './registry'
import type { HookRow, Verdict } from './rows'
import { Judge } from './verdicts'

/** This many of a row's changes in one commit are looked at. The rest are taken to be like the last. */
const LOOKS_PER_COMMIT = 4
const MAX_LOSSES = 20

interface Charge {
  verdict: Verdict
  loss: RenderLoss
}

/** All that must be mended to end a cause or render. It is empty where nobody is to blame. */
type Charges = readonly Charge[]
const NO_CHARGES: Charges = []

/** The changes in one commit that are taken to be alike, and what the last look at one found. */
interface Looks {
  count: number
  verdicts: Verdict[]
  /** Made when the verdicts are first acted on. */
  charges: Charges | undefined
}

/** One row's part in a commit. */
interface Part {
  readonly row: HookRow
  causes: number
  readonly looks: Looks
  /** For each kind of child that rendered along with it. */
  readonly childLooks: Map<string, Looks>
  /** The index of the last needless render that it had a part in. */
  lastNeedless: number
}

const createLooks = (): Looks => ({ count: 0, verdicts: [], charges: undefined })

/** Charges the renders of one commit to the hooks that caused them, and the needless ones to whoever is to blame. */
export class CommitCharges {
  private readonly judge: Judge
  /** By the hook's place, or the connected type. */
  private readonly parts = new Map<object, Part>()
  /* A commit can have thousands of causes and renders, so these go by their indexes. */
  private readonly partByCause: (Part | undefined)[] = []
  private readonly byCause: (Charges | undefined)[] = []
  /** For renders below a cause that did change the DOM. */
  private readonly byRender: (Charges | undefined)[] = []

  constructor(
    private readonly registry: Registry,
    blame: Blame,
    private readonly number: number,
    /** The states that it may have rendered, the latest first. */
    private readonly states: Values,
  ) {
    this.judge = new Judge(blame, (id) => registry.get(id))
  }

  /** Gives the time of the needless renders, whatever caused them. */
  add({ renders }: Commit): number {
    let needlessMs = 0
    for (const render of renders) {
      const { index, causes, ms, hasOtherCause, isNeedless } = render
      const share = ms / (causes.length + Number(hasOtherCause))
      for (const cause of causes) {
        const part = this.partOf(cause)
        part.row.renderMs += share
        if (render.isShownForParent) noteIfImpure(part.row, render)
        if (!isNeedless) continue
        part.row.needlessMs += share
        if (part.lastNeedless !== index) part.row.needlessRenders++
        part.lastNeedless = index
      }
      if (!isNeedless) continue
      needlessMs += ms
      if (causes.length > 0) this.chargeNeedless(render)
    }
    return needlessMs
  }

  /** For a render that was not measured. Only an equal value shows that it was needless. */
  addUnmeasured(cause: Cause): void {
    const { equalRenders } = this.registry.hookRow(cause.hook!.hook)
    if (this.partOf(cause).row.equalRenders === equalRenders) return
    for (const { loss } of this.chargesOf(cause)) loss.renders++
  }

  private partOf(cause: Cause): Part {
    const known = this.partByCause[cause.index]
    if (known) return known
    const part = this.parts.get(cause.hook?.hook ?? cause.connected!.type) ?? this.addPart(cause)
    this.partByCause[cause.index] = part
    const { row } = part
    row.mostAtOnce = Math.max(row.mostAtOnce, ++part.causes)
    row.renders++
    if (this.isForEqualValues(row, cause)) {
      row.equalRenders++
      const culprit = this.registry.get(this.chargesOf(cause)[0]?.verdict.culprit ?? row.id)
      if (culprit) culprit.wastedRenders++
    }
    return part
  }

  private addPart({ hook, connected }: Cause): Part {
    const row = hook ? this.registry.hookRow(hook.hook) : this.registry.connectRow(connected!)
    row.lastAction = latestAction.type
    const part = { row, causes: 0, looks: createLooks(), childLooks: new Map(), lastNeedless: -1 }
    this.parts.set(hook?.hook ?? connected!.type, part)
    return part
  }

  private isForEqualValues(row: HookRow, { changedDom, changes }: Cause): boolean {
    if (changedDom === 'yes' || !changes.every(isToObject)) return false
    const isEqual = row.forValues.spend((walk) =>
      changes.every(({ previous, value }) => isRebuilt(previous, value, walk)),
    )
    return isEqual ?? row.lastVerdicts[0]?.kind === 'copy'
  }

  private chargeNeedless(render: Render): void {
    const { causes, ms, hasOtherCause } = render
    const charges =
      causes.length === 1 ? this.chargesFrom(causes[0]!, render) : this.chargesFromAll(render)
    if (hasOtherCause) return
    for (const { loss } of charges) {
      loss.renders++
      if (charges.length === 1) return void (loss.ownMs += ms)
      loss.jointMs += ms
      loss.shareMs += ms / charges.length
      for (const other of charges)
        if (other.loss !== loss) loss.partners.add(other.verdict.culprit, ms + 0.001)
    }
  }

  /** If one cause would stay, so would the render. */
  private chargesFromAll(render: Render): Charges {
    let wouldStay = false
    const all: Charge[] = []
    for (const cause of render.causes) {
      const charges = this.chargesFrom(cause, render)
      wouldStay ||= charges.length === 0
      for (const charge of charges)
        if (!all.some(({ loss }) => loss === charge.loss)) all.push(charge)
    }
    return wouldStay ? NO_CHARGES : all
  }

  private chargesFrom(cause: Cause, render: Render): Charges {
    const charges = cause.changedDom === 'yes' ? NO_CHARGES : this.chargesOf(cause)
    const isSettled = charges.length > 0 || cause.changedDom === 'no'
    return isSettled ? charges : this.chargesBelow(render, cause)
  }

  private chargesOf(cause: Cause): Charges {
    const known = this.byCause[cause.index]
    if (known) return known
    const { row, looks } = this.partOf(cause)
    if (looks.count++ < LOOKS_PER_COMMIT) this.look(looks, this.judgeCause(row, cause))
    // Where the DOM did change, only the values can show that this cause had no part in it.
    const holds = cause.changedDom === 'no' || looks.verdicts[0]?.kind !== 'unshown'
    return (this.byCause[cause.index] = holds ? this.begin(looks, cause) : NO_CHARGES)
  }

  private judgeCause(row: HookRow, cause: Cause): Verdict[] {
    row.forVerdicts.spend((walk) => {
      row.lastVerdicts = this.judge.ofCause(row, cause, this.states, walk)
    })
    return row.lastVerdicts
  }

  /** A needless subtree goes as a whole to whatever made its top render. */
  private chargesBelow(render: Render, cause: Cause): Charges {
    const { index, parent, readsNewContext } = render
    const known = this.byRender[index]
    // `memo` would not have stopped a new context value.
    if (known || readsNewContext) return known ?? NO_CHARGES
    let charges = NO_CHARGES
    if (parent?.isNeedless) charges = this.byRender[parent.index] ?? NO_CHARGES
    else if (parent?.causes.includes(cause)) {
      const { row, childLooks } = this.partOf(cause)
      const child = componentOf(render)
      const looks = childLooks.get(child) ?? createLooks()
      childLooks.set(child, looks)
      if (looks.count++ < LOOKS_PER_COMMIT) {
        const verdict = this.judgeChild(row, cause, render, child)
        this.look(looks, verdict ? [verdict] : [])
      }
      charges = this.begin(looks, render)
    }
    return (this.byRender[index] = charges)
  }

  private judgeChild(
    row: HookRow,
    cause: Cause,
    render: Render,
    child: string,
  ): Verdict | undefined {
    const { childVerdicts } = row
    let verdict = childVerdicts.get(child)
    row.forChildren.spend((walk) => {
      verdict = this.judge.ofChild(row, cause, render, this.states, walk)
    })
    if (childVerdicts.size < MAX_LOSSES || childVerdicts.has(child))
      childVerdicts.set(child, verdict)
    return verdict
  }

  private chargeFor(verdict: Verdict): Charge | undefined {
    const losses = this.registry.get(verdict.culprit)?.losses
    if (!losses) return undefined
    // One fix ends all of a selector's copies, but each child needs its own.
    const key = verdict.kind === 'child' ? `child ${verdict.child}` : verdict.kind
    const known = losses.get(key)
    if (!known && verdict.kind === 'child' && losses.size >= MAX_LOSSES) return undefined
    const loss = known?.[1] ?? new RenderLoss()
    if (known?.[0] !== verdict) for (const change of verdict.changes) loss.changes.add(change)
    losses.set(key, [verdict, loss])
    return { verdict, loss }
  }

  private look(looks: Looks, verdicts: Verdict[]): void {
    looks.verdicts = verdicts
    looks.charges = undefined
  }

  private begin(looks: Looks, top: Cause | Render): Charges {
    const charges = (looks.charges ??= looks.verdicts.flatMap((one) => this.chargeFor(one) ?? []))
    for (const { loss } of charges) loss.begin(this.number, top)
    return charges
  }
}

const isToObject = ({ value }: Change): boolean => isObject(value)

function noteIfImpure({ childVerdicts, impureChildren }: HookRow, render: Render): void {
  if (childVerdicts.size === 0) return
  const child = componentOf(render)
  if (childVerdicts.has(child) && hasSameProps(render)) impureChildren.add(child)
}
