import type { File } from '../file'
import { dropImports, importOf } from '../imports'
import { isVarying } from '../impurity'
import { buildsValue } from '../new-reference'
import {
  ancestorsOf,
  lastNameOf,
  parentOf,
  returnedBy,
  unwrap,
  type Call,
  type Fn,
  type Node,
} from '../nodes'
import { defineRule, type Fix, type Problem } from '../rule'
import { creatorCallOf } from '../selectors'

type Id = 'reference' | 'state' | 'time' | 'identity' | 'deepEqual'

function returnsFirstParameter(fn: Fn): boolean {
  const [parameter] = fn.params
  const [returned, ...others] = returnedBy(fn).map(unwrap)
  const isOnly = fn.body.type !== 'BlockStatement' || fn.body.body.length === 1
  return (
    isOnly &&
    others.length === 0 &&
    parameter?.type === 'Identifier' &&
    returned?.type === 'Identifier' &&
    returned.name === parameter.name
  )
}

/** A parameter such as `rows` or `state: PricesState` is some other value that the caller passes. */
const takesRootState = (file: File, fn: Fn): boolean =>
  /^(s|(root|app)?state|store)(\s*:\s*(any|I?(Root|App|Application|Global|Redux|Store)*(State)?))?$/i.test(
    file.textOf(fn.params[0]!),
  )

/** There, the state is the slice's own. */
const isInSlice = (call: Call): boolean =>
  ancestorsOf(call).some((node) => node.type === 'Property' && lastNameOf(node.key) === 'selectors')

function faultOf(file: File, input: Node, call: Call): Id | undefined {
  const fn = file.functionOf(input)
  if (!fn) return undefined
  if (returnedBy(fn).some((node) => isVarying(file, unwrap(node)))) return 'time'
  // A fallback such as `state.app || {}` is usually never reached.
  if (buildsValue(file, fn)) return 'reference'
  return returnsFirstParameter(fn) && takesRootState(file, fn) && !isInSlice(call)
    ? 'state'
    : undefined
}

/** `createSelectorCreator(defaultMemoize, isEqual)`, and the like. */
function checkCreator(file: File, call: Call): Problem<Id>[] {
  const [memoize, equal, ...others] = call.arguments.map((node) => file.originOf(node))
  const isRecipe =
    /^(default|lru)Memoize$/.test(memoize?.name ?? '') &&
    others.length === 0 &&
    /^(?!.*(shallow|strict|ref)).*equal/i.test(equal?.name ?? '')
  if (!isRecipe) return []
  const name = 'createDeepEqualSelector'
  // The app's own creator usually has that name too.
  const imported = importOf(file, name, 'sameref', call)
  const creator = importOf(file, `${name} as samerefDeepEqualSelector`, 'sameref', call)
  const fix: Fix = (fixer) => [
    ...(imported ?? creator)!.fix(fixer, call),
    fixer.replaceText(call, imported?.name ?? 'samerefDeepEqualSelector'),
  ]
  const change = (imported ?? creator) && { title: `Use sameref's ${name}`, fix, safe: false }
  return [{ node: call, messageId: 'deepEqual', change }]
}

export default defineRule({
  name: 'stable-inputs',
  description: "Let a selector's inputs only look values up",
  messages: {
    reference:
      'This input returns a new reference each time, so the selector recomputes on every dispatch. Let it only look a value up, and move the rest into the compute function.',
    state:
      'This input returns the whole state, so the selector recomputes on every dispatch. Give it one input for each part that it reads.',
    time: 'This input returns the time or a random number, so the selector recomputes on every dispatch. Keep that value in the state, or pass it as an argument.',
    identity:
      'This compute function only returns its input, so there is nothing to memoize. Use the input selector directly, or move the work from it to here.',
    deepEqual:
      "A selector from this creator keeps one result for all callers, and compares its inputs again whenever another's come between. Use createDeepEqualSelector from sameref, which compares deeply and keeps a result for each list of arguments.",
  },
  check(file, call) {
    if (file.originOf(call.callee).name === 'createSelectorCreator') return checkCreator(file, call)
    const parts = creatorCallOf(file, call)
    // A creator that compares by value, or any with options, may be there for just such inputs.
    if (
      !parts ||
      parts.hasOptions ||
      !/^create(App|Cached|DraftSafe|Typed)?Selector/.test(parts.name)
    )
      return []
    if (file.valueOf(call.callee).type === 'CallExpression' && !file.originOf(call.callee).from)
      return []

    const problems = parts.inputs.flatMap((node): Problem<Id>[] => {
      const messageId = faultOf(file, node, call)
      return messageId ? [{ node, messageId }] : []
    })
    const { compute, inputs } = parts
    if (
      compute &&
      inputs.length === 1 &&
      inputs[0]!.type !== 'SpreadElement' &&
      returnsFirstParameter(compute)
    ) {
      const fix: Fix = (fixer) => [
        ...dropImports(file, fixer, [call.callee, call.arguments.at(-1)!]),
        fixer.replaceText(call, file.textOf(inputs[0]!)),
      ]
      // In `createSelector(...)(state)` or `createSelector(...).resultFunc`, more code depends on the call.
      const isContinued = parentOf(call)!.range![0] === call.range![0]
      const change = isContinued ? undefined : { title: 'Use the input directly', fix, safe: false }
      problems.push({ node: compute, messageId: 'identity', change })
    }
    return problems
  },
})
