import { DEV } from './env'
import { tagOf } from './values'

export const describeValue = (value: unknown): string => {
  if (value === null || value === undefined) return String(value)
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object') return `the ${typeof value} ${String(value)}`
  const type = tagOf(value)
  return type === 'Object' ? 'an object' : `${/^[AEIO]/.test(type) ? 'an' : 'a'} ${type}`
}

const explainNotFunction = (value: unknown): string => {
  const fix =
    value === undefined
      ? 'The usual cause is a circular import: define it before this line runs, or move it to a module that does not import this one.'
      : 'Pass the function itself, not the result of calling it.'
  return `: got ${describeValue(value)}. ${fix}`
}

export const assertFunction = (value: unknown, role: string): void => {
  if (typeof value !== 'function') {
    throw new TypeError(
      `sameref: ${role} is not a function` +
        (DEV && process.env.NODE_ENV !== 'production' ? explainNotFunction(value) : ''),
    )
  }
}

export const assertInputs = (inputs: readonly unknown[]): void => {
  for (let index = 0; index < inputs.length; index++) {
    assertFunction(inputs[index], `input ${index}`)
  }
}
