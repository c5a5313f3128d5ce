import type { Node } from '@babel/types'
import { fieldsReadFrom as fieldsReadIn } from '../syntax/fields-read'
import { isFunction, walk } from './syntax'

/** The fields that are read from a call's result, if the result is used in no other way. */
export function fieldsReadFrom(call: Node, parents: readonly Node[]): string[] | undefined {
  const around = parents.filter(isFunction).at(-1)
  const parentsByNode = new Map([...parents, call].map((node, n) => [node, parents[n - 1]]))

  /** Any other variable of that name counts too, which can only add to the fields. */
  function usesOf(declarator: Node): Node[] | undefined {
    const variable = (declarator as { id: Node & { name: string } }).id
    const uses: Node[] = []
    if (!around) return undefined
    walk(around, (node, parents) => {
      const user = parents.at(-1)
      if (user) parentsByNode.set(node, user)
      const isProperty =
        user &&
        'property' in user &&
        user.property === node &&
        !('computed' in user && user.computed)
      if ('name' in node && node.name === variable.name && node !== variable && !isProperty)
        uses.push(node)
    })
    return uses
  }

  return fieldsReadIn(call, { parentOf: (node) => parentsByNode.get(node), usesOf })
}
