import { memo, type ElementType, type FunctionComponent, type Key, type ReactElement } from 'react'
import * as runtime from 'react/jsx-runtime'
import { readings } from './readings'

const counted = new Map<unknown, ElementType>()

function count(Component: FunctionComponent, given = Component.name): FunctionComponent {
  // The bundler adds a number where two files use one name.
  const name = given.replace(/\$\d+$/, '')
  return (props) => {
    readings.renders[name] = (readings.renders[name] ?? 0) + 1
    return Component(props)
  }
}

interface Connected {
  type: FunctionComponent
  WrappedComponent: FunctionComponent
}

/** The inspector knows what `connect` made by its identity and its function's name, so both must stay. */
function countInPlace(connected: Connected): void {
  const { type, WrappedComponent } = connected
  const counting = Object.assign(count(type, WrappedComponent.name), type)
  connected.type = Object.defineProperty(counting, 'name', { value: type.name })
}

function withCounting(type: ElementType): ElementType {
  if (typeof type !== 'function' && typeof type !== 'object') return type
  if (!counted.has(type) && 'WrappedComponent' in type) {
    countInPlace(type as unknown as Connected)
    counted.set(type, type)
  }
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
