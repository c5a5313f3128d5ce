import { isObject } from '../../support/values'
import { latestAction } from './actions'
import type { Blame } from './blame'
import { isRebuilt } from './compare'
import type { Cause, Commit, Render } from './fibers'
import { RenderLoss } from './loss'
import type { Registry } from './registry'
import type { HookRow } from './rows'
import { Judge, type Verdict } from './verdicts'

/** This many of a row's changes in one commit are looked at. The rest are taken to be like the last. */
const LOOKS_PER_COMMIT = 4
const MAX_LOSSES = 20

interface Charge {
  verdict: Verdict
  loss: RenderLoss
}

/** Charges the renders of one commit to the hooks that caused them, and the needless ones to whoever is to blame. */
export class CommitCharges {
  private readonly judge: Judge
  private readonly rows = new Map<Cause, HookRow>()
  private readonly causesByRow = new Map<HookRow, number>()
  private readonly byCause = new Map<Cause, Charge | undefined>()
  /** For renders below a cause that did change the DOM. */
  private readonly byRender = new Map<Render, Charge | undefined>()
  private readonly looks = new Map<string, { count: number; verdict: Verdict | undefined }>()

  constructor(
    private readonly registry: Registry,
    blame: Blame,
    private readonly number: number,
    private readonly state: unknown,
  ) {
    this.judge = new Judge(blame, (id) => registry.get(id))
  }

  /** Gives the time of the needless renders, whatever caused them. */
  add({ renders }: Commit): number {
    let needlessMs = 0
    for (const render of renders) {
      const { causes, ms, hasOtherCause, isNeedless } = render
      const share = ms / (causes.length + Number(hasOtherCause))
      const rows = causes.map((cause) => this.rowOf(cause))
      for (const row of rows) row.renderMs += share
      if (!isNeedless) continue
      needlessMs += ms
      rows.forEach((row, index) => {
        row.needlessMs += share
        if (rows.indexOf(row) === index) row.needlessRenders++
      })
      if (causes.length > 0) this.chargeNeedless(render)
    }
    return needlessMs
  }

  /** For a render that was not measured. Only an equal value shows that it was needless. */
  addUnmeasured(cause: Cause): void {
    const { equalRenders } = this.registry.hookRow(cause.hook!.hook)
    const loss = this.rowOf(cause).equalRenders > equalRenders && this.chargeOf(cause)?.loss
    if (loss) loss.renders++
  }

  private rowOf(cause: Cause): HookRow {
    const known = this.rows.get(cause)
    if (known) return known
    const { hook, connected, changes } = cause
    const row = hook ? this.registry.hookRow(hook.hook) : this.registry.connectRow(connected!)
    this.rows.set(cause, row)
    const atOnce = (this.causesByRow.get(row) ?? 0) + 1
    this.causesByRow.set(row, atOnce)
    row.mostAtOnce = Math.max(row.mostAtOnce, atOnce)
    row.renders++
    row.lastAction = latestAction.type

    const couldBeEqual = cause.changedDom !== 'yes' && changes.every(({ value }) => isObject(value))
    const isEqual =
      couldBeEqual &&
      (row.forValues.spend((walk) =>
        changes.every(({ previous, value }) => isRebuilt(previous, value, walk)),
      ) ??
        row.lastVerdict?.kind === 'copy')
    if (isEqual) {
      row.equalRenders++
      const culprit = this.registry.get(this.chargeOf(cause)?.verdict.culprit ?? row.id)
      if (culprit) culprit.wastedRenders++
    }
    return row
  }

  private chargeNeedless(render: Render): void {
    const { causes, ms, hasOtherCause } = render
    const charges = causes.map((cause) => {
      const charge = cause.changedDom === 'yes' ? undefined : this.chargeOf(cause)
      return charge ?? (cause.changedDom === 'no' ? undefined : this.chargeBelow(render, cause))
    })
    // If one cause would stay, so would the render.
    if (hasOtherCause || charges.includes(undefined)) return
    const culprits = new Map(charges.map((charge) => [charge!.loss, charge!.verdict.culprit]))
    for (const loss of culprits.keys()) {
      loss.renders++
      if (culprits.size === 1) return void (loss.ownMs += ms)
      loss.jointMs += ms
      loss.shareMs += ms / culprits.size
      for (const [other, id] of culprits) if (other !== loss) loss.partners.add(`${id}`, ms + 0.001)
    }
  }

  private chargeOf(cause: Cause): Charge | undefined {
    if (!this.byCause.has(cause)) {
      const row = this.rowOf(cause)
      const verdict = this.look(`${row.id}`, () => {
        const found = row.forVerdicts.spend((walk) => ({
          verdict: this.judge.ofCause(row, cause, this.state, walk),
        }))
        if (found) row.lastVerdict = found.verdict
        return row.lastVerdict
      })
      // Where the DOM did change, only the values can show that this cause had no part in it.
      const holds = cause.changedDom === 'no' || verdict?.kind !== 'unshown'
      this.byCause.set(cause, holds ? this.begin(verdict, cause.component, cause.fiber) : undefined)
    }
    return this.byCause.get(cause)
  }

  /** A needless subtree goes as a whole to whatever made its top render. */
  private chargeBelow(render: Render, cause: Cause): Charge | undefined {
    if (this.byRender.has(render)) return this.byRender.get(render)
    const { parent, component, fiber } = render
    let charge: Charge | undefined
    if (parent?.isNeedless) charge = this.byRender.get(parent)
    else if (parent?.causes.includes(cause)) {
      const row = this.rowOf(cause)
      const verdict = this.look(`${row.id} ${component}`, () => {
        const found = row.forChildren.spend((walk) => ({
          verdict: this.judge.ofChild(row, cause, render, this.state, walk),
        }))
        if (found && (row.childVerdicts.size < MAX_LOSSES || row.childVerdicts.has(component)))
          row.childVerdicts.set(component, found.verdict)
        return found ? found.verdict : row.childVerdicts.get(component)
      })
      charge = this.begin(verdict, component, fiber)
    }
    this.byRender.set(render, charge)
    return charge
  }

  private look(subject: string, judge: () => Verdict | undefined): Verdict | undefined {
    const look = this.looks.get(subject) ?? { count: 0, verdict: undefined }
    this.looks.set(subject, look)
    if (look.count++ < LOOKS_PER_COMMIT) look.verdict = judge()
    return look.verdict
  }

  private begin(
    verdict: Verdict | undefined,
    component: string,
    fiber: object,
  ): Charge | undefined {
    const losses = verdict && this.registry.get(verdict.culprit)?.losses
    // One fix ends all of a selector's copies, but each child needs its own.
    const key = verdict?.kind === 'child' ? `child ${component}` : verdict?.kind
    if (
      !losses ||
      !key ||
      (losses.size >= MAX_LOSSES && key.startsWith('child') && !losses.has(key))
    )
      return undefined
    const loss = losses.get(key)?.[1] ?? new RenderLoss()
    if (losses.get(key)?.[0] !== verdict)
      for (const change of verdict.changes) loss.changes.add(change)
    losses.set(key, [verdict, loss])
    loss.begin(this.number, component, fiber)
    return { verdict, loss }
  }
}
