import type * as ESTree from 'estree'
import type { File } from '../file'
import { isVarying, mutationsOfParameters, runBy } from '../impurity'
import { lastNameOf, parentOf, rootOf, unwrap, withWrappers, type Call } from '../nodes'
import { defineRule, type Fix, type Problem } from '../rule'
import { computeOf } from '../selectors'

function checkMutation(file: File, call: Call): Problem<'mutation'> {
  const member = unwrap(call.callee) as ESTree.MemberExpression
  const method = lastNameOf(member)
  const problem = { node: call, messageId: 'mutation', data: { method } } as const
  if (method !== 'sort' && method !== 'reverse') return problem
  const fix: Fix = (fixer) => [fixer.insertTextBefore(member.property, 'slice().')]
  // Code after the call, or around a call whose value is dropped, counts on the change in place.
  const { references } = file.variableOf(rootOf(member))!
  const isReadLater = references.some(({ identifier }) => identifier.range![0] >= call.range![1])
  if (parentOf(withWrappers(call))!.type === 'ExpressionStatement') return problem
  return { ...problem, change: { title: 'Copy it first', fix, safe: !isReadLater } }
}

export default defineRule({
  name: 'pure-selectors',
  description: 'Let a compute function depend only on its parameters, and leave them unchanged',
  messages: {
    mutation:
      '{{method}} changes an input in place, which is the state or a cached result, so other selectors return wrong values. Work on a copy, such as value.slice().',
    varying:
      'This reads the clock or a random number, but the result is cached until an input changes, so it goes stale. Keep that value in the state, or pass it as an argument.',
  },
  check(file, call) {
    const compute = computeOf(file, call)
    if (!compute) return []
    const varying = runBy(compute).filter((node) => isVarying(file, node))
    return [
      ...mutationsOfParameters(file, compute).map((mutation) => checkMutation(file, mutation)),
      ...varying.map((node) => ({ node, messageId: 'varying' }) as const),
    ]
  },
})
