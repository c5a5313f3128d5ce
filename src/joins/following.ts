import { bindArguments, type RowSelector } from '../engine/rows'
import type { ReadIndex } from '../store/read-index'
import { Link, attach, type Source, type JoinedRow, type Reader } from '../store/source'
import { NO_ARGUMENTS, THREW } from '../support/values'
import type { Dependency, Run } from './dependencies'

/* Subscribes a joined row to each of its dependencies, in a store's index or in that of `.all`. */

/** The first of a row's dependencies, which leads to the others. */
type Reads = Dependency | undefined

/** What a row that has just been called depends on, and its run. It has neither if it read a draft. */
type DependenciesOf = (state: unknown, id: unknown) => [Reads, Run?] | undefined

interface Followed extends JoinedRow {
  dependenciesOf: DependenciesOf
}

/** Replaces a dependency that cannot be tracked. It counts as changed on every state. */
const UNKNOWN: Dependency = { selector: () => THREW, args: NO_ARGUMENTS, arg: 0, value: THREW }

/** A dependency as a selector of the state alone. A selector's own `.for` may offer a cheaper check. */
function selectorFor({ selector, args, arg }: Dependency): RowSelector {
  if (args) return args.length > 0 ? bindArguments(selector, args) : selector
  const own = (selector as { for?: (id: unknown) => RowSelector | undefined }).for?.(arg)
  return own?.sameref?.select === selector ? own : bindArguments(selector, [arg])
}

/** Finds a dependency's source, or adds one. A new one that is a joined row goes into `joined`. */
function sourceOf(index: ReadIndex, read: Dependency, state: unknown, joined: Source[]): Source {
  let source = read.args ? undefined : index.findRow(read.selector, read.arg)
  const selector = source ? source.selector : selectorFor(read)
  if ((source ??= index.find(selector))) return source
  source = index.add(selector, state)
  source.selected = read.value
  if ((selector.sameref as JoinedRow | undefined)?.follow) joined.push(source)
  return source
}

function dependenciesOf(index: ReadIndex, source: Source, state: unknown): Reads {
  const { select, dependenciesOf } = source.selector.sameref as Followed
  let found: ReturnType<DependenciesOf>
  try {
    select(state, source.id)
    found = dependenciesOf(state, source.id)
  } catch {
    // The row is run on every state until it no longer throws.
  }
  if (source.run) source.run.mounted--
  source.run = index.isMounted ? found?.[1] : undefined
  if (source.run) source.run.mounted++
  return found ? found[0] : UNKNOWN
}

/** Makes a row a reader of these dependencies, and of no others. Their values are from this state. */
export function follow(index: ReadIndex, first: Reader, reads: Reads, state: unknown): void {
  const unused: Link[] = []
  // A new source may be a joined row itself. A chain of those can be too long to recurse.
  const joined: Source[] = []
  for (let reader: Reader | undefined = first; reader; reader = joined.pop()) {
    let next = reader === first ? reads : dependenciesOf(index, reader as Source, state)
    let last: Reader | Link = reader
    for (; next; next = next.next) {
      const source = sourceOf(index, next.value === THREW ? UNKNOWN : next, state, joined)
      const old: Link | undefined = last.nextLink
      if (old?.source !== source) {
        last.nextLink = attach(new Link(reader), source)
        last.nextLink.nextLink = old?.nextLink
        if (old) unused.push(old)
      }
      last = last.nextLink!
    }
    for (let old = last.nextLink; old; old = old.nextLink) unused.push(old)
    last.nextLink = undefined
  }
  // These go last, so that the sources which are still read stay in the index.
  for (const link of unused) index.exit(link)
}

/** What a dynamic or join selector's `.for(id)` exposes to an index. */
export const joinedRows = (given: DependenciesOf): Omit<Followed, 'select' | 'id'> => ({
  dependenciesOf: given,
  follow: (index, source, state) =>
    follow(index as ReadIndex, source, dependenciesOf(index as ReadIndex, source, state), state),
})
