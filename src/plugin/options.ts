export const LIBRARIES = ['reselect', 're-reselect', 'react-redux'] as const

export type Library = (typeof LIBRARIES)[number]

/**
 * The options of the plugin, for every tool.
 *
 * @example
 * const options: PluginOptions = { bridges: { 'react-redux': false }, exclude: ['some-package'] }
 */
export interface PluginOptions {
  /** Set a library to `false` to leave its imports alone. */
  bridges?: Partial<Record<Library, boolean>>
  /** The names of packages whose imports are left alone. */
  exclude?: readonly string[]
  /** Set to `false` to add no names in development. */
  names?: boolean
}

export const isLibrary = (name: string): name is Library =>
  (LIBRARIES as readonly string[]).includes(name)

export const isBridged = ({ bridges }: PluginOptions, name: Library): boolean =>
  bridges?.[name] !== false

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function refuse(problem: string): never {
  throw new TypeError(`sameref: ${problem}`)
}

export function validateOptions(options: unknown): void {
  if (!isRecord(options)) {
    refuse("the plugin's options must be an object, such as { exclude: ['some-package'] }.")
  }
  const { bridges = {}, exclude = [], names = true, ...others } = options
  const [unknown] = Object.keys(others)
  if (unknown) refuse(`the plugin has no option "${unknown}". It has bridges, exclude and names.`)
  const isSwitch = ([name, on]: [string, unknown]): boolean =>
    isLibrary(name) && typeof (on ?? true) === 'boolean'
  if (!isRecord(bridges) || !Object.entries(bridges).every(isSwitch)) {
    refuse(
      `the bridges option must be an object such as { 'react-redux': false }. The bridges are ${LIBRARIES.join(', ')}.`,
    )
  }
  if (!Array.isArray(exclude) || !exclude.every((name) => typeof name === 'string')) {
    refuse("the exclude option must be an array of package names, such as ['some-package'].")
  }
  if (typeof names !== 'boolean') refuse('the names option must be true or false.')
}
