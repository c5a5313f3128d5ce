import { Recent } from '../cache/recent'
import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import type { Collection } from '../collections/collection'
import type { IdOf } from '../collections/id-index'
import { carryOver, idAt, sameList } from '../collections/item-list'
import { listingOf, type Listing } from '../collections/listing'
import type { RowSelector } from '../engine/rows'
import { sameValues, type Values } from '../support/values'
import { MAX_READS, check, type Run } from './dynamic-reads'
import { EVERY_STATE } from './joined-rows'
import { Links, readSources, sharedPartOf, type Sources } from './links'

/** What `.all` needs of a join selector. */
export interface JoinedItems {
  collectionOn(state: unknown): Collection
  /** An item's result, and the run behind it unless that met a draft. Its first read is the item. */
  rowOf(state: unknown, item: unknown, id: unknown): [result: unknown, run: Run | undefined]
  sourcesIn(run: Run | undefined): readonly RowSelector[]
}

interface List {
  stateId: number
  listing: Listing
  runs: (Run | undefined)[]
  results: Values
  /** The array that was given out. A caller may sort it in place. */
  listed: Values
  /** Where they are few and cheap to check: while none of these changes, no row has. */
  sources: Sources | undefined
  /** Made when a source changes under the same listing. */
  links: Links | undefined
}

const areSame = (before: Sources | undefined, now: Sources | undefined): boolean =>
  !!before && !!now && sameValues([...before.values()], [...now.values()])

/** Makes the function behind a join's `.all`. It gives its last array again while no element changes. */
export function createJoinLister(
  { collectionOn, rowOf, sourcesIn }: JoinedItems,
  idOf: IdOf | undefined,
): (state: unknown) => Values {
  /** Stores that take turns each go on from their own list. */
  const lists = new Recent<Collection, List>()
  let latest: List | undefined

  /** Beside its item, which the listing accounts for. */
  const readsIn = (run: Run | undefined): readonly RowSelector[] => sourcesIn(run).slice(1)

  /** The sources of these runs, beside those that are known. */
  function withSourcesOf(runs: List['runs'], state: unknown, known?: Sources): Sources | undefined {
    const added = new Set<RowSelector>()
    for (const run of runs) {
      const reads = sourcesIn(run)
      if (reads === EVERY_STATE || added.size + (known?.size ?? 0) > MAX_READS) return undefined
      for (const read of reads.slice(1)) {
        if (read.sameref?.sourcesOf) return undefined
        if (!known?.has(sharedPartOf(read))) added.add(sharedPartOf(read))
      }
    }
    const sources = readSources(added, state)
    return sources && new Map([...(known ?? []), ...sources])
  }

  /** They are taken from the list, so that an error cannot leave it with links that are ahead of it. */
  function takeLinks(list: List): Links {
    let { links } = list
    list.links = undefined
    if (links && links.size <= 2 * list.runs.length) return links
    links = new Links()
    list.runs.forEach((run, row) => links.add(row, readsIn(run), list.sources!))
    return links
  }

  /** `now` is what the sources of the list `before` give on this state. */
  function listOn(state: unknown, listing: Listing, before?: List, now?: Sources): List {
    const { items } = listing
    const runs = carryOver(before?.listing, before?.runs, listing, idOf)
    const results = carryOver(before?.listing, before?.results, listing, idOf)
    const areReadsSame = areSame(before?.sources, now)
    const links = now && before?.listing === listing ? takeLinks(before) : undefined
    const renewed: number[] = []
    for (const row of links ? links.changedRows(before!.sources!, now!) : items.keys()) {
      const run = runs[row]
      const stands = run && (areReadsSame || check(run.first!.next, state) === 'stands')
      if (stands || !(row in items)) continue
      ;[results[row], runs[row]] = rowOf(state, items[row], idAt(listing, row, idOf))
      renewed.push(row)
    }

    const newRuns = renewed.map((row) => runs[row])
    const sources = withSourcesOf(now ? newRuns : runs, state, now)
    if (sources) for (const row of renewed) links?.add(row, readsIn(runs[row]), sources)
    const isSame = before && sameList(before.results, results) && sameList(before.listed, results)
    const listed = isSame ? before.listed : results.slice()
    const stateId = newRuns.includes(undefined) ? DRAFT_STATE : stateIdOf(state)
    return { stateId, listing, runs, results, listed, sources, links: sources && links }
  }

  return (state) => {
    const stateId = stateIdOf(state)
    if (stateId === latest?.stateId && stateId !== DRAFT_STATE) return latest.listed
    const collection = collectionOn(state)
    const own = lists.get(collection)
    const listing = own?.listing ?? listingOf(collection, latest?.listing)
    if (listing.drafted) return listOn(state, listing).listed

    const before = own ?? latest
    const now = before?.sources && readSources(before.sources.keys(), state)
    if (own && areSame(own.sources, now)) latest = Object.assign(own, { stateId })
    else latest = lists.set(collection, listOn(state, listing, before, now), !own)
    return latest.listed
  }
}
