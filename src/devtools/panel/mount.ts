import { DEV } from '../../support/env'
import { describeValue } from '../../support/errors'
import { sayNothingToShow } from '../production'
import { runPanel } from './panel'

/**
 * The options of `mountInspector`.
 *
 * @example
 * const options: PanelOptions = { editorLink: (file, line) => `zed://file${file}:${line}` }
 */
export interface PanelOptions {
  /** Whether it starts open. By default, only its toggle shows. */
  open?: boolean
  /** The address that opens a file, given by its full path, in your editor. The default is for VS Code. */
  editorLink?(file: string, line: number): string
}

const inVsCode = (file: string, line: number): string =>
  `vscode://file/${encodeURI(file.replace(/\\/g, '/').replace(/^\//, ''))}:${line}`

/**
 * Adds the inspector's panel to `element`, and returns a function that removes it. In production
 * it does nothing.
 *
 * @example
 * const unmount = mountInspector(document.body, { open: true })
 */
export function mountInspector(element: Element, options?: PanelOptions): () => void {
  if (DEV && process.env.NODE_ENV !== 'production') {
    if (typeof document === 'undefined') {
      throw new TypeError(
        'sameref: mountInspector needs a DOM. In React Native or on a server, call createInspector(), and log its toMarkdown().',
      )
    }
    if (typeof (element as Element | null)?.append !== 'function') {
      throw new TypeError(
        `sameref: mountInspector needs a DOM element, but got ${describeValue(element)}. Call it once the element is in the page. Without a page, use createInspector() and its toMarkdown().`,
      )
    }
    return runPanel(element, !!options?.open, options?.editorLink ?? inVsCode)
  }
  sayNothingToShow()
  return () => {}
}
