const byId = (items) => Object.fromEntries(items.map((item) => [item.id, item]))

/** Each kind of collection, made from a list of items with string ids. */
export const SHAPES = {
  array: (items) => items,
  record: byId,
  Map: (items) => new Map(items.map((item) => [item.id, item])),
  'entity state': (items) => ({
    ids: items.map((item) => item.id),
    entities: byId(items.toReversed()),
  }),
}

/** Map.groupBy, which Node 20 lacks. */
export function groupBy(items, keyOf) {
  const groups = new Map()
  for (const item of items) {
    const key = keyOf(item)
    groups.set(key, [...(groups.get(key) ?? []), item])
  }
  return groups
}
