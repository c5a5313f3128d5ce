import type { Rule } from 'eslint'
import type * as ESTree from 'estree'
import type { File } from './file'
import { contains, lastNameOf, parentOf, type Node } from './nodes'

/** What a fix needs in order to use a name from another module. */
export interface Imported {
  /** The name in this file. */
  name: string
  /** Adds the import if it is missing. It also removes those that only the `removed` code uses. */
  fix(fixer: Rule.RuleFixer, ...removed: ESTree.Node[]): Rule.Fix[]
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

/** Projects mostly list packages before their own files, and may have a rule that checks this. */
const lastPackageImport = (file: File): ESTree.ImportDeclaration | undefined =>
  importsOf(file)
    .filter(
      ({ source, specifiers }) => specifiers.length > 0 && !/^(\.|@\/|~|#)/.test(`${source.value}`),
    )
    .at(-1)

/** Adds a statement on a line of its own after an import, and after any comment on that one's line. */
export function afterImports(
  file: File,
  fixer: Rule.RuleFixer,
  statement: string,
  last = importsOf(file).at(-1)!,
): Rule.Fix {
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
    const fix: Imported['fix'] = (fixer, ...removed) => dropImports(file, fixer, removed)
    return isVisible ? { name: known.local.name, fix } : undefined
  }
  if (file.variableNamed(name, at) || importsOf(file).length === 0) return undefined
  const statement = `import { ${name} } from ${quoted(file, from)}`
  const fix: Imported['fix'] = (fixer, ...removed) => {
    const unused = importedOnlyFor(file, removed)
    const isUnused = (node: Specifier): boolean => unused.includes(node)
    // Two changes must not overlap, so where they could, the new import takes an old one's place.
    const replacing = (old: ESTree.Node, text: string): Rule.Fix[] => [
      fixer.replaceText(old, text),
      ...drop(
        file,
        fixer,
        unused.filter((node) => !contains(old, node)),
      ),
    ]
    const oldSpecifier = specifiers.find(isUnused)
    if (oldSpecifier) return replacing(oldSpecifier, name)
    const last = specifiers.at(-1)
    const oldStatement = importsOf(file).find((node) => isEmptied(node, unused))
    if (!last && oldStatement) return replacing(oldStatement, statement + endOfStatement(file))
    const onlyDefault = declarations.find(
      (node) =>
        node.specifiers[0]?.type === 'ImportDefaultSpecifier' &&
        file.source.getTokenAfter(node.specifiers[0])!.value === 'from',
    )?.specifiers[0]
    const added = last
      ? fixer.insertTextAfter(last, `, ${name}`)
      : onlyDefault
        ? fixer.insertTextAfter(onlyDefault, `, { ${name} }`)
        : afterImports(file, fixer, statement, lastPackageImport(file))
    return [added, ...drop(file, fixer, unused)]
  }
  return { name, fix }
}

type Specifier = ESTree.ImportDeclaration['specifiers'][number]

function importedOnlyFor(file: File, code: ESTree.Node[]): Specifier[] {
  return importsOf(file)
    .flatMap(({ specifiers }) => specifiers)
    .filter((specifier) => {
      const uses = file.source.getDeclaredVariables(specifier)[0]!.references
      return (
        uses.length > 0 &&
        uses.every(({ identifier }) => code.some((node) => contains(node, identifier as Node)))
      )
    })
}

const isEmptied = ({ specifiers }: ESTree.ImportDeclaration, unused: Specifier[]): boolean =>
  specifiers.length > 0 && specifiers.every((node) => unused.includes(node))

function drop({ source }: File, fixer: Rule.RuleFixer, unused: Specifier[]): Rule.Fix[] {
  const declarations = new Set(unused.map((node) => parentOf(node) as ESTree.ImportDeclaration))
  return [...declarations].flatMap((declaration) => {
    if (isEmptied(declaration, unused)) {
      const [start, end] = declaration.range!
      const lineBreak = /^\r?\n/.exec(source.text.slice(end))?.[0] ?? ''
      return [fixer.removeRange([start, end + lineBreak.length])]
    }
    const lastKept = namedIn(declaration)
      .filter((node) => !unused.includes(node))
      .at(-1)
    const dropped = declaration.specifiers.filter((node) => unused.includes(node))
    // Each goes with one comma: at the end of the list the one before it, and otherwise the one after.
    return dropped.flatMap((node) => {
      const [before, after] = [source.getTokenBefore(node)!, source.getTokenAfter(node)!]
      if (lastKept && lastKept.range![0] < node.range![0]) {
        return source.commentsExistBetween(before, node)
          ? [fixer.remove(before), fixer.remove(node)]
          : [fixer.removeRange([before.range[0], node.range![1]])]
      }
      if (after.value !== ',') return [fixer.remove(node)]
      const next = source.getTokenAfter(after, { includeComments: true })!
      return [fixer.removeRange([node.range![0], next.range![0]])]
    })
  })
}

/** Removes the imports that only some code uses, for a fix that removes that code. */
export const dropImports = (file: File, fixer: Rule.RuleFixer, code: ESTree.Node[]): Rule.Fix[] =>
  drop(file, fixer, importedOnlyFor(file, code))
