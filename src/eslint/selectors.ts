import type * as ESTree from 'estree'
import type { File } from './file'
import { isFunction, lastNameOf, parentOf, returnedBy, unwrap } from './nodes'
import type { Call, Fn, Node } from './nodes'
import { settingsOf } from './settings'

/* Recognizes the calls and functions that the rules are about. */

/** The modules whose `useSelector` has a `useSelectorFields` beside it, and where that is. */
export const HOOK_MODULES: Record<string, string | undefined> = {
  'react-redux': 'sameref/react-redux',
  'sameref/react-redux': 'sameref/react-redux',
  'sameref/react': 'sameref/react',
}

const isLocalPath = (from: string): boolean => /^(\.|@\/|~|#)/.test(from)

/** Whether a call is of `useSelector` or a hook like it, whose first argument is a selector. */
export function isSelectorHook(file: File, call: Call): boolean {
  const [selector] = call.arguments
  if (!selector || selector.type === 'SpreadElement') return false
  const { name, from } = file.originOf(call.callee)
  const { hooks = [], fieldsHook } = settingsOf(file)
  if ([...hooks, 'useSelectorFields', fieldsHook?.name].includes(name)) return true
  // Other libraries have a `useSelector` too, whose first argument is their store.
  if (name === 'useSelector') return !!from && (from in HOOK_MODULES || isLocalPath(from))
  const takesOtherFirst = isFunction(call.arguments[1]) && !isFunction(selector)
  return /^use(App|Typed|Root|Redux|State|Store)\w*Selector$/.test(name) && !takesOtherFirst
}

export interface CreatorCall {
  name: string
  inputs: Node[]
  compute: Fn | undefined
  hasOptions: boolean
}

const CREATOR =
  /^create(DraftSafe|App|Cached|DeepEqual|ShallowEqual|Stable|Typed)?Selector(Factory)?$/

/** The parts of a call of `createSelector`, or of a creator like it. */
export function creatorCallOf(file: File, call: Call): CreatorCall | undefined {
  const { name } = file.originOf(call.callee)
  if (!CREATOR.test(name) && !settingsOf(file).creators?.includes(name)) return undefined
  const args = call.arguments.map(unwrap)
  const [first] = args
  if (args.length < 2) return undefined
  const hasOptions =
    first!.type === 'ArrayExpression' ? args.length > 2 : args.at(-1)!.type === 'ObjectExpression'
  const last = args.length - (hasOptions ? 2 : 1)
  const inputs =
    first!.type === 'ArrayExpression'
      ? first!.elements.filter((node) => !!node)
      : args.slice(0, last)
  return { name, inputs, compute: file.functionOf(args[last]), hasOptions }
}

/** The user's function of any creator, those for collections included. */
export function computeOf(file: File, call: Call): Fn | undefined {
  const kind = /^create(Item|Filter|Sort|Group|Total|Join|Dynamic)Selector$/.exec(
    lastNameOf(call.callee),
  )
  if (!kind || file.originOf(call.callee).from !== 'sameref')
    return creatorCallOf(file, call)?.compute
  return file.functionOf(call.arguments[{ Dynamic: 0, Join: 1 }[kind[1]!] ?? 2])
}

/** The `mapStateToProps` that a call of `connect` is given, or that its factory returns. */
export function mapStatesOf(file: File, call: Call): Fn[] {
  const { name, from = '' } = file.originOf(call.callee)
  const given =
    name === 'connect' && from.endsWith('react-redux') && file.functionOf(call.arguments[0])
  if (!given) return []
  const made = returnedBy(given).flatMap((node) => file.functionOf(node) ?? [])
  return made.length > 0 ? made : [given]
}

/** Whether a node is in the list of dependencies of a hook, such as `useEffect`. */
export function isDependency(node: ESTree.Node): boolean {
  const list = parentOf(node)
  const call = list && parentOf(list)
  return (
    list?.type === 'ArrayExpression' &&
    call?.type === 'CallExpression' &&
    /^use[A-Z]/.test(lastNameOf(call.callee))
  )
}
