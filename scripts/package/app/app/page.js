// A Server Component, in which both libraries must still load.
import { createElement } from 'react'
import { shallowEqual } from 'react-redux'
import { selectShout } from 'third-party'
import App from '../src/App.js'

export default function Page() {
  const works = shallowEqual([selectShout({ title: 'a' })], ['A'])
  return works ? createElement(App) : 'The server gave a wrong result.'
}
