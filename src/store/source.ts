import type { Row, RowSelector } from '../engine/rows'

/** A row of a dynamic or join selector. Its result cannot change while what it read does not. */
export interface JoinedRow extends Row {
  /** In place of a view: makes its source in an index a reader of what the row reads on this state. */
  follow?(index: object, source: Source, state: unknown): void
}

/** A row that depends on what it read through `get`. */
export interface Reader {
  /** Its link to the source of its first dependency. Each link leads to the next. */
  nextLink: Link | undefined
}

/**
 * One selector, or one row of a selector, with all who read it: hooks, watchers and joined rows. They
 * are a linked list, since most sources have one reader, and a Set would be most of a hook's memory.
 */
export class Source implements Reader {
  /** What `selector` returned on the state last checked, or `THREW`. */
  selected: unknown = undefined
  /** For a row with a view: its item there, or `THREW`. */
  item: unknown = undefined
  first: Link | undefined = undefined
  last: Link | undefined = undefined

  // A joined row is a reader too.
  nextLink: Link | undefined = undefined
  /** The run that it has marked as mounted. */
  run: { mounted: number } | undefined = undefined

  constructor(
    readonly selector: RowSelector,
    readonly id: unknown,
  ) {}
}

/** A place among a source's readers: that of a subscriber, or of one dependency of a joined row. */
export class Link {
  source: Source | undefined = undefined
  previous: Link | undefined = undefined
  next: Link | undefined = undefined
  /** The link for the same row's next dependency. */
  nextLink: Link | undefined = undefined

  constructor(readonly reader: Reader | undefined) {}
}

export const attach = (link: Link, source: Source): Link => {
  link.source = source
  link.previous = source.last
  if (source.last) source.last.next = link
  else source.first = link
  source.last = link
  return link
}

/** Takes a link from its source, and returns that source if nobody reads it now. */
export const detach = (link: Link): Source | undefined => {
  const { source, previous, next } = link
  if (!source) return undefined
  if (previous) previous.next = next
  else source.first = next
  if (next) next.previous = previous
  else source.last = previous
  link.source = link.previous = link.next = undefined
  return source.first ? undefined : source
}
