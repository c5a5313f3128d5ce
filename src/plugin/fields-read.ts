import type { Node } from '@babel/types'
import { isFunction, walk } from './syntax'

/** The field that a use of a value reads, if it does no more than that. A method needs the value too. */
function fieldReadBy(use: Node, [outer, parent]: readonly Node[]): string | undefined {
  if (parent?.type !== 'MemberExpression' && parent?.type !== 'OptionalMemberExpression') return
  const isMethod = outer && 'callee' in outer && outer.callee === parent
  const isPlain = parent.object === use && !parent.computed && !isMethod
  return isPlain && parent.property.type === 'Identifier' ? parent.property.name : undefined
}

function fieldsIn(pattern: Node): (string | undefined)[] {
  if (pattern.type !== 'ObjectPattern') return [undefined]
  return pattern.properties.map((field) =>
    field.type === 'ObjectProperty' && !field.computed && field.key.type === 'Identifier'
      ? field.key.name
      : undefined,
  )
}

/** `undefined` stands for a use of the whole value. */
function usesOf(value: Node, parents: readonly Node[]): (string | undefined)[] {
  const parent = parents.at(-1)
  if (parent?.type !== 'VariableDeclarator') return [fieldReadBy(value, parents.slice(-2))]
  const variable = parent.id
  const around = parents.filter(isFunction).at(-1)
  if (variable.type !== 'Identifier' || !around) return fieldsIn(variable)

  const uses: (string | undefined)[] = []
  walk(around, (node, parents) => {
    const user = parents.at(-1)
    if (!('name' in node) || node.name !== variable.name || node === variable) return
    if (
      user &&
      'property' in user &&
      user.property === node &&
      !('computed' in user && user.computed)
    )
      return
    if (user?.type === 'VariableDeclarator') uses.push(...fieldsIn(user.id))
    else uses.push(fieldReadBy(node, parents.slice(-2)))
  })
  return uses
}

/** The fields that are read from a call's result, if the result is used in no other way. */
export function fieldsReadFrom(call: Node, parents: readonly Node[]): string[] | undefined {
  const uses = usesOf(call, parents)
  return uses.length === 0 || uses.includes(undefined) ? undefined : [...new Set(uses as string[])]
}
