import type { Recomputation, SelectorInfo } from '../checks/events'
import { findChange, preview } from './state-path'
import { isRebuilt } from './trace'

export interface ChangedInput {
  index: number
  label: string
  /** Identifies the memoized selector that gave the value, if one did. */
  source: number | undefined
  path: { read: string; changed: string } | undefined
  /** A new reference for equal data. */
  rebuilt: boolean
}

/** A recomputation in words and numbers alone, so that keeping it pins no state. */
export interface Digest {
  call: string
  first: boolean
  wasted: boolean
  changes: ChangedInput[]
}

const MAX_CHANGES = 5

export function digest(
  event: Recomputation,
  wasted: boolean,
  idOf: (selector: SelectorInfo) => number,
): Digest {
  const { selector, state, args, reads, sources, previous, changedInputs } = event
  const changes = changedInputs.slice(0, MAX_CHANGES).map((index): ChangedInput => {
    const read = reads[index]!
    const source = sources[index]
    const before = previous?.values[index]
    const name =
      selector.kind === 'item' && index === 0 ? 'the item' : (source?.name() ?? read.selector.name)
    return {
      index,
      label: name ? `input ${index} (${name})` : `input ${index}`,
      source: source && idOf(source),
      path: source ? undefined : findChange(state, read, [...args, ...read.args], before),
      rebuilt: isRebuilt(before, read.value),
    }
  })
  return {
    call: `${selector.name()}(${['state', ...args.map(preview)].join(', ')})`,
    first: !previous,
    wasted,
    changes,
  }
}
