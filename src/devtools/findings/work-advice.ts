import { HEAVY } from '../record/habits'
import type { Fit, Operations } from '../record/lists'
import type { Loss, RenderLoss } from '../record/loss'
import type { Recorder } from '../record/recorder'
import { isSelectorRow, type HookRow, type SelectorRow } from '../record/rows'
import { count } from '../words'
import { MIN_TIMES, type Advice } from './advice'

/* Advice on work that a selector does for nothing. A creator is named only where the values fit it. */

/** This many runs on one state are a list's rows. */
const MIN_ROWS = 8
const LARGE_LIST = 100
const MIN_RUNS = 5

function fixForRows(fit: Fit | undefined): string | undefined {
  if (!fit) return undefined
  const exactly = fit.type ? `, where the key is a ${fit.type}, as in that field` : ''
  const read = `and read each with useSelector(select.for(key))${exactly}.`
  const field = `\`${fit.field}\``
  if (fit.kind === 'item') {
    const id = fit.field ? `, with the option { id: (item) => item.${fit.field} },` : ''
    return `Each result was the one item with that ${fit.field ? field : 'key'}. Use createItemSelector on the collection${id} ${read} If the search tests anything else, test that in the compute function.`
  }
  const [how, many] = fit.kind === 'many' ? ['has', ' and { many: true }'] : ['is', '']
  return `Each result was just the items whose ${field} ${how} the key. If it tests nothing else, use createGroupSelector with (item) => item.${fit.field}${many}, ${read}`
}

const verbsOf = ({ filters, sorts, mayReverse }: Operations): string =>
  [filters && 'filters', sorts && (mayReverse ? 'sorts or reverses' : 'sorts')]
    .filter(Boolean)
    .join(' and ')

const creatorsOf = ({ filters, sorts }: Operations): string =>
  [filters && 'createFilterSelector', sorts && 'createSortSelector']
    .filter(Boolean)
    .join(', and feed it to ')

const fixForList = (operations: Operations): string =>
  `Use ${creatorsOf(operations)}. After an edit, your function then runs for the changed items only. Leave a step that goes by other items, such as a slice, to a createSelector after it.${operations.mayReverse ? ' If it only reverses the order, keep that step as it is.' : ''}`

/** A cache that never gets to work. Its equal results are part of the same loss. */
export function adviseOnCache(
  { habits }: SelectorRow,
  copies: RenderLoss | undefined,
): Advice | undefined {
  const matters = ({ runs, states }: Loss): boolean =>
    runs >= MIN_RUNS && states >= MIN_TIMES && (habits.weight >= HEAVY || !!copies)
  const { recreated, newArgument, unstable } = habits
  const advise = (loss: Loss, cause: string, fix: string): Advice => ({
    ms: loss.ms + (copies?.ms ?? 0),
    cause,
    fix,
    renders: copies,
  })
  if (matters(recreated)) {
    return advise(
      recreated,
      `It was created again on ${count(recreated.runs)} renders, each time with an empty cache, and computed what the component already had.`,
      'Create it outside the component and pass what varies as an argument, or keep it with useMemo or useSelectorFactory.',
    )
  }
  if (matters(newArgument)) {
    return advise(
      newArgument,
      `It computed ${count(newArgument.runs)} times because an argument was a new but equal object.`,
      'Pass primitives or a constant, or set inputEqual: shallowEqual, with a key function if there are many such objects.',
    )
  }
  if (!matters(unstable)) return undefined
  return advise(
    unstable,
    `Input ${habits.unstableInput} gives a new reference for the same state, so it computed ${count(unstable.runs)} times for nothing.`,
    'Let the input only look a value up. Move literals such as [] and calls such as map into the compute function, or memoize the input with createSelector.',
  )
}

/** Work on a whole collection after a small edit. */
export function adviseOnEdits(
  { habits, kind }: SelectorRow,
  copies: RenderLoss | undefined,
): Advice | undefined {
  const { edited, unchanged, size, operations } = habits
  if (edited.states < MIN_TIMES) return undefined
  if (kind !== 'sort' && edited.runsPerState >= MIN_ROWS && unchanged.runs >= edited.runs * 0.75) {
    const fix = fixForRows(habits.fits.best())
    return {
      ms: unchanged.ms + (fix && copies ? copies.ms : 0),
      renders: fix ? copies : undefined,
      cause: `After an edit to one of ${count(size)} items, it computes for each of about ${count(edited.runsPerState)} keys, mostly for the same result.`,
      fix:
        fix ??
        'Look at what each key needs from the collection. Work that is the same for all keys, or an index by key, can go in a selector of its own, which then runs once for an edit.',
    }
  }
  if (size < LARGE_LIST || !operations) return undefined
  if (habits.usesOtherTable) {
    return {
      ms: edited.ms,
      cause: `It ${verbsOf(operations)} all ${count(size)} items again when a few entries of another table have changed.`,
      fix: `Use createJoinSelector to put each item beside what it needs from that table, and feed its .all to ${creatorsOf(operations)}. Then take the items back out, where you need them alone.`,
    }
  }
  if (habits.dependsOnOthers || kind === 'sort') return undefined
  return {
    ms: edited.ms + (copies?.ms ?? 0),
    renders: copies,
    cause: `It ${verbsOf(operations)} all ${count(size)} items again when only a few have changed.`,
    fix: fixForList(operations),
  }
}

/** Whether it reads a selector that compares two versions of a collection, which takes time of its own. */
function readsCollection(inputs: ReadonlySet<number>, recorder: Recorder): boolean {
  const reached = new Set(inputs)
  for (const id of reached) {
    const row = recorder.get(id)
    if (!row || !isSelectorRow(row)) continue
    if (row.kind !== 'selector' && row.kind !== 'dynamic') return true
    for (const input of row.inputs) reached.add(input)
  }
  return false
}

/** A hook's selector that is slow on every state. */
export function adviseOnHook(
  { work, inputs, info }: HookRow,
  recorder: Recorder,
): Advice | undefined {
  const { unchanged, operations } = work
  if (!work.isSlow() || readsCollection(inputs, recorder)) return undefined
  const isList = unchanged.runsPerState >= MIN_ROWS
  const often = isList ? `about ${count(unchanged.runsPerState)} times` : 'again'
  const what = info?.isMemoized ? "its selector's inputs" : 'its selector'
  const each = (unchanged.ms / unchanged.states).toFixed(1)
  const general =
    inputs.size > 0
      ? 'The time is outside the compute functions. Let the inputs only look values up, and move their work into a compute function.'
      : 'Memoize it with createSelector, with inputs that only look up the parts of the state that it uses.'
  const fitting = isList
    ? fixForRows(work.fits.best())
    : operations && inputs.size === 0 && fixForList(operations)
  return {
    ms: unchanged.ms,
    cause: `On every dispatch, it runs ${what} ${often} for the same result, which takes ${each} ms.`,
    fix: fitting || general,
  }
}
