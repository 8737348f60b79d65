// Lets TypeScript accept `import 'jotl/styles.css'`.
export {}
