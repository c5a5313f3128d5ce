import type { Recomputation, SelectorInfo } from '../../instrument/events'
import { isObject } from '../../support/values'
import { isRebuilt, narrow } from './compare'
import type { Walk } from './look'
import { searchState } from './search'
import { formatPath, locate, preview } from './state-path'

export interface ChangedInput {
  index: number
  label: string
  /** Identifies the memoized selector that gave the value, if one did. */
  source: number | undefined
  /** The value's path in the state, and the deepest path under it that covers the change. */
  path: { read: string; changed: string } | undefined
  /** The value before and after, where they are short. */
  difference: string | undefined
  /** A new reference for equal data. */
  rebuilt: boolean
}

/** A recomputation in words and numbers alone, so that keeping it pins no state. */
export interface Digest {
  call: string
  first: boolean
  wasted: boolean
  unchanged: boolean
  action: string | undefined
  changes: ChangedInput[]
}

const MAX_CHANGES = 5

function describeRead(event: Recomputation, index: number, walk: Walk): Partial<ChangedInput> {
  const { state, rootState, args, reads, previous } = event
  const read = reads[index]!
  const within = locate(state, read, [...args, ...read.args], walk)
  // Redux Toolkit calls the selectors of a slice or an adapter with that part of the state alone.
  const [part = []] = within && isObject(state) ? searchState(rootState, state, walk) : []
  const { path: inner, before, after } = narrow(previous?.values[index], read.value, walk)
  const path = within && formatPath('state', [...part, ...within])
  return {
    path: path ? { read: path, changed: formatPath(path, inner) } : undefined,
    difference:
      isObject(before) && isObject(after)
        ? undefined
        : `from ${preview(before)} to ${preview(after)}`,
    rebuilt: isRebuilt(previous?.values[index], read.value, walk),
  }
}

/** Without a `walk`, it says which inputs changed, and not how. */
export function digest(
  event: Recomputation,
  facts: Pick<Digest, 'wasted' | 'action'>,
  idOf: (selector: SelectorInfo) => number | undefined,
  walk?: Walk,
): Digest {
  const { selector, args, reads, sources, previous, changedInputs } = event
  const changes = changedInputs.slice(0, MAX_CHANGES).map((index): ChangedInput => {
    const read = reads[index]!
    const source = sources[index]
    const isItem = (selector.kind === 'item' || selector.kind === 'join') && index === 0
    const name = isItem ? 'the item' : (source?.name() ?? read.selector.name)
    return {
      index,
      label: name ? `input ${index} (${name})` : `input ${index}`,
      source: source && idOf(source),
      path: undefined,
      difference: undefined,
      rebuilt: !!walk && !!source && isRebuilt(previous?.values[index], read.value, walk),
      ...(walk && !source && describeRead(event, index, walk)),
    }
  })
  return {
    ...facts,
    call: `${selector.name()}(${['state', ...args.map(preview)].join(', ')})`,
    first: !previous,
    unchanged: !!previous && Object.is(previous.result, event.result),
    changes,
  }
}
