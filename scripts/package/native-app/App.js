import { createElement } from 'react'
import { Text } from 'react-native'
import { Provider, useSelector } from 'react-redux'
import { selectText, store } from './store'

const List = () => createElement(Text, null, useSelector(selectText))

export const App = () => createElement(Provider, { store }, createElement(List))
