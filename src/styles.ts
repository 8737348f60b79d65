export { BASE_CSS, injectBaseStyles } from 'jotl-runtime/styles'
