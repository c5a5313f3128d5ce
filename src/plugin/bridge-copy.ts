import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { threadId } from 'node:worker_threads'
import type { Library } from './options'
import type { Package } from './packages'

/*
 * A bridge must import the very copy of a library that its importer would have got, and an app can
 * have several. So each gets the bridge's small entry file beside it, where a plain import of the
 * library means that copy in every tool. The engine stays where it is, and is shared.
 */

export const COPIES_FOLDER = '.sameref'

/** The built package, which this file is part of. */
export const DIST = __dirname

export interface CopyKind {
  format: 'js' | 'cjs'
  /** Goes before the library's name in the copy's import of it. */
  prefix?: string
  /** Whether each installed package gets a copy of its own, which tells the inspector its name. */
  namesPackages?: boolean
}

export function relativeImport(from: string, file: string): string {
  const path = relative(from, file).replaceAll(sep, '/')
  return path.startsWith('../') ? path : `./${path}`
}

/** Several processes of a tool may write at once, so a file appears whole or not at all. */
function writeOnce(file: string, text: string): void {
  if (existsSync(file)) return
  const unfinished = `${file}.${process.pid}-${threadId}`
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(unfinished, text)
  renameSync(unfinished, file)
}

/** Writes the bridge for one installed library, and returns its path. */
export function copyBridge(
  library: Library,
  installed: Package,
  { format, prefix = '' }: CopyKind,
  importer = '',
): string {
  const parent = dirname(installed.folder)
  if (basename(parent) !== 'node_modules' || basename(installed.folder) !== library) {
    throw new Error('it is a link to a folder of another name, or outside node_modules')
  }
  const folder = join(parent, COPIES_FOLDER)
  const code = readFileSync(join(DIST, `${library}.${format}`), 'utf8')
    // In a Server Component, the library's own build for that must show through.
    .replace("'use client';\n", '')
    .replace('IMPORTER = ""', () => `IMPORTER = ${JSON.stringify(importer)}`)
    // A bundler can then drop the code for the other versions.
    .replaceAll('versionOf(value)', String(parseFloat(installed.version!)))
    .replace(/'\.\/(chunk-[\w.]+)'/g, (_, chunk: string) =>
      JSON.stringify(relativeImport(folder, join(DIST, chunk))),
    )
    .replace(/(require\(|from |import )'(reselect|re-reselect|react-redux)'/g, `$1'${prefix}$2'`)

  return writeModule(folder, library, code, format)
}

export function writeModule(folder: string, name: string, code: string, format: string): string {
  // Tools take a file in node_modules never to change, so each content has a name of its own.
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 8)
  const file = join(folder, `${name}-${hash}.${format}`)
  writeOnce(join(folder, 'package.json'), '{ "type": "module", "sideEffects": false }\n')
  writeOnce(file, code)
  return file
}
