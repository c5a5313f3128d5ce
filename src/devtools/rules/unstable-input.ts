import { rerun } from '../../instrument/calls'
import { describeFunction, infoOf, shorten, sourceOf } from '../../instrument/definition'
import { THREW, isObject } from '../../support/values'
import { isEqual } from '../values/compare'
import { code, some } from '../words'
import { call, isTyped, partsOf, rewrite, sourceOfRow } from './code'
import { missesOften, type Rule } from './rule'

interface Evidence {
  kind: 'copy' | 'state' | 'clock'
  index: number
  name: string
}

const CLOCK = /Date\.now|new Date\(\)|performance\.now|Math\.random|\b(moment|dayjs)\(\)/
const FALLBACK = /(\?\?|\|\|)\s*\[\s*]/

const WORDS = {
  copy: [
    'returns a new reference for the same state',
    'An input should only look a value up. Move literals such as `[]` and calls such as `map` into the compute function, or memoize the input with `createSelector`.',
  ],
  state: [
    'returns the whole state, which every dispatch changes',
    'Replace that input by one for each part of the state that the compute function uses.',
  ],
  clock: [
    'reads the clock or a random number',
    'Keep the time in the state and update it as often as the page needs, or round it in the input, such as to the minute.',
  ],
}

/** An input differs on every state, so the selector never hits its cache. */
export const unstableInput: Rule<Evidence> = {
  id: 'unstable-input',

  computed({ row, computation, changes, isSame, states, origins, walk }) {
    // The first input value of an item or join selector is an item.
    if (changes[0]?.index === 0 && (row.kind === 'item' || row.kind === 'join')) return undefined
    const reads = computation.reads()
    const kinds = changes.map(({ index, previous, value }): Evidence['kind'] | undefined => {
      const { selector, args } = reads[index]!
      if (infoOf(selector) || origins.of(value)) return undefined
      // A collection may well be all of a state.
      const isPlain = ['selector', 'custom', 'dynamic'].includes(row.kind)
      if (value === states[0])
        return isSame && isPlain && !Array.isArray(value) ? 'state' : undefined
      const written = sourceOf(selector) ?? partsOf(sourceOfRow(row) ?? NO_SOURCE).inputs[index]
      if (CLOCK.test(written ?? '')) return 'clock'
      // Immer freezes what is in the state.
      if (!isObject(value) || !Object.isExtensible(value) || !isEqual(previous, value, walk))
        return undefined
      return [THREW, value].includes(rerun(selector, computation.state, args) as object)
        ? undefined
        : 'copy'
    })
    // If another input has truly changed, the fix would not have saved this computation.
    if (kinds.length === 0 || kinds.includes(undefined)) return undefined
    const { index } = changes[0]!
    const evidence = { kind: kinds[0]!, index, name: describeFunction(reads[index]!.selector) }
    return [row.tally(this.id, evidence, { endsCopies: true })]
  },

  matters: missesOften,

  advise({ row, runs, evidence: { kind, index, name } }) {
    const source = sourceOfRow(row)
    const written = source && row.kind === 'selector' ? partsOf(source).inputs[index] : undefined
    const fixed =
      kind === 'copy' && FALLBACK.test(written ?? '')
        ? rewrite(row, ({ callee, args }) => [
            `const NO_ITEMS${isTyped(row) ? ': never[]' : ''} = []`,
            call(
              callee,
              args.map((arg) =>
                arg.replace(written!, () => written!.replace(FALLBACK, '$1 NO_ITEMS')),
              ),
            ),
          ])
        : undefined
    return {
      cause: `Input ${index}, ${code(shorten(written ?? name))}, ${WORDS[kind][0]}, so it recomputed ${some(runs, 'time')} needlessly.`,
      fix: WORDS[kind][1]!,
      code: fixed,
    }
  },
}

const NO_SOURCE = { head: '', callee: '', args: [], tail: '' }
