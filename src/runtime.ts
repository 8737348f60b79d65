export * from 'jotl-runtime'
