/** Applies `change` to a tool's configuration, which may also be a promise or a function of one. */
export function mapConfig<Config>(config: unknown, change: (config: Config) => Config): unknown {
  if (typeof config === 'function')
    return (...args: unknown[]) => mapConfig(config(...args), change)
  if (config instanceof Promise) return config.then(change)
  if (typeof config === 'object' && config !== null) return change(config as Config)
  throw new TypeError(
    "sameref: next and metro take the tool's own configuration first, and the plugin's options second. Pass {} if you have none.",
  )
}
