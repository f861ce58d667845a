/** What `require` gives for a plugin. Configuration files call either it or its `default`. */
export function forRequire<Plugin extends object>(plugin: Plugin): Plugin & { default: Plugin } {
  return Object.assign(plugin, { default: plugin });
}
