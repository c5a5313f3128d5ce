import type { Call } from '../../instrument/events'
import { scaled } from '../../instrument/sampler'
import { isObject } from '../../support/values'
import { identityText } from '../../warnings/identity-text'
import type { Row } from '../record/rows'
import { Fits, fitsOf, type Fit } from '../values/fits'
import { LARGE, itemsOf } from '../values/lists'
import { valueAt } from '../values/paths'
import { searchState } from '../values/search'
import { listIn, type Walk } from '../values/walk'
import { code, count, milliseconds } from '../words'
import { array, call, partsOf, rewrite, sourceOfRow, stateParam } from './code'
import { isPlainCall, withCreator, withOption } from './code'
import { MIN_ROWS, MIN_STATES, type Rule } from './rule'
import { fixForRows, indexOn } from './search-per-row'
import { callsIn, mentions, parseFunction, variable } from './syntax'

/*
 * A search that the source shows is counted in items. Any other slow function runs as often as one that
 * looks a value up, so only time tells them apart. The limits are far from both, and most of the last
 * states must be over them, so neither a slow machine nor a garbage collection decides.
 */
const SLOW_RUN_MS = 0.0015
/** What a cache and the inspector can add to a run on a slow machine, for each memoized selector in it, and in a render. */
const MS_PER_CALL = 0.05
const SLOW_STATE_MS = 0.5
const STATES_TO_JUDGE = 21

const SEARCH = /\.(find|findLast|findIndex|filter|some|every|reduce|map)\(/

interface Evidence {
  /** The source of what runs on every state, and whether that goes over a list. */
  text: string
  isSearch: boolean
  /** The length of that list, and how the results come from it. */
  size: number
  fits: Fits
  /** For each of the last states: the time of the runs, and what they would take as lookups. */
  states: { id: number; ms: number; lookupMs: number; reads: string }[]
  /** The paths in the state that it reads, if its source shows them. `reads` identifies their values. */
  paths: string[]
}

function createEvidence(row: Row): Evidence {
  const source = sourceOfRow(row)
  const text = row.hook ? row.hook.text : source ? partsOf(source).inputs.join() : ''
  const paths = pathsReadBy(text)?.paths ?? []
  return { text, isSearch: SEARCH.test(text), size: 0, fits: new Fits(), states: [], paths }
}

/** Finds the collection that the source searches, or else the one that the result is an item of. */
function examine(evidence: Evidence, { state, result }: Call, walk: Walk): void {
  const [, written] =
    new RegExp(`(?<![\\w$.\\])])[\\w$]+((?:\\.[\\w$]+)+)\\s*${SEARCH.source}`).exec(
      evidence.text,
    ) ?? []
  const searched = written ? valueAt(state, written.split('.').slice(1)) : undefined
  const member = listIn(result, walk)?.[0] ?? result
  const [path] = !searched && isObject(member) ? searchState(state, member, walk) : []
  const collection = itemsOf(path ? valueAt(state, path.slice(0, -1)) : searched, walk.renew())
  if (evidence.isSearch && (searched || !collection?.keys))
    evidence.size = collection?.items.length ?? evidence.size
  if (isObject(member) && !Array.isArray(member))
    evidence.fits.add(
      collection
        ? fitsOf(collection, /\.find\b/.test(evidence.text) ? member : result, [], walk)
        : [],
    )
}

/** `(state) => state.items.find((item) => item.id === id)`, through a selector with an index. */
function indexedCode(row: Row, fit: Fit): string | undefined {
  return rewrite(row, ({ callee, args, locals = [] }) => {
    const {
      params: [param = ''] = [],
      names: [state] = [],
      body = '',
    } = parseFunction(args[0]) ?? {}
    const list = /^[\w$.()]+?(?=\s*\.(find|filter)\()/.exec(body)?.[0] ?? ''
    const [{ args: [test] = [], rest = '' } = {}] = callsIn(body.slice(list.length))
    const { names: [item = ''] = [], body: condition = '' } = parseFunction(test) ?? {}
    const [, key] =
      new RegExp(
        `^${variable(item)}\\.${variable(fit.field ?? '').replace(/^\(.*?\)/, '')} === ([\\w$.()]+)$`,
      ).exec(condition) ?? []
    if (!list || !key || mentions(key, item) || locals.some((name) => mentions(list, name)))
      return undefined
    const index = `const selectByKey = ${indexOn(`(${stateParam(row, param)}) => ${list}`, fit)}`
    const isPlain = !rest && !mentions(key, state!)
    const read = isPlain
      ? `selectByKey.for(${key})`
      : `(${param}) => selectByKey(${state}, ${key})${rest}`
    return [index, call(callee, [read, ...args.slice(1)])]
  })
}

/** The paths that a function reads from the state, if it uses that in no other way. */
function pathsReadBy(text: string | undefined) {
  const parsed = parseFunction(text)
  const state = parsed?.names[0] ?? ''
  if (!parsed || !/^[\w$]+$/.test(state)) return undefined
  // A slice is always there. What is in it may be read only after a test.
  const depth = /[?&|]|\bif\b/.test(parsed.body) ? '' : '{1,2}'
  const pattern = new RegExp(`${variable(state)}((?:\\.[\\w$]+(?![\\w$(]))${depth})`, 'g')
  const paths = [...new Set([...parsed.body.matchAll(pattern)].map(([, path]) => path!))]
  const nameOf = (path: string): string =>
    state + path.replace(/\.(.)/g, (_, letter: string) => letter.toUpperCase())
  const body = parsed.body.replace(pattern, (_, path: string) => nameOf(path))
  return paths.length > 0 && !mentions(body, state)
    ? { ...parsed, state, paths, nameOf, body }
    : undefined
}

const memoizedCode = (row: Row): string | undefined =>
  rewrite(row, ({ callee, args, locals }) => {
    const read = pathsReadBy(row.kind === 'hook' ? args[0] : row.hook!.text)
    if (!read || !locals) return undefined
    const { state, params, paths, nameOf, body } = read
    if (row.kind === 'connect') {
      const same = `areStatesEqual: (a, b) => ${paths.map((path) => `a${path} === b${path}`).join(' && ')}`
      return (
        /^connect\b/.test(callee) &&
        !args[3]?.includes('areStatesEqual') &&
        call(
          callee,
          withOption([0, 1, 2].map((at) => args[at] ?? 'null').concat(args.slice(3)), 3, same),
        )
      )
    }
    const inputs = paths.map((path) => `(${stateParam(row, params[0]!)}) => ${state}${path}`)
    const selector = call('createSelector', [
      array(inputs),
      `(${paths.map(nameOf).join(', ')}) => ${body}`,
    ])
    const used = locals.filter((name) => mentions(args[0]!, name))
    return call(callee, [`useMemo(() => ${selector}, [${used.join(', ')}])`, ...args.slice(1)])
  })

/** Something that no cache covers is slow on every state: a hook's selector, a `mapStateToProps`, an input or a memoizer. */
export const slowSelector: Rule<Evidence> = {
  id: 'slow-selector',

  ranAgain({ row, call, stateId }) {
    // A selector of a collection needs time to find an edit.
    if (!row.hook && !['selector', 'custom'].includes(row.kind)) return
    // A hook on a memoized selector has no code of its own, but for an equality function.
    if (row.hook?.text === '' && call.used) return
    const { evidence } = row.tallies.get(this.id) ?? row.tally(this.id, createEvidence(row))
    const { states, isSearch, paths } = evidence as Evidence
    const ms = scaled(call.ownMs, call.weight)
    row.tallies.get(this.id)!.add(stateId, ms, call.weight)
    if (states[0]?.id !== stateId) {
      const reads = identityText(paths.map((path) => valueAt(call.state, path.split('.').slice(1))))
      states.unshift({ id: stateId, ms: 0, lookupMs: 0, reads })
      states.splice(STATES_TO_JUDGE)
    }
    const last = states[0]!
    last.ms += ms
    const calls = Number(!row.hook || call.isInRender) + (call.used?.length ?? 0)
    last.lookupMs += (SLOW_RUN_MS + calls * MS_PER_CALL) * call.weight
    if (isSearch || last.ms > Math.max(last.lookupMs, SLOW_STATE_MS))
      row.sample(this.id, stateId, ms, (walk) => examine(evidence as Evidence, call, walk))
  },

  // What a library's own memoizer spends its time on is not known, and the app cannot change it.
  isSafe: ({ row }) => row.kind !== 'custom' || isPlainCall(row),

  matters({ states, runsPerState, evidence }, enough) {
    const isCounted =
      evidence.size >= LARGE && (runsPerState >= MIN_ROWS || evidence.size >= 10_000)
    const slow = evidence.states.filter(({ ms, lookupMs }) => ms > lookupMs && ms >= SLOW_STATE_MS)
    const verySlow = slow.filter(({ ms, lookupMs }) => ms > 10 * Math.max(lookupMs, SLOW_STATE_MS))
    return (
      (isCounted && enough(states, MIN_STATES)) ||
      slow.length >= Math.max(MIN_STATES, (evidence.states.length + 1) / 2) ||
      verySlow.length >= Math.max(MIN_STATES, evidence.states.length / 5)
    )
  },

  advise({ row, ms, states, runsPerState, evidence }) {
    const each = `which takes ${milliseconds(ms / states)}`
    if (row.kind === 'custom' && !evidence.isSearch) {
      const changing = [...row.inputs].find(({ runs }) => runs.states >= MIN_STATES)
      const isDeep = /^(?!createDeepEqualSelector$).*deep/i.test(sourceOfRow(row)?.callee ?? '')
      return {
        cause: `Its own memoizer compares its inputs on each new state, ${each}.`,
        fix: changing
          ? `Make its input ${code(changing.name)} keep the references of what is unchanged, so that there is little to compare: \`createItemSelector(…).all\` in place of a \`map\`, and \`createFilterSelector\` or \`createSortSelector\` for a list.`
          : "Compare less, or compare each pair of inputs only once, as sameref's `createDeepEqualSelector` does.",
        code: isDeep && !changing ? withCreator(row, 'createDeepEqualSelector') : undefined,
      }
    }
    const isList = runsPerState >= MIN_ROWS
    const fit = isList ? evidence.fits.best() : undefined
    const what =
      row.kind === 'connect' ? '`mapStateToProps`' : row.hook ? 'its selector' : 'its inputs'
    // Memoizing on what it reads saves nothing if that is what keeps changing.
    const versions = new Set(evidence.states.map(({ reads }) => reads))
    const isMostlyUnchanged = versions.size <= evidence.states.length / 2
    const general = !row.hook
      ? 'Inputs should only look values up. Move their work into the compute function.'
      : row.hook.text
        ? 'Memoize it with `createSelector`, with inputs that only look up the parts of the state that it uses.'
        : 'The time is in its equality function. Make the selector keep the reference of an equal result, and remove that function.'
    return {
      cause: `On every dispatch, it runs ${what} ${isList ? `about ${count(runsPerState)} times` : 'again'} for the same result, ${each}.`,
      fix: fit ? fixForRows(fit) : general,
      code:
        row.hook &&
        ((fit && indexedCode(row, fit)) || (isMostlyUnchanged ? memoizedCode(row) : undefined)),
    }
  },
}
