import { act, Component } from 'react'
import { createRoot } from 'react-dom/client'
import * as native from 'sameref/react'
import * as bridge from 'sameref/react-redux'
import { afterEach } from 'vitest'

export const bindings = [
  ['sameref/react', native],
  ['sameref/react-redux', bridge],
]

const roots = []
afterEach(() => act(() => roots.splice(0).forEach((root) => root.unmount())))

export function render(element) {
  const container = document.createElement('div')
  const root = createRoot(container)
  roots.push(root)
  const show = (next) => act(() => root.render(next))
  show(element)
  return { show, text: () => container.textContent }
}

export class Boundary extends Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  render() {
    return this.state.error ? `caught ${this.state.error.message}` : this.props.children
  }
}
