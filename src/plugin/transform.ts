import { basename, dirname, relative, sep } from 'node:path'
import type { Node, Program } from '@babel/types'
import MagicString, { type SourceMap } from 'magic-string'
import { relativeImport } from './bridge-copy'
import { addNames } from './names'
import type { PluginOptions } from './options'
import { isInstalled } from './packages'
import { isExcluded, isOurs, type Redirect } from './redirect'
import { findSites } from './sites'
import { SCRIPT, isTypeScript, parseScript, walk } from './syntax'

export interface Job {
  options: PluginOptions
  /** Places are shown relative to this folder. */
  root: string
  development: boolean
  /** For a tool that cannot redirect an import while it resolves it. */
  redirect?: Redirect
}

export interface Transformed {
  code: string
  map: SourceMap
}

/** A file without any of these words is not worth parsing. */
export const MENTIONS = /[sS]elect|react-redux|\buse[A-Z]/

function specifierIn(node: Node): Node | null | undefined {
  if (node.type !== 'CallExpression') return 'source' in node ? (node.source as Node) : undefined
  const { callee } = node
  const isImport =
    callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require')
  return isImport ? node.arguments[0] : undefined
}

function rewriteImports(
  text: MagicString,
  program: Program,
  folder: string,
  redirect: Redirect,
): void {
  walk(program, (node) => {
    const specifier = specifierIn(node)
    const bridge = specifier?.type === 'StringLiteral' && redirect(specifier.value, folder)
    if (bridge)
      text.update(specifier.start!, specifier.end!, JSON.stringify(relativeImport(folder, bridge)))
  })
}

export const getsNames = (file: string, { options, development }: Job): boolean =>
  development &&
  options.names !== false &&
  SCRIPT.test(file) &&
  !isInstalled(file) &&
  !isOurs(dirname(file)) &&
  !isExcluded(options, dirname(file))

/** Returns a file's new text, or nothing where it stays as it is. */
export function transform(code: string, file: string, job: Job): Transformed | undefined {
  const named = getsNames(file, job) && MENTIONS.test(code) && !code.includes('__samerefSites')
  const redirect = /['"](reselect|re-reselect|react-redux)['"]/.test(code) && job.redirect
  const program = (named || redirect) && parseScript(code, file)
  if (!program) return undefined

  const text = new MagicString(code)
  if (redirect) rewriteImports(text, program, dirname(file), redirect)
  if (named) {
    const sites = findSites(code, program, basename(file).replace(SCRIPT, ''))
    const module = { root: job.root, file: relative(job.root, file).replaceAll(sep, '/') }
    addNames(text, program, module, sites, isTypeScript(file))
  }
  if (!text.hasChanged()) return undefined
  const map = text.generateMap({ source: file, includeContent: true, hires: 'boundary' })
  return { code: text.toString(), map }
}
