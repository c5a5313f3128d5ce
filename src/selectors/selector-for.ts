import { registry } from '../cache/clear-caches'
import { Clock } from '../cache/clock'
import { pathOf } from '../cache/history'
import { statesSoFar } from '../cache/state-id'
import { Trie } from '../cache/trie'
import { assertFunction } from '../support/errors'
import { NONE } from '../support/values'

/** One factory's selectors by their arguments. They expire as a selector's entries do. */
class Instances extends Trie {
  advance(): void {
    this.clock.advance(statesSoFar())
  }
}

/** Under the key that `clearCaches` replaces, since a factory's selectors need not be ours. */
const byKey = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Instances>>()

function instancesOf(factory: object): Instances {
  if (!byKey.has(registry.key)) byKey.set(registry.key, new WeakMap())
  const byFactory = byKey.get(registry.key)!
  if (!byFactory.has(factory)) byFactory.set(factory, new Instances(new Clock()))
  return byFactory.get(factory)!
}

/**
 * Returns one shared selector for each factory and list of arguments. It lasts while it is held or
 * in use. It is not a hook, so it also works in `mapStateToProps` or a condition.
 *
 * @example
 * const createPostSelector = (id: string) => createSelector([selectPosts], (posts) => posts[id])
 * const usePost = (id: string) => useSelector(selectorFor(createPostSelector, id))
 */
export function selectorFor<const Args extends unknown[], Selector>(
  factory: (...args: Args) => Selector,
  ...args: Args
): Selector {
  assertFunction(factory, 'the factory given to selectorFor')
  const instances = instancesOf(factory)
  instances.advance()
  const path = pathOf(args)
  const known = instances.find(path)
  if (known && known.result !== NONE) return known.result as Selector
  const selector = factory(...args)
  assertFunction(selector, 'what the factory given to selectorFor returned')
  return (instances.add(path).result = selector)
}
