import { stateIdOf } from '../cache/state-id'
import { isObject, type Values } from '../support/values'
import type { Warner } from './warner'

const MAX_PARTS = 100
const MAX_REMEMBERED = 1000
const REPEATS_TO_WARN = 3

/** Small plain data as text, so that remembering it holds nothing. Anything else gives `undefined`. */
function textOf(args: Values): string | undefined {
  let parts = 0
  try {
    return JSON.stringify(args, (_, value: unknown) => {
      const isData =
        !isObject(value) ||
        Array.isArray(value) ||
        Object.getPrototypeOf(value) === Object.prototype
      if (!isData || ++parts > MAX_PARTS) throw new RangeError()
      return value
    })
  } catch {
    return undefined
  }
}

/** Whether an argument, or one of its fields, is an object that became an input. */
function becameInput(args: Values, values: Values): boolean {
  const isInput = (part: unknown): boolean => isObject(part) && values.includes(part)
  // Immer freezes what is in the state, so a frozen object was not made for the call.
  const made = args.filter((arg): arg is object => isObject(arg) && Object.isExtensible(arg))
  return made.some((arg) => isInput(arg) || Object.values(arg).some(isInput))
}

export type ArgumentCheck = (state: unknown, args: Values, values: Values) => boolean

/**
 * Makes the check for a key's first computation. It says whether the arguments were equal to those
 * of the computation before, or to others on the same state.
 */
export function createArgumentCheck(warner: Warner): ArgumentCheck {
  const seenOn = new Map<string, number | undefined>()
  let lastText: string | undefined
  let repeats = 0

  return (state, args, values) => {
    const text = becameInput(args, values) ? textOf(args) : undefined
    if (text === undefined) return false
    const stateId = stateIdOf(state)
    const isRepeat = text === lastText || seenOn.get(text) === stateId
    if (seenOn.size >= MAX_REMEMBERED) seenOn.clear()
    seenOn.set(text, stateId)
    lastText = text
    if (isRepeat && ++repeats >= REPEATS_TO_WARN) {
      warner.warn(
        'argumentStabilityCheck',
        'it is given a new but equal object as an argument, so it computes on every call. Pass primitives or keep one object; or set inputEqual, such as shallowEqual, with a key function if there are many such objects.',
      )
    }
    return isRepeat
  }
}
