import type { ChangedInput, Reason } from '../record/reasons'
import type { Recorder } from '../record/recorder'
import type { Row } from '../record/rows'
import { describeCost } from './costs'
import type { RankedFinding } from './findings'

/**
 * One selector in the chain from a changed part of the state to a recomputation.
 *
 * @example
 * const steps: ExplanationStep[] = createInspector().explain('selectOpen').steps
 */
export interface ExplanationStep {
  /** The selector and its arguments. */
  call: string
  /** The position of the input that changed. */
  input: number
  wasted: boolean
}

/**
 * Why a selector last recomputed.
 *
 * @example
 * const { text }: Explanation = createInspector().explain('selectOpen')
 */
export interface Explanation {
  /** From the selector asked about, down to the one that read the state. */
  steps: ExplanationStep[]
  /** The part of the state that changed, where it could be found. */
  path: string | undefined
  /** The type of the action that came before, if the store has `inspectorMiddleware`. */
  action?: string
  fix: string | undefined
  /** All of the above, in sentences. */
  text: string
}

export const explanationOf = (text: string): Explanation => ({
  steps: [],
  path: undefined,
  fix: undefined,
  text,
})

interface Link {
  reason: Reason
  change: ChangedInput
}

/** Where several inputs changed, it follows one that changed for nothing. */
function chainFrom(reason: Reason | undefined): Link[] {
  const change = reason?.changes.find(({ rebuilt }) => rebuilt) ?? reason?.changes[0]
  return change ? [{ reason: reason!, change }, ...chainFrom(change.because)] : []
}

function suggestFix(chain: Link[]): string | undefined {
  const { reason, change } = chain[chain.length - 1]!
  if (change.rebuilt && !change.isMemoized) {
    return change.path
      ? `${change.path.read} was replaced by equal data. Keep the old objects in the reducer with \`share(previous, next)\`.`
      : `In ${reason.call}, ${change.label} builds a new value from equal data. Move that work into the compute function, or memoize the input.`
  }
  const deepestWaste = chain.filter((link) => link.reason.wasted).pop()
  return (
    deepestWaste &&
    `${deepestWaste.reason.call} depends on more than it uses. Give it a narrower input, or keep its result with \`createStableSelector\`.`
  )
}

function describe({ reason, change }: Link): string {
  const others = reason.changes.filter((other) => other !== change).map((other) => other.label)
  return [
    `${reason.call} ran because ${change.label} changed`,
    change.path ? ` at ${change.path.changed}` : '',
    change.difference ? `, ${change.difference}` : '',
    others.length > 0 ? `, as did ${others.join(' and ')}.` : '.',
    reason.wasted ? ' Its result was equal to the previous one, so the work was wasted.' : '',
    reason.unchanged ? ' It returned the same result as before.' : '',
  ].join('')
}

/** Follows a selector's last recomputation down through those of its inputs that led to it. */
function explain(top: Reason): Explanation {
  const chain = chainFrom(top)
  if (chain.length === 0) {
    return explanationOf(
      top.first
        ? `${top.call} ran because it had no result for this key. If that keeps happening, an argument is a new object on each call, the selector is created on each render, or its \`lruCache\` is too small.`
        : `${top.call} ran because it was called with other arguments under the same key.`,
    )
  }
  return {
    steps: chain.map(({ reason, change }) => ({
      call: reason.call,
      input: change.index,
      wasted: reason.wasted,
    })),
    path: chain[chain.length - 1]!.change.path?.changed,
    fix: suggestFix(chain),
    text: chain.map(describe).join('\n'),
  }
}

/** Why a row last ran, and what it has cost. Where it has a finding, which goes by all its runs, the fix is that one's. */
export function explainRow(row: Row, recorder: Recorder, findings: RankedFinding[]): Explanation {
  const last = recorder.work.reasons.of(row)
  const finding = findings.find(({ parts }) => parts.some((part) => part.row === row))?.finding
  const without = row.isSelector
    ? `${row.name} has not recomputed since the inspector started.`
    : ''
  const found = last
    ? explain(last)
    : explanationOf(row.kind === 'state' ? (finding?.cause ?? '') : without)
  const action = row.action ?? last?.action
  const fix = finding?.fix ?? found.fix
  const lines = [
    found.text,
    action && `The last action before that was ${action}.`,
    fix && `Fix: ${fix}`,
    row.kind !== 'state' && describeCost(row, recorder.rows()),
  ]
  return { ...found, ...(action && { action }), fix, text: lines.filter(Boolean).join('\n') }
}
