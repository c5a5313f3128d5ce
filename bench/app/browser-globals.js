// react-redux looks for a DOM as it loads. Without one, `connect` does not tell the hooks below it.
import { Window } from 'happy-dom'

globalThis.window = new Window()
globalThis.document = window.document
globalThis.navigator ??= window.navigator

export const { document } = window
