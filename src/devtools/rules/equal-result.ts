import { sourceOf } from '../../instrument/definition'
import { isPlainData } from '../../support/fields'
import { changedProps, type Change } from '../react/commit'
import { isMemoized, nameOf } from '../react/fibers'
import type { Scene } from '../record/detector'
import { isRepeat } from '../record/reasons'
import type { Row, Tally } from '../record/rows'
import { compare, isRebuilt, type Comparison } from '../values/compare'
import { searchResult } from '../values/search'
import { codeList, count } from '../words'
import { array, call, isPlainCall, isTyped, partsOf, rewrite, sourceOfRow } from './code'
import { typedInputs, withOption } from './code'
import { blameReducer } from './equal-state'
import { missesOften, type Advice, type Rule } from './rule'
import { parseFunction } from './syntax'

interface Evidence {
  /** `built-in` is a shallow copy of a Map, Set or Date. `part` is a changed value whose other parts were copied. */
  kind: 'empty' | 'shallow' | 'built-in' | 'deep' | 'instances' | 'function' | 'part'
  /** The steps that it took to compare, as it would take the fix. */
  steps: number
  /** For a part: the child that it reached, unless that is under `memo`. */
  child?: string
}

/** A function that is made anew has the source that it had. One with other source is another choice. */
export const isNewFunction = ({ previous, value }: Change): boolean =>
  [previous, value].every((fn) => typeof fn === 'function' && sourceOf(fn)) &&
  sourceOf(previous) === sourceOf(value)

function kindOf(value: unknown, { isShallow, hasInstances }: Comparison): Evidence['kind'] {
  if (typeof value === 'function') return 'function'
  if (hasInstances) return 'instances'
  if (Array.isArray(value) && value.length === 0) return 'empty'
  return !isShallow ? 'deep' : isPlainData(value as object) ? 'shallow' : 'built-in'
}

/** The fixes that would have kept the original of a copy. `reader` is to blame where nobody else is known to be. */
function blameMaker(
  { origins }: Scene,
  { value, name }: Change,
  evidence: Evidence,
  reader: Row,
): Tally[] {
  const { row = reader, tallies = [] } = origins.of(value) ?? {}
  if (tallies.length > 0 && tallies.every(({ endsCopies }) => endsCopies)) return [...tallies]
  const key = evidence.kind === 'function' ? 'function' : ''
  const tally = row.tally(equalResult.id, evidence, { key, endsCopies: true })
  if (name && row.hook) tally.changes.add(name)
  return [tally]
}

/** A hook that builds no value of its own may take a part of what its one selector returned. */
function readerOf({ row }: Scene, { monitor }: Change): Row {
  const [only, other] = row.inputs
  return only && !other && monitor && !monitor.isUnstable() ? only : row
}

/** `deepEqual` takes a class instance for changed, so the code compares their public fields itself. */
const sameFields = (
  type: string,
): string => `const sameFields = (a${type}, b${type})${type && ': boolean'} =>
  deepEqual(a, b) ||
  (a?.constructor === b?.constructor && Object(a) === a && Object.keys(a).length > 0 &&
    Object.keys({ ...a, ...b }).every((key) => sameFields(a[key], b[key])))`

const OPTIONS_AT: Record<string, number> = { dynamic: 1, join: 2, item: 3 }

/** A memoizer that the app or a library chose may do more than `createSelector` does, so it stays. */
const mustBeWrapped = (row: Row): boolean =>
  row.kind === 'custom' ||
  (row.kind === 'selector' && !row.definition.isFactory && !isPlainCall(row))

/** Whether a selector only passes its input on, as the one does that wraps another to keep its results. */
function isWrapper(row: Row): boolean {
  const source = row.kind === 'selector' && sourceOfRow(row)
  const compute = source && parseFunction(partsOf(source).compute)
  return !!compute && compute.body === compute.names[0]
}

function codeFor(row: Row, { kind }: Evidence): string | undefined {
  if (kind === 'function' || (row.definition.isFromHelper && !mustBeWrapped(row))) return undefined
  return rewrite(row, (source) => {
    const { callee, args } = source
    const isFlat = ['empty', 'shallow'].includes(kind) && row.kind === 'hook'
    const equal = kind === 'instances' ? 'sameFields' : isFlat ? 'shallowEqual' : 'deepEqual'
    const option = kind === 'instances' ? 'resultEqual: sameFields' : 'reconcile: share'
    const { inputs, compute, options } = partsOf(source)
    let text: string | false
    if (row.hook && kind === 'part') text = false
    else if (row.kind === 'hook') text = /Selector$/.test(callee) && call(callee, [args[0]!, equal])
    else if (row.kind === 'connect') {
      const filled = [0, 1, 2].map((at) => args[at] ?? 'null').concat(args.slice(3))
      text =
        /^connect\b/.test(callee) &&
        !args[2] &&
        call(callee, withOption(filled, 3, `areStatePropsEqual: ${equal}`))
    } else if (row.definition.isFactory)
      text = call(callee, withOption([array(inputs), compute, ...options], 2, option))
    else if (row.kind === 'selector' || row.kind === 'custom') {
      const parts = mustBeWrapped(row)
        ? [array([call(callee, args)]), '(result) => result']
        : [array(typedInputs(row, inputs)), compute, ...options]
      text = call(
        'createStableSelector',
        kind === 'instances' ? withOption(parts, 2, option) : parts,
      )
    } else if (OPTIONS_AT[row.kind])
      text = call(callee, withOption(args, OPTIONS_AT[row.kind]!, option))
    else
      text =
        kind !== 'instances' &&
        call(callee, [`createStableSelector([${args[0]}], (items) => items)`, ...args.slice(1)])
    return text && kind === 'instances' ? [sameFields(isTyped(row) ? ': any' : ''), text] : text
  })
}

function fixFor(row: Row, { kind }: Evidence): string {
  if (row.kind === 'connect') {
    if (kind === 'function')
      return 'Create it once, outside `mapStateToProps` and `mergeProps`. If it needs the state, let it read that when it runs, as a thunk does.'
    return kind === 'instances'
      ? 'Create it once, outside `mapStateToProps`, or memoize it with `createSelector`.'
      : 'Build it in a `createStableSelector` from sameref, or have `connect` compare its props by content. For a fallback such as `[]`, a constant will do.'
  }
  if (kind === 'function')
    return 'Functions cannot be compared. Select what the component gets by calling it, or what it is made from.'
  if (kind === 'instances')
    return `${row.hook ? 'Memoize it with `createSelector`, on inputs that change only when it should' : 'Give it narrower inputs'}. If these instances keep no data in private fields, you can compare their fields instead.`
  if (row.kind === 'hook') {
    if (kind === 'empty')
      return 'Return one constant empty array, or pass `shallowEqual` as the second argument.'
    if (kind === 'shallow')
      return 'Pass `shallowEqual` as the second argument, or use `createStructuredSelector`.'
    return kind === 'built-in'
      ? "Pass `shallowEqual` from sameref as the second argument. react-redux's does not look into a Map, Set or Date, and would miss every change."
      : `Memoize it with \`createStableSelector\`${kind === 'deep' ? '. `shallowEqual` is not enough, as the new objects are nested, but `deepEqual` would do' : ''}.`
  }
  if (mustBeWrapped(row))
    return 'To keep what is equal, make it the one input of a `createStableSelector` from sameref.'
  if (row.kind === 'selector' && !row.definition.isFactory)
    return 'To keep what is equal, use `createStableSelector` from sameref in place of `createSelector`.'
  return OPTIONS_AT[row.kind] || row.definition.isFactory
    ? 'To keep what is equal, set the option `reconcile: share`.'
    : 'Its items are equal copies. Keep the old ones where they are made, or pass its collection through `createStableSelector`.'
}

const COPIES: Partial<Record<Evidence['kind'], string>> = {
  part: 'equal copies of parts that did not change',
  empty: 'a new empty array',
  function: 'a new function',
}

/** A comparison takes about this long for each value. */
const MS_PER_STEP = 0.00002

/** A selector, hook or `mapStateToProps` returns a new reference for equal data. */
export const equalResult: Rule<Evidence> = {
  id: 'equal-result',

  /** If every input that changed is an equal copy, whoever made those is to blame for this computation. */
  computed(scene) {
    if (isRepeat(scene.computation) && isWrapper(scene.row)) return undefined
    const blame = new Set<Tally>()
    for (const change of scene.changes) {
      const comparison = compare(change.previous, change.value, scene.walk, 1)
      if (comparison.verdict !== 'equal') return undefined
      const evidence = { kind: kindOf(change.value, comparison), steps: comparison.steps }
      const tallies =
        blameReducer(scene, change, comparison) ??
        (scene.origins.of(change.value) && blameMaker(scene, change, evidence, scene.row))
      if (!tallies) return undefined
      for (const tally of tallies) blame.add(tally)
    }
    for (const { row } of blame) row.size = Math.max(row.size, scene.row.size)
    return blame.size > 0 ? [...blame] : undefined
  },

  changed(scene) {
    const { change, comparison } = scene
    if (comparison.verdict !== 'equal' && !(change.name && isNewFunction(change))) return undefined
    const evidence = { kind: kindOf(change.value, comparison), steps: comparison.steps }
    return blameMaker(scene, change, evidence, readerOf(scene, change))
  },

  /** A child got equal copies of parts of a value that did change. */
  childRendered(scene) {
    const { cause, render, walk } = scene
    const props = changedProps(render.fiber)
    if (
      props.length === 0 ||
      !props.every(
        ({ name, previous, value }) => name !== 'children' && isRebuilt(previous, value, walk),
      )
    )
      return undefined
    const whole = cause.changes.find(
      ({ value }) => searchResult(value, props[0]!.value, walk).length > 0,
    )
    const found = whole && compare(whole.previous, whole.value, walk)
    if (!found?.isComplete || found.hasInstances || found.copies <= found.differences)
      return undefined
    const child = isMemoized(render.fiber) ? undefined : nameOf(render.fiber)
    if (child && scene.row.impureChildren.has(child)) return []
    const evidence: Evidence = { kind: 'part', steps: found.steps, child }
    return (
      blameReducer(scene, whole!, found) ??
      blameMaker(scene, whole!, evidence, readerOf(scene, whole!))
    )
  },

  matters: missesOften,

  advise({ row, evidence, changes, commits, states }): Advice {
    const { kind, steps, child } = evidence
    const what = COPIES[kind] ?? 'a new but equal value'
    const props =
      changes.names().length > 0 && kind !== 'part' ? ` for ${codeList(changes.names())}` : ''
    const subject =
      row.kind === 'connect' ? 'It is given' : row.hook ? 'Its selector returns' : 'It computes'
    const isLiteral = /=>\s*(\(\{|\[|[^]*\.(map|filter)\(|[^]*\?\? \[])/.test(
      sourceOfRow(row)?.args[0] ?? '',
    )
    return {
      cause: `${subject} ${what}${props}`,
      fix: [
        fixFor(row, evidence),
        child && `Also wrap ${child} in \`memo\`.`,
        steps > 10_000 &&
          `That compares about ${count(steps)} values each time, so narrower inputs are better if you can have them.`,
      ]
        .filter(Boolean)
        .join(' '),
      code: codeFor(row, evidence),
      lint:
        row.site && row.kind === 'hook' && isLiteral && ['empty', 'shallow'].includes(kind)
          ? 'no-new-reference'
          : undefined,
      costMs: Math.max(commits.runs, states) * steps * MS_PER_STEP,
    }
  },
}
