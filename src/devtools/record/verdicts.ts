import { isPlainData } from '../../support/fields'
import { isObject, type Values } from '../../support/values'
import type { Blame } from './blame'
import type { Cause, Change, Render } from './commit'
import { compare, differingChildren, narrow, type Comparison } from './compare'
import { changedProps, componentOf, feedsEffect, isMemoized } from './fibers'
import { childOf, shapeOf, type Walk } from './look'
import type { HookRow, Row, Verdict } from './rows'
import { searchResult } from './search'
import { formatPath, preview } from './state-path'

const MAX_FIELDS = 50
const MAX_NAMED = 3

interface Compared {
  change: Change
  found: Comparison
  steps: number
}

function compareChange(change: Change, walk: Walk): Compared {
  const stepsBefore = walk.steps
  const found = compare(change.previous, change.value, walk)
  return { change, found, steps: walk.steps - stepsBefore }
}

/** A function that `mapStateToProps` or `mergeProps` makes anew is as good as the last one. */
const isAsBefore = ({ change, found }: Compared): boolean =>
  found.isEqual || (!!change.name && isNewFunction(change))

function depthOf({ value }: Change, { isShallow, hasInstances }: Comparison): Verdict['depth'] {
  if (typeof value === 'function') return 'function'
  if (hasInstances) return 'instances'
  if (Array.isArray(value) && value.length === 0) return 'empty'
  if (!isShallow) return 'deep'
  return isPlainData(value as object) ? 'shallow' : 'built-in'
}

function describe({ name = '', previous, value }: Change, walk: Walk): string[] {
  const { path, keys } = narrow(previous, value, walk)
  if (keys.length > 0 && keys.length <= MAX_NAMED)
    return keys.map((key) => formatPath(name, [...path, key]))
  return [formatPath(name, path)].filter(Boolean)
}

function kindOfValue(value: unknown): Verdict['value'] {
  const shape = shapeOf(value)
  if (!isObject(value)) return 'primitive'
  if (shape === 'object') return Object.keys(value).length <= MAX_FIELDS ? 'fields' : 'collection'
  return shape === 'array' || shape === 'map' ? 'collection' : 'other'
}

/** Whether an effect may need one of these values, or a field of one. */
function isWaitedFor(cause: Cause, compared: Compared[], walk: Walk): boolean {
  const values = compared.flatMap(({ change: { previous, value } }) => {
    const parts = kindOfValue(value) === 'fields' && differingChildren(previous, value, walk)
    return [value, ...(parts || []).map(([, , part]) => part)]
  })
  return feedsEffect(cause, values)
}

/** A culprit gets one verdict. What its fix would leave is noted on that. */
function addCopy(verdicts: Verdict[], copy: Verdict): void {
  const known = verdicts.find(({ culprit }) => culprit === copy.culprit)
  if (!known) return void verdicts.push(copy)
  const isAlike =
    known.kind === 'copy' && (known.depth === 'function') === (copy.depth === 'function')
  if (isAlike) known.changes.push(...copy.changes)
  else (known.otherCopies ??= []).push(...copy.changes)
}

/** Judges the changes that hooks and `connect` rendered for. */
export class Judge {
  constructor(
    private readonly blame: Blame,
    private readonly rowOf: (id: number) => Row | undefined,
  ) {}

  /**
   * For a cause that is not known to have changed the DOM: one verdict for each culprit, as the
   * props of a connected component can have several. There is none where an effect needs it.
   */
  ofCause(row: HookRow, cause: Cause, states: Values, walk: Walk): Verdict[] {
    const compared = cause.changes.map((change) => compareChange(change, walk))
    const real = compared.filter((one) => !isAsBefore(one))
    const verdicts: Verdict[] = []
    if (real.length > 0) {
      const verdict = this.ofRealChanges(row, cause, real, walk)
      if (!verdict) return []
      verdicts.push(verdict)
    }
    const copies = walk.flatMap(compared.filter(isAsBefore), ({ change, found, steps }, walk) =>
      this.makersOf(row, cause, change, states, walk, steps).map((maker): Verdict => ({
        kind: 'copy',
        changes: change.name ? [change.name] : [],
        depth: depthOf(change, found),
        ...maker,
      })),
    )
    // A reducer may store an equal object as a signal, such as a request to scroll.
    const isFromState = copies.some(({ culprit }) => this.rowOf(culprit)?.kind === 'state')
    if (isFromState && isWaitedFor(cause, compared, walk)) return []
    for (const copy of copies) addCopy(verdicts, copy)
    return verdicts
  }

  private ofRealChanges(
    row: HookRow,
    cause: Cause,
    real: Compared[],
    walk: Walk,
  ): Verdict | undefined {
    const { change } = real[0]!
    const changes = real.slice(0, MAX_NAMED).flatMap(({ change }) => describe(change, walk))
    const differing = differingChildren(change.previous, change.value, walk)
    const value = kindOfValue(change.value)
    if (value === 'primitive' && !change.name)
      changes.push(`${preview(change.previous)} to ${preview(change.value)}`)

    const fields = row.definition.site?.fields
    const isUnread =
      value === 'fields'
        ? walk.left >= 0 && differing?.every(([key]) => fields?.includes(key as string) === false)
        : fields?.join() === 'length' &&
          Array.isArray(change.value) &&
          change.value.length === childOf(change.previous, 'length')
    if (isUnread) return { kind: 'unread', culprit: row.id, changes, value }
    if (isWaitedFor(cause, real, walk)) return undefined
    return { kind: 'unshown', culprit: row.id, changes, value }
  }

  /** For a render that changed nothing, below one that did. There is none where its props truly changed. */
  ofChild(
    row: HookRow,
    cause: Cause,
    render: Render,
    states: Values,
    walk: Walk,
  ): Verdict | undefined {
    const [child, isMemo] = [componentOf(render), isMemoized(render)]
    const props = changedProps(render)
    const data = props.filter((prop) => !isNewFunction(prop))
    const isCopy = ({ name, previous, value }: Change): boolean => {
      const { isEqual, hasInstances } =
        name === 'children' ? NOT_COMPARED : compare(previous, value, walk)
      return isEqual && !hasInstances
    }
    if (!data.every(isCopy)) return undefined
    const changes = props.map(({ name }) => name!)
    const copied =
      data.length > 0 && data.length === props.length && this.copiedChange(cause, data[0]!, walk)
    if (!copied) return { kind: 'child', culprit: row.id, changes, child, isMemo }
    return {
      kind: 'copy',
      changes,
      depth: 'part',
      child,
      isMemo,
      ...this.makersOf(row, cause, copied, states, walk)[0]!,
    }
  }

  /** The change whose value has this prop as a part, if more of it was copied than changed. */
  private copiedChange({ changes }: Cause, prop: Change, walk: Walk): Change | undefined {
    const change = changes.find(({ value }) => searchResult(value, prop.value, walk).length > 0)
    const found = change && compare(change.previous, change.value, walk)
    const canShare = found && found.isComplete && !found.hasInstances
    return canShare && found.copies > found.differences ? change : undefined
  }

  /** There is at least one. */
  private makersOf(
    row: HookRow,
    { hook }: Cause,
    change: Change,
    states: Values,
    walk: Walk,
    steps = walk.steps,
  ): Pick<Verdict, 'culprit' | 'isBuiltByHook' | 'steps'>[] {
    if (this.blame.makersOf(change.value).length === 0 && hook?.monitor.isUnstable())
      return [{ culprit: row.id, isBuiltByHook: true }]
    // A hook may also take a part of what a selector gave.
    const [only, ...others] = [...row.inputs].map(this.rowOf)
    const reader = (others.length === 0 && only) || row
    const culprits = this.blame.culpritsOf(change, reader, states, walk)
    return culprits.map(({ id }) => ({ culprit: id, steps }))
  }
}

const NOT_COMPARED = { isEqual: false, hasInstances: false }

const textOf = (value: unknown): string | false =>
  typeof value === 'function' && Function.prototype.toString.call(value)

/** A function that is made anew has the text that it had. One with other text is another choice. */
function isNewFunction({ previous, value }: Change): boolean {
  const text = textOf(value)
  return !!text && text === textOf(previous)
}
