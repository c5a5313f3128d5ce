import { describeValue } from '../support/errors'
import { sameValues, type Values } from '../support/values'

/** A result that a dynamic or join selector is computing. The first of its arguments is its id. */
type Call = { selector: { options: { name?: string } }; state: unknown; args: Values }

const stack: Call[] = []

const describe = ({ selector, args }: Call): string => {
  const isPlain = typeof args[0] === 'string' || typeof args[0] === 'number'
  const id = isPlain ? JSON.stringify(args[0]) : describeValue(args[0])
  return `${selector.options.name ?? 'select'}(${args.length > 0 ? id : ''})`
}

/** Begins the work on a result, and throws if that is already under way. Call `leave` when it ends. */
export function enter(selector: Call['selector'], state: unknown, args: Values): void {
  const call = { selector, state, args }
  for (let depth = 0; depth < stack.length; depth++) {
    const other = stack[depth]!
    if (other.selector !== selector || other.state !== state || !sameValues(other.args, args))
      continue
    throw new RangeError(
      `sameref: these results read each other in a cycle: ${[...stack.slice(depth), call].map(describe).join(' -> ')}. Have one of them read the other's item with get.item, and not its result.`,
    )
  }
  stack.push(call)
}

export const leave = (): void => void stack.pop()
