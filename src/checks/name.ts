import type { UnknownFunction } from '../support/values'

/** Our own stack frames, by name: a bundle has no paths to go by, and may number the names. */
const OWN_FRAME =
  /\b(nameSelector|memoize|create(Engine|Item)?Probe|create(Item|Dynamic|Structured|Keyed|Cached)?Selector(Factory)?)[$\d]*\b(?![-./\w]*:\d)/

function placeOf(stack = ''): string | undefined {
  const frames = stack.split('\n').filter((line) => /:\d+:\d+/.test(line) && !OWN_FRAME.test(line))
  const frame = frames.find((line) => !line.includes('node_modules')) ?? frames[0]
  const match = frame && /([^/\\(@\s?]+)(?:\?[^:]*)?(:\d+):\d+\)?$/.exec(frame)
  return match ? `${match[1]}${match[2]}` : undefined
}

/** Names a selector as it is created. Reading a stack is slow, so that waits until the name is needed. */
export function nameSelector(given: string | undefined, compute: UnknownFunction): () => string {
  let name = given ?? compute.name
  let creation = name ? undefined : new Error()
  return () => {
    if (creation) name = `selector at ${placeOf(creation.stack) ?? 'an unknown place'}`
    creation = undefined
    return name
  }
}
