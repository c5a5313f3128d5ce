import { memo, type ElementType, type FunctionComponent, type Key, type ReactElement } from 'react'
import * as runtime from 'react/jsx-runtime'
import { readings } from './readings'

const counted = new Map<unknown, ElementType>()

function count(Component: FunctionComponent): FunctionComponent {
  // The bundler adds a number where two files use one name.
  const name = Component.name.replace(/\$\d+$/, '')
  return (props) => {
    readings.renders[name] = (readings.renders[name] ?? 0) + 1
    return Component(props)
  }
}

function withCounting(type: ElementType): ElementType {
  if (typeof type !== 'function' && typeof type !== 'object') return type
  // A copy of what `connect` made would no longer be known as that.
  if ('WrappedComponent' in type) return type
  if (!counted.has(type)) {
    const { type: memoized } = type as { type?: FunctionComponent }
    if (memoized) counted.set(type, memo(count(memoized)))
    else counted.set(type, typeof type === 'function' ? count(type as FunctionComponent) : type)
  }
  return counted.get(type)!
}

export const Fragment = runtime.Fragment

export const jsx = (type: ElementType, props: object, key?: Key): ReactElement =>
  runtime.jsx(withCounting(type), props, key)

export const jsxs = (type: ElementType, props: object, key?: Key): ReactElement =>
  runtime.jsxs(withCounting(type), props, key)
