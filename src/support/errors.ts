import { DEV } from './env'
import { isObject, tagOf } from './values'

export const describeValue = (value: unknown): string => {
  if (value === null || value === undefined) return String(value)
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object') return `the ${typeof value} ${String(value)}`
  const type = tagOf(value)
  return type === 'Object' ? 'an object' : `${/^[AEIO]/.test(type) ? 'an' : 'a'} ${type}`
}

/** What development adds to each error: what it got, the likely cause and the fix. */
const HINTS = {
  function: (value: unknown): string =>
    value === undefined
      ? ': got undefined. The usual cause is a circular import: define it before this line runs, or move it to a module that does not import this one.'
      : `: got ${describeValue(value)}. Pass the function itself, not the result of calling it.`,
  collection: (value: unknown): string =>
    isObject(value) && Symbol.iterator in value
      ? ', but got another kind of iterable, such as a Set or an Immutable.js Map or List. Turn it into one of those with createSelector first.'
      : `, but got ${describeValue(value)}. The collection selector must return the whole collection.`,
  store: (value: unknown): string =>
    `, but got ${describeValue(value)}. Pass the store itself, such as the result of configureStore.`,
  provider: (): string =>
    ". Wrap the component in <Provider store={store}>, from the same place as the hook: 'sameref/react' or one createHooks call. Under react-redux's Provider, import the hooks from 'sameref/react-redux'.",
}

export const fail = (problem: string, expected: keyof typeof HINTS, got?: unknown): never => {
  const hint = DEV && process.env.NODE_ENV !== 'production' ? HINTS[expected](got) : ''
  throw new TypeError(`sameref: ${problem}${hint}`)
}

export const assertFunction = (value: unknown, role: string): void => {
  if (typeof value !== 'function') fail(`${role} is not a function`, 'function', value)
}

export const assertInputs = (inputs: readonly unknown[]): void => {
  for (let index = 0; index < inputs.length; index++) {
    if (typeof inputs[index] !== 'function') assertFunction(inputs[index], `input ${index}`)
  }
}
