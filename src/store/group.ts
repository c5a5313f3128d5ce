import type { RowSelector, View } from '../engine/rows'
import type { THREW } from '../support/values'

/**
 * All who follow one selector, or one row of a selector: hooks, watchers and joined rows. They are
 * a linked list, since most groups have one member, and a Set would be most of a hook's memory.
 */
export class Group {
  /** What `selector` gave on the announced state, or `THREW`. */
  selected: unknown = undefined
  /** For a row with a view: its item there, or `THREW`. */
  item: unknown = undefined
  /** For a joined row: its place in the group of each thing that it read. */
  reads: readonly Link[] | undefined = undefined
  /** For a joined row: the last check that it has been part of. */
  round = 0
  first: Link | undefined = undefined
  last: Link | undefined = undefined

  constructor(
    readonly selector: RowSelector,
    readonly id: unknown,
  ) {}
}

/** The groups of one selector's rows. */
export interface Rows {
  readonly byId: Map<unknown, Group>
  /** Joined rows have none. */
  readonly viewOf: ((state: unknown) => View) | undefined
  /** The view on the announced state. */
  view: View | typeof THREW | undefined
}

/** A place in a group: that of a subscriber, or of a joined row which reads the group's value. */
export class Link {
  group: Group | undefined = undefined
  previous: Link | undefined = undefined
  next: Link | undefined = undefined

  constructor(readonly reader: Group | undefined) {}
}

export const attach = (link: Link, group: Group): Link => {
  link.group = group
  link.previous = group.last
  if (group.last) group.last.next = link
  else group.first = link
  group.last = link
  return link
}

/** Takes a link out of its group, and gives that group if it is now empty. */
export const detach = (link: Link): Group | undefined => {
  const { group, previous, next } = link
  if (!group) return undefined
  if (previous) previous.next = next
  else group.first = next
  if (next) next.previous = previous
  else group.last = previous
  link.group = link.previous = link.next = undefined
  return group.first ? undefined : group
}

export function membersOf(group: Group): Link[] {
  const members: Link[] = []
  for (let link = group.first; link; link = link.next) members.push(link)
  return members
}
