import type { ChangedInput, Digest } from '../record/digest'
import { findingOf } from './findings'
import type { Recorder } from '../record/recorder'
import { isSelectorRow, nameOf, type HookRow, type Row } from '../record/rows'
import { count, milliseconds } from '../words'

export interface ExplanationStep {
  /** The selector and its arguments. */
  call: string
  /** The position of the input that changed. */
  input: number
  wasted: boolean
}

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
  digest: Digest
  change: ChangedInput
}

/** Where several inputs changed, one that changed for nothing is the one to mend. */
const culpritOf = ({ changes }: Digest): ChangedInput | undefined =>
  changes.find((change) => change.rebuilt) ?? changes[0]

function suggestFix(chain: Link[]): string | undefined {
  const { digest, change } = chain[chain.length - 1]!
  if (change.rebuilt && change.source === undefined) {
    return change.path
      ? `${change.path.read} was replaced by equal data. Keep the old objects in the reducer with share(previous, next).`
      : `In ${digest.call}, ${change.label} builds a new value from equal data. Move that work into the compute function, or memoize the input.`
  }
  const deepestWaste = chain.filter((link) => link.digest.wasted).pop()
  return (
    deepestWaste &&
    `${deepestWaste.digest.call} depends on more than it uses. Give it a narrower input, or keep its result with createStableSelector or the option reconcile: share.`
  )
}

function describe({ digest, change }: Link): string {
  const others = digest.changes.filter((other) => other !== change).map((other) => other.label)
  return [
    `${digest.call} ran because ${change.label} changed`,
    change.path ? ` at ${change.path.changed}` : '',
    change.difference ? `, ${change.difference}` : '',
    others.length > 0 ? `, as did ${others.join(' and ')}.` : '.',
    digest.wasted ? ' Its result was equal to the previous one, so the work was wasted.' : '',
    digest.unchanged ? ' It gave the same result as before.' : '',
  ].join('')
}

/** Follows a selector's last recomputation down through those of its inputs. */
function explain(top: Digest, lastOf: (source: number) => Digest | undefined): Explanation {
  const chain: Link[] = []
  let digest: Digest | undefined = top
  while (digest && !chain.some((link) => link.digest === digest)) {
    const change = culpritOf(digest)
    if (!change) break
    chain.push({ digest, change })
    digest = change.source === undefined ? undefined : lastOf(change.source)
  }
  if (chain.length === 0) {
    return explanationOf(
      top.first
        ? `${top.call} ran because it had no result for this key. If that keeps happening, an argument is a new object on each call, the selector is made anew on each render, or its lruCache is too small.`
        : `${top.call} ran because it was called with other arguments under the same key.`,
    )
  }
  return {
    steps: chain.map(({ digest, change }) => ({
      call: digest.call,
      input: change.index,
      wasted: digest.wasted,
    })),
    path: chain[chain.length - 1]!.change.path?.changed,
    fix: suggestFix(chain),
    text: chain.map(describe).join('\n'),
  }
}

function explainHook(row: HookRow): Explanation {
  const { renders, equalRenders, runs, renderMs, needlessRenders, needlessMs } = row
  const subject = row.info ? `Its selector ran ${count(runs)} times and` : 'It'
  const measured = ` With their children they took ${milliseconds(renderMs)}. In ${count(needlessRenders)} renders of all those, React changed no DOM, and they took ${milliseconds(needlessMs)}.`
  return explanationOf(
    `${subject} caused ${count(renders)} renders, ${count(equalRenders)} of them for an equal value.${renderMs > 0 || needlessRenders > 0 ? measured : ''}`,
  )
}

/** Why a row last ran. Where it has a finding, which goes by all its runs, the fix is that one's. */
export function explainRow(row: Row, recorder: Recorder): Explanation {
  function lastOf(id: number): Digest | undefined {
    const found = recorder.get(id)
    return found && isSelectorRow(found) ? found.last : undefined
  }

  const last = lastOf(row.id)
  const finding = findingOf(row, recorder)?.finding
  let found = explanationOf(`${nameOf(row)} has not recomputed since the inspector started.`)
  if (row.kind === 'hook') found = explainHook(row)
  else if (row.kind === 'state') found = explanationOf(finding?.cause ?? 'Equal data replaced it.')
  else if (last) found = explain(last, lastOf)

  const action = row.kind === 'hook' ? row.lastAction : last?.action
  const fix = finding?.fix ?? found.fix
  const lines = [
    found.text,
    action && `The last action before that was ${action}.`,
    fix && `Fix: ${fix}`,
  ]
  return { ...found, ...(action && { action }), fix, text: lines.filter(Boolean).join('\n') }
}
