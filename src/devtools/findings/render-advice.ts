import type { RenderLoss } from '../record/loss'
import type { Recorder } from '../record/recorder'
import { nameOf, type HookRow, type Row, type Verdict } from '../record/rows'
import { count, percent } from '../words'
import { MIN_TIMES, listOf, type Advice } from './advice'

/* Advice on renders in which React changed no DOM. */

/** How many it takes. Where the values show that they are needless, few do. */
const MIN_RENDERS: Record<Verdict['kind'], number> = {
  copy: 10,
  unread: 10,
  unshown: 50,
  child: 100,
}

const MAX_PARTNERS = 3

/** A render takes at least as long as this many steps of comparing. A fix must not cost more than it saves. */
const STEPS_PER_RENDER = 500

export const matters = ([{ kind, steps = 0 }, loss]: [Verdict, RenderLoss]): boolean =>
  loss.commits >= MIN_TIMES &&
  loss.renders >= MIN_RENDERS[kind] &&
  (loss.renders / loss.commits) * STEPS_PER_RENDER >= steps

export const isSafe = (row: Row, [{ child }]: [Verdict, RenderLoss]): boolean =>
  !(child && row.kind === 'hook' && row.impureChildren.has(child))

/** "156 Row components rendered without changing the DOM: 73% of render time." */
export function describeRenders(loss: RenderLoss, recorder: Recorder): string {
  const totalMs = recorder.summary.renderMs
  const [first, ...others] = loss.components.names()
  const names = others.length > 0 ? `${first} and other` : first
  const who = loss.mostAtOnce > 1 ? `${count(loss.mostAtOnce)} ${names} components` : first
  const rendered = `${who} rendered without changing the DOM`
  if (totalMs === 0) return `${rendered}.`
  const share = `${rendered}: ${percent((loss.ownMs + loss.jointMs) / totalMs)} of render time.`
  if (loss.jointMs <= loss.ownMs / 4) return share
  const partners = loss.partners.names().flatMap((id) => recorder.get(id) ?? [])
  const named = partners.slice(0, MAX_PARTNERS).map(nameOf).join('; ')
  const more = partners.length > MAX_PARTNERS ? ` and ${partners.length - MAX_PARTNERS} more` : ''
  return `${share} This fix alone saves ${percent(loss.ownMs / totalMs)}. The rest also needs the fix for ${named}${more}.`
}

function fixForOwnCopy(row: HookRow, { depth, isBuiltByHook }: Verdict): string {
  if (depth === 'function')
    return 'Make it once, outside mapStateToProps and mergeProps. If it needs the state, let it read that when it runs, as a thunk does.'
  if (!row.info) {
    return depth === 'instances'
      ? 'Make it once, outside mapStateToProps, or memoize it with createSelector.'
      : 'Build it in a createStableSelector from sameref. For a fallback such as [], a constant will do.'
  }
  if (depth === 'instances')
    return 'Memoize it with createSelector, on inputs that change only when it should.'
  if (depth === 'empty')
    return 'Give one constant empty array, or pass shallowEqual as the second argument.'
  if (depth === 'shallow')
    return 'Pass shallowEqual as the second argument, or use createStructuredSelector.'
  if (depth === 'built-in')
    return "Pass shallowEqual from sameref as the second argument. react-redux's does not look into a Map, Set or Date, and would miss every change."
  return isBuiltByHook && depth === 'deep'
    ? 'Memoize it with createStableSelector. shallowEqual is not enough, as the new objects are nested.'
    : 'Build it with createStableSelector, which keeps each part that is equal.'
}

const COPIES: Partial<Record<NonNullable<Verdict['depth']>, string>> = {
  part: 'equal copies of parts that did not change',
  empty: 'a new empty array',
  function: 'a new function',
}

function adviseOnCopy(row: Row, verdict: Verdict, loss: RenderLoss): [cause: string, fix: string] {
  const { depth, child, isMemo } = verdict
  const what = COPIES[depth!] ?? 'a new but equal value'
  const memo = depth === 'part' && !isMemo ? ` Also wrap ${child} in memo.` : ''
  if (depth === 'function' && row.kind !== 'hook') {
    return [
      `It gives ${what}`,
      'Functions cannot be compared. Select what the component gets by calling it, or what it is made from.',
    ]
  }
  if (row.kind === 'state') {
    return [
      `A reducer replaces objects here by equal ones${row.action ? `, for ${row.action} or an action just before it` : ''}`,
      depth === 'instances'
        ? 'In that reducer, keep an old instance where its fields are equal. share does not look into class instances.'
        : `In that reducer, keep the old objects with share(previous, next).${memo}`,
    ]
  }
  if (row.kind === 'hook') {
    const props = depth === 'part' ? '' : ` for ${listOf(loss.changes.names())}`
    const subject = row.info ? `Its selector gives ${what}` : `It is given ${what}${props}`
    return [subject, fixForOwnCopy(row, verdict) + memo]
  }
  const fix =
    depth === 'instances'
      ? 'Give it narrower inputs, or set resultEqual to a function that compares these instances.'
      : row.kind === 'selector'
        ? 'To keep what is equal, use createStableSelector from sameref in place of createSelector.'
        : 'To keep what is equal, set the option reconcile: share.'
  return [`It computes ${what}`, fix + memo]
}

const EFFECTS = 'An effect that needs the value is not seen here.'

function fixForUnshown(row: HookRow, { value }: Verdict, loss: RenderLoss): string {
  const isList = loss.mostAtOnce >= 8
  if (!row.info) {
    return `Look at what the component does with that. Have mapStateToProps give only what it shows${isList ? ', such as whether this one is the selected one' : ''}, and let a handler read the rest when it runs. ${EFFECTS}`
  }
  if (value === 'primitive' && isList)
    return `Select what each component makes of it, such as (state) => state.activeId === id. ${EFFECTS}`
  if (isList)
    return `Select only the part that each component shows, such as its own item or one field of it. ${EFFECTS}`
  const fields =
    value === 'fields' && !row.definition.site?.fields
      ? ', with useSelectorFields if that is a few fields'
      : ''
  return `Select only what it shows${fields}. A handler can read the rest from the store when it runs. ${EFFECTS}`
}

function adviseOnChange(
  row: HookRow,
  verdict: Verdict,
  loss: RenderLoss,
): [cause: string, fix: string] {
  const changes = loss.changes.names()
  const isPlain = verdict.value === 'primitive' && row.info
  const cause = isPlain
    ? `The value changed, as from ${changes[0]}`
    : changes.length === 0
      ? 'The value changed'
      : `${changes.length <= 3 && !verdict.otherCopies ? 'Only ' : ''}${listOf(changes)} changed`
  if (verdict.kind === 'unshown') return [cause, fixForUnshown(row, verdict, loss)]
  const fields = row.definition.site?.fields ?? []
  return [
    `${cause}, which it does not read`,
    verdict.value === 'fields'
      ? `Use useSelectorFields(selector, [${fields.map((field) => `'${field}'`).join(', ')}]) in place of useSelector.`
      : `Select only ${listOf(fields)}, which is all that it reads.`,
  ]
}

function adviseOnChild({ child, isMemo }: Verdict, loss: RenderLoss): [cause: string, fix: string] {
  const props = loss.changes.names()
  const memo = `${child} in memo, if it shows nothing but its props, state and context, and none of those is changed in place.`
  if (props.length === 0)
    return ['Its render changed the DOM, but gave a child the same props as before', `Wrap ${memo}`]
  return [
    `Its render changed the DOM, but gave a child only a new function or an equal copy for ${listOf(props)}`,
    `Where ${child} is rendered, keep ${props.length > 1 ? 'those props' : 'that prop'} the same with useCallback, useMemo or a constant.${isMemo ? '' : ` Then wrap ${memo}`}`,
  ]
}

export function adviseOnRenders(
  row: Row,
  [verdict, loss]: [Verdict, RenderLoss],
  recorder: Recorder,
): Advice {
  const [cause, fix] =
    verdict.kind === 'copy'
      ? adviseOnCopy(row, verdict, loss)
      : verdict.kind === 'child'
        ? adviseOnChild(verdict, loss)
        : adviseOnChange(row as HookRow, verdict, loss)
  const { otherCopies } = verdict
  const rest = otherCopies
    ? ` It is also given ${listOf(otherCopies)} anew each time, so keep that the same too.`
    : ''
  return {
    ms: loss.ms + (verdict.kind === 'copy' ? row.downstream.ms : 0),
    cause: `${cause}, and ${describeRenders(loss, recorder)}`,
    fix: fix + rest,
    renders: loss,
  }
}
