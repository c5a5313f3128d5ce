import type { Operations } from './collection-change'
import type { Loss } from './loss'
import { nameOf, placeOf, type HookRow, type Row, type SelectorRow } from './rows'
import { count } from './words'

export interface Finding {
  name: string
  /** `file:line`, where the plugin gave one. */
  place: string | undefined
  /** The time that was measured, and an estimate for each wasted render. */
  lostMs: number
  /** Renders for a value that was equal to the one before. */
  wastedRenders: number
  cause: string
  fix: string
}

/** A habit that a row has, before it is known whether it costs enough to mention. */
interface Suspicion {
  loss: Loss
  cause: string
  fix: string
}

/** The inspector cannot time a render. This is about what a small component takes in development. */
const MS_PER_RENDER = 0.1
const MIN_LOST_MS = 1
/** Below this for each dispatch, a loss does not show however long the app runs. */
const MIN_MS_PER_STATE = 0.05
const MIN_STATES = 3
/** This many runs on one state are a list's rows. */
const MIN_ROWS = 8
/** A lookup takes well under this, and a search of a list well over. */
const SLOW_RUN_MS = 0.01
const LARGE_LIST = 100

const SCANS =
  /\.(find|findLast|findIndex|filter|map|some|every|includes|indexOf|reduce|sort|toSorted)\(|Object\.(values|keys|entries)\(/

/** What the source shows, for a result that is no longer the collection's own items. */
const operationsIn = (text: string): Operations => ({
  filters: /\.filter\(/.test(text),
  sorts: /\.(sort|toSorted)\(/.test(text),
})

const rowsIn = (loss: Loss): number => Math.round(loss.runs / Math.max(1, loss.states))

const ITEM_FIX =
  'Use createItemSelector on the collection, with the id option if it is an array, and read each row with useSelector(select.for(id)).'
const GROUP_FIX =
  'Use createGroupSelector, which files the items under all keys in one pass, and read each with useSelector(select.for(key)).'

function listFix({ filters, sorts }: Operations): string {
  const creators = [filters && 'createFilterSelector', sorts && 'createSortSelector'].filter(
    Boolean,
  )
  return `Use ${creators.join(', and feed it to ')}. After an edit, your function then runs for the changed items only.`
}

const verbsOf = ({ filters, sorts }: Operations): string =>
  [filters && 'filters', sorts && 'sorts'].filter(Boolean).join(' and ')

/** The most telling comes first: a selector that is made anew has no cache for the others to spoil. */
function* suspectSelector({
  habits,
  kind,
  computeText,
  wastedRenders,
}: SelectorRow): Generator<Suspicion> {
  const { edited, unchanged, smallEdit, size } = habits
  if (habits.recreated.runs >= MIN_STATES) {
    yield {
      loss: habits.first,
      cause: `It was created again on ${count(habits.recreated.runs)} renders, each time with an empty cache.`,
      fix: 'Create it outside the component and pass what varies as an argument, or keep it with useMemo or useSelectorFactory.',
    }
  }
  if (habits.newArgument.runs > 0) {
    yield {
      loss: habits.newArgument,
      cause: `It computed ${count(habits.newArgument.runs)} times because an argument was a new but equal object.`,
      fix: 'Pass primitives or a constant, or set inputEqual: shallowEqual, with a key function if there are many such objects.',
    }
  }
  if (habits.unstable.runs > 0) {
    yield {
      loss: habits.unstable,
      cause: `Input ${habits.unstableInput} gives a new reference for the same state, so it computed ${count(habits.unstable.runs)} times for nothing.`,
      fix: 'Let the input only look a value up. Move literals such as [] and calls such as map into the compute function, or memoize the input with createSelector.',
    }
  }

  const written = operationsIn(computeText)
  const seen = habits.operations
  const operations = {
    filters: seen.filters || written.filters,
    sorts: seen.sorts || written.sorts,
  }
  if (rowsIn(edited) >= MIN_ROWS && unchanged.runs >= edited.runs * 0.75) {
    const keys = `each of about ${count(rowsIn(edited))}`
    yield operations.filters
      ? {
          loss: unchanged,
          cause: `After an edit, it filters the same ${count(size)} items for ${keys} keys.`,
          fix: GROUP_FIX,
        }
      : {
          loss: unchanged,
          cause: `After an edit to one of ${count(size)} items, it computes for ${keys} rows, mostly for the same result.`,
          fix: ITEM_FIX,
        }
  }
  if (size >= LARGE_LIST && verbsOf(operations)) {
    yield {
      loss: smallEdit,
      cause: `It ${verbsOf(operations)} all ${count(size)} items again when only a few have changed.`,
      fix: listFix(operations),
    }
  }
  if (wastedRenders.runs > 0) {
    const keep =
      kind === 'item' || kind === 'dynamic'
        ? 'set the option reconcile: share.'
        : 'use createStableSelector.'
    yield {
      loss: habits.equalResult,
      cause:
        'It computes a new but equal result, and the components that read it render for nothing.',
      fix: habits.isStateReplaced
        ? `A reducer replaces its input with equal data, so keep the old objects there with share(previous, next). Or ${keep}`
        : `To keep the previous result, ${keep}`,
    }
  }
}

function* suspectHook(row: HookRow, rowOf: (id: number) => Row | undefined): Generator<Suspicion> {
  const { unchanged, inputs } = row
  // The inputs of the selectors that it calls run as often as it does.
  const text = [row, ...[...inputs].map(rowOf)].map((read) => read?.inputsText ?? '').join('\n')
  const isSlow = inputs.size === 0 && unchanged.steadyMs >= SLOW_RUN_MS * unchanged.runs
  const operations = operationsIn(text)
  const costsTime = matters(unchanged.steadyMs, unchanged.states)
  if ((isSlow || SCANS.test(text)) && costsTime) {
    if (rowsIn(unchanged) >= MIN_ROWS && unchanged.runs >= row.runs * 0.5) {
      const groups = operations.filters || (isSlow && row.givesArrays && !SCANS.test(text))
      yield {
        loss: unchanged,
        cause: `On every dispatch, each of about ${count(rowsIn(unchanged))} components ${groups ? 'filters' : 'searches or derives from'} a collection, mostly for the same result.`,
        fix: groups ? GROUP_FIX : ITEM_FIX,
      }
    }
    const verbs = verbsOf(operations)
    yield {
      loss: unchanged,
      cause: `It ${verbs ? `${verbs} a list` : 'does its work'} again on every dispatch, also when the result stays the same.`,
      fix: verbs ? listFix(operations) : 'Memoize it with createSelector.',
    }
  }
  if (row.wastedRenders.runs > 0) {
    yield {
      loss: unchanged,
      cause: 'Its selector builds a new but equal value, so the component renders for nothing.',
      fix: row.isShallow
        ? 'Pass shallowEqual as the second argument, or use createStructuredSelector.'
        : 'Memoize it with createStructuredSelector or createStableSelector. shallowEqual is not enough, as the new objects are nested.',
    }
  }
}

const matters = (lostMs: number, states: number): boolean =>
  states >= MIN_STATES && lostMs >= MIN_LOST_MS && lostMs / states >= MIN_MS_PER_STATE

/** A row's costly habit, if it has one. */
export function findingOf(row: Row, rowOf: (id: number) => Row | undefined): Finding | undefined {
  const renders = row.wastedRenders
  const renderMs = renders.runs * MS_PER_RENDER
  for (const { loss, cause, fix } of row.kind === 'hook'
    ? suspectHook(row, rowOf)
    : suspectSelector(row)) {
    if (!matters(loss.steadyMs + renderMs, Math.max(loss.states, renders.states))) continue
    return {
      name: nameOf(row),
      place: placeOf(row),
      lostMs: loss.ms + renderMs,
      wastedRenders: renders.runs,
      cause,
      fix,
    }
  }
  return undefined
}

/** The findings with their rows, the costliest first. */
export function rankFindings(rows: Row[]): [Finding, Row][] {
  const byId = new Map(rows.map((row) => [row.id, row]))
  return rows
    .flatMap((row): [Finding, Row][] => {
      const finding = findingOf(row, (id) => byId.get(id))
      return finding ? [[finding, row]] : []
    })
    .sort(([a], [b]) => b.lostMs - a.lostMs)
}
