import type { Rule, Scope } from 'eslint'
import type * as ESTree from 'estree'
import type { File } from './file'
import { lastNameOf } from './nodes'

/** What a fix needs in order to use a name from another module. */
export interface Imported {
  /** The name in this file. */
  name: string
  /** Adds the import if it is missing. It also removes that of `replaced`, if this is its only use. */
  fix(fixer: Rule.RuleFixer, replaced?: ESTree.Node): Rule.Fix[]
}

const isTypeOnly = (node: object): boolean => 'importKind' in node && node.importKind === 'type'

export const importsOf = (file: File): ESTree.ImportDeclaration[] =>
  file.source.ast.body.filter((node) => node.type === 'ImportDeclaration')

const namedIn = ({ specifiers }: ESTree.ImportDeclaration): ESTree.ImportSpecifier[] =>
  specifiers.filter((specifier) => specifier.type === 'ImportSpecifier')

/** Ends a statement as the file's imports do. */
export const endOfStatement = (file: File): string =>
  file.textOf(importsOf(file).at(-1)!).endsWith(';') ? ';' : ''

export const lineBreakOf = (file: File): string =>
  file.source.text.includes('\r\n') ? '\r\n' : '\n'

/** In the quotes that the file's imports have. */
export function quoted(file: File, text: string): string {
  const quote = importsOf(file)[0]?.source.raw?.[0] ?? "'"
  return `${quote}${text}${quote}`
}

/** Adds a statement on a line of its own after the imports, and after any comment on the last one's line. */
export function afterImports(file: File, fixer: Rule.RuleFixer, statement: string): Rule.Fix {
  const last = importsOf(file).at(-1)!
  const comments = file.source.getCommentsAfter(last)
  const end = comments.filter(({ loc }) => loc!.start.line === last.loc!.end.line).at(-1) ?? last
  return fixer.insertTextAfterRange(
    end.range!,
    `${lineBreakOf(file)}${statement}${endOfStatement(file)}`,
  )
}

/**
 * Finds or adds the import of a name, for use at a node. It returns nothing where that name means
 * something else, or the file has no import to add one to.
 */
export function importOf(
  file: File,
  name: string,
  from: string,
  at: ESTree.Node,
): Imported | undefined {
  const declarations = importsOf(file).filter(
    (node) => node.source.value === from && !isTypeOnly(node),
  )
  const specifiers = declarations.flatMap(namedIn)
  const known = specifiers.find((node) => lastNameOf(node.imported) === name && !isTypeOnly(node))
  if (known) {
    const isVisible = file.variableNamed(known.local.name, at)?.defs[0]!.node === known
    const fix: Imported['fix'] = (fixer, replaced) =>
      dropImport(file, fixer, importOnlyFor(file, replaced))
    return isVisible ? { name: known.local.name, fix } : undefined
  }
  if (file.variableNamed(name, at) || importsOf(file).length === 0) return undefined
  const last = specifiers.at(-1)
  const statement = `import { ${name} } from ${quoted(file, from)}`
  const fix: Imported['fix'] = (fixer, replaced) => {
    const old = importOnlyFor(file, replaced)
    // Two changes must not overlap, so where they could, the new import takes the old one's place.
    if (old && specifiers.includes(old.node as ESTree.ImportSpecifier))
      return [fixer.replaceText(old.node, name)]
    if (!last && old?.parent.specifiers.length === 1)
      return [fixer.replaceText(old.parent, statement + endOfStatement(file))]
    const added = last
      ? fixer.insertTextAfter(last, `, ${name}`)
      : afterImports(file, fixer, statement)
    return [added, ...dropImport(file, fixer, old)]
  }
  return { name, fix }
}

type ImportDefinition = Extract<Scope.Definition, { type: 'ImportBinding' }>

/** The import of an identifier, if that is its only use. */
function importOnlyFor(file: File, use: ESTree.Node | undefined): ImportDefinition | undefined {
  const variable = use && file.variableOf(use)
  const definition = variable?.defs[0]
  return definition?.type === 'ImportBinding' && variable!.references.length === 1
    ? definition
    : undefined
}

function dropImport(
  file: File,
  fixer: Rule.RuleFixer,
  old: ImportDefinition | undefined,
): Rule.Fix[] {
  if (!old) return []
  const { node: specifier, parent: declaration } = old
  if (declaration.specifiers.length === 1) {
    const [start, end] = declaration.range!
    const lineBreak = /^\r?\n/.exec(file.source.text.slice(end))?.[0] ?? ''
    return [fixer.removeRange([start, end + lineBreak.length])]
  }
  const { source } = file
  const [before, after] = [source.getTokenBefore(specifier)!, source.getTokenAfter(specifier)!]
  if (after.value === ',') {
    const next = source.getTokenAfter(after, { includeComments: true })!
    return [fixer.removeRange([specifier.range![0], next.range![0]])]
  }
  const hasComment = source.commentsExistBetween(before, specifier)
  const isListed = before.value === ',' && !hasComment
  return [
    fixer.removeRange([isListed ? before.range[0] : specifier.range![0], specifier.range![1]]),
  ]
}
