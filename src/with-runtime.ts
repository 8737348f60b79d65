/** Someone who installed only `jotl` has no `jotl-runtime` to import, so compiled code gets the subpath. */
export function withRuntime<Options extends { runtime?: string }>(options?: Options): Options {
  return { ...options, runtime: options?.runtime ?? 'jotl/runtime' } as Options
}
