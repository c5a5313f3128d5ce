import type { Recomputation, SelectorInfo } from '../checks/events'
import { describeDifference, findChange, preview } from './state-path'
import { isRebuilt, isWasted } from './trace'

export interface ChangedInput {
  index: number
  label: string
  /** Identifies the memoized selector that gave the value, if one did. */
  source: number | undefined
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

export function digest(
  event: Recomputation,
  action: string | undefined,
  idOf: (selector: SelectorInfo) => number | undefined,
): Digest {
  const { selector, args, reads, sources, previous, changedInputs } = event
  const changes = changedInputs.slice(0, MAX_CHANGES).map((index): ChangedInput => {
    const read = reads[index]!
    const source = sources[index]
    const before = previous?.values[index]
    const name =
      selector.kind === 'item' && index === 0 ? 'the item' : (source?.name() ?? read.selector.name)
    const path = source ? undefined : findChange(event, read, [...args, ...read.args], before)
    return {
      index,
      label: name ? `input ${index} (${name})` : `input ${index}`,
      source: source && idOf(source),
      path,
      difference: source ? undefined : describeDifference(before, read.value),
      rebuilt: isRebuilt(before, read.value),
    }
  })
  return {
    call: `${selector.name()}(${['state', ...args.map(preview)].join(', ')})`,
    first: !previous,
    wasted: isWasted(event),
    unchanged: !!previous && Object.is(previous.result, event.result),
    action,
    changes,
  }
}
